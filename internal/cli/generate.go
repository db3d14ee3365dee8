package cli

import (
	"bufio"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/render/terminal"
	"github.com/intree/intree/model"
)

func init() { register(newGenerateCommand) }

type generateCommand struct {
	families []string
	sizes    []int
	seed     uint64
	count    int
	problem  corpus.Problem
	asJSON   bool
}

// generated is the JSON of one instance.
type generated struct {
	Family   corpus.Family `json:"family"`
	Tasks    int           `json:"tasks"`
	Seed     uint64        `json:"seed"`
	Instance string        `json:"instance"`
}

func newGenerateCommand() *cobra.Command {
	var c generateCommand
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Write seeded instances of any family and size",
		Long: `generate writes an instance line for each family, size and seed. The same three
give the same instance on every machine and in every version.

The families, by where a task's successor comes from:

  recursive    any earlier task
  deep         one of the three tasks before it
  chains       the task before it, except at one to three forks
  binary       an earlier task that has fewer than two predecessors
  caterpillar  a chain of 60% of the tasks, with the rest as leaves on it
  twochains    two chains under a stem of up to four tasks
  narrow       twochains with up to three stray leaves and single-slot holes`,
		Example: `  intree generate --family narrow --tasks 1000000 | intree solve -
  intree generate --family all --tasks 10,100 --count 5 --seed 7
  intree generate --processors 3 --holes all`,
		Args: exactArgs(0),
		RunE: func(cmd *cobra.Command, _ []string) error { return c.run(cmd) },
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&c.families, "family", []string{string(corpus.Recursive)}, "the `FAMILIES`, or all")
	flags.IntSliceVarP(&c.sizes, "tasks", "n", []int{20}, "the `SIZES`, in tasks")
	flags.Uint64Var(&c.seed, "seed", 1, "the first `SEED`")
	flags.IntVar(&c.count, "count", 1, "the `NUMBER` of seeds for each family and size")
	flags.BoolVar(&c.asJSON, "json", false, "print one JSON object for each instance, with its family and seed")
	addProcessorFlags(cmd, &c.problem)
	names := []string{"all"}
	for _, family := range corpus.Families() {
		names = append(names, string(family))
	}
	completeWith(cmd, "family", names...)
	return cmd
}

// validate refuses every bad flag before the first line is written.
func (c *generateCommand) validate() (families []corpus.Family, err error) {
	for _, name := range c.families {
		switch family := corpus.Family(name); {
		case name == "all":
			families = append(families, corpus.Families()...)
		case slices.Contains(corpus.Families(), family):
			families = append(families, family)
		default:
			return nil, fmt.Errorf("unknown family %q: the families are %v, or all", name, corpus.Families())
		}
	}
	switch {
	case len(families) == 0:
		return nil, errors.New("--family names no family")
	case c.count < 1:
		return nil, fmt.Errorf("--count is %d: it must be at least 1", c.count)
	}
	for _, n := range c.sizes {
		if n < 1 || n > model.MaxTasks {
			return nil, fmt.Errorf("--tasks has %d: a size must be from 1 to %d", n, model.MaxTasks)
		}
	}
	return families, validateProblem(c.problem)
}

func (c *generateCommand) run(cmd *cobra.Command) error {
	families, err := c.validate()
	if err != nil {
		return err
	}
	out := bufio.NewWriter(cmd.OutOrStdout())
	for _, family := range families {
		for _, n := range c.sizes {
			for i := range uint64(c.count) {
				if err := errors.Join(cmd.Context().Err(), c.write(out, family, n, c.seed+i)); err != nil {
					_ = out.Flush() // It ends the last line.
					return err
				}
			}
		}
	}
	return out.Flush()
}

func (c *generateCommand) write(out *bufio.Writer, family corpus.Family, n int, seed uint64) error {
	instance, err := c.problem.Generate(family, n, seed)
	if err != nil {
		return err
	}
	if c.asJSON {
		return terminal.WriteJSON(out, generated{family, n, seed, instance.String()})
	}
	_, _ = out.WriteString(instance.String()) // The next write has the error too.
	return out.WriteByte('\n')
}

var holeChoices = []string{corpus.HolesExceptP1: "except-p1", corpus.NoHoles: "none", corpus.HolesOnAll: "all"}

// addProcessorFlags adds --processors and --holes.
func addProcessorFlags(cmd *cobra.Command, problem *corpus.Problem) {
	cmd.Flags().IntVar(&problem.Processors, "processors", 2, "the `NUMBER` of processors")
	addChoiceFlag(cmd, "holes", "the `processors` that may be down", holeChoices, func(choice string) {
		problem.Holes = corpus.Holes(slices.Index(holeChoices, choice))
	})
}

// validateProblem also refuses --processors 0, which the package takes for 2.
func validateProblem(problem corpus.Problem) error {
	if problem.Processors == 0 {
		return errors.New("the number of processors is 0: it must be at least 2")
	}
	return problem.Validate()
}
