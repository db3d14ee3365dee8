package paper

import (
	"github.com/intree/intree/model"
	"github.com/intree/intree/siwuc"
)

// idlenessReading is a meaning of the paper's "without idleness".
type idlenessReading struct {
	name string
	// onP1 limits P1 alone; onBoth adds P2, on which the readings agree.
	onP1, onBoth []model.Idleness
	// p1Rule completes "a schedule in which ...".
	p1Rule string
	// optimum is the makespan that a schedule without idleness must reach, and
	// optimumIs says so.
	optimum   func(*facts) int
	optimumIs string
}

var (
	strict = idlenessReading{
		name:    "strict",
		onP1:    []model.Idleness{model.NeverIdle},
		onBoth:  []model.Idleness{model.NeverIdle, model.NoGap},
		p1Rule:  "P1 works in every slot up to the makespan",
		optimum: (*facts).Optimum, optimumIs: "OPT",
	}
	weak = idlenessReading{
		name:    "weak",
		onP1:    []model.Idleness{model.NoGap},
		onBoth:  []model.Idleness{model.NoGap, model.NoGap},
		p1Rule:  "P1 has no gap before its own last task",
		optimum: (*facts).Optimum, optimumIs: "OPT",
	}
	// The proof of Lemma 1 assumes that the root is on P1. There the two readings agree.
	rootOnP1 = idlenessReading{
		name: "root-on-p1", onP1: strict.onP1, onBoth: strict.onBoth, p1Rule: strict.p1Rule,
		optimum: (*facts).optimumWithRootOnP1, optimumIs: "OPT1",
	}
)

const p2Rule = "P2 leaves no up slot unused before its own last task"

const definesOPT1 = " OPT1 is the least makespan with the root on P1."

const (
	printed  = siwuc.Printed
	repaired = siwuc.Repaired
)

func underRule(rule siwuc.StopRule) string { return "under the " + rule.String() + " stop rule" }
