package search

import (
	"cmp"
	"slices"

	"github.com/intree/intree/model"
)

// paths cuts a tree into chains: each task continues into its highest predecessor.
type paths struct {
	tree *model.Tree
	// top is the last task of each task's path, and length is indexed by it.
	top    []model.Task
	length []int32
}

func (o *order) paths() paths {
	p := paths{o.tree, make([]model.Task, o.tree.Len()), make([]int32, o.tree.Len())}
	p.top[o.tree.Root()] = o.tree.Root()
	for _, task := range o.tree.TopDown() {
		p.length[p.top[task]]++
		predecessors := o.tree.Predecessors(task)
		for _, predecessor := range predecessors {
			p.top[predecessor] = predecessor
		}
		if len(predecessors) > 0 {
			p.top[slices.MaxFunc(predecessors, func(a, b model.Task) int { return cmp.Compare(o.rank[a], o.rank[b]) })] = p.top[task]
		}
	}
	return p
}

// meetingLevel returns the level at which the ways from two tasks to the root meet.
func (p paths) meetingLevel(a, b model.Task) int {
	for p.top[a] != p.top[b] {
		if p.tree.Level(p.top[a]) < p.tree.Level(p.top[b]) {
			a, b = b, a
		}
		a = p.tree.Successor(p.top[a])
	}
	return min(p.tree.Level(a), p.tree.Level(b))
}

// longest returns the tops of up to so many long paths that form a tree, from the
// root's on. The others have at least the given length.
func (p paths) longest(count, leastLength int) []model.Task {
	tops := []model.Task{p.tree.Root()}
	for len(tops) < count {
		best, bestLength := model.NoTask, int32(leastLength-1)
		for _, task := range p.tree.TopDown()[1:] {
			if p.length[task] > bestLength && !slices.Contains(tops, task) && slices.Contains(tops, p.top[p.tree.Successor(task)]) {
				best, bestLength = task, p.length[task]
			}
		}
		if best == model.NoTask {
			break
		}
		tops = append(tops, best)
	}
	return tops
}
