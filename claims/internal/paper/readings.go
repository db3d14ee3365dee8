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
}

var (
	strict = idlenessReading{
		name:   "strict",
		onP1:   []model.Idleness{model.NeverIdle},
		onBoth: []model.Idleness{model.NeverIdle, model.NoGap},
		p1Rule: "P1 works in every slot up to the makespan",
	}
	weak = idlenessReading{
		name:   "weak",
		onP1:   []model.Idleness{model.NoGap},
		onBoth: []model.Idleness{model.NoGap, model.NoGap},
		p1Rule: "P1 has no gap before its own last task",
	}
)

const p2Rule = "P2 leaves no up slot unused before its own last task"

const (
	printed  = siwuc.Printed
	repaired = siwuc.Repaired
)

func underRule(rule siwuc.StopRule) string { return "under the " + rule.String() + " stop rule" }
