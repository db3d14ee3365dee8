package encode

import (
	"slices"

	"github.com/intree/intree/model"
	"github.com/intree/intree/smt/internal/formula"
)

// maxCells bounds the pairs of a task and a place within its window.
const maxCells = 250_000

// Counted gives each task a Boolean for each place that it could take, and adds
// the counts that a SAT solver cannot find for itself.
func Counted(dialect Dialect, instance model.Instance, query model.Query) (Script, error) {
	tree := instance.Tree()
	room := newRoom(instance, query.Deadline)
	windows := room.windows(tree)
	cells := 0
	for _, w := range windows {
		cells += w.width() * instance.Processors()
	}
	if cells > maxCells {
		return Script{}, tooLarge("counted", "ways to place a task", cells, maxCells)
	}
	if cells <= 400 {
		dialect = Dialect{Boolean: dialect.Incremental}
	}
	g := newGrid(formula.New(dialect.NativeCounts), instance.Processors(), query.Deadline, windows, instance.Up)
	g.followTree(tree, instance.Delay())
	for processor := 1; processor <= instance.Processors(); processor++ {
		up := func(slot int) literal { return formula.Constant(instance.Up(processor, slot)) }
		g.limitIdleness(formula.True, query.IdlenessOf(processor), processor, tree.Root(), up)
	}
	if len(query.OneOf) > 0 {
		g.holdOneOf(formula.True, query.OneOf)
	}
	if query.Load.Processor != 0 {
		g.boundLoad(query.Load)
	}
	g.AtMost(room.between(1, query.Deadline)-tree.Len(), idles(g, instance, 1, query.Deadline)...)
	script := g.script(query.Deadline)
	script.Setup = dialect.Boolean
	return script, nil
}

func idles(g *grid, instance model.Instance, first, last int) []literal {
	var found []literal
	for slot := first; slot <= last; slot++ {
		for processor := 1; processor <= g.processors; processor++ {
			if instance.Up(processor, slot) {
				found = append(found, g.busy(processor, slot).Not())
			}
		}
	}
	return found
}

// room holds, for each slot from 0 to the deadline, the up places so far.
type room []int

func newRoom(instance model.Instance, deadline int) room {
	r := make(room, deadline+1)
	for slot := 1; slot <= deadline; slot++ {
		r[slot] = r[slot-1]
		for processor := 1; processor <= instance.Processors(); processor++ {
			if instance.Up(processor, slot) {
				r[slot]++
			}
		}
	}
	return r
}

func (r room) between(first, last int) int { return r[last] - r[first-1] }

func (r room) windows(tree *model.Tree) []window {
	windows := make([]window, tree.Len())
	for _, task := range slices.Backward(tree.TopDown()) {
		before, _ := slices.BinarySearch(r, tree.Weight(task)-1)
		for _, predecessor := range tree.Predecessors(task) {
			before = max(before, windows[predecessor].first)
		}
		windows[task] = window{before + 1, len(r) - tree.Level(task)}
	}
	return windows
}
