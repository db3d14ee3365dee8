package siwuc

import (
	"sort"

	"github.com/intree/intree/model"
)

// CapacityBound returns the lower bound of Algorithm 3: the first slot by which
// the processors have been up once for each task. It ignores the tree's shape
// and the delay, so it holds for any number of processors.
func CapacityBound(instance model.Instance) int {
	return sort.Search(instance.Horizon(), func(slot int) bool {
		missing := instance.Tree().Len()
		for processor := 1; processor <= instance.Processors() && missing > 0; processor++ {
			missing -= instance.Profile(processor).UpSlots(slot)
		}
		return missing <= 0
	})
}
