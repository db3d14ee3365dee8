package oracle_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intree/intree/internal/cases"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

func TestExactFindsTheListedOptima(t *testing.T) {
	exact := oracle.NewExact()
	for _, known := range slices.Concat(cases.Small(), cases.Medium(), cases.Narrow()) {
		result, err := exact.Solve(t.Context(), known.Instance)
		if err != nil || result.Status() != oracle.Optimal || result.LowerBound != known.Optimum {
			t.Errorf("%v: got %+v, %v; want the optimum %d", known.Instance, result, err, known.Optimum)
		}
	}
}

func TestExactAnswersQueriesAsBruteDoes(t *testing.T) {
	exact, brute, random := oracle.NewExact(), oracle.NewBrute(), rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		n := 1 + random.IntN(8)
		successors := []model.Task{model.NoTask}
		for task := 1; task < n; task++ {
			successors = append(successors, model.Task(random.IntN(task)))
		}
		tree, _ := model.NewTree(successors)
		var query model.Query
		profiles := make([]model.Profile, 1+random.IntN(3))
		for i := range profiles {
			slots := make([]bool, n)
			for slot := range slots {
				slots[slot] = random.IntN(3) > 0
			}
			profiles[i] = model.NewProfile(slots, nil)
			query.Idleness = append(query.Idleness, model.Idleness(random.IntN(3)))
		}
		for range random.IntN(3) {
			query.OneOf = append(query.OneOf, model.Pin{Task: model.Task(random.IntN(n)),
				Placement: model.Placement{Processor: 1 + random.IntN(len(profiles)), Slot: 1 + random.IntN(n)}})
		}
		if random.IntN(2) == 0 {
			query.Idleness = nil
		}
		if random.IntN(2) == 0 {
			query.Load = model.Load{Processor: 1 + random.IntN(len(profiles)), AtLeast: random.IntN(n), AtMost: random.IntN(n + 2)}
		}
		query.Deadline = random.IntN(n + 4)
		instance, _ := model.NewInstance(tree, random.IntN(2), profiles...)
		got, err := exact.Find(t.Context(), instance, query)
		want, _ := brute.Find(t.Context(), instance, query)
		if err != nil || (got == nil) != (want == nil) {
			t.Fatalf("%v, %+v: got %v, %v; brute force has %v", instance, query, got, err, want)
		}
	}
}
