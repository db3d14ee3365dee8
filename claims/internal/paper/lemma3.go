package paper

import (
	"fmt"

	"github.com/intree/intree/siwuc"
)

func lemma3(rule siwuc.StopRule) Claim {
	return Claim{
		ID: "lemma3", Reading: rule.String(), Title: "Lemma 3",
		Statement: "SIwUC's schedule has no idleness on P2, because a slot in which no task meets C1 and C2 is never followed by one in which some task does.",
		Predicate: "In SIwUC's schedule " + underRule(rule) + ", " + p2Rule + "; and no up slot in which no task meets C1 and C2 comes before one in which some task does.",
		Premise:   "SIwUC uses P2.",
		Note:      gaplessByConstruction + " The second half does not depend on it.",
		Judge: judge(func(f *facts) outcome {
			if _, later := f.conditionsRecover(); later > 0 {
				return fails
			}
			return f.underEveryChoice(rule, func(share int) outcome {
				result := f.runFrom(share)
				if !result.usesP2 {
					return vacuous
				}
				return failsAsReconstructed.Unless(result.idleOnP2 == 0)
			})
		}),
		Explain: explain(func(f *facts, finding *Finding) {
			f.showSIwUC(finding, rule)
			if barren, later := f.conditionsRecover(); later > 0 {
				finding.Explanation = fmt.Sprintf("No task meets C1 and C2 in slot %d, in which P2 is up, yet one does in slot %d.", barren, later)
				return
			}
			finding.Explanation = fmt.Sprintf("%s. Step 2 leaves P2 idle in slot %d, before its last task.",
				f.describeShare(rule), f.runFrom(f.greatestShare(rule)).idleOnP2)
		}),
	}
}

// conditionsRecover returns an up slot in which no task meets C1 and C2 and a
// later one in which some task does, or zeros.
func (f *facts) conditionsRecover() (barren, later int) {
	// Once NB(t) reaches N, C1 admits no level.
	last := f.slotsToFill(f.tree.Len())
	f.read(last)
	for slot := 1; slot <= last; slot++ {
		switch {
		case !f.p2.Up(slot):
		case !f.someTaskMeetsConditions(slot):
			barren = slot
		case barren > 0:
			return barren, slot
		}
	}
	return 0, 0
}
