package cli

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/intree/intree/internal/terminal"
	"github.com/intree/intree/oracle/verify"
)

func init() { register(newVerifyCommand) }

func newVerifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify DIR",
		Short: "Check a certificate, with no solver",
		Long: `Check a folder that "certify" wrote. No solver is run.

The verdict is on instance.txt and schedule.json as they stand in DIR: the
schedule must be valid, and the proof must show that none is shorter. Any optimal
schedule will do.

The exit code is 0 if that is proved. It is 1 if not: the schedule is invalid or
too long, or the proof is missing, altered or made for another instance. It is 2
if DIR is no certificate, is of a newer version, or has an instance.txt or a
schedule.json that cannot be read.`,
		Example: `  intree certify 0,1,2,3,1/0100 --out proof
  intree verify proof`,
		Args: exactArgs(1),
	}
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		dir := args[0]
		if info, err := os.Stat(dir); err != nil {
			return fmt.Errorf("%s: %w", dir, errors.Unwrap(err))
		} else if !info.IsDir() {
			return fmt.Errorf("%s is a file: verify takes the folder that certify wrote", dir)
		}
		certified, err := verify.Optimum(cmd.Context(), dir)
		if err != nil {
			return reportRejection(cmd, dir, err, *asJSON)
		}
		return optimumVerdict(dir, certified).write(cmd.OutOrStdout(), *asJSON)
	}
	return cmd
}

// proofVerdict is the result of checking a folder.
type proofVerdict struct {
	Verified bool   `json:"verified"`
	Folder   string `json:"folder"`
	// File and Reason explain a rejection.
	File   string `json:"file,omitempty"`
	Reason string `json:"reason,omitempty"`
	*provedOptimum
	// text is the verdict in words. Users' text in it has been made safe.
	text string
}

type provedOptimum struct {
	Tasks      int          `json:"tasks"`
	Processors int          `json:"processors"`
	Delay      int          `json:"delay"`
	Optimum    int          `json:"optimum"`
	Proof      verify.Proof `json:"proof"`
}

func (v proofVerdict) write(w io.Writer, asJSON bool) error {
	if asJSON {
		return terminal.WriteJSON(w, v)
	}
	_, err := fmt.Fprintln(w, v.text)
	return err
}

var proofWords = map[verify.Proof]string{
	verify.Counting:     "a counting argument",
	verify.PerProcessor: "a counting argument per processor",
	verify.DRAT:         "a DRAT proof",
}

func optimumVerdict(dir string, certified verify.Certified) proofVerdict {
	instance := certified.Instance
	proved := &provedOptimum{
		Tasks: instance.Tree().Len(), Processors: instance.Processors(), Delay: instance.Delay(),
		Optimum: certified.Schedule.Makespan(), Proof: certified.Proof,
	}
	return proofVerdict{Verified: true, Folder: dir, provedOptimum: proved, text: fmt.Sprintf(
		"verified: %s: makespan %d is optimal, by %s (N = %d, %d processors, delay %d)",
		terminal.Line(dir), proved.Optimum, proofWords[proved.Proof], proved.Tasks, proved.Processors, proved.Delay)}
}

// reportRejection prints err as the answer "no", if it is one.
func reportRejection(cmd *cobra.Command, dir string, err error, asJSON bool) error {
	rejected, no := errors.AsType[*verify.RejectedError](err)
	if !no {
		return err
	}
	verdict := proofVerdict{Folder: dir, File: rejected.File, Reason: rejected.Reason, text: "rejected: " + terminal.Line(rejected.Error())}
	if err := verdict.write(cmd.OutOrStdout(), asJSON); err != nil {
		return err
	}
	return exitNo
}
