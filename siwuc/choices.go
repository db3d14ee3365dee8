package siwuc

import "github.com/intree/intree/model"

// Every run of Algorithm 4 takes loose tasks up to its first tight one, and only
// successors of that task afterwards. So the extremes of R are found by trying
// each task as the first tight one; the rest is a matching of tasks to turns.

// GreatestShare returns the greatest R that Algorithm 4 reaches over all choices
// of tasks. It can take quadratic time.
func (s *Solver) GreatestShare(p2 model.Profile, rule StopRule) int {
	s.listTurns(p2, rule)
	loose := s.takeLoose(len(s.turns), model.NoTask)
	if loose == len(s.turns) {
		return loose
	}
	greatest, ceiling := loose, s.shareWithoutMassMarking()
	for k := loose; k >= 0; k-- {
		for _, tight := range s.tasksOfLevel(s.turns[k].maxLevel) {
			if greatest == ceiling {
				return greatest
			}
			if s.canBeFirstTight(k, tight) {
				greatest = max(greatest, s.takeFromTight(k, tight))
			}
		}
	}
	return greatest
}

// shareWithoutMassMarking is the greatest R if a tight task marked only itself.
func (s *Solver) shareWithoutMassMarking() int {
	s.freeTurns(len(s.turns))
	for level := len(s.byLevel) - 1; level > 0; level-- {
		for _, task := range s.byLevel[level] {
			s.offer(task, len(s.turns), level)
		}
	}
	return s.firstFree(0)
}

func (s *Solver) canBeFirstTight(k int, task model.Task) bool {
	return s.tree.Weight(task) <= s.turns[k].maxWeight && s.takeLoose(k, task) == k
}

// LeastShare returns the least R that Algorithm 4 reaches over all choices of
// tasks. It can take cubic time on a very deep tree.
func (s *Solver) LeastShare(p2 model.Profile, rule StopRule) int {
	s.listTurns(p2, rule)
	least := 0
	for least < len(s.turns) && !s.canExhaust(least) {
		least++
	}
	for k := 0; k+1 < least; k++ {
		for _, tight := range s.tasksOfLevel(s.turns[k].maxLevel) {
			if !s.canBeFirstTight(k, tight) {
				continue
			}
			for last := k + 1; last < least; last++ {
				if s.canExhaustSuccessors(last, k, tight) {
					least = last
				}
			}
		}
	}
	return least
}

// canExhaust reports whether the earlier turns can take every task that turn
// last would accept.
func (s *Solver) canExhaust(last int) bool {
	s.freeTurns(last)
	for _, task := range s.tree.TopDown() {
		if !s.takeAway(task, last) {
			return false
		}
	}
	return true
}

// canExhaustSuccessors is canExhaust when turn k takes tight and so marks all
// but its successors.
func (s *Solver) canExhaustSuccessors(last, k int, tight model.Task) bool {
	s.freeTurns(last)
	s.nextFree[k] = k + 1
	for task := tight; task != model.NoTask; task = s.tree.Successor(task) {
		if !s.takeAway(task, last) {
			return false
		}
	}
	return true
}

// takeAway reports whether task can be kept from turn last.
func (s *Solver) takeAway(task model.Task, last int) bool {
	limits := s.turns[last]
	return s.tree.Weight(task) > limits.maxWeight || s.tree.Level(task) > limits.maxLevel ||
		s.offer(task, last, s.tree.Level(task))
}
