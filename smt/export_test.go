package smt

import (
	"errors"
	"os"
	"testing"
)

// StartForTest starts a solver for the length of a test. Outside CI a missing
// cvc5 skips the test; a missing Z3 always fails it.
func StartForTest(t *testing.T, program Program, encoding Encoding) *Solver {
	t.Helper()
	solver, err := Start(t.Context(), program, encoding)
	if program == CVC5 && errors.Is(err, ErrNotInstalled) && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { solver.Close() })
	return solver
}

// Unframe makes the solver treat small trees as it does large ones.
func (s *Solver) Unframe() { s.unframed = true }
