package claims

import (
	"context"
	"errors"
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/siwuc"
)

// facts answers the predicates' questions about one instance, and remembers the
// answers.
//
// It also notes how many leading slots of P2's profile each answer rests on. A
// census uses that to count a whole block of profiles with one judgement, and to
// keep answers from one profile to the next.
//
// The first error is kept in err, and the predicate's outcome is then dropped, so
// predicates need not handle errors.
type facts struct {
	ctx      context.Context
	oracle   oracle.Oracle
	instance model.Instance
	tree     *model.Tree
	p2       model.Profile
	err      error
	// slotsRead covers everything that the current predicate has asked.
	slotsRead int

	best         remembered[int]
	bestSchedule model.Schedule
	bestErr      error
	siwucFacts
	pins []model.Pin
}

// remembered is an answer that stays true while its first slots do not change.
type remembered[T any] struct {
	value T
	// slots is 0 while there is no answer.
	slots int
}

func (r *remembered[T]) forgetBeyond(sharedSlots int) {
	if r.slots > sharedSlots {
		r.slots = 0
	}
}

func newFacts(ctx context.Context, judge oracle.Oracle, instance model.Instance) *facts {
	f := &facts{ctx: ctx, oracle: judge, tree: instance.Tree(), siwucFacts: newSIwUCFacts(instance.Tree())}
	f.moveTo(instance, 0)
	return f
}

// moveTo changes to an instance that differs only in P2's later slots.
func (f *facts) moveTo(instance model.Instance, sharedSlots int) {
	f.instance, f.bestErr = instance, nil
	if instance.Processors() > 1 {
		f.p2 = instance.Profile(2)
	}
	f.best.forgetBeyond(sharedSlots)
	f.forgetSIwUCBeyond(sharedSlots)
}

// judge runs a predicate. Running out of time is an outcome, unless the whole run
// was cancelled.
func (f *facts) judge(claim *Claim) (outcome, error) {
	f.err, f.slotsRead = nil, 0
	result := claim.judge(f)
	switch {
	case f.err == nil:
		return result, nil
	case errors.Is(f.ctx.Err(), context.Canceled):
		return undecided, f.ctx.Err()
	case errors.Is(f.err, oracle.ErrUndecided):
		f.read(f.tree.Len())
		return undecided, nil
	}
	return undecided, fmt.Errorf("%v: %w", claim, f.err)
}

func (f *facts) read(slots int) { f.slotsRead = max(f.slotsRead, slots) }

func (f *facts) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

// optimum returns OPT.
func (f *facts) optimum() int {
	if f.best.slots == 0 && f.bestErr == nil {
		f.best.value, f.bestErr = f.solve()
		if f.bestErr == nil {
			f.best.slots = f.slotsBehind(f.best.value)
		}
	}
	f.fail(f.bestErr)
	f.read(f.best.slots)
	return f.best.value
}

// slotsBehind returns how many leading slots fix the optimum. A hole in its last
// slot is not among them: filling it spoils no schedule, and helps no shorter one.
func (f *facts) slotsBehind(optimum int) int {
	if optimum > 1 && !f.p2.Up(optimum) {
		return optimum - 1
	}
	return optimum
}

// valueOracle can prove an optimum without handing out the schedule.
type valueOracle interface {
	Optimum(ctx context.Context, instance model.Instance) (int, error)
}

func (f *facts) solve() (int, error) {
	f.bestSchedule = nil
	if quick, ok := f.oracle.(valueOracle); ok {
		return quick.Optimum(f.ctx, f.instance)
	}
	result, err := f.oracle.Solve(f.ctx, f.instance)
	if err != nil {
		return 0, err
	}
	if result.Status() != oracle.Optimal {
		return 0, fmt.Errorf("%s did not prove the optimum in the time given: %w", f.oracle.Name(), oracle.ErrUndecided)
	}
	f.bestSchedule = result.Schedule
	return result.LowerBound, nil
}

// find returns a schedule that meets the query, or nil if there is none.
func (f *facts) find(query model.Query) model.Schedule {
	if f.err != nil {
		return nil
	}
	schedule := f.bestSchedule
	if f.best.slots == 0 || schedule == nil || query.Check(f.instance, schedule) != nil {
		schedule, f.err = f.oracle.Find(f.ctx, f.instance, query)
	}
	if schedule == nil {
		f.read(query.Deadline)
	}
	f.read(schedule.Makespan())
	return schedule
}

// optimalSchedule returns some schedule of makespan OPT.
func (f *facts) optimalSchedule() model.Schedule { return f.find(model.Query{Deadline: f.optimum()}) }

// capacity returns NB(slot).
func (f *facts) capacity(slot int) int { return siwuc.Capacity(f.p2, slot) }
