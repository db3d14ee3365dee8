package siwuc

import "github.com/intree/intree/model"

// Capacity returns the number of tasks that both processors can run in slots 1
// to slot when P1 is always up: NB(t) in the paper.
func Capacity(p2 model.Profile, slot int) int { return slot + p2.UpSlots(slot) }

// MeetsC1 reports whether task may run on P2 in slot by the paper's condition C1:
// P2 is up, and level(T) <= N - NB(t).
func MeetsC1(tree *model.Tree, p2 model.Profile, task model.Task, slot int) bool {
	return p2.Up(slot) && tree.Level(task) <= tree.Len()-Capacity(p2, slot)
}

// MeetsC2 reports whether task may run on P2 in slot by the paper's condition C2:
// P2 is up, and w(T) <= NB(t) - 2, or w(T) = 1 in slot 1.
func MeetsC2(tree *model.Tree, p2 model.Profile, task model.Task, slot int) bool {
	return p2.Up(slot) && tree.Weight(task) <= max(Capacity(p2, slot)-2, 1)
}
