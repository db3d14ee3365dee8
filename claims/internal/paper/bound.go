package paper

import (
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/siwuc"
)

func bound() Claim {
	return Claim{
		ID: "bound", Title: "Algorithm 3",
		Statement: "The first slot by which the processors have been up N times in all is a lower bound on the makespan.",
		Predicate: "Algorithm 3's bound is at most OPT.",
		ProvedBy:  "Intree.capacity_bound",
		Accepts:   func(model.Instance) error { return nil },
		Judge: judge(func(f *facts) outcome {
			slots := siwuc.CapacityBound(f.instance)
			f.read(slots)
			return fails.Unless(slots <= f.Optimum())
		}),
		Explain: explain(func(f *facts, finding *Finding) {
			f.showOptimum(finding)
			finding.Recomputed = "Algorithm 3's bound"
			finding.Explanation = fmt.Sprintf("Algorithm 3 returns %d, but the optimum is %d.", siwuc.CapacityBound(f.instance), f.Optimum())
		}),
	}
}
