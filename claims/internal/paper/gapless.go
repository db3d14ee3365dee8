package paper

import (
	"fmt"

	"github.com/intree/intree/model"
)

// optimalityOfGapless needs neither Algorithm 4 nor the flowchart.
func optimalityOfGapless() Claim {
	return Claim{
		ID: "optimality", Reading: "gapless", Title: "Section 6",
		Statement: optimalityStatement,
		Predicate: "Some schedule of makespan OPT is gapless: neither processor leaves an up slot unused before its own last task. " +
			"By Lemmas 2 and 3 SIwUC's schedule is gapless, so it can be optimal only then.",
		Note:    "This is the fact that refutes Theorem 2, and uses neither Algorithm 4 nor our reconstruction.",
		Witness: swappedChains, Fault: faultGap, RefutedBy: "Intree.gapless_not_optimal",
		Judge: judge(func(f *facts) outcome { return fails.Unless(f.Find(f.gaplessOptimum()) != nil) }),
		Explain: explain(func(f *facts, finding *Finding) {
			best, shortest := f.OptimalSchedule(), f.shortestAfter(f.Optimum(), weak.onBoth)
			if f.Err() != nil {
				return
			}
			finding.Show("A best gapless schedule", shortest)
			finding.Show("An optimal schedule", best)
			finding.Explanation = fmt.Sprintf("The optimum is %d, and in the optimal schedule shown %s. Every gapless schedule takes at least %d slots. "+
				"So SIwUC is not optimal here, or it breaks Lemma 2 or Lemma 3.", f.Optimum(), f.describeIdleness(best, weak.onBoth), shortest.Makespan())
		}),
	}
}

func (f *facts) gaplessOptimum() model.Query {
	return model.Query{Deadline: f.Optimum(), Idleness: weak.onBoth}
}
