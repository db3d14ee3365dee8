package predicate

import (
	"context"
	"errors"
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// Finding is a claim's outcome on one instance. Its Failure explains one that has
// failed or is undecided.
type Finding struct {
	Outcome Outcome
	Failure
}

// Check judges the claims on one instance, and explains each failure.
func Check(ctx context.Context, by oracle.Oracle, instance model.Instance, claims ...Claim) ([]Finding, error) {
	for _, claim := range claims {
		if err := claim.accept(instance); err != nil {
			return nil, err
		}
	}
	// A cross-check of one validates the answers of a caller's own oracle.
	f := NewFacts(ctx, oracle.CrossCheck(by), instance)
	findings := make([]Finding, len(claims))
	for i, claim := range claims {
		outcome, _, err := Judge(f, &claim)
		findings[i].Outcome = outcome
		if outcome.Failed() {
			outcome, err = f.explain(claim, &findings[i].Failure)
		}
		if err != nil {
			return nil, err
		}
		if outcome == Undecided {
			findings[i] = Finding{Undecided, Failure{Explanation: "No answer within the limits (" + f.err.Error() + ")."}}
		}
	}
	return findings, nil
}

// explain fills in a failure. It runs as a predicate, since it may ask the oracle.
func (f *Facts) explain(explainer Claim, failure *Failure) (Outcome, error) {
	if explainer.Explain == nil {
		explainer.Explain = showOptimum
	}
	explainer.Given = nil
	explainer.Judge = func(f *Facts) Outcome {
		explainer.Explain(f, failure)
		for _, exhibit := range failure.Exhibits {
			if err := f.instance.Validate(exhibit.Schedule); err != nil {
				f.Fail(fmt.Errorf("the exhibit %q for %v: %w", exhibit.Title, f.instance, err))
			}
		}
		return Fails
	}
	outcome, _, err := Judge(f, &explainer)
	return outcome, err
}

// showOptimum lets a failure stand even if the optimum is out of reach, since the
// predicate may not have needed it.
func showOptimum(f *Facts, failure *Failure) {
	failure.Explanation = "The predicate is false on this instance."
	schedule := f.OptimalSchedule()
	switch {
	case f.err == nil:
		failure.Show("An optimal schedule", schedule)
	case errors.Is(f.err, oracle.ErrUndecided):
		f.err = nil
	}
}
