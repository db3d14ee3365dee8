// Package predicate says what a claim is, and runs one on an instance. It knows
// no particular claim.
//
// Package claims exports Claim, Facts, Outcome and Failure, so their fields and
// methods are public. What only the census and the built-in claims may do is a
// function.
package predicate

import (
	"fmt"
	"strings"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/smt"
)

// Claim is one reading of one claim. It needs only an ID and a Judge.
type Claim struct {
	ID string
	// Reading is empty for a claim that has only one.
	Reading string
	// Title is the claim's place in its paper.
	Title string
	// Statement is what the paper says, in our words.
	Statement string
	// Predicate says exactly what Judge checks.
	Predicate string
	// Premise says on which instances the predicate has something to say. It is
	// empty if that is all of them.
	Premise string
	// Note says what else a reader of the verdict should know, if anything.
	Note string
	// Witness, if set, is the line of a telling counterexample. A campaign judges it
	// whatever its size.
	Witness string
	// Fault names what is wrong behind a false claim. Claims that repeat one fact
	// share it.
	Fault string
	// ProvedBy names a Lean theorem that states the predicate for every instance, and
	// RefutedBy one that denies it.
	ProvedBy, RefutedBy string
	// ByConstruction says that the claim is about a reconstruction that was built to
	// obey it, so that its holding is no evidence.
	ByConstruction bool
	// OnlyIfNamed marks a reading that fails on a single task. It says little about
	// an instance, and decides the exit code of "intree check" only if it is named.
	OnlyIfNamed bool

	// Problem is the set of instances that the claim speaks of, and that a campaign
	// enumerates. The zero value is the paper's problem.
	Problem corpus.Problem
	// Accepts, if set, decides in Problem's place which instances can be checked.
	Accepts func(model.Instance) error
	// Given is the premise; nil is always true. Where it is false the outcome is
	// [Vacuous], and Judge is not called.
	Given func(*Facts) bool
	// Judge is the predicate. Like Given, it must learn about the instance from the
	// facts alone, and a campaign calls it from several goroutines. It is nil for a
	// claim that does not speak of single instances.
	Judge func(*Facts) Outcome
	// Explain says why Judge has found a failure. If it is nil, an optimal schedule is
	// shown.
	Explain func(*Facts, *Failure)
	// Cheap claims run at every size of a campaign, and others up to its CostlyMaxN.
	Cheap bool
	// Subject names what Judge depends on beside the instance, such as a program or
	// a version of it. A campaign refuses a state that was saved with another.
	Subject string

	extras Extras
}

// Extras is what only a built-in claim has.
type Extras struct {
	BuiltIn bool
	// WholeSize is set if one query to Z3 can prove the claim for a whole size.
	WholeSize *WholeSize
	// Measure judges a claim that does not speak of single instances.
	Measure func() (Measurement, error)
}

// ExtrasOf returns the claim's extras, to read or to set.
func ExtrasOf(claim *Claim) *Extras { return &claim.extras }

// WholeSize is a claim as a query over all instances of a size.
type WholeSize struct {
	Condition smt.Condition
	// Premise is all that is then left to judge on each instance.
	Premise func(*Facts) Outcome
}

// Measurement is the verdict on a claim about growth.
type Measurement struct {
	Scope string
	Sizes []MeasuredSize
	// Finding is on the Worst instance, if the claim fails.
	Finding Finding
	Worst   model.Instance
}

// MeasuredSize is the greatest count of steps on some instances of N tasks.
type MeasuredSize struct {
	N, Instances, Steps int
	TooSteep            bool
}

// String returns the id, and the reading in parentheses if there is one.
func (c Claim) String() string {
	if c.Reading == "" {
		return c.ID
	}
	return c.ID + " (" + c.Reading + ")"
}

// Name returns the id, and the reading after a slash if there is one.
func (c Claim) Name() string { return strings.TrimSuffix(c.ID+"/"+c.Reading, "/") }

// PerInstance reports whether the claim speaks of single instances.
func (c Claim) PerInstance() bool { return c.Judge != nil }

// Validate returns an error if the claim cannot be run.
func Validate(claim Claim) error {
	switch {
	case claim.ID == "":
		return fmt.Errorf("a claim has no ID; its statement is %q", claim.Statement)
	case claim.Judge == nil && claim.extras.Measure == nil:
		return fmt.Errorf("the claim %q has no Judge function", claim)
	}
	if err := claim.Problem.Validate(); err != nil {
		return fmt.Errorf("the problem of the claim %q: %w", claim, err)
	}
	return nil
}

// accept returns nil if the claim can be checked on the instance.
func (c Claim) accept(instance model.Instance) error {
	if err := Validate(c); err != nil {
		return err
	}
	switch {
	case !c.PerInstance():
		return fmt.Errorf("the claim %q does not speak of a single instance", c)
	case instance.Tree() == nil:
		return &model.UnsupportedError{Algorithm: c.ID, Reason: "it is empty"}
	case c.Accepts != nil:
		return c.Accepts(instance)
	case !c.Problem.Contains(instance):
		return &model.UnsupportedError{Algorithm: c.ID, Reason: "the claim speaks only of " + c.Problem.String()}
	}
	return nil
}
