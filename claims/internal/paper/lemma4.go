package paper

import (
	"fmt"

	"github.com/intree/intree/siwuc"
)

func lemma4(rule siwuc.StopRule) Claim {
	return Claim{
		ID: "lemma4", Reading: rule.String(), Title: "Lemma 4",
		Statement: "If a cluster has to be split between the processors, or the root has to leave P1, and the other tasks then fit without idleness, the makespan N - R is optimal.",
		Predicate: "If step 2, " + underRule(rule) + ", splits a cluster or puts the root on P2 without lowering R, its makespan is OPT.",
		Premise:   "Step 2 ends in one of those two ways.",
		Fault:     [...]string{printed: faultMisprint, repaired: ""}[rule],
		Judge: judge(func(f *facts) outcome {
			return f.underEveryChoice(rule, func(share int) outcome {
				result := f.runFrom(share)
				if result.lowered || result.ending == siwuc.WholeClusters {
					return vacuous
				}
				return failsAsReconstructed.Unless(result.makespan == f.Optimum())
			})
		}),
		Explain: explain(func(f *facts, finding *Finding) {
			f.showSIwUC(finding, rule)
			f.showOptimum(finding)
			result, move := f.runFrom(f.greatestShare(rule)), "splits a cluster"
			if result.ending == siwuc.RootOnP2 {
				move = "puts the root on P2"
			}
			finding.Explanation = fmt.Sprintf("%s. Step 2 %s and reaches N - R = %d without a gap, but the optimum is %d.",
				f.describeShare(rule), move, result.makespan, f.Optimum())
		}),
	}
}
