// Package exact is the built-in solver: a complete search, backwards from a
// deadline.
package exact

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/intree/intree/model"
)

const maxRemembered = 2_000_000

// Solver keeps buffers between calls.
type Solver struct {
	ctx      context.Context
	instance model.Instance
	query    model.Query
	tree     *model.Tree
	head     []int
	schedule model.Schedule
	capacity []int
	failed   map[string]struct{}
	pin      *model.Pin
	pending  rankSet
}

// Solve returns the best schedule found and a proved lower bound.
func (s *Solver) Solve(ctx context.Context, instance model.Instance) (model.Schedule, int) {
	s.load(ctx, instance, model.Query{})
	clear(s.failed)
	for makespan := 1; ; makespan++ {
		if s.endAt(makespan) {
			return slices.Clone(s.schedule), makespan
		}
		if ctx.Err() != nil {
			return nil, makespan
		}
	}
}

// Find returns a schedule that meets the query, or nil, and whether it decided.
func (s *Solver) Find(ctx context.Context, instance model.Instance, query model.Query) (model.Schedule, bool) {
	s.load(ctx, instance, query)
	for i := range max(len(query.OneOf), 1) {
		if len(query.OneOf) > 0 {
			s.pin = &query.OneOf[i]
		}
		clear(s.failed)
		for makespan := 1; makespan <= query.Deadline; makespan++ {
			if s.endAt(makespan) {
				return slices.Clone(s.schedule), true
			}
			if ctx.Err() != nil {
				return nil, false
			}
		}
	}
	return nil, true
}

func (s *Solver) load(ctx context.Context, instance model.Instance, query model.Query) {
	s.ctx, s.instance, s.query, s.tree, s.pin = ctx, instance, query, instance.Tree(), nil
	s.capacity = append(s.capacity[:0], 0)
	s.schedule = zeroed(s.schedule, s.tree.Len())
	s.head = sized(s.head, s.tree.Len())
	for _, task := range slices.Backward(s.tree.TopDown()) {
		first, second := 0, -1
		for _, predecessor := range s.tree.Predecessors(task) {
			if h := s.head[predecessor]; h > first {
				first, second = h, first
				if second == 0 {
					second = -1
				}
			} else {
				second = max(second, h)
			}
		}
		s.head[task] = max(first+1, second+1+instance.Delay())
	}
	if s.failed == nil {
		s.failed = map[string]struct{}{}
	}
	s.pending.reset(s.tree.Len())
	s.pending.add(int32(s.tree.Root()))
}

func (s *Solver) endAt(makespan int) bool {
	for slot := len(s.capacity); slot <= makespan; slot++ {
		s.capacity = append(s.capacity, s.capacity[slot-1])
		for processor := 1; processor <= s.instance.Processors(); processor++ {
			if s.instance.Up(processor, slot) {
				s.capacity[slot]++
			}
		}
	}
	return s.enter(makespan, s.tree.Len())
}

func (s *Solver) enter(slot, left int) bool {
	if left == 0 {
		return s.query.Deadline == 0 || s.query.Check(s.instance, s.schedule) == nil
	}
	if left > s.capacity[slot] || s.ctx.Err() != nil {
		return false
	}
	key := binary.AppendUvarint(nil, uint64(slot))
	for task := s.pending.below(int32(s.tree.Len())); task >= 0; task = s.pending.below(task) {
		if s.head[task] > slot || s.pin != nil && s.pin.Task == model.Task(task) && s.pin.Slot > slot {
			return false
		}
		tie := 0
		if next := s.tree.Successor(model.Task(task)); next != model.NoTask && s.schedule[next].Slot == slot+1 {
			tie = s.schedule[next].Processor
		}
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(task)), uint64(tie))
	}
	owed := 0
	for processor := 1; processor <= len(s.query.Idleness); processor++ {
		key = append(key, 0)
		if s.mustWork(processor) {
			key[len(key)-1] = 1
			owed += s.instance.Profile(processor).UpSlots(slot)
		}
	}
	if _, known := s.failed[string(key)]; known || owed > left {
		return false
	}
	if s.fill(slot, 1, left) {
		return true
	}
	if len(s.failed) > maxRemembered {
		clear(s.failed)
	}
	s.failed[string(key)] = struct{}{}
	return false
}

func (s *Solver) mustWork(processor int) bool {
	limit := s.query.IdlenessOf(processor)
	return limit == model.NeverIdle || limit == model.NoGap &&
		slices.ContainsFunc(s.schedule, func(at model.Placement) bool { return at.Processor == processor })
}

func (s *Solver) fill(slot, processor, left int) bool {
	if processor > s.instance.Processors() {
		return left < s.tree.Len() && s.enter(slot-1, left)
	}
	if !s.instance.Up(processor, slot) {
		return s.fill(slot, processor+1, left)
	}
	here := model.Placement{Processor: processor, Slot: slot}
	for _, task := range s.candidates(here) {
		s.schedule[task] = here
		s.pending.remove(int32(task))
		for _, predecessor := range s.tree.Predecessors(task) {
			s.pending.add(int32(predecessor))
		}
		if s.fill(slot, processor+1, left-1) {
			return true
		}
		for _, predecessor := range s.tree.Predecessors(task) {
			s.pending.remove(int32(predecessor))
		}
		s.pending.add(int32(task))
		s.schedule[task] = model.Placement{}
	}
	return !s.mustWork(processor) && s.fill(slot, processor+1, left)
}

func (s *Solver) candidates(here model.Placement) []model.Task {
	var tasks []model.Task
	for rank := s.pending.below(int32(s.tree.Len())); rank >= 0; rank = s.pending.below(rank) {
		task := model.Task(rank)
		if s.pin != nil && (s.pin.Task == task) != (s.pin.Placement == here) {
			continue
		}
		if next := s.tree.Successor(task); next != model.NoTask {
			at := s.schedule[next]
			if at.Slot == here.Slot || at.Processor != here.Processor && at.Slot <= here.Slot+s.instance.Delay() {
				continue
			}
		}
		tasks = append(tasks, task)
	}
	slices.SortStableFunc(tasks, func(a, b model.Task) int { return s.head[b] - s.head[a] })
	return tasks
}
