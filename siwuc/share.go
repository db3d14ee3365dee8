package siwuc

import (
	"slices"

	"github.com/intree/intree/model"
)

// turn is an up slot in which Algorithm 4 looks for a task. The limits do not
// depend on which tasks the earlier turns took, so they are listed in advance.
//
// A task whose level equals maxLevel is tight: taking it marks every task but
// its successors. Any other task within the limits is loose.
type turn struct {
	slot      int
	maxWeight int // p, from C2
	maxLevel  int // N - (t + R + 1), from C1
}

type shareScratch struct {
	turns []turn
	// lastSlot is the slot after which the stop rule applies.
	lastSlot int
	// firstTurn[w] is the first turn whose maxWeight admits weight w.
	firstTurn []int
	// taken[k] is the task of turn k.
	taken []model.Task
	// nextFree leads from a turn towards the first turn at or after it that has
	// no task yet.
	nextFree []int
	marked   []bool
}

func newShareScratch(tasks int) shareScratch {
	return shareScratch{
		firstTurn: make([]int, tasks+1),
		taken:     make([]model.Task, tasks/2+1),
		nextFree:  make([]int, tasks/2+2),
		marked:    make([]bool, tasks),
	}
}

// Share runs Algorithm 4 and returns R. The paper does not say which task to
// take; this takes the deepest loose one, and the lightest tight one if there is
// no other.
func (s *Solver) Share(p2 model.Profile, rule StopRule) int {
	s.listTurns(p2, rule)
	share := s.takeLoose(len(s.turns), model.NoTask)
	if share < len(s.turns) {
		for _, tight := range slices.Backward(s.tasksOfLevel(s.turns[share].maxLevel)) {
			if !s.marked[tight] && s.tree.Weight(tight) <= s.turns[share].maxWeight {
				share = s.takeFromTight(share, tight)
				break
			}
		}
	}
	s.steps += s.lastSlot + min(share+1, len(s.turns))*s.tree.Len()
	s.traceShare(share, rule)
	return share
}

// listTurns follows the loop of Algorithm 4 as if every search found a task.
func (s *Solver) listTurns(p2 model.Profile, rule StopRule) {
	tasks := s.tree.Len()
	s.turns = s.turns[:0]
	for s.lastSlot = 1; ; s.lastSlot++ {
		if slot, share := s.lastSlot, len(s.turns); p2.Up(slot) {
			s.turns = append(s.turns, turn{slot: slot, maxWeight: max(share+slot-1, 1), maxLevel: tasks - (slot + share + 1)})
		}
		if s.lastSlot+len(s.turns) > tasks-rule.margin() {
			break
		}
	}
	first := 0
	for weight := range s.firstTurn {
		for first < len(s.turns) && s.turns[first].maxWeight < weight {
			first++
		}
		s.firstTurn[weight] = first
	}
}

// takeLoose lets the first count turns take loose tasks, the deepest first, and
// returns how many turns in a row found one. No order of loose tasks lasts
// longer, since the deepest task is the first to pass the level limit.
//
// If spared is a task, it is not taken, and its successors only as a last resort.
func (s *Solver) takeLoose(count int, spared model.Task) int {
	s.freeTurns(count)
	onPath := spared
	for _, task := range slices.Backward(s.tree.TopDown()) {
		if task == onPath {
			onPath = s.tree.Successor(task)
		} else {
			s.offer(task, count, s.tree.Level(task)+1)
		}
	}
	if spared != model.NoTask {
		for task := s.tree.Successor(spared); task != model.NoTask; task = s.tree.Successor(task) {
			s.offer(task, count, s.tree.Level(task)+1)
		}
	}
	filled := s.firstFree(0)
	clear(s.marked)
	for _, task := range s.taken[:filled] {
		s.marked[task] = true
	}
	return filled
}

// takeFromTight takes a tight task in turn first. That leaves only its unmarked
// successors, which the later turns take deepest first. It returns R.
func (s *Solver) takeFromTight(first int, task model.Task) int {
	for k := first; k < len(s.turns); k++ {
		for task != model.NoTask && (s.marked[task] || s.tree.Level(task) > s.turns[k].maxLevel) {
			task = s.tree.Successor(task)
		}
		if task == model.NoTask || s.tree.Weight(task) > s.turns[k].maxWeight {
			return k
		}
		s.taken[k], s.marked[task] = task, true
	}
	return len(s.turns)
}

func (s *Solver) freeTurns(count int) {
	for k := range count + 1 {
		s.nextFree[k] = k
	}
}

// offer gives task to the first free turn that admits its weight, provided that
// this is one of the first count turns and admits the level.
func (s *Solver) offer(task model.Task, count, level int) bool {
	k := s.firstFree(min(s.firstTurn[s.tree.Weight(task)], count))
	if k == count || s.turns[k].maxLevel < level {
		return false
	}
	s.taken[k], s.nextFree[k] = task, k+1
	return true
}

func (s *Solver) firstFree(k int) int {
	for s.nextFree[k] != k {
		s.nextFree[k] = s.nextFree[s.nextFree[k]]
		k = s.nextFree[k]
	}
	return k
}
