package paper

import (
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/siwuc"
)

func acbosShare(reading string) Claim {
	return Claim{
		ID: "acbos-r", Reading: reading, Title: "Section 2.3",
		Statement: "ACBoS's R, from Algorithm 2, bounds the number of tasks that an optimal schedule gives to P2.",
		Accepts: func(instance model.Instance) error {
			_, err := siwuc.ACBoSShare(instance)
			return err
		},
	}
}

func acbosShareOfEvery() Claim {
	overloaded := func(f *facts) model.Schedule {
		return f.optimalWithLoad(f.acbosShare()+1, f.tree.Len())
	}
	claim := acbosShare("every")
	claim.Predicate = "Every schedule of makespan OPT has at most R tasks on P2."
	claim.Note = "This is the paper's wording, and it fails as soon as the processors can swap roles. ACBoS needs only the other reading."
	claim.Judge = judge(func(f *facts) outcome { return fails.Unless(overloaded(f) == nil) })
	claim.Explain = explain(func(f *facts, finding *Finding) {
		schedule := overloaded(f)
		finding.Show("An optimal schedule", schedule)
		finding.Explanation = fmt.Sprintf("Algorithm 2 returns R = %d, yet in this optimal schedule P2 runs %d of the tasks.", f.acbosShare(), schedule.TasksOn(2))
	})
	return claim
}

func acbosShareOfSome() Claim {
	claim := acbosShare("some")
	claim.Predicate = "Some schedule of makespan OPT has at most R tasks on P2."
	claim.Judge = judge(func(f *facts) outcome { return fails.Unless(f.optimalWithLoad(0, f.acbosShare()) != nil) })
	claim.Explain = explain(func(f *facts, finding *Finding) {
		f.showOptimum(finding)
		finding.Explanation = fmt.Sprintf("Algorithm 2 returns R = %d, yet every schedule of the optimal makespan %d gives P2 more tasks than that. In the one shown it runs %d.",
			f.acbosShare(), f.Optimum(), finding.Exhibits[0].Schedule.TasksOn(2))
	})
	return claim
}

// acbosShare returns Algorithm 2's R. That reads P2's slots only while tasks are
// left, so none after the optimum.
func (f *facts) acbosShare() int {
	f.read(f.Optimum())
	share, err := siwuc.ACBoSShare(f.instance)
	f.Fail(err)
	return share
}

func (f *facts) optimalWithLoad(atLeast, atMost int) model.Schedule {
	return f.Find(model.Query{Deadline: f.Optimum(), Load: model.Load{Processor: 2, AtLeast: atLeast, AtMost: atMost}})
}
