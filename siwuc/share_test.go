package siwuc

import (
	"math/bits"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
)

// literalRun is Algorithm 4 line by line, branching on every choice of task.
type literalRun struct {
	tree   *model.Tree
	p2     model.Profile
	margin int
	memo   map[[2]uint64]uint64
}

// shares returns the set of every R that can be reached from a state, as bits.
func (l literalRun) shares(slot, share int, marked uint64) uint64 {
	key := [2]uint64{uint64(slot), marked}
	if known, ok := l.memo[key]; ok {
		return known
	}
	tasks := l.tree.Len()
	afterSlot := func(share int, marked uint64) uint64 {
		if slot+share > tasks-l.margin {
			return 1 << share
		}
		return l.shares(slot+1, share, marked)
	}
	if !l.p2.Up(slot) {
		return afterSlot(share, marked)
	}
	maxWeight, maxLevel := share+slot-1, tasks-(slot+share+1)
	if slot == 1 {
		maxWeight = 1
	}
	var reached uint64
	for task := range model.Task(tasks) {
		if marked>>task&1 == 1 || l.tree.Weight(task) > maxWeight || l.tree.Level(task) > maxLevel {
			continue
		}
		next := marked | 1<<task
		if l.tree.Level(task) == maxLevel {
			var successors uint64
			for above := l.tree.Successor(task); above != model.NoTask; above = l.tree.Successor(above) {
				successors |= 1 << above
			}
			next |= ^successors
		}
		reached |= afterSlot(share+1, next)
	}
	if reached == 0 {
		reached = 1 << share
	}
	l.memo[key] = reached
	return reached
}

func checkAgainstLiteralRun(t *testing.T, solver *Solver, p2 model.Profile) {
	t.Helper()
	for rule, margin := range map[StopRule]int{Printed: 5, Repaired: 4} {
		reached := literalRun{solver.tree, p2, margin, map[[2]uint64]uint64{}}.shares(1, 0, 0)
		least, greatest := solver.LeastShare(p2, rule), solver.GreatestShare(p2, rule)
		if want := uint64(2)<<greatest - 1<<least; reached != want {
			t.Fatalf("%v/%v, %v: R ranges from %d to %d, but the literal run reaches %d values from %d to %d",
				solver.tree, p2, rule, least, greatest, bits.OnesCount64(reached), bits.TrailingZeros64(reached), bits.Len64(reached)-1)
		}
		if share := solver.Share(p2, rule); reached>>share&1 == 0 {
			t.Fatalf("%v/%v, %v: no choice gives R = %d", solver.tree, p2, rule, share)
		}
	}
}

func TestSharesAreThoseOfTheLiteralAlgorithm(t *testing.T) {
	for n := 1; n <= 10; n++ {
		for tree := range corpus.Trees(n) {
			solver := NewSolver(tree)
			// Algorithm 4 reads no slot after N - 3.
			for p2 := range corpus.Profiles(max(n-2, 2)) {
				checkAgainstLiteralRun(t, solver, p2)
			}
		}
	}
}
