package paper

import (
	"fmt"
	"slices"

	"github.com/intree/intree/claims/internal/predicate"
	"github.com/intree/intree/model"
	"github.com/intree/intree/siwuc"
)

// siwucFacts are the answers that come from running SIwUC.
type siwucFacts struct {
	solver *siwuc.Solver
	// greatest and least are indexed by stop rule, runs by the R given to step 2.
	greatest, least [2]predicate.Remembered[int]
	runs            []predicate.Remembered[run]
	// lightestUpTo[l] is a lightest task of level l or less.
	lightestUpTo []model.Task
}

// run is what step 2 made of one R.
type run struct {
	makespan int
	lowered  bool
	ending   siwuc.Ending
	usesP2   bool
	// The first idle slot under each limit, or 0.
	idleOnP1 [model.NeverIdle + 1]int
	idleOnP2 int
}

func newSIwUCFacts(tree *model.Tree) siwucFacts {
	return siwucFacts{solver: siwuc.NewSolver(tree), runs: make([]predicate.Remembered[run], tree.Len()/2+1)}
}

func (s *siwucFacts) forgetSIwUCBeyond(sharedSlots int) {
	for rule := range s.greatest {
		s.greatest[rule].ForgetBeyond(sharedSlots)
		s.least[rule].ForgetBeyond(sharedSlots)
	}
	for share := range s.runs {
		s.runs[share].ForgetBeyond(sharedSlots)
	}
}

// greatestShare returns the greatest R over all choices.
func (f *facts) greatestShare(rule siwuc.StopRule) int {
	known := &f.greatest[rule]
	if known.Slots == 0 {
		*known = predicate.Remembered[int]{Value: f.solver.GreatestShare(f.p2, rule), Slots: f.slotsToFill(f.tree.Len() - 3)}
	}
	f.read(known.Slots)
	return known.Value
}

// leastShare returns the least R over all choices.
func (f *facts) leastShare(rule siwuc.StopRule) int {
	known := &f.least[rule]
	if known.Slots == 0 {
		*known = predicate.Remembered[int]{Value: f.solver.LeastShare(f.p2, rule), Slots: f.slotsToFill(f.tree.Len() - 3)}
	}
	f.read(known.Slots)
	return known.Value
}

// slotsToFill returns the first slot t with NB(t) >= tasks. Under either stop
// rule, Algorithm 4 ends by the one for N - 3.
func (f *facts) slotsToFill(tasks int) int {
	slot := 1
	for f.capacity(slot) < tasks {
		slot++
	}
	return slot
}

// runFrom runs step 2 from R = share.
func (f *facts) runFrom(share int) run {
	known := &f.runs[share]
	if known.Slots == 0 {
		built := f.solver.Construct(f.p2, share)
		if err := f.instance.Validate(built.Schedule); err != nil {
			f.Fail(fmt.Errorf("siwuc on %v: %w", f.instance, err))
			return run{}
		}
		result := run{
			makespan: built.Schedule.Makespan(),
			lowered:  built.Share < share,
			ending:   built.Ending,
			usesP2:   built.Schedule.TasksOn(2) > 0,
		}
		for limit := range result.idleOnP1 {
			result.idleOnP1[limit], _ = f.instance.FirstIdleSlot(built.Schedule, 1, model.Idleness(limit))
		}
		result.idleOnP2, _ = f.instance.FirstIdleSlot(built.Schedule, 2, model.NoGap)
		*known = predicate.Remembered[run]{Value: result, Slots: result.makespan}
	}
	f.read(known.Slots)
	return known.Value
}

// underEveryChoice judges each R from the greatest to the least that Algorithm 4
// can return. It fails only if all of them fail, and as mildly as the mildest.
// The greatest R decides whether the premise is met.
func (f *facts) underEveryChoice(rule siwuc.StopRule, try func(share int) outcome) outcome {
	share := f.greatestShare(rule)
	result := try(share)
	for result.Failed() && share > f.leastShare(rule) {
		share--
		result = min(result, max(try(share), satisfied))
	}
	return result
}

// siwucSchedule returns step 2's schedule from the greatest R.
func (f *facts) siwucSchedule(rule siwuc.StopRule) model.Schedule {
	return slices.Clone(f.solver.Construct(f.p2, f.greatestShare(rule)).Schedule)
}

// someTaskMeetsConditions reports whether any task meets C1 and C2 in slot.
func (f *facts) someTaskMeetsConditions(slot int) bool {
	if f.lightestUpTo == nil {
		f.lightestUpTo = make([]model.Task, f.tree.Len()+1)
		lightest := f.tree.Root()
		for _, task := range f.tree.TopDown() {
			if f.tree.Weight(task) < f.tree.Weight(lightest) {
				lightest = task
			}
			f.lightestUpTo[f.tree.Level(task)] = lightest
		}
		for level := f.tree.Height(); level <= f.tree.Len(); level++ {
			f.lightestUpTo[level] = lightest
		}
	}
	f.read(slot)
	task := f.lightestUpTo[max(f.tree.Len()-f.capacity(slot), 1)]
	return siwuc.MeetsC1(f.tree, f.p2, task, slot) && siwuc.MeetsC2(f.tree, f.p2, task, slot)
}
