package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"time"

	"github.com/spf13/cobra"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/render/draw"
	"github.com/intree/intree/internal/render/verdicts"
	"github.com/intree/intree/internal/solvers"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/siwuc"
	"github.com/intree/intree/smt"
)

// largestForZ3 is the size up to which Z3 answers a claim's questions at once.
const largestForZ3 = 24

type checkCommand struct {
	selected      []claims.Claim
	solverName    string
	saveDir       string
	asJSON, trace bool
	// small judges up to largestForZ3 tasks, and large the rest.
	small, large oracle.Oracle
	instances    int
}

func newCheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check INPUT",
		Short: "Try every claim on an instance, and show why each failure is one",
		Long: `Try every claim on an instance, and show why each failure is one.

The exit code is 1 if a claim fails, and otherwise 3 if one is unknown. The
reading c1/weak fails on nearly every instance, so a script should name its
claims with --claim. With holes on P1, only acbos-r and bound apply.`,
		Example: `  intree check 0,1,2,1,4/0111
  intree check 0,1,2,3,1/0100 --claim lemma1/printed --trace
  intree check tree.nwk --profile '(1101)' --solver z3 --claim optimality`,
		Args: exactArgs(1),
	}
	c := &checkCommand{}
	input, names := addInputFlags(cmd), addClaimFlag(cmd)
	timeout := addTimeoutFlag(cmd, 10*time.Second)
	cmd.Flags().Lookup("timeout").Usage = "time limit for each question to the oracle; 0 for none"
	addChoiceFlag(cmd, "solver", fmt.Sprintf("the oracle's `name` (auto: Z3 with exact up to %d tasks, then exact)", largestForZ3),
		append([]string{"auto"}, oracleNames...), func(name string) { c.solverName = name })
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print one JSON object for each instance")
	cmd.Flags().BoolVar(&c.trace, "trace", false, "print SIwUC's steps with each failure that concerns it")
	cmd.Flags().StringVar(&c.saveDir, "save", "", "save each failure in `DIR` as a corpus entry")
	cmd.MarkFlagsMutuallyExclusive("json", "trace")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if len(*names) > 0 {
			if c.selected, err = claims.Select(*names...); err != nil {
				return err
			}
		}
		if err := c.startOracles(cmd); err != nil {
			return err
		}
		defer c.small.Close()
		return input.each(cmd, args[0], func(instance model.Instance) error {
			judge := c.small
			if instance.Tree().Len() > largestForZ3 {
				judge = c.large
			}
			return c.check(cmd, oracle.WithTimeout(judge, time.Duration(*timeout)), instance)
		})
	}
	return cmd
}

// startOracles leaves large as small or as a part of it.
func (c *checkCommand) startOracles(cmd *cobra.Command) (err error) {
	if c.solverName != "" && c.solverName != "auto" {
		c.small, err = solvers.StartOracle(cmd.Context(), c.solverName, solvers.Options{})
		c.large = c.small
		return err
	}
	c.large = oracle.NewExact()
	switch z3, err := oracle.NewZ3(cmd.Context()); {
	case errors.Is(err, smt.ErrNotInstalled):
		warn(cmd, "Z3 is not installed, so it did not confirm these verdicts")
		c.small = c.large
	case err != nil:
		return err
	default:
		c.small = oracle.CrossCheck(z3, c.large)
	}
	return nil
}

func (c *checkCommand) check(cmd *cobra.Command, judge oracle.Oracle, instance model.Instance) error {
	judge = &solvedOnce{Oracle: judge}
	findings, err := claims.Check(cmd.Context(), judge, instance, c.selected...)
	if err != nil {
		return err
	}
	if w := cmd.OutOrStdout(); c.asJSON {
		err = verdicts.WriteCheckJSON(w, instance, judge.Name(), findings)
	} else if err = c.introduce(cmd.Context(), w, judge, instance); err == nil {
		err = verdicts.WriteCheckText(w, findings, c.trace)
	}
	if err != nil {
		return err
	}
	code := exitDone
	var failures []claims.Finding
	for _, found := range findings {
		if found.Verdict.Failed() {
			code, failures = exitNo, append(failures, found)
		} else if found.Verdict == claims.Unknown {
			code = code.worse(exitUndecided)
		}
	}
	if err := saveFailures(cmd, c.saveDir, failures); err != nil {
		return err
	}
	return code.orNil()
}

// solvedOnce remembers the result for the one instance that it is asked about.
type solvedOnce struct {
	oracle.Oracle
	result *oracle.Result
}

func (s *solvedOnce) Solve(ctx context.Context, instance model.Instance) (oracle.Result, error) {
	if s.result == nil {
		result, err := s.Oracle.Solve(ctx, instance)
		if err != nil {
			return oracle.Result{}, err
		}
		s.result = &result
	}
	return *s.result, nil
}

// introduce shows the tree, and SIwUC's makespans beside the optimum.
func (c *checkCommand) introduce(ctx context.Context, w io.Writer, judge oracle.Oracle, instance model.Instance) error {
	if c.instances++; c.instances > 1 {
		fmt.Fprintln(w)
	}
	best, err := judge.Solve(ctx, instance)
	if err != nil {
		return err
	}
	if err := draw.TextTree(w, instance.Tree()); err != nil {
		return err
	}
	fmt.Fprintf(w, "\nN = %d; %s\n", instance.Tree().Len(), solvers.Summary(judge, best))
	for _, rule := range []siwuc.StopRule{siwuc.Printed, siwuc.Repaired} {
		if siwuc.Accepts(instance) != nil {
			break
		}
		solver, p2 := siwuc.NewSolver(instance.Tree()), instance.Profile(2)
		share := solver.Share(p2, rule)
		built := solver.Construct(p2, share)
		fmt.Fprintf(w, "siwuc, %v stop rule: R = %d, makespan %d, root on P%d\n",
			rule, share, built.Schedule.Makespan(), built.Schedule[instance.Tree().Root()].Processor)
	}
	_, err = fmt.Fprintln(w)
	return err
}

// saveFailures adds the failures to a corpus folder, if one is named.
func saveFailures(cmd *cobra.Command, dir string, failures []claims.Finding) error {
	if dir == "" {
		return nil
	}
	for _, found := range failures {
		entry, err := found.Entry(cmd.Context())
		if err == nil {
			err = corpus.Save(dir, entry)
		}
		switch {
		case errors.Is(err, fs.ErrExist):
			warn(cmd, err.Error())
		case err != nil:
			return err
		default:
			warn(cmd, fmt.Sprintf("saved %s in %s", entry.Name, dir))
		}
	}
	return nil
}
