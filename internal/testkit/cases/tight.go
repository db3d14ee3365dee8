package cases

import (
	"math/rand/v2"
	"slices"

	"github.com/intree/intree/model"
)

// TightTwins draws the hard case: two subtrees with long stems that just fill
// the cells before their successor, under a top that may have branches.
// maxTasks must be 5 or more.
func TightTwins(random *rand.Rand, maxTasks int) model.Instance {
	for {
		if instance := drawTightTwins(random, maxTasks); instance.Tree().Len() <= maxTasks {
			return instance
		}
	}
}

func drawTightTwins(random *rand.Rand, maxTasks int) model.Instance {
	var slots []bool
	longestUp, holesPerWideOne := 1+random.IntN(4), 2+random.IntN(12)
	for len(slots) < maxTasks+2 {
		slots = append(slots, slices.Repeat([]bool{true}, 1+random.IntN(longestUp))...)
		for slots = append(slots, false); random.IntN(holesPerWideOne) == 0; {
			slots = append(slots, false)
		}
	}
	profile := model.NewProfile(slots[random.IntN(3):], nil)

	successors := []model.Task{model.NoTask}
	grow := func(from model.Task, stem, tasks int) {
		start, reach := len(successors), 1+random.IntN(6)
		for i := range tasks {
			if i >= stem {
				from = model.Task(max(start+stem-1, len(successors)-1-random.IntN(reach)))
			}
			successors = append(successors, from)
			from = model.Task(len(successors) - 1)
		}
	}
	grow(0, 1, random.IntN(3)*random.IntN(4))
	fork := model.Task(len(successors) - 1)
	full := 2 + random.IntN(maxTasks*2/3)
	cells := full + profile.UpSlots(full) + 1
	first := min(cells/2+random.IntN(full-cells/2+2), cells-1)
	for _, weight := range []int{first, cells - first} {
		grow(fork, max(1, weight-random.IntN(3)*random.IntN(1+weight/2)), weight)
	}
	tree, err := model.NewTree(successors)
	if err != nil {
		panic(err)
	}
	return model.NewPaperInstance(tree, profile)
}
