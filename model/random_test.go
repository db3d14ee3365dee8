package model_test

import (
	"math/rand/v2"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/intree/intree/model"
)

// forAll checks a property on inputs that it draws from a seeded source. The
// property returns what is wrong, or "".
func forAll(t *testing.T, runs int, property func(*rand.Rand) string) {
	t.Helper()
	parameters := gopter.DefaultTestParametersWithSeed(1)
	parameters.MinSuccessfulTests = runs
	properties := gopter.NewProperties(parameters)
	properties.Property(t.Name(), prop.ForAllNoShrink(func(seed uint64) string {
		return property(rand.New(rand.NewPCG(seed, 0)))
	}, gen.UInt64()))
	properties.TestingRun(t)
}

func randomSlots(random *rand.Rand, longest int) []bool {
	slots := make([]bool, random.IntN(longest+1))
	for i := range slots {
		slots[i] = random.IntN(3) > 0
	}
	return slots
}

// randomTree numbers the tasks in any order.
func randomTree(random *rand.Rand, largest int) *model.Tree {
	order := random.Perm(1 + random.IntN(largest))
	successors := make([]model.Task, len(order))
	successors[order[0]] = model.NoTask
	for i := 1; i < len(order); i++ {
		successors[order[i]] = model.Task(order[random.IntN(i)])
	}
	tree, err := model.NewTree(successors)
	if err != nil {
		panic(err)
	}
	return tree
}

func randomInstance(random *rand.Rand, largest int) model.Instance {
	for {
		profiles := make([]model.Profile, 1+random.IntN(3))
		for i := range profiles {
			profiles[i] = model.NewProfile(randomSlots(random, 6), randomSlots(random, 3))
		}
		if instance, err := model.NewInstance(randomTree(random, largest), random.IntN(2), profiles...); err == nil {
			return instance
		}
	}
}

// at builds a schedule from pairs of a processor and a slot.
func at(numbers ...int) model.Schedule {
	schedule := make(model.Schedule, len(numbers)/2)
	for i := range schedule {
		schedule[i] = model.Placement{Processor: numbers[2*i], Slot: numbers[2*i+1]}
	}
	return schedule
}

func withDelay(line string, delay int) model.Instance {
	parsed := model.MustParse(line)
	instance, err := model.NewInstance(parsed.Tree(), delay, parsed.Profiles()...)
	if err != nil {
		panic(err)
	}
	return instance
}
