package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/intree/intree/corpus"
)

// One idea has one spelling in every command. The former spellings of flags and
// of their values work too, and no help shows them.
var (
	formerFlags = map[string]string{"sizes": "tasks", "count": "samples", "sample": "samples", "random": "samples"}
	formerWords = map[string]string{"p2": "except-p1", "both": "all"}
)

func currentFlagName(_ *pflag.FlagSet, name string) pflag.NormalizedName {
	return pflag.NormalizedName(cmp.Or(formerFlags[name], name))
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

// addFamilyFlag adds --family, which takes the corpus's families, "all" for the
// seven of general use, and the extra ones. It returns the flag's reader.
func addFamilyFlag(cmd *cobra.Command, initial []corpus.Family, extra ...corpus.Family) func() ([]corpus.Family, error) {
	known := convertWords[string](slices.Concat(corpus.Families(), corpus.SpecialFamilies(), extra))
	choices := listed(known) + ", or all for the first seven"
	names := cmd.Flags().StringSlice("family", convertWords[string](initial), "the `FAMILIES`: "+choices)
	completeWith(cmd, "family", append(known, "all")...)
	return func() (families []corpus.Family, err error) {
		for _, name := range *names {
			switch lower := strings.ToLower(name); {
			case lower == "all":
				families = append(families, corpus.Families()...)
			case slices.Contains(known, lower):
				families = append(families, corpus.Family(lower))
			default:
				return nil, fmt.Errorf("unknown family %q: the families are %s", name, choices)
			}
		}
		if len(families) == 0 {
			return nil, errors.New("--family names no family")
		}
		return families, nil
	}
}

func convertWords[To, From ~string](words []From) []To {
	converted := make([]To, len(words))
	for i, word := range words {
		converted[i] = To(word)
	}
	return converted
}
