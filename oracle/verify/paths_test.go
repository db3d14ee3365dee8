package verify

import (
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// checkTwoPathsAreExact reports whether counting per processor falls short on the instance.
func checkTwoPathsAreExact(t *testing.T, judge oracle.Oracle, instance model.Instance) bool {
	t.Helper()
	result, err := judge.Solve(t.Context(), instance)
	if err != nil || result.Status() != oracle.Optimal {
		t.Fatalf("%v: %s, %v", instance, result.Status(), err)
	}
	argument, below := ArgueTwoPaths(t.Context(), instance, result.LowerBound-1)
	if _, at := ArgueTwoPaths(t.Context(), instance, result.LowerBound); at || !below {
		t.Fatalf("%v has the optimum %d; excluded: that %t, a slot less %t", instance, result.LowerBound, at, below)
	}
	return len(argument.Forks) > 0
}

// drawPaths draws two long paths with a few branches, under holes that rarely coincide.
func drawPaths(t *testing.T, random *rand.Rand, tasks int) model.Instance {
	t.Helper()
	successors, split := []model.Task{model.NoTask}, tasks/2+random.IntN(1+tasks/12)
	branches := random.IntN(2) * random.IntN(1+tasks/3)
	split -= branches / 2
	for task := 1; task < tasks; task++ {
		switch successor := task - 1; {
		case task == split:
			successors = append(successors, 0)
		case task == tasks-branches || task > tasks-branches && random.IntN(branches) < 2:
			successors = append(successors, model.Task(random.IntN(task)))
		default:
			successors = append(successors, model.Task(successor))
		}
	}
	var up [2][]bool
	for holeEvery, sharedEvery := 1+random.IntN(4), 3+random.IntN(tasks); len(up[0]) < 2*tasks; {
		down, shared := random.IntN(2*holeEvery), random.IntN(sharedEvery) == 0
		up[0], up[1] = append(up[0], down != 0 && !shared), append(up[1], down != 1 && !shared)
	}
	tree, err := model.NewTree(successors)
	if err != nil {
		t.Fatal(err)
	}
	instance, err := model.NewInstance(tree, 1, model.NewProfile(up[0], nil), model.NewProfile(up[1], nil))
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

// The large instances are where exact narrows and prices its sweeps, which the table never does.
// INTREE_CERTIFY_PATHS raises their number.
func TestTwoPathsAreExactOnTwoProcessors(t *testing.T) {
	large, _ := strconv.Atoi(os.Getenv("INTREE_CERTIFY_PATHS"))
	random := rand.New(rand.NewPCG(4, 4))
	for _, size := range []struct {
		judge            oracle.Oracle
		count, low, high int
	}{{oracle.NewBrute(), 1000, 6, 14}, {oracle.NewExact(), 2000, 15, 100}, {oracle.NewExact(), max(large, 40), 300, 2000}} {
		needed := 0
		for range size.count {
			if checkTwoPathsAreExact(t, size.judge, drawPaths(t, random, size.low+random.IntN(size.high-size.low+1))) {
				needed++
			}
		}
		if t.Logf("%d instances of %d to %d tasks; the table was needed for %d", size.count, size.low, size.high, needed); needed == 0 {
			t.Error("no instance needed the table")
		}
	}
	for _, family := range corpus.Families() {
		instance, err := corpus.Problem{Holes: corpus.HolesOnAll}.Generate(family, 1000, 1)
		if err != nil {
			t.Fatal(err)
		}
		checkTwoPathsAreExact(t, oracle.NewExact(), instance)
	}
}

func TestTheTableKeepsToItsProblem(t *testing.T) {
	for _, problem := range []corpus.Problem{{Processors: 3}, {NoDelay: true}} {
		instance, err := problem.Generate(corpus.TwoChains, 20, 1)
		if _, excluded := ArgueTwoPaths(t.Context(), instance, 3); err != nil || excluded {
			t.Errorf("%v: %t, %v", instance, excluded, err)
		}
	}
}
