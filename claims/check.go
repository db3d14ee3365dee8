package claims

import (
	"context"
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/siwuc"
)

// maxChecked is the size of the largest instance that [Check] takes. Trying
// every choice of Algorithm 4 is too slow beyond it.
const maxChecked = 5000

// Finding is the verdict on one claim for one instance.
type Finding struct {
	Claim    Claim
	Instance model.Instance
	Verdict  Verdict
	// Vacuous says that the claim holds only because its premise is not met.
	Vacuous bool
	// Explanation says why the claim fails, or why it is unknown.
	Explanation string
	// Exhibits are the schedules of which the explanation speaks.
	Exhibits []Exhibit
	// Trace is a run of SIwUC, if the failure concerns it.
	Trace *siwuc.Trace
}

// Exhibit is a valid schedule with a caption.
type Exhibit struct {
	Title    string
	Schedule model.Schedule
}

// Check judges the claims on one instance; with none named, all that speak of
// single instances. The oracle decides whatever concerns all schedules or some
// optimal one, and a question that it leaves undecided makes the verdict
// [Unknown].
//
// An instance outside a claim's problem, or of more than 5,000 tasks, gets a
// [*model.UnsupportedError].
func Check(ctx context.Context, judge oracle.Oracle, instance model.Instance, claims ...Claim) ([]Finding, error) {
	if len(claims) == 0 {
		claims = perInstance(All())
	}
	for _, claim := range claims {
		if err := claim.accept(instance); err != nil {
			return nil, err
		}
	}
	f := newFacts(ctx, judge, instance)
	findings := make([]Finding, len(claims))
	for i, claim := range claims {
		result, err := f.judge(&claim)
		if err != nil {
			return nil, err
		}
		findings[i] = Finding{Claim: claim, Instance: instance, Verdict: result.verdict(), Vacuous: result == vacuous}
		if result.failed() {
			result, err = f.explain(&findings[i])
		}
		if err != nil {
			return nil, err
		}
		if result == undecided {
			findings[i] = Finding{Claim: claim, Instance: instance, Verdict: Unknown, Explanation: "No answer within the limits (" + f.err.Error() + ")."}
		}
	}
	return findings, nil
}

// explain fills in a failure. It runs as a predicate, since it may ask the oracle.
func (f *facts) explain(finding *Finding) (outcome, error) {
	explainer := finding.Claim
	explainer.judge = func(f *facts) outcome {
		explainer.explain(f, finding)
		return fails
	}
	return f.judge(&explainer)
}

func (c Claim) accept(instance model.Instance) error {
	switch tree := instance.Tree(); {
	case !c.PerInstance():
		return fmt.Errorf("the claim %q does not speak of a single instance", c)
	case tree == nil:
		return &model.UnsupportedError{Algorithm: c.ID, Reason: "it is empty"}
	case tree.Len() > maxChecked:
		return &model.UnsupportedError{Algorithm: c.ID, Reason: fmt.Sprintf("it has %d tasks, and the limit is %d", tree.Len(), maxChecked)}
	case c.accepts != nil:
		return c.accepts(instance)
	}
	return siwuc.Accepts(instance)
}

func perInstance(claims []Claim) []Claim {
	var kept []Claim
	for _, claim := range claims {
		if claim.PerInstance() {
			kept = append(kept, claim)
		}
	}
	return kept
}

func (finding *Finding) show(title string, schedule model.Schedule) {
	finding.Exhibits = append(finding.Exhibits, Exhibit{
		Title:    fmt.Sprintf("%s, makespan %d", title, schedule.Makespan()),
		Schedule: schedule,
	})
}

// showSIwUC adds SIwUC's trace, and its schedule from the greatest R.
func (finding *Finding) showSIwUC(f *facts, rule siwuc.StopRule) {
	trace, err := siwuc.Run(f.instance, rule)
	f.fail(err)
	finding.Trace = trace
	finding.show(fmt.Sprintf("SIwUC (%v stop rule, R = %d)", rule, f.greatestShare(rule)), f.siwucSchedule(rule))
}

func (finding *Finding) showOptimum(f *facts) {
	finding.show("An optimal schedule", f.optimalSchedule())
}

// describeShare starts a sentence with what Algorithm 4 returns.
func (f *facts) describeShare(rule siwuc.StopRule) string {
	least, greatest := f.leastShare(rule), f.greatestShare(rule)
	if least == greatest {
		return fmt.Sprintf("Algorithm 4 returns R = %d %s, whichever tasks it takes", greatest, underRule(rule))
	}
	return fmt.Sprintf("Algorithm 4 returns R = %d to %d %s, depending on the tasks that it takes", least, greatest, underRule(rule))
}
