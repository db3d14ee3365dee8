package cli

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/render/report"
)

func newReportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report --out FILE.html [STATE...]",
		Short: "Write the findings as one page",
		Long: `Write the findings as one HTML file that needs no network: the verdicts with
their scope, each counterexample drawn and explained, and failure rates by size.

It runs the same campaign as "claims". Without Z3 it still runs, and the page
says that Z3 did not confirm. Given the state files of a finished campaign, it
reports on that one instead.`,
		Example: `  intree report --out findings.html
  intree report --out lemma1.html --claim lemma1 --max-n 10
  intree report --out census.html shard-*.json`,
	}
	flags := addCampaignFlags(cmd)
	out := cmd.Flags().String("out", "", "write the page to `FILE`, or - for standard output")
	cmd.RunE = func(cmd *cobra.Command, stateFiles []string) error {
		settings := campaignSettings(cmd)
		if err := checkReportArguments(*out, stateFiles, settings); err != nil {
			return usageError(cmd, err)
		}
		var results []claims.Result
		var err error
		if len(stateFiles) > 0 {
			results, err = claims.Merge(cmd.Context(), stateFiles...)
		} else {
			results, err = flags.run(cmd)
		}
		if err != nil {
			return err
		}
		// The page is sent to others, so it names no folder of its maker's.
		again := append([]string{"report", "--out", "report.html"}, settings...)
		for _, path := range stateFiles {
			again = append(again, filepath.Base(path))
		}
		page, err := report.Render(results, report.Origin{Version: buildVersion(), Arguments: again})
		if err != nil {
			return err
		}
		if err := writeOut(cmd, *out, page); err != nil {
			return err
		}
		if *out != "-" {
			warn(cmd, "wrote "+*out)
		}
		return undecidedIn(cmd, results)
	}
	return cmd
}

// campaignSettings returns the flags given that bear on the verdicts.
func campaignSettings(cmd *cobra.Command) []string {
	var arguments []string
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if flag.Name == "out" || flag.Name == "workers" {
			return
		}
		values := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		}
		for _, value := range values {
			arguments = append(arguments, "--"+flag.Name, value)
		}
	})
	return arguments
}

// checkReportArguments finds a mistake before the campaign has taken its time.
func checkReportArguments(out string, stateFiles, settings []string) error {
	switch {
	case out == "":
		return errors.New("--out must name the file to write")
	case len(stateFiles) > 0 && len(settings) > 0:
		return fmt.Errorf("%s has no effect on a finished campaign, whose state files hold its settings", settings[0])
	case out == "-":
		return nil
	}
	return cmp.Or(checkWritable(out), spareInputs(out, stateFiles...))
}
