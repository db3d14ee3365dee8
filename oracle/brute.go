package oracle

import (
	"context"
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle/internal/brute"
)

// NewBrute returns the oracle that tries every schedule, with no bound and no
// dominance rule. It takes up to 24 tasks and 8 processors, and is quick up to
// about 14 tasks.
func NewBrute() Oracle { return checked{bruteOracle{}} }

type bruteOracle struct{}

func (bruteOracle) Name() string { return "brute" }

func (bruteOracle) Close() error { return nil }

func (bruteOracle) Solve(ctx context.Context, instance model.Instance) (Result, error) {
	outcome, err := brute.Shortest(ctx, instance, model.Query{Deadline: instance.Horizon()})
	return Result{Schedule: outcome.Schedule, LowerBound: outcome.Excluded + 1}, err
}

func (bruteOracle) Find(ctx context.Context, instance model.Instance, query model.Query) (model.Schedule, error) {
	outcome, err := brute.Shortest(ctx, instance, query)
	if err == nil && outcome.Schedule == nil && outcome.Excluded < query.Deadline {
		return nil, fmt.Errorf("brute: %w", ErrUndecided)
	}
	return outcome.Schedule, err
}
