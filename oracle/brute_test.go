package oracle_test

import (
	"testing"

	"github.com/intree/intree/internal/testkit/cases"
	"github.com/intree/intree/oracle"
)

func TestBruteFindsTheListedOptima(t *testing.T) {
	for _, known := range cases.Small() {
		if known.Instance.Tree().Len() > 14 {
			continue
		}
		result, err := oracle.NewBrute().Solve(t.Context(), known.Instance)
		if err != nil || result.Status() != oracle.Optimal || result.LowerBound != known.Optimum {
			t.Errorf("%v: got %+v, %v; want the optimum %d", known.Instance, result, err, known.Optimum)
		}
	}
}
