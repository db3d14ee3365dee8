// Package auditing is the engine of every audit: it holds an algorithm or a
// conjecture against the exact oracle, shrinks the first failure, and has Z3
// confirm it. Package audit and the audit and worst commands are its fronts.
package auditing

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"time"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// Algorithm answers instances with schedules.
type Algorithm interface {
	// Schedules yields an answer for each instance in turn, and may work ahead.
	// A schedule has been validated: the error is a [*model.InvalidScheduleError],
	// a [*Fault], or that of ctx.
	Schedules(ctx context.Context, instances []model.Instance) iter.Seq2[model.Schedule, error]
	// Finish ends the algorithm, and is called once.
	Finish() Ending
}

// Ending is what shows only once an algorithm has ended.
type Ending struct {
	Fault  *Fault
	Stderr string // the end of its standard error
	Note   string
}

// Subject is an algorithm or a conjecture, never both.
type Subject struct {
	Algorithm  Algorithm
	Conjecture func(instance model.Instance, optimum int) bool
}

// Kind says what went wrong.
type Kind string

// The first three kinds refute the subject. The others leave it unjudged.
const (
	Longer    Kind = "longer"
	Invalid   Kind = "invalid"
	False     Kind = "false"
	Crash     Kind = "crash"
	Timeout   Kind = "timeout"
	Unflushed Kind = "unflushed"
	Skipped   Kind = "skipped"
	Malformed Kind = "malformed"
	Flood     Kind = "flood"
)

// Refutes reports whether a failure of this kind is a counterexample.
func (k Kind) Refutes() bool { return k == Longer || k == Invalid || k == False }

// Fault is a failure to answer.
type Fault struct {
	Kind    Kind
	Message string
	// Recoverable says that the subject can be asked again.
	Recoverable bool
	// OutOfStep says that earlier answers may belong to other instances.
	OutOfStep bool
	// Instance is the one left unanswered. With work ahead, it can be an earlier
	// one than the caller waits for.
	Instance model.Instance
}

func (f *Fault) Error() string { return f.Message }

// Outcome is a subject's answer to one instance, beside the oracle's.
type Outcome struct {
	Instance model.Instance
	// Kind is empty unless the subject failed.
	Kind       Kind
	Message    string
	Schedule   model.Schedule
	Violations []model.Violation
	Best       oracle.Result
	// Undecided says that the oracle's time ran out before a pass or a failure.
	Undecided bool
}

// Judge tries instances on one subject.
type Judge struct {
	subject   Subject
	guarantee Guarantee
	timeout   time.Duration
	oracle    oracle.Oracle
	// fault is the one after which the subject can be asked no more.
	fault *Fault
}

// New returns a judge, which owns the subject until [Judge.Conclude]. The timeout
// is for each answer of the oracle, of Z3 and of a conjecture.
func New(subject Subject, guarantee Guarantee, timeout time.Duration) *Judge {
	return &Judge{subject: subject, guarantee: guarantee, timeout: timeout, oracle: oracle.NewExact()}
}

// Try judges one instance.
func (j *Judge) Try(ctx context.Context, instance model.Instance) (outcome Outcome, err error) {
	err = j.tryAll(ctx, []model.Instance{instance}, func(only Outcome) bool {
		outcome = only
		return true
	})
	return outcome, err
}

// tryAll judges the instances in turn, while visit returns true.
func (j *Judge) tryAll(ctx context.Context, instances []model.Instance, visit func(Outcome) bool) error {
	if j.subject.Algorithm == nil {
		for _, instance := range instances {
			outcome, err := j.judgeConjecture(ctx, instance)
			if err != nil || !visit(outcome) {
				return err
			}
		}
		return nil
	}
	for schedule, answerErr := range j.subject.Algorithm.Schedules(ctx, instances) {
		outcome, err := j.judgeSchedule(ctx, instances[0], schedule, answerErr)
		if instances = instances[1:]; err != nil || !visit(outcome) {
			return err
		}
	}
	return nil
}

func (j *Judge) solve(ctx context.Context, by oracle.Oracle, instance model.Instance) (oracle.Result, error) {
	limited, cancel := context.WithTimeout(ctx, j.timeout)
	defer cancel()
	result, err := by.Solve(limited, instance)
	if ctx.Err() != nil {
		return result, ctx.Err()
	}
	return result, err
}

func (j *Judge) judgeSchedule(ctx context.Context, instance model.Instance, schedule model.Schedule, err error) (Outcome, error) {
	outcome := Outcome{Instance: instance, Schedule: schedule}
	if invalid, ok := errors.AsType[*model.InvalidScheduleError](err); ok {
		outcome.Kind, outcome.Message, outcome.Violations = Invalid, "the schedule is invalid", invalid.Violations
		return outcome, nil
	}
	if err != nil {
		return j.unanswered(err)
	}
	if outcome.Best, err = j.solve(ctx, j.oracle, instance); err != nil {
		return Outcome{}, err
	}
	switch makespan, best := schedule.Makespan(), outcome.Best; {
	case makespan < best.LowerBound:
		return Outcome{}, fmt.Errorf("a bug in intree: on %v a valid schedule ends in slot %d, below the oracle's bound of %d",
			instance, makespan, best.LowerBound)
	case j.guarantee.allows(makespan, best.LowerBound):
	case best.Schedule == nil || j.guarantee.allows(makespan, best.Schedule.Makespan()):
		outcome.Undecided = true
	default:
		outcome.Kind = Longer
	}
	return outcome, nil
}

func (j *Judge) judgeConjecture(ctx context.Context, instance model.Instance) (Outcome, error) {
	best, err := j.solve(ctx, j.oracle, instance)
	outcome := Outcome{Instance: instance, Best: best, Undecided: best.Status() != oracle.Optimal}
	if err != nil || outcome.Undecided {
		return outcome, err
	}
	holds, err := guarded(ctx, j.timeout, instance, func() (bool, error) {
		return j.subject.Conjecture(instance, best.LowerBound), nil
	})
	if err != nil {
		return j.unanswered(err)
	}
	if !holds {
		outcome.Kind, outcome.Message = False, fmt.Sprintf("the conjecture is false; the optimum is %d", best.LowerBound)
	}
	return outcome, nil
}

// unanswered turns a fault into an outcome, and passes any other error on.
func (j *Judge) unanswered(err error) (Outcome, error) {
	fault, ok := errors.AsType[*Fault](err)
	if !ok {
		return Outcome{}, err
	}
	if !fault.Recoverable {
		j.fault = fault
	}
	return fault.outcome(), nil
}

func (f *Fault) outcome() Outcome {
	return Outcome{Instance: f.Instance, Kind: f.Kind, Message: f.Message}
}
