package paper

import (
	"fmt"

	"github.com/intree/intree/model"
)

func theorem1(reading idlenessReading) Claim {
	claim := someOptimalSchedule(reading.onP1, reading.p1Rule)
	claim.ID, claim.Reading, claim.Title = "theorem1", reading.name, "Theorem 1"
	claim.Statement = "Idle time on P1 can be removed from an optimal schedule without making it longer."
	return claim
}

// someOptimalSchedule is the claim that some optimal schedule keeps the limits,
// which rule puts in words.
func someOptimalSchedule(limits []model.Idleness, rule string) Claim {
	return Claim{
		Predicate: "There is a schedule of makespan OPT in which " + rule + ".",
		Judge: judge(func(f *facts) outcome {
			return fails.Unless(f.Find(model.Query{Deadline: f.Optimum(), Idleness: limits}) != nil)
		}),
		Explain: explain(func(f *facts, finding *Finding) {
			optimum := f.Optimum()
			f.showOptimum(finding)
			// Running everything on P1 keeps every limit, so this ends.
			var shortest model.Schedule
			for deadline := optimum + 1; shortest == nil && f.Err() == nil; deadline++ {
				shortest = f.Find(model.Query{Deadline: deadline, Idleness: limits})
			}
			if f.Err() != nil {
				return
			}
			finding.Show("A shortest schedule without idleness", shortest)
			finding.Explanation = fmt.Sprintf("The optimum is %d, and in the optimal schedule shown %s. Every schedule in which %s takes at least %d slots.",
				optimum, f.describeIdleness(finding.Exhibits[0].Schedule, limits), rule, shortest.Makespan())
		}),
	}
}

// describeIdleness names the first limit that a schedule breaks.
func (f *facts) describeIdleness(schedule model.Schedule, limits []model.Idleness) string {
	for i, limit := range limits {
		if slot, idle := f.instance.FirstIdleSlot(schedule, i+1, limit); idle {
			return fmt.Sprintf("P%d is idle in slot %d", i+1, slot)
		}
	}
	f.Fail(fmt.Errorf("the oracle denied a schedule without idleness for %v, and then gave one", f.instance))
	return ""
}
