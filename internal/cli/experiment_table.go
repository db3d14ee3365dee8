package cli

import (
	"errors"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/experiment"
	"github.com/intree/intree/internal/render/terminal"
	"github.com/intree/intree/internal/sys/atomicfile"
	"github.com/intree/intree/oracle"
)

// experimentFlags holds the flags that both experiments have.
type experimentFlags struct {
	families func() ([]corpus.Family, error)
	sizes    []int
	samples  int
	seed     uint64
	timeout  *timeLimit
	csvPath  string
	asJSON   bool
}

func addExperimentFlags(cmd *cobra.Command, families []corpus.Family, sizes []int, samples int, extra ...corpus.Family) *experimentFlags {
	f := &experimentFlags{families: addFamilyFlag(cmd, families, extra...)}
	cmd.Flags().IntSliceVarP(&f.sizes, "tasks", "n", sizes, "the `SIZES`, in tasks")
	cmd.Flags().IntVar(&f.samples, "samples", samples, "the `NUMBER` of instances of each family and size")
	cmd.Flags().Uint64Var(&f.seed, "seed", 1, "the `SEED` of the instances")
	f.timeout = addTimeoutFlag(cmd, 10*time.Second)
	cmd.Flags().StringVar(&f.csvPath, "csv", "", "write the figures to `FILE` as CSV")
	cmd.Flags().BoolVar(&f.asJSON, "json", false, "print a JSON object for each row")
	return f
}

func (f *experimentFlags) plan() (experiment.Plan, error) {
	families, err := f.families()
	return experiment.Plan{Families: families, Sizes: f.sizes, Samples: f.samples, Seed: f.seed}, err
}

type experimentRow interface {
	Heading() string
	Line() string
	Unproved() int
}

// experimentTable prints rows as they arrive, and saves them once all are in.
type experimentTable[Row experimentRow] struct {
	cmd   *cobra.Command
	flags *experimentFlags
	files []experimentFile[Row]
	rows  []Row
}

type experimentFile[Row experimentRow] struct {
	path   string
	render func([]Row) ([]byte, error)
}

func (t *experimentTable[Row]) saveAs(path string, render func([]Row) ([]byte, error)) {
	if path != "" {
		t.files = append(t.files, experimentFile[Row]{path, render})
	}
}

func (t *experimentTable[Row]) add(row Row) error {
	t.rows = append(t.rows, row)
	if t.flags.asJSON {
		return terminal.WriteJSON(t.cmd.OutOrStdout(), row)
	}
	text := row.Line()
	if len(t.rows) == 1 {
		text = row.Heading() + text
	}
	_, err := io.WriteString(t.cmd.OutOrStdout(), text)
	return err
}

// fill runs the experiment, which calls add, and then writes the files.
func (t *experimentTable[Row]) fill(run func(prover oracle.Oracle) error) error {
	for _, file := range t.files {
		if err := checkWritable(file.path); err != nil {
			return err
		}
	}
	prover := oracle.WithTimeout(oracle.NewExact(), time.Duration(*t.flags.timeout))
	if err := errors.Join(run(prover), prover.Close()); err != nil {
		return err
	}
	var failures error
	for _, file := range t.files {
		content, err := file.render(t.rows)
		if err == nil {
			err = atomicfile.Write(file.path, content)
		}
		failures = errors.Join(failures, err)
	}
	unproved := 0
	for _, row := range t.rows {
		unproved += row.Unproved()
	}
	if failures != nil || unproved == 0 {
		return failures
	}
	warn(t.cmd, "some optima were not proved in time, and enter no figure that needs one; a longer --timeout may prove them")
	return exitUndecided
}
