package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/intree/intree/internal/format/treefile"
	"github.com/intree/intree/internal/sys/atomicfile"
	"github.com/intree/intree/model"
)

func newConvertCommand() *cobra.Command {
	var to, out string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "convert INPUT",
		Short: "Write any input as an instance line, DOT, Newick or JSON",
		Long: `Convert writes each instance of INPUT in another format.

JSON keeps everything. An instance line drops the names, DOT and Newick drop
the profiles, and all three drop a delay of 0. Whatever is dropped is named on
standard error.`,
		Example: `  intree convert tree.nwk --profile '(1101)'
  intree convert org.csv --to dot | dot -Tsvg > org.svg
  intree convert calls.dot --reverse --out calls.json`,
		Args: exactArgs(1),
	}
	input := addInputFlags(cmd)
	cmd.Flags().StringVar(&to, "to", "", "the output's `FORMAT`: line, dot, newick or json (default: by the ending of --out, else line)")
	cmd.Flags().StringVar(&out, "out", "", "write to `FILE`, and only if every instance is good")
	cmd.Flags().BoolVar(&asJSON, "json", false, "the same as --to json")
	completeWith(cmd, "to", "line", "dot", "newick", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		format, err := conversionFormat(to, out, asJSON)
		if err != nil {
			return usageError(cmd, err)
		}
		if out == "" || out == "-" {
			return input.each(cmd, args[0], converter(cmd, cmd.OutOrStdout(), format))
		}
		if err := spareInputs(out, args[0]); err != nil {
			return err
		}
		var whole bytes.Buffer
		if err := input.each(cmd, args[0], converter(cmd, &whole, format)); err != nil {
			warn(cmd, out+" is not written")
			return err
		}
		return atomicfile.Write(out, whole.Bytes())
	}
	return cmd
}

func conversionFormat(to, out string, asJSON bool) (treefile.Format, error) {
	name := to
	switch {
	case to == "" && asJSON:
		return treefile.JSON, nil
	case to == "":
		name = strings.TrimPrefix(filepath.Ext(out), ".")
	}
	format, err := treefile.ParseFormat(name)
	switch {
	case err != nil && to == "":
		return treefile.Lines, nil
	case !slices.Contains(treefile.Writable, format):
		return "", fmt.Errorf("cannot write %q: --to is line, dot, newick or json", name)
	case asJSON && format != treefile.JSON:
		return "", errors.New("--json and --to name different formats")
	}
	return format, nil
}

func converter(cmd *cobra.Command, w io.Writer, format treefile.Format) func(model.Instance) error {
	said := saidOnce{}
	return func(instance model.Instance) error {
		notes, err := treefile.Write(w, instance, format)
		said.warn(cmd, "", notes)
		return err
	}
}
