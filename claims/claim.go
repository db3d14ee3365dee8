// Package claims states the claims of the SIwUC paper as predicates, and judges
// them: on one instance with [Check], and on every instance up to a size with a
// [Campaign].
//
// Where the paper is ambiguous, each reading is a [Claim] of its own. Where
// Algorithm 4 may take one task or another, a claim fails only if it fails under
// every choice.
package claims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/intree/intree/model"
	"github.com/intree/intree/smt"
)

// Claim is one reading of one claim.
type Claim struct {
	ID string
	// Reading is empty for a claim that has only one.
	Reading string
	// Title is the claim's place in the paper.
	Title string
	// Statement is what the paper says, in our words.
	Statement string
	// Predicate is exactly what is checked.
	Predicate string
	// Premise says on which instances the predicate has something to say. It is
	// empty if that is all of them.
	Premise string
	// Note says what else a reader of the verdict should know, if anything.
	Note string

	judge func(*facts) outcome
	// explain is called only where judge found a failure.
	explain func(*facts, *Finding)
	// accepts is nil for a claim about the paper's own problem.
	accepts func(model.Instance) error
	// cheap claims run at every size of a campaign.
	cheap bool
	// wholeSize is set if one query to Z3 can prove the claim for a whole size.
	wholeSize *wholeSizeProof
}

type wholeSizeProof struct {
	condition smt.Condition
	// premise is all that is then left to judge on each instance.
	premise func(*facts) outcome
}

// String returns the id, and the reading in parentheses if there is one.
func (c Claim) String() string {
	if c.Reading == "" {
		return c.ID
	}
	return c.ID + " (" + c.Reading + ")"
}

// PerInstance reports whether the claim speaks of single instances, as all but
// complexity do.
func (c Claim) PerInstance() bool { return c.judge != nil }

// All returns every claim under every reading: SIwUC's in the order of the
// paper, then those about the algorithms that it recalls.
func All() []Claim {
	return []Claim{
		theorem1(strict), theorem1(weak),
		theorem2(strict), theorem2(weak),
		c1(strict), c1(weak),
		c2(),
		lemma1(printed), lemma1(repaired),
		lemma2(strict), lemma2(weak),
		lemma3(printed), lemma3(repaired),
		lemma4(printed), lemma4(repaired),
		lemma5(printed), lemma5(repaired),
		optimality(printed), optimality(repaired),
		complexity(),
		cbos(),
		acbosShareOfEvery(), acbosShareOfSome(),
		bound(),
	}
}

// Select returns the named claims, in the order of [All]. A name is an id, for
// all its readings, or "id/reading". No names select every claim.
func Select(names ...string) ([]Claim, error) {
	all := All()
	for _, name := range names {
		if !slices.ContainsFunc(all, func(claim Claim) bool { return claim.hasName(name) }) {
			return nil, fmt.Errorf("unknown claim %q: name an id, or one of %s", name, strings.Join(keys(all), ", "))
		}
	}
	return slices.DeleteFunc(all, func(claim Claim) bool {
		return len(names) > 0 && !slices.ContainsFunc(names, claim.hasName)
	}), nil
}

func (c Claim) hasName(name string) bool { return name == c.ID || name == c.Name() }

// Name returns the name by which [Select] finds just this reading.
func (c Claim) Name() string { return strings.TrimSuffix(c.ID+"/"+c.Reading, "/") }

func keys(claims []Claim) []string {
	names := make([]string, len(claims))
	for i, claim := range claims {
		names[i] = claim.Name()
	}
	return names
}

// Verdict is the judgement on a claim.
type Verdict string

const (
	// Holds says that no instance in scope fails.
	Holds Verdict = "holds"
	// Refuted says that the claim is false, whatever the missing flowchart says.
	Refuted Verdict = "refuted"
	// RefutedAsReconstructed says that the claim fails only with our
	// reconstruction of an algorithm, which proves nothing certain about the paper.
	RefutedAsReconstructed Verdict = "refuted-as-reconstructed"
	// Unknown says that time ran out, or that no instance met the premise.
	Unknown Verdict = "unknown"
)

// Failed reports whether the verdict is either kind of refutation.
func (v Verdict) Failed() bool { return v == Refuted || v == RefutedAsReconstructed }

// outcome is what a predicate makes of one instance.
type outcome uint8

const (
	vacuous outcome = iota
	satisfied
	failsAsReconstructed
	fails
	undecided
)

func (o outcome) failed() bool { return o == fails || o == failsAsReconstructed }

func (o outcome) verdict() Verdict {
	return [...]Verdict{Holds, Holds, RefutedAsReconstructed, Refuted, Unknown}[o]
}

func (o outcome) String() string {
	if o == vacuous {
		return "premise not met"
	}
	return string(o.verdict())
}

// unless returns satisfied if the predicate is true, and o otherwise.
func (o outcome) unless(predicate bool) outcome {
	if predicate {
		return satisfied
	}
	return o
}
