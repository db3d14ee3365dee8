package census

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/intree/intree/claims/internal/predicate"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/smt"
)

// recorder passes questions to an oracle, and keeps each that was answered "there is
// no such schedule". Those alone need a second opinion: a schedule proves itself to
// the validator.
type recorder struct {
	oracle.Oracle
	keepOptima, keepQueries bool
	denied                  []smt.Question
	// pins backs the queries' pins, since a predicate may reuse its own slice.
	pins []model.Pin
}

// Optimum implements [predicate.ValueOracle].
func (r *recorder) Optimum(ctx context.Context, instance model.Instance) (int, error) {
	optimum, _, err := predicate.Solve(ctx, r.Oracle, instance)
	if err == nil && r.keepOptima {
		r.denied = append(r.denied, smt.Question{Instance: instance, Query: model.Query{Deadline: optimum - 1}})
	}
	return optimum, err
}

func (r *recorder) Find(ctx context.Context, instance model.Instance, query model.Query) (model.Schedule, error) {
	schedule, err := r.Oracle.Find(ctx, instance, query)
	if err == nil && schedule == nil && r.keepQueries {
		start := len(r.pins)
		r.pins = append(r.pins, query.OneOf...)
		query.Idleness, query.OneOf = slices.Clone(query.Idleness), r.pins[start:]
		r.denied = append(r.denied, smt.Question{Instance: instance, Query: query})
	}
	return schedule, err
}

// full bounds the memory that a large tree takes.
func (r *recorder) full() bool { return len(r.denied) >= 1<<15 || len(r.pins) >= 1<<20 }

// confirm has Z3 confirm all that was kept, and forgets it. If Z3 finds a schedule
// after all, the error is an [*oracle.DisagreementError].
func (r *recorder) confirm(ctx context.Context, z3 *patientZ3) (answered bool, err error) {
	denied := r.denied
	r.denied, r.pins = r.denied[:0], r.pins[:0]
	err = z3.ask(ctx, func(ctx context.Context, solver *smt.Solver) error {
		schedule, i, err := solver.FindAny(ctx, denied)
		if schedule != nil {
			return &oracle.DisagreementError{Instance: denied[i].Instance, Query: &denied[i].Query, Finder: string(smt.Z3), Denier: r.Name(), Schedule: schedule}
		}
		return err
	})
	if errors.Is(err, errGaveUp) {
		return false, nil
	}
	return err == nil, err
}

// Patience is far more than Z3 needs for a question of a census. It only keeps a
// stuck solver from hanging the run.
const Patience = time.Minute

// Attempts is how often a question is asked before its time-outs are believed. The
// clock runs on while a process is suspended, so one says nothing.
const Attempts = 3

var errGaveUp = errors.New("Z3 gave up")

// patientZ3 starts Z3 on first use.
type patientZ3 struct {
	patience time.Duration
	solver   *smt.Solver
}

// ask returns errGaveUp if Z3 says that it cannot answer. One that only runs out of
// time would hold up every tree, so that error ends the run.
func (z *patientZ3) ask(ctx context.Context, question func(context.Context, *smt.Solver) error) error {
	for range Attempts {
		limited, cancel := context.WithTimeout(ctx, z.patience)
		var err error
		if z.solver == nil {
			z.solver, err = smt.Start(limited, smt.Z3, smt.Counted)
		}
		if err == nil {
			err = question(limited, z.solver)
		}
		late := limited.Err() != nil
		cancel()
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case !errors.Is(err, smt.ErrUndecided):
			return err
		case !late:
			return errGaveUp
		}
	}
	return fmt.Errorf("z3 was asked %d times, and gave no answer within %v: %w", Attempts, z.patience, oracle.ErrUndecided)
}

func (z *patientZ3) close() {
	if z.solver != nil {
		_ = z.solver.Close()
	}
}
