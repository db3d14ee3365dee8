package verify

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/testkit/cases"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

func TestCountingPerProcessorNeverExcludesTheOptimum(t *testing.T) {
	forAllInstances(t, 400, 9, func(instance model.Instance, optimum int, _ *rand.Rand) string {
		if argument, holds := ArguePerProcessor(t.Context(), instance, optimum); holds {
			return fmt.Sprintf("%+v", argument)
		}
		return ""
	})
}

func checkExact(t *testing.T, instance model.Instance, optimum int) {
	t.Helper()
	_, below := ArguePerProcessor(t.Context(), instance, optimum-1)
	if _, at := ArguePerProcessor(t.Context(), instance, optimum); at || !below {
		t.Fatalf("%v has the optimum %d; excluded: that %t, a slot less %t", instance, optimum, at, below)
	}
}

func checkAgainst(t *testing.T, judge oracle.Oracle, instance model.Instance) {
	t.Helper()
	result, err := judge.Solve(t.Context(), instance)
	if err != nil || result.Status() != oracle.Optimal {
		t.Fatalf("%v: %+v, %v", instance, result, err)
	}
	checkExact(t, instance, result.LowerBound)
}

// INTREE_CERTIFY_MAX_N raises the size up to which every instance is tried.
func TestCountingPerProcessorIsExactOnThePapersProblem(t *testing.T) {
	for _, set := range [][]cases.Case{cases.Small(), cases.Medium(), cases.Narrow()} {
		for _, known := range set {
			checkExact(t, known.Instance, known.Optimum)
		}
	}
	exact := oracle.NewExact()
	largest, _ := strconv.Atoi(os.Getenv("INTREE_CERTIFY_MAX_N"))
	for n := 1; n <= max(largest, 8); n++ {
		for instance := range corpus.Instances(n) {
			checkAgainst(t, exact, instance)
		}
	}
	// Long stems with a few forks reach every branch of the twin test.
	random := rand.New(rand.NewPCG(3, 3))
	for range 30_000 {
		successors, up := []model.Task{model.NoTask}, []bool{}
		for task := 1; task < 10+random.IntN(40); task++ {
			successor := max(task-2, 0)
			if random.IntN(6) == 0 {
				successor = max(task-1-random.IntN(4), 0)
			}
			successors, up = append(successors, model.Task(successor)), append(up, random.IntN(3) > 0)
		}
		tree, err := model.NewTree(successors)
		if err != nil {
			t.Fatal(err)
		}
		checkAgainst(t, exact, model.NewPaperInstance(tree, model.NewProfile(up, nil)))
	}
}

// The twin test rests on a P1 that is always up, and on there being no P3.
func TestTheTwinTestKeepsToItsProblem(t *testing.T) {
	brute := oracle.NewBrute()
	for _, problem := range []corpus.Problem{{Holes: corpus.HolesOnAll}, {Processors: 3}} {
		for seed := range uint64(300) {
			instance, err := problem.Generate(corpus.TwoChains, 7+int(seed%6), seed)
			if err != nil {
				t.Fatal(err)
			}
			result, err := brute.Solve(t.Context(), instance)
			if _, excluded := ArguePerProcessor(t.Context(), instance, result.LowerBound); err != nil || excluded {
				t.Fatalf("%v: the optimum %d is excluded (%v)", instance, result.LowerBound, err)
			}
		}
	}
}

func TestCountingPerProcessorIsExactOnAChainWithHolesEverywhere(t *testing.T) {
	checkExact(t, model.MustParse("0,1,2,3,4,5/(1100)/(0011)"), 10)
}
