package solvers

import (
	"context"
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// Outcome is a solver's result on one instance.
type Outcome struct {
	oracle.Result
	Row Row
	// Solver is the name with its settings, such as z3-textbook.
	Solver string
}

// Run solves one instance.
func (s Solver) Run(ctx context.Context, instance model.Instance) (Outcome, error) {
	result, err := s.Solve(ctx, instance)
	return Outcome{result, s.Row, s.Name()}, err
}

// RunOnce starts the solver of that name for one instance.
func RunOnce(ctx context.Context, name string, options Options, instance model.Instance) (Outcome, error) {
	solver, err := Start(ctx, name, options)
	if err != nil {
		return Outcome{}, err
	}
	defer solver.Close()
	return solver.Run(ctx, instance)
}

// RanOutOfTime reports whether the result is less than the solver sets out to give.
func (o Outcome) RanOutOfTime() bool {
	return o.Status() == oracle.Unknown || o.Status() == oracle.Feasible && o.Row.Proves()
}

// Summary words the outcome. It says "optimal" only of an oracle's proof.
func (o Outcome) Summary() string {
	found := fmt.Sprintf("%s: makespan %d", o.Solver, o.Schedule.Makespan())
	switch {
	case o.Status() == oracle.Unknown:
		return fmt.Sprintf("%s: unknown, no schedule in the time given, lower bound %d", o.Solver, o.LowerBound)
	case o.RanOutOfTime():
		return fmt.Sprintf("%s, feasible, lower bound %d", found, o.LowerBound)
	case o.Row.Proves():
		return found + ", optimal"
	case o.Row.Remark != "":
		return found + ", " + o.Row.Remark
	}
	return found
}

// Summary is [Outcome.Summary] for an oracle that the caller has put together.
func Summary(by oracle.Oracle, result oracle.Result) string {
	return Outcome{result, Oracles()[0], by.Name()}.Summary()
}
