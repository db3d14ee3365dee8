package oracle

import (
	"context"
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle/internal/exact"
)

// NewExact returns the built-in solver, which takes every instance of the model.
func NewExact() Oracle { return checked{&exactOracle{}} }

type exactOracle struct{ solver exact.Solver }

func (*exactOracle) Name() string { return "exact" }

func (*exactOracle) Close() error { return nil }

func (e *exactOracle) Solve(ctx context.Context, instance model.Instance) (Result, error) {
	schedule, bound := e.solver.Solve(ctx, instance)
	return Result{Schedule: schedule, LowerBound: bound}, nil
}

func (e *exactOracle) Find(ctx context.Context, instance model.Instance, query model.Query) (model.Schedule, error) {
	schedule, decided := e.solver.Find(ctx, instance, query)
	if !decided {
		return nil, fmt.Errorf("exact: %w", ErrUndecided)
	}
	return schedule, nil
}
