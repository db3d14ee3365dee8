package paper

import (
	"fmt"

	"github.com/intree/intree/siwuc"
)

func optimality(rule siwuc.StopRule) Claim {
	return Claim{
		ID: "optimality", Reading: rule.String(), Title: "Section 6",
		Statement: "SIwUC's schedule is optimal.",
		Predicate: "SIwUC's makespan " + underRule(rule) + " is OPT. " +
			"By Lemmas 1, 4 and 5 that makespan is at least N - R, so a failure is the paper's if N - R > OPT for every R; otherwise it is the reconstruction's.",
		Judge: judge(func(f *facts) outcome {
			if !f.shareSuffices(rule) {
				return fails
			}
			return f.underEveryChoice(rule, func(share int) outcome {
				return failsAsReconstructed.Unless(f.runFrom(share).makespan == f.Optimum())
			})
		}),
		Explain: explain(func(f *facts, finding *Finding) {
			f.showSIwUC(finding, rule)
			f.showOptimum(finding)
			share := f.greatestShare(rule)
			if f.shareSuffices(rule) {
				finding.Explanation = fmt.Sprintf("%s. Our step 2 lowers R and ends in slot %d, but the optimum is %d. The paper's flowchart may do better.",
					f.describeShare(rule), f.runFrom(share).makespan, f.Optimum())
				return
			}
			finding.Explanation = fmt.Sprintf("%s. So SIwUC takes at least N - R = %d slots, whatever its flowchart does, but the optimum is %d.",
				f.describeShare(rule), f.tree.Len()-share, f.Optimum())
		}),
	}
}
