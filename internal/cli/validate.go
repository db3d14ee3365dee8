package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/intree/intree/internal/render/terminal"
	"github.com/intree/intree/model"
)

type validation struct {
	Valid      bool              `json:"valid"`
	Makespan   int               `json:"makespan"`
	Violations []model.Violation `json:"violations"`
}

func newValidateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "validate INPUT SCHEDULE",
		Short: "Check a schedule, and name each rule that it breaks",
		Long: `Check a schedule, and name each rule that it breaks.

SCHEDULE is the JSON that "solve --json" prints: a file, - for standard input,
or the text itself. A valid schedule exits 0 and an invalid one 1. This says
nothing about whether it is the shortest.`,
		Example: `  intree solve 0,1,2,3,1/0100 --json | intree validate 0,1,2,3,1/0100 -
  intree validate tree.nwk schedule.json --profile '(1101)'`,
		Args: exactArgs(2),
	}
	input := addInputFlags(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if args[0] == "-" && args[1] == "-" {
			return errors.New("INPUT and SCHEDULE cannot both be standard input")
		}
		instance, err := input.one(cmd, args[0])
		if err != nil {
			return err
		}
		parsed, err := readSolution(cmd, args[1])
		if err != nil {
			return err
		}
		schedule, err := validateGiven(cmd, parsed, instance)
		result := validation{Valid: err == nil, Makespan: schedule.Makespan(), Violations: []model.Violation{}}
		if invalid, ok := errors.AsType[*model.InvalidScheduleError](err); ok {
			result.Violations = invalid.Violations
		}
		if *asJSON {
			err = terminal.WriteJSON(cmd.OutOrStdout(), result)
		} else {
			_, err = io.WriteString(cmd.OutOrStdout(), result.String())
		}
		if err == nil && !result.Valid {
			return exitNo
		}
		return err
	}
	return cmd
}

// String lists the first few breaches of each rule; the JSON has them all.
func (v validation) String() string {
	if v.Valid {
		return fmt.Sprintf("valid: makespan %d\n", v.Makespan)
	}
	const shownPerRule = 20
	var text strings.Builder
	text.WriteString("invalid\n")
	breaches, hidden := map[model.Rule]int{}, 0
	for _, violation := range v.Violations {
		if breaches[violation.Rule]++; breaches[violation.Rule] > shownPerRule {
			hidden++
		} else {
			text.WriteString("  " + terminal.Line(violation.String()) + "\n")
		}
	}
	if hidden > 0 {
		fmt.Fprintf(&text, "  and %d more breaches of the same rules, which --json lists\n", hidden)
	}
	return text.String()
}
