package paper

import (
	"fmt"

	"github.com/intree/intree/siwuc"
)

const (
	recomputedShare    = "Algorithm 4's R"
	recomputedSchedule = recomputedShare + ", and SIwUC's schedule by our reconstruction of step 2"
)

func (f *facts) traceSIwUC(finding *Finding, rule siwuc.StopRule) {
	trace, err := siwuc.Run(f.instance, rule)
	f.Fail(err)
	finding.Trace = trace
}

// showSIwUC adds SIwUC's trace, and its schedule from the greatest R.
func (f *facts) showSIwUC(finding *Finding, rule siwuc.StopRule) {
	f.traceSIwUC(finding, rule)
	finding.Recomputed = recomputedSchedule
	finding.Show(fmt.Sprintf("SIwUC (reconstructed; %v stop rule, R = %d)", rule, f.greatestShare(rule)), f.siwucSchedule(rule))
}

func (f *facts) showOptimum(finding *Finding) {
	finding.Show("An optimal schedule", f.OptimalSchedule())
}

// describeShare starts a sentence with what Algorithm 4 returns.
func (f *facts) describeShare(rule siwuc.StopRule) string {
	least, greatest := f.leastShare(rule), f.greatestShare(rule)
	if least == greatest {
		return fmt.Sprintf("Algorithm 4 returns R = %d %s, whichever tasks it takes", greatest, underRule(rule))
	}
	return fmt.Sprintf("Algorithm 4 returns R = %d to %d %s, depending on the tasks that it takes", least, greatest, underRule(rule))
}
