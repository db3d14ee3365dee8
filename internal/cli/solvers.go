package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/siwuc"
	"github.com/intree/intree/smt"
)

var (
	oracleNames    = []string{"exact", "z3", "cvc5", "brute", "crosscheck"}
	heuristicNames = []string{"siwuc", "cbos", "acbos"}
)

// solver is the part of an oracle that the paper's algorithms offer too.
type solver interface {
	Name() string
	Solve(ctx context.Context, instance model.Instance) (oracle.Result, error)
	Close() error
}

// solverOptions are the settings that only some solvers have. The zero value
// holds the defaults.
type solverOptions struct {
	rule     siwuc.StopRule
	textbook bool
}

// newSolver returns the oracle or the heuristic of that name.
func newSolver(ctx context.Context, name string, options solverOptions) (solver, error) {
	switch name {
	case "siwuc":
		return heuristic{name, func(instance model.Instance) (model.Schedule, error) {
			return siwuc.Schedule(instance, options.rule)
		}}, nil
	case "cbos":
		return heuristic{name, siwuc.CBoS}, nil
	case "acbos":
		return heuristic{name, siwuc.ACBoS}, nil
	}
	return newOracle(ctx, name, options)
}

func newOracle(ctx context.Context, name string, options solverOptions) (oracle.Oracle, error) {
	encoding := smt.Counted
	if options.textbook {
		encoding = smt.Textbook
	}
	switch name {
	case "exact":
		return oracle.NewExact(), nil
	case "brute":
		return oracle.NewBrute(), nil
	case "z3":
		return oracle.NewSMT(ctx, smt.Z3, encoding)
	case "cvc5":
		return oracle.NewSMT(ctx, smt.CVC5, encoding)
	case "crosscheck":
		return newCrossCheck(ctx, encoding)
	}
	return nil, fmt.Errorf("unknown solver %q: the oracles are %s, and the paper's algorithms are %s",
		name, listed(oracleNames), listed(heuristicNames))
}

// newCrossCheck runs Z3 and exact together, and cvc5 if it is installed.
func newCrossCheck(ctx context.Context, encoding smt.Encoding) (oracle.Oracle, error) {
	z3, err := oracle.NewSMT(ctx, smt.Z3, encoding)
	if err != nil {
		return nil, err
	}
	switch cvc5, err := oracle.NewSMT(ctx, smt.CVC5, encoding); {
	case errors.Is(err, smt.ErrNotInstalled):
		return oracle.CrossCheck(oracle.NewExact(), z3), nil
	case err != nil:
		return nil, errors.Join(err, z3.Close())
	default:
		return oracle.CrossCheck(oracle.NewExact(), z3, cvc5), nil
	}
}

// heuristic proves nothing by itself. Its lower bound is the longest path or the
// processors' capacity, whichever is greater.
type heuristic struct {
	name     string
	schedule func(model.Instance) (model.Schedule, error)
}

func (h heuristic) Name() string { return h.name }

func (heuristic) Close() error { return nil }

func (h heuristic) Solve(ctx context.Context, instance model.Instance) (oracle.Result, error) {
	tree := instance.Tree()
	result := oracle.Result{LowerBound: max(tree.Height(), siwuc.CapacityBound(instance))}
	schedule, err := untilDone(ctx, func() (model.Schedule, error) { return h.schedule(instance) })
	switch {
	case err != nil && errors.Is(err, ctx.Err()):
		return result, nil
	case err != nil:
		return oracle.Result{}, err
	}
	if err := instance.Validate(schedule); err != nil {
		return oracle.Result{}, fmt.Errorf("%s: %w", h.name, err)
	}
	result.Schedule = schedule
	return result, nil
}

// addStopRuleFlag adds --stop-rule.
func addStopRuleFlag(cmd *cobra.Command, rule *siwuc.StopRule) {
	addChoiceFlag(cmd, "stop-rule", "the `reading` of Algorithm 4's stop test", []string{"repaired", "printed"}, func(choice string) {
		*rule = siwuc.Repaired
		if choice == siwuc.Printed.String() {
			*rule = siwuc.Printed
		}
	})
}
