package cli

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/intree/intree/internal/format/solution"
	"github.com/intree/intree/model"
)

// readSolution reads a SCHEDULE argument.
func readSolution(cmd *cobra.Command, argument string) (solution.Solution, error) {
	var text []byte
	var err error
	place := argument
	switch {
	case argument == "-":
		place = "standard input"
		text, err = untilDone(cmd.Context(), func() ([]byte, error) { return io.ReadAll(cmd.InOrStdin()) })
	case strings.HasPrefix(argument, "{"):
		place, text = "the schedule", []byte(argument)
	default:
		text, err = os.ReadFile(argument)
	}
	if err != nil {
		return solution.Solution{}, err
	}
	parsed, err := solution.Parse(text)
	if err != nil {
		return solution.Solution{}, fmt.Errorf("%s: %w", place, err)
	}
	return parsed, nil
}

// validateGiven is [solution.Solution.Validate], with a hint for a schedule that
// fails only because it does not use the tree's names.
func validateGiven(cmd *cobra.Command, given solution.Solution, instance model.Instance) (model.Schedule, error) {
	schedule, err := given.Validate(instance)
	if err != nil && validByNumber(given, instance) {
		warn(cmd, "the schedule would be valid if tasks went by number and not by name. "+
			"If it comes from a certificate, give that folder's instance.txt as INPUT")
	}
	return schedule, err
}

func validByNumber(given solution.Solution, instance model.Instance) bool {
	tree := instance.Tree()
	given.Schedule = slices.Clone(given.Schedule)
	for i, entry := range given.Schedule {
		number, err := strconv.Atoi(entry.Task)
		if err != nil || number < 1 || number > tree.Len() {
			return false
		}
		given.Schedule[i].Task = tree.Name(model.Task(number - 1))
	}
	_, err := given.Validate(instance)
	return err == nil
}
