package paper

import "github.com/intree/intree/model"

// rootOnP1At asks for a schedule that ends with the root on P1 in that slot.
func (f *facts) rootOnP1At(slot int) model.Query {
	return model.Query{Deadline: slot, OneOf: []model.Pin{{Task: f.tree.Root(), Placement: model.Placement{Processor: 1, Slot: slot}}}}
}

// optimumWithRootOnP1 returns OPT1. That is OPT or a slot more, since a root on P2
// can move to the next slot of P1, which is always up.
func (f *facts) optimumWithRootOnP1() int {
	optimum := f.Optimum()
	// A P1 that never idles runs the root. Theorem 1 asks that too, and it nearly
	// always settles the matter.
	if f.Find(model.Query{Deadline: optimum, Idleness: strict.onP1}) != nil || f.Find(f.rootOnP1At(optimum)) != nil {
		return optimum
	}
	return optimum + 1
}
