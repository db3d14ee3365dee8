package verify

import (
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/testkit/cases"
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

// The large instances are where exact narrows and prices its sweeps, which the table never does.
// INTREE_CERTIFY_PATHS raises their number.
func TestTwoPathsAreExactOnTwoProcessors(t *testing.T) {
	large, _ := strconv.Atoi(os.Getenv("INTREE_CERTIFY_PATHS"))
	random := rand.New(rand.NewPCG(4, 4))
	for _, size := range []struct {
		judge            oracle.Oracle
		count, low, high int
	}{{oracle.NewBrute(), 1000, 6, 14}, {oracle.NewExact(), 2000, 15, 100}, {oracle.NewExact(), max(large, 8), 300, 2000}} {
		needed := 0
		for range size.count {
			if checkTwoPathsAreExact(t, size.judge, cases.TightPaths(random, size.low+random.IntN(size.high-size.low+1))) {
				needed++
			}
		}
		if t.Logf("%d instances of %d to %d tasks; the table was needed for %d", size.count, size.low, size.high, needed); needed == 0 && size.count >= 1000 {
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
