package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/intree/intree/internal/format/minizinc"
	"github.com/intree/intree/internal/format/solution"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/siwuc"
	"github.com/intree/intree/smt"
)

// attempt is one solver's work on one instance.
type attempt struct {
	oracle.Result
	elapsed time.Duration
}

type contestant struct {
	name    string
	largest int
	solve   func(ctx context.Context, instance model.Instance, limit time.Duration) (attempt, error)
}

var (
	exact = contestant{"exact", model.MaxTasks, solveExact}
	peers = []contestant{
		{"Z3 counted", 200, solveSMT(smt.Z3, smt.Counted)},
		{"cvc5 counted", 200, solveSMT(smt.CVC5, smt.Counted)},
		{"Z3 textbook", ratioSize, solveSMT(smt.Z3, smt.Textbook)},
		{"Gecode", 200, solveGecode},
	}
	heuristic = contestant{"SIwUC", 10_000, solveSIwUC}
)

func solveExact(ctx context.Context, instance model.Instance, limit time.Duration) (attempt, error) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	return repeated(instance, func(instance model.Instance) (oracle.Result, error) {
		solver := oracle.NewExact()
		defer solver.Close()
		return solver.Solve(ctx, instance)
	})
}

func solveSIwUC(_ context.Context, instance model.Instance, _ time.Duration) (attempt, error) {
	return repeated(instance, func(instance model.Instance) (oracle.Result, error) {
		schedule, err := siwuc.Schedule(instance, siwuc.Repaired)
		return oracle.Result{Schedule: schedule}, err
	})
}

// repeated takes the mean of enough runs to outlast the clock's noise. Each gets
// its own copy of the instance, so that nothing carries over.
func repeated(instance model.Instance, solve func(model.Instance) (oracle.Result, error)) (attempt, error) {
	const enough = 10 * time.Millisecond
	line := instance.String()
	var total time.Duration
	for runs := time.Duration(1); ; runs++ {
		fresh := model.MustParse(line)
		start := time.Now()
		result, err := solve(fresh)
		if total += time.Since(start); err != nil || total >= enough {
			return attempt{result, total / runs}, err
		}
	}
}

func solveSMT(program smt.Program, encoding smt.Encoding) func(context.Context, model.Instance, time.Duration) (attempt, error) {
	return func(ctx context.Context, instance model.Instance, limit time.Duration) (attempt, error) {
		solver, err := oracle.NewSMT(ctx, program, encoding)
		if err != nil {
			return attempt{}, err
		}
		defer solver.Close()
		// A solver's first question also pays for setting it up.
		if _, err := solver.Solve(ctx, model.MustParse("0,1,1,1")); err != nil {
			return attempt{}, err
		}
		ctx, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		start := time.Now()
		result, err := solver.Solve(ctx, instance)
		return attempt{result, time.Since(start)}, err
	}
}

func solveGecode(ctx context.Context, instance model.Instance, limit time.Duration) (attempt, error) {
	var text, warnings bytes.Buffer
	if err := minizinc.Write(&text, instance, instance.Horizon()); err != nil {
		return attempt{}, err
	}
	cmd := exec.CommandContext(ctx, "minizinc", "--solver", "gecode", "--input-from-stdin",
		"--time-limit", strconv.FormatInt(limit.Milliseconds(), 10))
	cmd.Stdin, cmd.Stderr = &text, &warnings
	// Interrupted, MiniZinc stops Gecode; killed, it would leave it running.
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	start := time.Now()
	output, err := cmd.Output()
	elapsed := time.Since(start)
	if err != nil {
		return attempt{}, fmt.Errorf("%w: %.500s", err, &warnings)
	}
	result, err := parseMiniZinc(instance, string(output))
	return attempt{result, elapsed}, err
}

// parseMiniZinc reads the last schedule, which a line of "=" marks as optimal.
func parseMiniZinc(instance model.Instance, output string) (result oracle.Result, err error) {
	for line := range strings.Lines(output) {
		switch line = strings.TrimSpace(line); line {
		case "", "----------", "=====UNKNOWN=====":
		case "==========":
			result.LowerBound = result.Schedule.Makespan()
		default:
			parsed, err := solution.Parse([]byte(line))
			if err == nil {
				result.Schedule, err = parsed.Validate(instance)
			}
			if err != nil {
				return oracle.Result{}, fmt.Errorf("output %.100q: %w", line, err)
			}
		}
	}
	return result, nil
}

// solverVersions also finds a missing solver before any time is spent.
func solverVersions(ctx context.Context) (string, error) {
	var versions []string
	for _, probe := range []struct{ name, program, flag, pattern string }{
		{"Z3", "z3", "--version", `version (\d\S*)`},
		{"cvc5", "cvc5", "--version", `(\d+\.\S*)`},
		{"MiniZinc", "minizinc", "--version", `version (\d\S*)`},
		{"Gecode", "minizinc", "--solvers", `Gecode (\d\S*)`},
	} {
		output, err := exec.CommandContext(ctx, probe.program, probe.flag).Output()
		match := regexp.MustCompile(probe.pattern).FindSubmatch(output)
		if match == nil {
			return "", errors.Join(fmt.Errorf("%s is missing: \"make bench\" installs it", probe.name), err)
		}
		versions = append(versions, probe.name+" "+string(match[1]))
	}
	return strings.Join(versions, ", "), nil
}
