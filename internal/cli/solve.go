package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/intree/intree/internal/format/solution"
	"github.com/intree/intree/internal/render/draw"
	"github.com/intree/intree/internal/render/terminal"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/siwuc"
)

// largestCompared is the size up to which the text output runs a second solver.
const largestCompared = 20_000

type solveCommand struct {
	name          string
	options       solverOptions
	timeout       *timeLimit
	asJSON, trace bool
	// charts belong to the latest instance; they are drawn if it is the only one.
	instances int
	latest    model.Instance
	charts    []draw.Chart
}

func newSolveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve INPUT",
		Short: "Schedule each instance",
		Long: `Schedule each instance, and say whether the schedule is proved optimal.

The oracles exact, z3, cvc5 and brute prove the optimum; crosscheck runs exact
and the SMT solvers together. If time runs out, the result is the best schedule
so far with a lower bound, and the exit code is 3. siwuc, cbos and acbos are the
paper's algorithms, whose schedules are valid but may be longer.

The text output has a line for each instance, with SIwUC beside the optimum, and
Gantt charts if INPUT holds one instance. --json has the whole schedule.`,
		Example: `  intree solve 0,1,2,1,4/0111
  intree solve 0,1,2,3,1,5,6/011 --solver siwuc --trace
  intree solve tree.nwk --profile '(1101)' --solver z3 --timeout 1m
  intree solve instances.txt --json`,
		Args: exactArgs(1),
	}
	c := &solveCommand{name: "exact", timeout: addTimeoutFlag(cmd, 10*time.Second)}
	input := addInputFlags(cmd)
	addChoiceFlag(cmd, "solver", "the solver's `name`", slices.Concat(oracleNames, heuristicNames), func(name string) { c.name = name })
	addChoiceFlag(cmd, "encoding", "the SMT `encoding`", []string{"counted", "textbook"}, func(name string) { c.options.textbook = name == "textbook" })
	addStopRuleFlag(cmd, &c.options.rule)
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print one JSON object for each instance")
	cmd.Flags().BoolVar(&c.trace, "trace", false, "print SIwUC's steps in the layout of the paper's Tables 1 and 2")
	cmd.MarkFlagsMutuallyExclusive("json", "trace")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		chosen, err := newSolver(cmd.Context(), c.name, c.options)
		if err != nil {
			return err
		}
		defer chosen.Close()
		err = input.each(cmd, args[0], func(instance model.Instance) error { return c.solve(cmd, chosen, instance) })
		if c.instances == 1 && len(c.charts) > 0 && cmd.Context().Err() == nil {
			fmt.Fprintln(cmd.OutOrStdout())
			if err := draw.Text(cmd.OutOrStdout(), c.latest, c.charts...); err != nil {
				return err
			}
		}
		return err
	}
	return cmd
}

func (c *solveCommand) solve(cmd *cobra.Command, chosen solver, instance model.Instance) error {
	result, err := c.within(cmd.Context(), chosen, instance)
	if err != nil {
		return err
	}
	if c.asJSON {
		err = terminal.WriteJSON(cmd.OutOrStdout(), solution.Solution{
			Tasks:      instance.Tree().Len(),
			Makespan:   result.Schedule.Makespan(),
			LowerBound: result.LowerBound,
			Status:     string(result.Status()),
			Solver:     chosen.Name(),
			Schedule:   instance.Tree().Entries(result.Schedule),
		})
	} else {
		err = c.describe(cmd.Context(), cmd.OutOrStdout(), chosen, instance, result)
	}
	_, isHeuristic := chosen.(heuristic)
	if err == nil && (result.Status() == oracle.Unknown || result.Status() == oracle.Feasible && !isHeuristic) {
		return exitUndecided
	}
	return err
}

func (c *solveCommand) within(ctx context.Context, chosen solver, instance model.Instance) (oracle.Result, error) {
	ctx, cancel := c.timeout.apply(ctx)
	defer cancel()
	return chosen.Solve(ctx, instance)
}

// describe prints the result in a line, beside SIwUC's for an oracle and beside
// the optimum for a heuristic.
func (c *solveCommand) describe(ctx context.Context, w io.Writer, chosen solver, instance model.Instance, result oracle.Result) error {
	line := fmt.Sprintf("N = %d; %s", instance.Tree().Len(), summary(chosen, result))
	c.instances++
	c.latest, c.charts = instance, chartOf(chosen, result)
	if instance.Tree().Len() <= largestCompared {
		otherName := "siwuc"
		if _, isHeuristic := chosen.(heuristic); isHeuristic {
			otherName = "exact"
		}
		other, err := newSolver(ctx, otherName, c.options)
		if err != nil {
			return err
		}
		defer other.Close()
		second, err := c.within(ctx, other, instance)
		switch _, outside := errors.AsType[*model.UnsupportedError](err); {
		case outside:
		case err != nil:
			return err
		case otherName == "siwuc":
			line += "; " + summary(other, second)
			c.charts = append(chartOf(other, second), c.charts...)
		default:
			line += "; " + summary(other, second)
			c.charts = append(c.charts, chartOf(other, second)...)
		}
	}
	if c.trace {
		trace, err := siwuc.Run(instance, c.options.rule)
		if err != nil {
			return err
		}
		if err := trace.WriteText(w, instance.Tree()); err != nil {
			return err
		}
		line = "\n" + line
	}
	_, err := fmt.Fprintln(w, line)
	return err
}

func summary(by solver, result oracle.Result) string {
	_, isHeuristic := by.(heuristic)
	switch makespan := result.Schedule.Makespan(); {
	case result.Status() == oracle.Unknown:
		return fmt.Sprintf("%s: unknown, no schedule in the time given, lower bound %d", by.Name(), result.LowerBound)
	case isHeuristic:
		return fmt.Sprintf("%s: makespan %d", by.Name(), makespan)
	case result.Status() == oracle.Feasible:
		return fmt.Sprintf("%s: makespan %d, feasible, lower bound %d", by.Name(), makespan, result.LowerBound)
	default:
		return fmt.Sprintf("%s: makespan %d, optimal", by.Name(), makespan)
	}
}

func chartOf(by solver, result oracle.Result) []draw.Chart {
	if result.Schedule == nil {
		return nil
	}
	return []draw.Chart{{Title: summary(by, result), Schedule: result.Schedule}}
}
