package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/intree/intree/internal/auditing"
	"github.com/intree/intree/internal/auditing/worst"
	"github.com/intree/intree/internal/render/progress"
	"github.com/intree/intree/internal/render/terminal"
)

type worstCommand struct {
	*subjectFlags
	settings worst.Settings
	runs     int
	compare  bool
}

// worstResult is the JSON of worst.
type worstResult struct {
	Tasks  int    `json:"tasks"`
	Budget int    `json:"budget"`
	Seed   uint64 `json:"seed"`
	// Gap is the widest of all; the lists have one for each finished run.
	Gap            int   `json:"gap"`
	SearchGaps     []int `json:"search_gaps"`
	SamplingGaps   []int `json:"sampling_gaps,omitempty"`
	Instances      int   `json:"instances"`
	UndecidedCount int   `json:"undecided_count,omitempty"`
	auditing.Record
}

func newWorstCommand() *cobra.Command {
	var c worstCommand
	cmd := &cobra.Command{
		Use:   "worst (--solver NAME | --exec 'COMMAND')",
		Short: "Search for the instance on which an algorithm is furthest from the optimum",
		Long: `worst runs a seeded local search over the trees and profiles of one size, for the
instance that maximises an algorithm's makespan minus the optimum. What it finds
is a lower bound on the worst case. COMMAND speaks as it does to audit.

Exit codes: 0 done, whatever the gap; 1 a schedule was invalid; 2 bad usage, or
COMMAND crashed or printed something else; 3 COMMAND or the oracle ran out of time.`,
		Example: `  intree worst --solver siwuc --tasks 30
  intree worst --exec 'python3 mine.py' --tasks 20 --save findings
  intree worst --solver siwuc --tasks 60 --compare --runs 10`,
		Args: exactArgs(0),
		RunE: func(cmd *cobra.Command, _ []string) error { return c.run(cmd) },
	}
	c.subjectFlags = addSubjectFlags(cmd)
	flags := cmd.Flags()
	flags.IntVarP(&c.settings.Tasks, "tasks", "n", 30, "the size of every instance, `N` tasks")
	flags.IntVar(&c.settings.Budget, "budget", 3000, "the `NUMBER` of instances in each run")
	flags.IntVar(&c.runs, "runs", 1, "the `NUMBER` of runs, each with the next seed")
	flags.BoolVar(&c.compare, "compare", false, "also sample at random, on the same budget and seeds")
	return cmd
}

func (c *worstCommand) run(cmd *cobra.Command) error {
	if err := c.validate(cmd); err != nil {
		return err
	}
	c.settings.Problem = c.problem
	if err := c.settings.Validate(); err != nil {
		return err
	}
	if c.runs < 1 {
		return fmt.Errorf("--runs is %d: it must be at least 1", c.runs)
	}
	algorithm, err := c.start(cmd.Context())
	if err != nil {
		return err
	}
	referee := auditing.NewExaminer(auditing.Subject{Algorithm: algorithm}, auditing.Guarantee{}, c.limit())
	result := worstResult{Tasks: c.settings.Tasks, Budget: c.settings.Budget, Seed: c.seed, SearchGaps: []int{}}
	meter := progress.NewMeter(cmd.ErrOrStderr())
	c.settings.Progress = func() {
		result.Instances++
		meter.Show("instances tried", int64(result.Instances), 0)
	}
	widest, err := c.search(cmd.Context(), referee, &result)
	meter.Clear()
	report := auditing.Report{Finding: widest.Worst, Scope: fmt.Sprintf("%d instances of %d tasks were tried; with %v", result.Instances, result.Tasks, c.problem)}
	if widest.Worst != nil {
		report.Original = widest.Worst.Instance
	}
	if report, err = referee.Conclude(cmd.Context(), report, err); err != nil {
		return err
	}
	var saveErr error
	result.Record, saveErr = c.record(report)
	widest.Worst = report.Finding
	result.Gap = widest.Gap()
	if err := result.write(cmd.OutOrStdout(), report, c.asJSON); err != nil {
		return err
	}
	switch {
	case widest.Failed():
		return cmp.Or(saveErr, exitCodeOf(report).orNil())
	case saveErr == nil && result.UndecidedCount > 0:
		return exitUndecided
	}
	return saveErr
}

// search makes every run, notes its gap in result, and returns the worst of them.
func (c *worstCommand) search(ctx context.Context, referee *auditing.Examiner, result *worstResult) (widest worst.Result, err error) {
	methods := []struct {
		run  func(context.Context, *auditing.Examiner, worst.Settings) (worst.Result, error)
		gaps *[]int
	}{{worst.Search, &result.SearchGaps}, {worst.Sample, &result.SamplingGaps}}
	if !c.compare {
		methods = methods[:1]
	}
	for i := range uint64(c.runs) {
		c.settings.Seed = c.seed + i
		for _, method := range methods {
			found, err := method.run(ctx, referee, c.settings)
			result.UndecidedCount += found.Undecided
			if found.Failed() || found.Gap() > widest.Gap() {
				widest = found
			}
			if err != nil || found.Failed() || found.Tried < c.settings.Budget {
				return widest, err
			}
			*method.gaps = append(*method.gaps, found.Gap())
		}
	}
	return widest, nil
}

func (r worstResult) write(w io.Writer, report auditing.Report, asJSON bool) error {
	if asJSON {
		return terminal.WriteJSON(w, r)
	}
	var text strings.Builder
	switch {
	case report.Finding == nil:
		text.WriteString("No gap found.\n")
	case report.Finding.Kind == auditing.Longer:
		fmt.Fprintf(&text, "Widest gap found: %d; %s.\nInstance: %s\n%s", r.Gap, r.Message, r.Instance, report.Evidence())
	default:
		fmt.Fprintf(&text, "The search ended early: %s.\nInstance: %s\n", r.Message, r.Instance)
		if report.Finding.Kind == auditing.Invalid {
			text.WriteString(report.Evidence())
		}
	}
	fmt.Fprintf(&text, "%s.\n", report.Scope)
	if len(r.SearchGaps)+len(r.SamplingGaps) > 1 {
		fmt.Fprintf(&text, "The gap of each run of %d instances, from seed %d:\n", r.Budget, r.Seed)
		writeGaps(&text, "local search", r.SearchGaps)
		writeGaps(&text, "random sampling", r.SamplingGaps)
	}
	if r.UndecidedCount > 0 {
		fmt.Fprintf(&text, "The oracle ran out of time on %d of the instances.\n", r.UndecidedCount)
	}
	_, err := io.WriteString(w, terminal.Text(text.String()+report.Remarks())+r.Footer())
	return err
}

func writeGaps(text *strings.Builder, method string, gaps []int) {
	if len(gaps) == 0 {
		return
	}
	sum := 0
	for _, gap := range gaps {
		sum += gap
	}
	fmt.Fprintf(text, "  %-15s  mean %4.1f  %v\n", method, float64(sum)/float64(len(gaps)), gaps)
}
