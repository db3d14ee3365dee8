package oracle_test

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/leanovate/gopter"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// confirmedBy has a judge refute one slot less than exact's optimum. With exact's
// validated schedule, that confirms the optimum in full.
func confirmedBy(ctx context.Context, exact, judge oracle.Oracle, instance model.Instance) error {
	optimum, err := provedOptimum(ctx, exact, instance)
	if err != nil {
		return err
	}
	shorter, err := judge.Find(ctx, instance, model.Query{Deadline: optimum - 1})
	if shorter != nil {
		return fmt.Errorf("exact says %d with delay %d, but %s found %v", optimum, instance.Delay(), judge.Name(), shorter)
	}
	return err
}

func TestExactAgreesWithBruteOnEveryInstance(t *testing.T) {
	exact, brute := oracle.NewExact(), oracle.NewBrute()
	for n := 1; n <= exactSetting(t, "INTREE_EXACT_BRUTE_N", 8); n++ {
		count, aboveBound := 0, 0
		for instance := range corpus.Instances(n) {
			if err := confirmedBy(t.Context(), exact, brute, instance); err != nil {
				t.Fatalf("%v: %v", instance, err)
			}
			optimum, _ := provedOptimum(t.Context(), exact, instance)
			count, aboveBound = count+1, aboveBound+optimum-countingBound(instance)
		}
		t.Logf("N = %d: %d instances, %d of them above the counting bound", n, count, aboveBound)
	}
}

var widerProblems = []corpus.Problem{
	{Holes: corpus.HolesOnAll},
	{NoDelay: true},
	{Processors: 3},
	{Processors: 3, Holes: corpus.HolesOnAll, NoDelay: true},
	{Processors: 4, Holes: corpus.HolesOnAll},
}

func TestExactAgreesWithBruteOnTheWholeModel(t *testing.T) {
	exact, brute := oracle.NewExact(), oracle.NewBrute()
	count := exactSetting(t, "INTREE_EXACT_MODEL", 300)
	for _, problem := range widerProblems {
		holdsForInstances(t, count, problem.Gen(1, 10), func(instance model.Instance) error {
			return confirmedBy(t.Context(), exact, brute, instance)
		})
	}
	// Equal profiles are where the search uses symmetry.
	holdsForInstances(t, 2*count, corpus.Gen(4, 10), func(instance model.Instance) error {
		steady, patchy := instance.Profile(1), instance.Profile(2)
		choices := [][]model.Profile{{steady, steady, steady}, {patchy, patchy, steady}, {steady, patchy, patchy}}
		equal, err := model.NewInstance(instance.Tree(), 1, choices[patchy.UpSlots(9)%3]...)
		if err != nil {
			return err
		}
		return confirmedBy(t.Context(), exact, brute, equal)
	})
}

func TestExactAgreesWithZ3(t *testing.T) {
	z3, err := oracle.NewZ3(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer z3.Close()
	exact, judge := oracle.NewExact(), oracle.WithTimeout(z3, 5*time.Minute)
	count := exactSetting(t, "INTREE_EXACT_Z3", 60)
	for _, instances := range []gopter.Gen{corpus.Gen(10, 60), tightTwins(60)} {
		aboveBound := 0
		holdsForInstances(t, (count+1)/2, instances, func(instance model.Instance) error {
			optimum, _ := provedOptimum(t.Context(), exact, instance)
			aboveBound += optimum - countingBound(instance)
			return confirmedBy(t.Context(), exact, judge, instance)
		})
		t.Logf("%d instances, %d of them above the counting bound", (count+1)/2, aboveBound)
	}
	for _, problem := range widerProblems {
		holdsForInstances(t, count/50+5, problem.Gen(10, 30), func(instance model.Instance) error {
			return confirmedBy(t.Context(), exact, judge, instance)
		})
	}
}
