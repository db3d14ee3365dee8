package smt_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/smt"
)

var fiveTasks = model.MustParse("0,1,2,1,4/0111")

func wantOptimumFour(t *testing.T, solver *smt.Solver) {
	t.Helper()
	for deadline := 3; deadline <= 4; deadline++ {
		schedule, err := solver.Find(t.Context(), fiveTasks, model.Query{Deadline: deadline})
		if err != nil || (schedule != nil) != (deadline == 4) {
			t.Fatalf("deadline %d: got %v, %v", deadline, schedule, err)
		}
	}
}

// pigeonhole is a question that the textbook encoding cannot answer in a lifetime.
func pigeonhole() (model.Instance, model.Query) {
	return model.MustParse("0" + strings.Repeat(",1", 59)), model.Query{Deadline: 30}
}

func eachRoute(t *testing.T, test func(t *testing.T, program smt.Program)) {
	t.Helper()
	t.Run("z3", func(t *testing.T) { test(t, smt.Z3) })
	t.Run("cvc5", func(t *testing.T) { test(t, smt.CVC5) })
	t.Run("libz3", func(t *testing.T) {
		t.Setenv("INTREE_Z3", "")
		t.Setenv("PATH", t.TempDir())
		// Debian's z3 package does not bring the library.
		if solver, err := smt.Start(t.Context(), smt.Z3, smt.Counted); err == nil {
			solver.Close()
		} else if errors.Is(err, smt.ErrNotInstalled) && os.Getenv("CI") == "" {
			t.Skip("libz3 is not installed")
		}
		test(t, smt.Z3)
	})
}

func TestEachRouteAnswers(t *testing.T) {
	eachRoute(t, func(t *testing.T, program smt.Program) {
		t.Helper()
		solver := start(t, program, smt.Counted)
		wantOptimumFour(t, solver)
		// This formula is far larger than a pipe.
		star := model.MustParse("0" + strings.Repeat(",1", 19))
		pin := model.Pin{Task: 5, Placement: model.Placement{Processor: 2, Slot: 7}}
		if schedule, err := solver.Find(t.Context(), star, model.Query{Deadline: 14, OneOf: []model.Pin{pin}}); schedule == nil {
			t.Errorf("no schedule for the star: %v", err)
		}
	})
}

func TestATimeOutIsUndecidedAndTheSolverComesBack(t *testing.T) {
	eachRoute(t, func(t *testing.T, program smt.Program) {
		t.Helper()
		solver := start(t, program, smt.Textbook)
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		instance, query := pigeonhole()
		if schedule, err := solver.Find(ctx, instance, query); schedule != nil || !errors.Is(err, smt.ErrUndecided) {
			t.Fatalf("got %v, %v", schedule, err)
		}
		wantOptimumFour(t, solver)
	})
}

func TestTheFirstContextGovernsOnlyTheStart(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	solver, err := smt.Start(ctx, smt.Z3, smt.Counted)
	cancel()
	if err != nil {
		t.Fatal(err)
	}
	defer solver.Close()
	wantOptimumFour(t, solver)
	// The frame ends with the process, and must be sent again.
	solver.Close()
	wantOptimumFour(t, solver)
}

func TestAMissingSolverIsNamed(t *testing.T) {
	for _, test := range []struct {
		program        smt.Program
		variable, file string
	}{{smt.Z3, "INTREE_Z3", "z3"}, {smt.Z3, "INTREE_Z3", "libz3.so.4"}, {smt.CVC5, "INTREE_CVC5", "cvc5"}} {
		t.Setenv(test.variable, filepath.Join(t.TempDir(), test.file))
		_, err := smt.Start(t.Context(), test.program, smt.Counted)
		if !errors.Is(err, smt.ErrNotInstalled) || !strings.Contains(err.Error(), test.variable) {
			t.Errorf("%s: got %v", test.file, err)
		}
	}
}

// fakeZ3 installs a script that runs onCheck for each check, and onValue for
// each request for values.
func fakeZ3(t *testing.T, name, onCheck, onValue string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the fake solver is a shell script")
	}
	script := `#!/bin/sh
while read -r line; do
  case $line in
    *get-info*) echo '(:name "` + name + `")';;
    *check-sat*) ` + onCheck + `;;
    *get-value*) ` + onValue + `;;
    *echo*) echo end-of-reply;;
  esac
done`
	path := filepath.Join(t.TempDir(), "z3")
	if err := os.WriteFile(path, []byte(script), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("INTREE_Z3", path)
}

func TestAFaultySolverGivesNoAnswer(t *testing.T) {
	for _, test := range []struct{ onCheck, onValue, want string }{
		{`echo '(error "line 3")'; echo unsat`, "", "unexpected output"},
		{`echo unsupported; echo sat`, "", "unexpected output"},
		{`echo WARNING >&2; echo unsat`, "", "unexpected output"},
		{`echo unsat; echo unsat`, "", "unexpected output"},
		{`true`, "", "unexpected output"},
		{`echo unknown`, "", "undecided: the solver gave up"},
		{`echo '(error "out of memory")'; exit 101`, "", "undecided: out of memory"},
		{`echo unsat; exit 3`, "", "ended without an answer (exit status 3)"},
		{`echo sat`, `echo '((slot_1 1))'`, "unexpected output"},
		{`echo sat`, `echo '((slot_1 1) (proc_2 1))'`, "unexpected output"},
		{`echo sat`, `echo '((slot_1 x) (proc_1 1))'`, "unexpected output"},
		{`echo sat`, `echo '((slot_1 1) (proc_1 2))'`, "wrong answer: invalid schedule: down"},
		{`echo sat`, `echo '((slot_1 2) (proc_1 1))'`, "wrong answer: the makespan 2 passes"},
	} {
		fakeZ3(t, "Z3", test.onCheck, test.onValue)
		schedule, err := start(t, smt.Z3, smt.Textbook).Find(t.Context(), model.MustParse("0/0"), model.Query{Deadline: 1})
		if schedule != nil || err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%+v: got %v, %v", test, schedule, err)
		}
	}
}

// Even a question that one glance settles goes to the solver, on a small tree.
func TestSmallVerdictsAreTheSolversOwn(t *testing.T) {
	fakeZ3(t, "Z3", "echo unknown", "")
	if _, err := start(t, smt.Z3, smt.Counted).Find(t.Context(), fiveTasks, model.Query{Deadline: 1}); !errors.Is(err, smt.ErrUndecided) {
		t.Errorf("got %v", err)
	}
}

func TestAnotherProgramIsRefused(t *testing.T) {
	fakeZ3(t, "Yices", "", "")
	if _, err := smt.Start(t.Context(), smt.Z3, smt.Counted); err == nil || !strings.Contains(err.Error(), "Yices") {
		t.Errorf("got %v", err)
	}
}

func TestLargeQuestionsAreRefused(t *testing.T) {
	generate := func(tasks int) model.Instance {
		instance, err := corpus.Generate(corpus.Recursive, tasks, 1)
		if err != nil {
			t.Fatal(err)
		}
		return instance
	}
	rarelyUp := "/(" + strings.Repeat("0", 99_999) + "1)"
	for _, encoding := range []smt.Encoding{smt.Counted, smt.Textbook} {
		solver := start(t, smt.Z3, encoding)
		for _, instance := range []model.Instance{generate(1000), generate(50_000), model.MustParse("0,1,2" + rarelyUp + rarelyUp)} {
			_, err := solver.Find(t.Context(), instance, model.Query{Deadline: instance.Horizon()})
			if _, ok := errors.AsType[*model.UnsupportedError](err); !ok {
				t.Errorf("%s, %d tasks: got %v", encoding, instance.Tree().Len(), err)
			}
		}
	}
}
