package census

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/smt"
)

func TestATimeOutIsAskedAgain(t *testing.T) {
	z3 := patientZ3{patience: Patience}
	defer z3.close()
	for pauses, want := range map[int]error{0: nil, Attempts - 1: nil, Attempts: oracle.ErrUndecided} {
		asked := 0
		z3.patience = Patience
		if err := z3.ask(t.Context(), func(context.Context, *smt.Solver) error { return nil }); err != nil {
			t.Fatal(err)
		}
		// Each pause outlasts the limit, and the last attempt has all the time it needs.
		if pauses > 0 {
			z3.patience = time.Millisecond
		}
		err := z3.ask(t.Context(), func(ctx context.Context, solver *smt.Solver) error {
			if asked++; asked <= pauses {
				<-ctx.Done()
			}
			if asked == pauses {
				z3.patience = Patience
			}
			_, err := solver.Find(ctx, model.MustParse("0,1,1"), model.Query{Deadline: 2})
			return err
		})
		if !errors.Is(err, want) || asked != min(pauses+1, Attempts) {
			t.Errorf("after %d pauses and %d attempts: got %v, want %v", pauses, asked, err, want)
		}
	}
}
