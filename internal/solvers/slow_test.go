package solvers

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/smt"
)

func TestASlowStartCountsAgainstTheTimeLimit(t *testing.T) {
	row := Row{Name: "slow", oracle: func(ctx context.Context, _ smt.Encoding) (oracle.Oracle, error) {
		select {
		case <-time.After(startPatience + 15*time.Second):
			return oracle.NewExact(), nil
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}}
	for _, statuses := range [][]oracle.Status{{oracle.Unknown}, {oracle.Unknown, oracle.Optimal}} {
		synctest.Test(t, func(t *testing.T) {
			started, err := row.startOracle(t.Context(), smt.Counted)
			if err != nil {
				t.Fatal(err)
			}
			defer started.Close()
			for _, want := range statuses {
				result, err := oracle.WithTimeout(started, 10*time.Second).Solve(t.Context(), model.MustParse("0,1,1"))
				if err != nil || result.Status() != want {
					t.Errorf("got %+v, %v; want the status %s", result, err, want)
				}
			}
		})
	}
}
