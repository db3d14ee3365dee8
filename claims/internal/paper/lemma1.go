package paper

import (
	"fmt"

	"github.com/intree/intree/siwuc"
)

func lemma1(rule siwuc.StopRule) Claim {
	return Claim{
		ID: "lemma1", Reading: rule.String(), Title: "Lemma 1",
		Statement: "No schedule gains by giving P2 more than R tasks, so none is shorter than N - R.",
		Predicate: "N - R <= OPT, for the greatest R that Algorithm 4 can return " + underRule(rule) + ".",
		Cheap:     true,
		Judge:     judge(func(f *facts) outcome { return fails.Unless(f.shareSuffices(rule)) }),
		Explain: explain(func(f *facts, finding *Finding) {
			f.showSIwUC(finding, rule)
			f.showOptimum(finding)
			finding.Explanation = fmt.Sprintf("%s. By the lemma no schedule is shorter than N - R = %d, yet the optimal one shown has makespan %d.",
				f.describeShare(rule), f.tree.Len()-f.greatestShare(rule), f.Optimum())
		}),
	}
}

// shareSuffices reports whether N - R <= OPT under some choice.
func (f *facts) shareSuffices(rule siwuc.StopRule) bool {
	return f.tree.Len()-f.greatestShare(rule) <= f.Optimum()
}
