package auditing

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
)

// Instances yields what an audit sends if nothing fails.
func (s Settings) Instances() iter.Seq[model.Instance] {
	stages := []iter.Seq[model.Instance]{s.stored()}
	for n := range s.exhaustiveTasks() {
		stages = append(stages, s.Problem.Instances(n+1))
	}
	stages = append(stages, s.random())
	return func(yield func(model.Instance) bool) {
		for _, stage := range stages {
			for instance := range stage {
				if !yield(instance) {
					return
				}
			}
		}
	}
}

// stored yields the distinct corpus instances that fit, smallest first.
func (s Settings) stored() iter.Seq[model.Instance] {
	var instances []model.Instance
	seen := map[string]bool{}
	for _, entry := range append(corpus.Entries(), s.Entries...) {
		instance, line := entry.Instance, entry.Instance.String()
		if s.Problem.Contains(instance) && instance.Tree().Len() <= s.MaxTasks && !seen[line] {
			instances, seen[line] = append(instances, instance), true
		}
	}
	slices.SortStableFunc(instances, func(a, b model.Instance) int { return a.Tree().Len() - b.Tree().Len() })
	return slices.Values(instances)
}

func (s Settings) exhaustiveTasks() int {
	// It is worth a longer run to leave nothing to chance.
	const usualBudget, budgetToCoverAll = 5000, 25000
	switch {
	case s.ExhaustiveTasks > 0:
		return min(s.ExhaustiveTasks, s.MaxTasks)
	case s.sizeWithin(budgetToCoverAll) >= s.MaxTasks:
		return s.MaxTasks
	}
	return s.sizeWithin(usualBudget)
}

// sizeWithin returns the largest size up to which there are at most budget
// instances.
func (s Settings) sizeWithin(budget float64) int {
	holed := cmp.Or(s.Problem.Processors, 2) - s.Problem.Steady()
	for n := 1; ; n++ {
		if budget -= math.Ldexp(float64(corpus.CountTrees(n)), holed*(n-1)); budget < 0 {
			return n - 1
		}
	}
}

// random yields the sizes above the exhaustive ones in rising order, so that a
// failure that cannot be shrunk is still small. Small sizes get more draws.
func (s Settings) random() iter.Seq[model.Instance] {
	return func(yield func(model.Instance) bool) {
		covered, seeds := s.exhaustiveTasks(), rand.NewPCG(s.Seed, 0)
		for i := 0; i < s.Random && covered < s.MaxTasks; i++ {
			share := float64(i+1) / float64(s.Random)
			n := covered + int(math.Ceil(share*math.Sqrt(share)*float64(s.MaxTasks-covered)))
			instance, err := s.Problem.Random(n, seeds.Uint64())
			if err != nil {
				panic(err) // The settings have been validated.
			}
			if !yield(instance) {
				return
			}
		}
	}
}
