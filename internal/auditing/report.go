package auditing

import (
	"context"
	"errors"
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/smt"
)

// Verdict is the answer of an audit.
type Verdict string

// The verdicts.
const (
	Holds   Verdict = "holds"
	Refuted Verdict = "refuted"
	Unknown Verdict = "unknown"
)

// Z3Status says what Z3 made of a finding's optimum.
type Z3Status string

// The statuses. It is empty if there was nothing to confirm.
const (
	Z3Confirmed    Z3Status = "confirmed"
	Z3NotInstalled Z3Status = "not-installed"
	Z3Undecided    Z3Status = "undecided"
)

// Report is all that an audit learnt.
type Report struct {
	Verdict Verdict
	// Claim and Scope say in words what was checked, and which instances passed.
	Claim, Scope string
	// Tried counts the instances, without those of shrinking.
	Tried int
	// Finding is the failure, or nil, and Original its instance before shrinking.
	Finding  *Outcome
	Original model.Instance
	// Smallest says that every instance with fewer tasks passed.
	Smallest  bool
	Z3        Z3Status
	Undecided []model.Instance
	Stderr    string
	Notes     []string

	// askedAgain says that the finding outlasted the batch that it came from.
	askedAgain bool
}

func (r *Report) note(text string) { r.Notes = append(r.Notes, text) }

// Conclude finishes the subject, has Z3 confirm the finding and gives the verdict.
// It takes the error that ended the search, and forgives the end of ctx.
func (j *Judge) Conclude(ctx context.Context, report Report, err error) (Report, error) {
	defer j.oracle.Close()
	report.Claim = "the conjecture is true"
	if j.subject.Algorithm != nil {
		report.Claim = "every schedule is valid and " + j.guarantee.String()
		ending := j.subject.Algorithm.Finish()
		if report.Stderr = ending.Stderr; ending.Note != "" {
			report.note(ending.Note)
		}
		if ending.Fault != nil {
			j.fault = ending.Fault
		}
	}
	report.admit(j.fault)
	if err == nil && report.Finding != nil {
		err = j.confirm(ctx, &report)
	}
	if err != nil && ctx.Err() == nil {
		return Report{}, err
	}
	if err != nil {
		report.note("Interrupted before the end.")
	}
	switch finding := report.Finding; {
	case finding != nil && finding.Kind.Refutes():
		report.Verdict = Refuted
		if finding.Kind == Longer {
			finding.Message = j.describeLonger(finding)
		}
	case finding != nil || err != nil || len(report.Undecided) > 0:
		report.Verdict = Unknown
	default:
		report.Verdict = Holds
	}
	return report, nil
}

// admit weighs the fault that ended the subject against the finding so far.
func (r *Report) admit(fault *Fault) {
	if fault == nil {
		return
	}
	switch outcome := fault.outcome(); {
	case r.Finding == nil:
		r.Finding, r.Original = &outcome, outcome.Instance
	case fault.OutOfStep && (fault.Kind != Skipped || !r.askedAgain):
		// The answer that failed is the first sign of where the lines slipped.
		outcome.Instance = r.Original
		r.Finding, r.Smallest = &outcome, false
	case r.Finding.Message != fault.Message:
		r.note(fmt.Sprintf("A smaller failure may exist. The search for one ended at %v: %s.", fault.Instance, fault.Message))
	}
}

func (j *Judge) describeLonger(finding *Outcome) string {
	makespan, best := finding.Schedule.Makespan(), finding.Best.Schedule.Makespan()
	message := fmt.Sprintf("the schedule is valid but ends in slot %d, and the optimum is %d", makespan, best)
	if finding.Best.Status() != oracle.Optimal {
		message = fmt.Sprintf("the schedule is valid but ends in slot %d, and the optimum is at most %d", makespan, best)
	}
	if j.guarantee.Ratio > 1 || j.guarantee.Slots > 0 {
		message += ", which is not " + j.guarantee.String()
	}
	return message
}

// confirm gives the finding its optimum, and a refutation Z3's word on it.
func (j *Judge) confirm(ctx context.Context, report *Report) (err error) {
	finding := report.Finding
	if finding.Best.Schedule == nil {
		if finding.Best, err = j.solve(ctx, j.oracle, finding.Instance); err != nil {
			return err
		}
	}
	if !finding.Kind.Refutes() {
		return nil
	}
	report.Z3 = Z3Undecided
	var second oracle.Result
	z3, err := oracle.NewZ3(ctx)
	if err == nil {
		defer z3.Close()
		second, err = j.solve(ctx, z3, finding.Instance)
	}
	switch first := finding.Best; {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, smt.ErrNotInstalled):
		report.Z3 = Z3NotInstalled
	case err != nil:
		report.note("Z3 failed: " + err.Error())
	case beats(first, second) || beats(second, first):
		return fmt.Errorf("a bug in intree: Z3 and the exact oracle disagree on the optimum of %v", finding.Instance)
	case second.Status() == oracle.Optimal:
		if report.Z3 = Z3Confirmed; first.Status() != oracle.Optimal {
			finding.Best = second
		}
	}
	return nil
}

// beats reports whether one result's schedule breaks the other's bound.
func beats(one, other oracle.Result) bool {
	return one.Schedule != nil && one.Schedule.Makespan() < other.LowerBound
}
