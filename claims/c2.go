package claims

import (
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/siwuc"
)

func c2() Claim {
	// A breach in slot t has w(T) >= t, so P1 can run the other N - w(T) tasks
	// from slot t + 2 on, and finish by slot N + 1.
	anySchedule := func(f *facts) model.Query { return model.Query{Deadline: f.tree.Len() + 1} }
	return Claim{
		ID: "c2", Title: "Condition C2",
		Statement: "In any schedule, a task T on P2 in slot t has w(T) <= NB(t) - 2, or w(T) = 1 if t = 1.",
		Predicate: "No schedule has a task on P2 that is heavier than that. Any that had could be finished by slot N + 1, so only those are searched.",
		Premise:   "P2 is up in a slot for which some task is too heavy.",
		judge: func(f *facts) outcome {
			schedule, _ := f.breach(anySchedule(f), siwuc.MeetsC2)
			if len(f.pins) == 0 {
				return vacuous
			}
			return fails.unless(schedule == nil)
		},
		explain: func(f *facts, finding *Finding) {
			if schedule, at := f.breach(anySchedule(f), siwuc.MeetsC2); schedule != nil {
				finding.show("A schedule", schedule)
				finding.Explanation = fmt.Sprintf("Task %s, of weight %d, runs on P2 in slot %d, where NB(t) = %d.",
					f.tree.Name(at.Task), f.tree.Weight(at.Task), at.Slot, f.capacity(at.Slot))
			}
		},
	}
}
