package certify

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/testkit/cases"
	"github.com/intree/intree/internal/testkit/optional"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/oracle/verify"
)

// roundTrip solves an instance, writes its certificate into dir and verifies it.
func roundTrip(ctx context.Context, writer Writer, dir string, instance model.Instance) (verify.Certified, error) {
	result, err := oracle.NewExact().Solve(ctx, instance)
	if err != nil {
		return verify.Certified{}, err
	}
	if err := writer.Optimum(ctx, dir, instance, result.Schedule); err != nil {
		return verify.Certified{}, err
	}
	return verify.Optimum(ctx, dir)
}

func certifyCases(t *testing.T, known []cases.Case) {
	t.Helper()
	dir, proofs := t.TempDir(), map[verify.Proof]int{}
	for _, one := range known {
		certified, err := roundTrip(t.Context(), Writer{}, dir, one.Instance)
		if err != nil || certified.Schedule.Makespan() != one.Optimum {
			t.Errorf("%.200v: got makespan %d, %v; want %d", one.Instance, certified.Schedule.Makespan(), err, one.Optimum)
		}
		proofs[certified.Proof]++
	}
	t.Log(proofs)
}

func TestSmallCasesCertify(t *testing.T) { certifyCases(t, cases.Small()) }

func TestLargerCasesCertify(t *testing.T) {
	certifyCases(t, cases.Medium())
	certifyCases(t, cases.Narrow())
	certifyCases(t, cases.Twins()[:12])
}

func forAllProblems(t *testing.T, runs, largest int, property func(model.Instance) string) {
	t.Helper()
	for _, problem := range []corpus.Problem{
		{}, {Holes: corpus.HolesOnAll}, {Processors: 3}, {Processors: 4, Holes: corpus.HolesOnAll, NoDelay: true},
	} {
		parameters := gopter.DefaultTestParametersWithSeed(1)
		parameters.MinSuccessfulTests = runs
		properties := gopter.NewProperties(parameters)
		properties.Property(problem.String(), prop.ForAll(property, problem.Gen(1, largest)))
		properties.TestingRun(t)
	}
}

func TestEveryProblemCertifiesWithEitherProof(t *testing.T) {
	optional.Need(t, "cadical")
	dir := t.TempDir()
	forAllProblems(t, 15, 12, func(instance model.Instance) string {
		for _, writer := range []Writer{{}, {AlwaysDRAT: true}} {
			if certified, err := roundTrip(t.Context(), writer, dir, instance); err != nil || writer.AlwaysDRAT && certified.Proof != verify.DRAT {
				return fmt.Sprintf("%+v: %s, %v", writer, certified.Proof, err)
			}
		}
		return ""
	})
}

// strongestBound tries every count at every task, slot by slot.
func strongestBound(instance model.Instance) int {
	tree := instance.Tree()
	up := func(slot int) int {
		return len(slices.DeleteFunc(instance.Profiles(), func(profile model.Profile) bool { return !profile.Up(slot) }))
	}
	fits := func(waitedFor []int, slot int) bool {
		room := 0
		for from := slot; from >= 1; from-- {
			if from == slot-1 && instance.Delay() == 1 {
				room += min(up(from), 1)
			} else if from < slot {
				room += up(from)
			}
			if len(slices.DeleteFunc(slices.Clone(waitedFor), func(earliest int) bool { return earliest < from })) > room {
				return false
			}
		}
		return up(slot) > 0
	}
	below, slot := make([][]int, tree.Len()), 0
	for _, task := range slices.Backward(tree.TopDown()) {
		for slot = 1; !fits(below[task], slot); {
			slot++
		}
		if successor := tree.Successor(task); successor != model.NoTask {
			below[successor] = append(append(below[successor], below[task]...), slot)
		}
	}
	return slot
}

func TestAnArgumentIsFoundWheneverThereIsOne(t *testing.T) {
	dir, most := t.TempDir(), 0
	forAllProblems(t, 150, 40, func(instance model.Instance) string {
		bound := strongestBound(instance)
		if argument, found := findArgument(instance, bound); found {
			return fmt.Sprintf("%+v passes the strongest bound", argument)
		}
		for _, deadline := range []int{bound - 1, bound * 2 / 3} {
			argument, found := findArgument(instance, deadline)
			if !found {
				return fmt.Sprintf("no argument excludes %d, though the bound is %d", deadline, bound)
			}
			most = max(most, len(argument.Counts))
			if err := errors.Join(writeLine(filepath.Join(dir, verify.CountingFile), argument),
				verify.Excluded(t.Context(), dir, verify.Counting, instance, model.Query{Deadline: deadline})); err != nil {
				return err.Error()
			}
		}
		return ""
	})
	if most < 2 {
		t.Error("no argument rested one count on another")
	}
}

func TestALongerScheduleGetsNoCertificate(t *testing.T) {
	optional.Need(t, "cadical")
	longer := model.Schedule{{Processor: 1, Slot: 3}, {Processor: 1, Slot: 1}}
	if err := (Writer{}).Optimum(t.Context(), t.TempDir(), model.MustParse("0,1"), longer); !errors.Is(err, ErrScheduleExists) {
		t.Errorf("got %v", err)
	}
}

func TestWithoutTimeOrCaDiCaL(t *testing.T) {
	hard, query := model.MustParse("0,1,2,3,4,3,6,1/01110110"), model.Query{Deadline: 6}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (Writer{}).Exclude(ended, t.TempDir(), hard, query); !errors.Is(err, oracle.ErrUndecided) {
		t.Errorf("without time: %v", err)
	}
	t.Setenv("PATH", t.TempDir())
	if certified, err := roundTrip(t.Context(), Writer{}, t.TempDir(), hard); err != nil || certified.Proof != verify.PerProcessor {
		t.Errorf("without cadical: %s, %v", certified.Proof, err)
	}
	if _, err := (Writer{AlwaysDRAT: true}).Exclude(t.Context(), t.TempDir(), hard, query); err == nil || !strings.Contains(err.Error(), "install CaDiCaL") {
		t.Errorf("without cadical: %v", err)
	}
}
