package cli

import (
	"github.com/spf13/cobra"

	"github.com/intree/intree/internal/solvers"
	"github.com/intree/intree/siwuc"
)

// The words of --solver.
var (
	solverNames    = solvers.Names(solvers.All())
	oracleNames    = solvers.Names(solvers.Oracles())
	algorithmNames = solvers.Names(solvers.Algorithms())
)

// Unless told otherwise, solve and draw show the paper's algorithm beside the optimum.
const defaultAlgorithm, defaultOracle = "siwuc", "exact"

// addStopRuleFlag adds --stop-rule.
func addStopRuleFlag(cmd *cobra.Command, rule *siwuc.StopRule) {
	addChoiceFlag(cmd, "stop-rule", "the `reading` of Algorithm 4's stop test", []string{"repaired", "printed"}, func(choice string) {
		*rule = siwuc.Repaired
		if choice == siwuc.Printed.String() {
			*rule = siwuc.Printed
		}
	})
}
