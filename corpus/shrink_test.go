package corpus_test

import (
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/leanovate/gopter/prop"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/siwuc"
)

// randomFailure draws until an instance of 30 tasks fails.
func randomFailure(t *testing.T, random *rand.Rand, fails func(model.Instance) bool) model.Instance {
	t.Helper()
	for range 200_000 {
		if instance, _ := (corpus.Problem{}).Random(30, random.Uint64()); fails(instance) {
			return instance
		}
	}
	t.Fatal("no random instance fails")
	return model.Instance{}
}

// wander walks at random among the failing instances. Under the repaired rule
// they are too rare to draw afresh each time.
func wander(random *rand.Rand, failure model.Instance, fails func(model.Instance) bool) model.Instance {
	n := failure.Tree().Len()
	for range 1000 {
		successors := make([]model.Task, n)
		for task := range successors {
			successors[task] = failure.Tree().Successor(model.Task(task))
		}
		slots, _ := failure.Profile(2).Slots()
		if at := random.IntN(n); at > 0 && random.IntN(3) > 0 {
			successors[at] = model.Task(random.IntN(at))
		} else {
			slots[at] = !slots[at]
		}
		tree, _ := model.NewTree(successors)
		if next := model.NewPaperInstance(tree, model.NewProfile(slots, nil)); fails(next) {
			failure = next
		}
	}
	return failure
}

// INTREE_SHRINK_STARTS sets the number of failing instances to start from.
func TestShrinkReachesTheFiveTaskCounterexamples(t *testing.T) {
	starts, err := strconv.Atoi(os.Getenv("INTREE_SHRINK_STARTS"))
	if err != nil {
		starts = 10
	}
	exact := oracle.NewExact()
	for _, rule := range []siwuc.StopRule{siwuc.Printed, siwuc.Repaired} {
		breaksLemma1 := func(instance model.Instance) bool {
			result, err := exact.Solve(t.Context(), instance)
			if err != nil {
				t.Fatal(err)
			}
			tree := instance.Tree()
			return tree.Len()-siwuc.NewSolver(tree).GreatestShare(instance.Profile(2), rule) > result.Schedule.Makespan()
		}
		random, byEditsAlone, calls := rand.New(rand.NewPCG(1, 0)), 0, 0
		start := randomFailure(t, random, breaksLemma1)
		for range starts {
			start = wander(random, start, breaksLemma1)
			shrunk := corpus.Shrink(start, func(instance model.Instance) bool {
				calls++
				return breaksLemma1(instance)
			})
			if shrunk.Tree().Len() != 5 || rule == siwuc.Repaired && shrunk.String() != "0,1,2,1,4/0111" {
				t.Errorf("%v: %v shrinks to %v", rule, start, shrunk)
			}
			if corpus.ShrinkByEditsAlone(start, breaksLemma1).Tree().Len() == 5 {
				byEditsAlone++
			}
		}
		t.Logf("%v: %d calls on average; edits alone take %d of %d to five tasks", rule, calls/starts, byEditsAlone, starts)
		if 10*byEditsAlone < 9*starts {
			t.Errorf("%v: edits alone take only %d of %d to five tasks", rule, byEditsAlone, starts)
		}
	}
}

func TestShrinkStaysWithinTheProblemAndNeverRepeats(t *testing.T) {
	for _, problem := range problems {
		result := check(10, prop.ForAllNoShrink(func(start model.Instance) bool {
			sound, asked := true, map[string]bool{}
			// Failure is erratic here, so that every stage gets its turn.
			shrunk := corpus.Shrink(start, func(instance model.Instance) bool {
				sound = sound && problem.Contains(instance) && !asked[instance.String()] && instance.Tree().Len() <= start.Tree().Len()
				asked[instance.String()] = true
				return len(asked)%97 == 0
			})
			return sound && (shrunk.String() == start.String() || asked[shrunk.String()])
		}, problem.Gen(1, 14)))
		if !result.Passed() {
			t.Errorf("%v: %v %v", problem, result.Error, result.Args)
		}
	}
}

func TestShrinkKeepsSuccessorsBeforeTheirTasks(t *testing.T) {
	for seed := range uint64(30) {
		start, _ := corpus.Problem{}.Random(12, seed)
		corpus.Shrink(start, func(instance model.Instance) bool {
			tree := instance.Tree()
			if slices.ContainsFunc(tree.TopDown(), func(task model.Task) bool { return tree.Successor(task) > task }) {
				t.Fatalf("%v leads to %v", start, instance)
			}
			return false
		})
	}
}

func TestShrinkKeepsWhatTheFailureNeeds(t *testing.T) {
	for _, test := range []struct {
		start, want string
		fails       func(model.Instance) bool
	}{
		{"4,1,1,0,4/0101", "2,0/", func(in model.Instance) bool { return in.Tree().Root() != 0 }},
		{"0,1,1,2/1001(10)", "0/(10)", func(in model.Instance) bool { return strings.Contains(in.String(), "(") }},
		{"0,1,1,2/(10)", "0/10", func(in model.Instance) bool { return in.Up(2, 1) && !in.Up(2, 2) }},
		{"0,1,1,2/0001011", "0/11110", func(in model.Instance) bool { return !in.Up(2, 5) }},
		{"0,1/11(0)/(0)", "0,1/11(0)/(0)", func(model.Instance) bool { return false }},
	} {
		if got := corpus.Shrink(model.MustParse(test.start), test.fails); got.String() != test.want {
			t.Errorf("%s shrinks to %v, want %s", test.start, got, test.want)
		}
	}
}

func TestShrinkTakesFewStepsOnALargeInstance(t *testing.T) {
	calls := 0
	shrunk := corpus.Shrink(generate(t, corpus.Deep, 10_000, 1), func(instance model.Instance) bool {
		calls++
		return instance.Tree().Len() > 100
	})
	if shrunk.Tree().Len() != 101 || !shrunk.Profile(2).AlwaysUp() || calls > 2000 {
		t.Errorf("%d calls lead to %v", calls, shrunk)
	}
}
