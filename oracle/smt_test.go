package oracle_test

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/intree/intree/internal/testkit/cases"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/smt"
)

func startSMT(tb testing.TB, program smt.Program, encoding smt.Encoding) oracle.Oracle {
	tb.Helper()
	solver, err := oracle.NewSMT(tb.Context(), program, encoding)
	if program == smt.CVC5 && errors.Is(err, smt.ErrNotInstalled) && os.Getenv("CI") == "" {
		tb.Skip(err)
	}
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { solver.Close() })
	return solver
}

func wantListedOptimum(ctx context.Context, t *testing.T, solver oracle.Oracle, known cases.Case) {
	t.Helper()
	result, err := solver.Solve(ctx, known.Instance)
	if err != nil || result.Status() != oracle.Optimal || result.LowerBound != known.Optimum {
		t.Errorf("%s on %v: got %d to %d, %v; want the optimum %d",
			solver.Name(), known.Instance, result.LowerBound, result.Schedule.Makespan(), err, known.Optimum)
	}
}

func TestSMTFindsTheListedOptima(t *testing.T) {
	for _, test := range []struct {
		name               string
		program            smt.Program
		encoding           smt.Encoding
		maxTasks, everyNth int
	}{
		{"z3", smt.Z3, smt.Counted, 60, 8},
		{"z3-textbook", smt.Z3, smt.Textbook, 8, 8},
		{"cvc5", smt.CVC5, smt.Counted, 24, 24},
		{"cvc5-textbook", smt.CVC5, smt.Textbook, 8, 16},
	} {
		t.Run(test.name, func(t *testing.T) {
			solver := startSMT(t, test.program, test.encoding)
			if solver.Name() != test.name {
				t.Errorf("the name is %q", solver.Name())
			}
			for i, known := range append(cases.Small(), cases.Medium()...) {
				if known.Instance.Tree().Len() <= test.maxTasks && i%test.everyNth == 0 {
					wantListedOptimum(t.Context(), t, solver, known)
				}
			}
		})
	}
}

func TestZ3ProvesEveryCase(t *testing.T) {
	if os.Getenv("INTREE_SMT_CASES") == "" {
		t.Skip("set INTREE_SMT_CASES=1 for this run of about a minute")
	}
	z3, slowest := startSMT(t, smt.Z3, smt.Counted), time.Duration(0)
	all := append(cases.Small(), cases.Medium()...)
	for _, known := range all {
		start := time.Now()
		wantListedOptimum(t.Context(), t, z3, known)
		slowest = max(slowest, time.Since(start))
	}
	t.Logf("%d cases; the slowest took %v", len(all), slowest)
}

// Here the optimum lies far past the first guess, and the serial schedule far past
// the optimum.
func TestSMTSearchesAWideRangeOfDeadlines(t *testing.T) {
	rare := "(1" + strings.Repeat("0", 15) + ")"
	instance := model.MustParse("0,1,2,3,4,1,6,1,1/" + rare + "/" + rare + "/" + rare)
	// The path of five tasks takes a round of 16 slots for each, and the rest fit beside it.
	wantListedOptimum(t.Context(), t, startSMT(t, smt.Z3, smt.Counted), cases.Case{Instance: instance, Optimum: 65})
}

func TestSMTIsHonestAtATimeOut(t *testing.T) {
	solver := startSMT(t, smt.Z3, smt.Textbook)
	star := model.MustParse("0" + strings.Repeat(",1", 59))
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if result, err := solver.Solve(ctx, star); err != nil || result.Status() != oracle.Feasible || result.LowerBound > 31 {
		t.Errorf("got %+v, %v", result, err)
	}
	if _, err := solver.Find(ctx, star, model.Query{Deadline: 30}); !errors.Is(err, oracle.ErrUndecided) {
		t.Errorf("got %v", err)
	}
}
