package search

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle/internal/exact/buffer"
)

// processorSet has bit p%64 for the processor of index p. Beyond 64 processors
// it may hold too many, which only weakens a bound.
type processorSet uint64

func only(processor int) processorSet { return 1 << (processor % 64) }

// step is a slot that matters. Of a run of slots in which every processor is
// down, only the first does: it carries any message.
type step struct {
	slot int
	// capacity is the most tasks that this step and all before it can hold.
	capacity int
	open     processorSet
}

// timeline lists steps from 1, after a closed step 0.
type timeline []step

// load lists the steps up to a slot, for a tree that can run at most width tasks
// at once. It reports whether it got that far before ctx ended or the list grew
// out of proportion.
func (t *timeline) load(ctx context.Context, instance model.Instance, lastSlot, width int) bool {
	const cellsPerPoll = 1 << 16
	maxSteps, poll := 1<<22+2*instance.Tree().Len(), cellsPerPoll
	*t = append((*t)[:0], step{})
	for slot := 1; slot <= lastSlot; slot++ {
		if poll -= instance.Processors(); poll < 0 {
			if poll = cellsPerPoll; ctx.Err() != nil || len(*t) > maxSteps {
				return false
			}
		}
		previous := (*t)[len(*t)-1]
		next := step{slot: slot, capacity: previous.capacity}
		for p := range instance.Processors() {
			if instance.Up(p+1, slot) {
				next.capacity = min(next.capacity+1, previous.capacity+width)
				next.open |= only(p)
			}
		}
		if next.open != 0 || previous.open != 0 {
			*t = append(*t, next)
		}
	}
	return true
}

// holding returns the first step by which there are so many cells, or len(t).
func (t timeline) holding(cells int) int {
	index, _ := slices.BinarySearchFunc(t, cells, func(s step, cells int) int { return cmp.Compare(s.capacity, cells) })
	return index
}

// from returns the first step in or after a slot, or len(t).
func (t timeline) from(slot int) int {
	index, _ := slices.BinarySearchFunc(t, slot, func(s step, slot int) int { return cmp.Compare(s.slot, slot) })
	return index
}

// release says that a task cannot run before a step, and in it only on some
// processors. The step len(timeline) stands for any later one.
type release struct {
	step       int
	processors processorSet
}

func (r release) allows(step, processor int) bool {
	return step > r.step || step == r.step && r.processors&only(processor) != 0
}

func (s *Search) findReleases() {
	s.releases = buffer.Sized(s.releases, s.tree.Len())
	for _, task := range slices.Backward(s.tree.TopDown()) {
		s.releases[task] = s.releaseOf(task)
	}
}

// releaseSuccessors passes a task's later release on to the root.
func (s *Search) releaseSuccessors(task model.Task) {
	for task = s.tree.Successor(task); task != model.NoTask; task = s.tree.Successor(task) {
		if found := s.releaseOf(task); found.step >= s.releases[task].step {
			s.releases[task] = found
		}
	}
}

// releaseOf needs the releases of the task's predecessors.
func (s *Search) releaseOf(task model.Task) release {
	latest, second := release{processors: ^processorSet(0)}, -1
	for i, predecessor := range s.tree.Predecessors(task) {
		r := s.releases[predecessor]
		if i > 0 {
			second = max(second, min(latest.step, r.step))
		}
		if r.step > latest.step {
			latest = r
		}
	}
	// Only one predecessor can run just before the task, on its processor.
	found := release{step: min(max(latest.step, second+s.delay)+1, len(s.steps))}
	if below := s.tree.Weight(task) - 1; s.steps[found.step-1].capacity < below {
		found.step = min(s.steps.holding(below)+1, len(s.steps))
	}
	for ; found.step < len(s.steps); found.step++ {
		found.processors = s.roomFor(task, found.step)
		if s.delay == 1 && found.step == latest.step+1 {
			found.processors &= latest.processors
		}
		if found.processors != 0 {
			break
		}
	}
	return found
}

// roomFor returns the processors on which a task can run in a step with enough
// cells before it for the rest of its subtree.
func (s *Search) roomFor(task model.Task, step int) processorSet {
	below, open := s.tree.Weight(task)-1, s.steps[step].open
	switch {
	case below <= s.steps[max(step-1-s.delay, 0)].capacity:
		return open
	case s.delay == 1 && step >= 2 && below == s.steps[step-2].capacity+1:
		return open & s.steps[step-1].open
	}
	return 0
}

// lowerBound returns a step before which no schedule ends.
func (s *Search) lowerBound() int {
	low := min(s.releases[s.tree.Root()].step, len(s.steps))
	if low == len(s.steps) || s.levelsFit(low) {
		return low
	}
	return low + sort.Search(len(s.steps)-low, func(later int) bool { return s.levelsFit(low + later) })
}

// levelsFit reports whether the tasks of each level or deeper, however they are
// packed, leave time up to the step top for a chain of a task of each level above.
func (s *Search) levelsFit(top int) bool {
	// A task of the level runs in the step at the latest, and then on one of the processors.
	level, step, processors := 0, top+1, ^processorSet(0)
	for above, task := range s.tree.TopDown() {
		if s.tree.Level(task) == level {
			continue
		}
		level, step = level+1, step-1
		if processors &= s.steps[step].open; s.delay == 0 {
			processors = s.steps[step].open
		}
		for processors == 0 && step > 0 {
			step--
			processors = s.steps[step].open
		}
		if s.steps[step].capacity < s.tree.Len()-above {
			return false
		}
	}
	return true
}
