package oracle_test

import (
	"testing"

	"github.com/intree/intree/internal/cases"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/smt"
)

func startSMT(t testing.TB, program smt.Program, encoding smt.Encoding) oracle.Oracle {
	t.Helper()
	solver, err := oracle.NewSMT(t.Context(), program, encoding)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { solver.Close() })
	return solver
}

func TestSMTFindsTheListedOptima(t *testing.T) {
	for _, program := range []smt.Program{smt.Z3, smt.CVC5} {
		for _, encoding := range []smt.Encoding{smt.Counted, smt.Textbook} {
			solver := startSMT(t, program, encoding)
			for i, known := range cases.Small() {
				if known.Instance.Tree().Len() > 8 || i%8 != 0 {
					continue
				}
				result, err := solver.Solve(t.Context(), known.Instance)
				if err != nil || result.Status() != oracle.Optimal || result.LowerBound != known.Optimum {
					t.Errorf("%s on %v: got %+v, %v; want the optimum %d", solver.Name(), known.Instance, result, err, known.Optimum)
				}
			}
		}
	}
}
