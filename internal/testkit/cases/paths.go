package cases

import (
	"math/rand/v2"

	"github.com/intree/intree/model"
)

// TightPaths draws the hard case for holes on both processors: two long paths of about the
// lengths that they can just serve, with few branches, under holes that rarely coincide.
func TightPaths(random *rand.Rand, tasks int) model.Instance {
	successors := []model.Task{model.NoTask}
	chain := func(from model.Task, length int) {
		for range min(length, tasks-len(successors)) {
			successors = append(successors, from)
			from = model.Task(len(successors) - 1)
		}
	}
	chain(0, random.IntN(3))
	fork, paths := model.Task(len(successors)-1), tasks-len(successors)-random.IntN(2)*random.IntN(1+tasks/3)
	longer := paths/2 + random.IntN(2+paths/6)
	chain(fork, longer)
	chain(fork, paths-longer)
	for len(successors) < tasks {
		chain(model.Task(random.IntN(len(successors))), 1+random.IntN(1+tasks/4))
	}
	tree, err := model.NewTree(successors)
	if err != nil {
		panic(err)
	}
	var first, second []bool
	holeEvery, sharedEvery := 1+random.IntN(4), 3+random.IntN(60)
	for range 2 * tasks {
		up := 3
		if random.IntN(sharedEvery) == 0 {
			up = 0
		} else if random.IntN(holeEvery) == 0 {
			up = 1 + random.IntN(2)
		}
		first, second = append(first, up&1 != 0), append(second, up&2 != 0)
	}
	instance, err := model.NewInstance(tree, 1, model.NewProfile(append(first, false), nil), model.NewProfile(append(second, false), nil))
	if err != nil {
		panic(err)
	}
	return instance
}
