package search

import (
	"cmp"
	"slices"

	"github.com/intree/intree/model"
)

// skeleton is a few long paths of the tree, as strands that join one another. The
// joins cut them into segments: segment i starts strand i, and segment
// len(strands)+j follows join j. The rest of the tree is left out, which can only
// shorten a schedule.
type skeleton struct {
	// joins has the deepest first.
	joins   []join
	lengths []int
	// phases has each phase after those that lead to it, and the one with all joins last.
	phases []phase
}

// join is where one strand ends, before a task of another.
type join struct {
	task         model.Task
	strand, onto int
	// ends holds the two segments that end here.
	ends [2]int
}

// phase is the time in which the same joins have happened.
type phase struct {
	joined uint // bit j for join j
	// segments are those under way, one for each strand that has not ended.
	segments []int
	// after lists the phases from which one join leads here.
	after []int
}

// skeleton takes two or more tops, as [paths.longest] returns them.
func (p paths) skeleton(tops []model.Task) skeleton {
	k := skeleton{lengths: make([]int, 2*len(tops)-1)}
	start := phase{}
	// deepest is the level of the first task of each strand's current segment.
	deepest := make([]int, len(tops))
	for strand, top := range tops {
		deepest[strand] = p.tree.Level(top) + int(p.length[top]) - 1
		start.segments = append(start.segments, strand)
		if task := p.tree.Successor(top); task != model.NoTask {
			k.joins = append(k.joins, join{task: task, strand: strand, onto: slices.Index(tops, p.top[task])})
		}
	}
	slices.SortStableFunc(k.joins, func(a, b join) int { return cmp.Compare(p.tree.Level(b.task), p.tree.Level(a.task)) })
	current := slices.Clone(start.segments)
	for j, at := range k.joins {
		level := p.tree.Level(at.task)
		for side, strand := range []int{at.strand, at.onto} {
			k.joins[j].ends[side], k.lengths[current[strand]] = current[strand], deepest[strand]-level
		}
		current[at.onto], deepest[at.onto] = len(tops)+j, level
	}
	k.phases = []phase{start}
	for i := 0; i < len(k.phases); i++ { //nolint:intrange // The list grows on the way.
		for j := range k.joins {
			k.tryJoin(i, j, len(tops)+j)
		}
	}
	return k
}

// tryJoin adds what follows a phase by a join, if both its segments are under way.
func (k *skeleton) tryJoin(i, j, segment int) {
	from := k.phases[i]
	ending, going := slices.Index(from.segments, k.joins[j].ends[0]), slices.Index(from.segments, k.joins[j].ends[1])
	if ending < 0 || going < 0 {
		return
	}
	next := slices.IndexFunc(k.phases, func(p phase) bool { return p.joined == from.joined|1<<j })
	if next < 0 {
		segments := slices.Clone(from.segments)
		segments[going] = segment
		next, k.phases = len(k.phases), append(k.phases, phase{joined: from.joined | 1<<j, segments: slices.Delete(segments, ending, ending+1)})
	}
	k.phases[next].after = append(k.phases[next].after, i)
}
