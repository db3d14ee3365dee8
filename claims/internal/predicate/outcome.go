package predicate

// Verdict is the judgement on a claim.
type Verdict string

// The verdicts, which package claims describes.
const (
	Holds                  Verdict = "holds"
	Refuted                Verdict = "refuted"
	RefutedAsReconstructed Verdict = "refuted-as-reconstructed"
	Unknown                Verdict = "unknown"
)

// Failed reports whether the verdict is either kind of refutation.
func (v Verdict) Failed() bool { return v == Refuted || v == RefutedAsReconstructed }

// Outcome is what a predicate makes of one instance. A greater one is worse for
// the claim.
type Outcome uint8

// The outcomes, which package claims describes. No predicate returns Undecided:
// it stands in for the outcome of one that got no answer from the oracle.
const (
	Vacuous Outcome = iota
	Satisfied
	FailsAsReconstructed
	Fails
	Undecided
)

// Failed reports whether the outcome is either kind of failure.
func (o Outcome) Failed() bool { return o == Fails || o == FailsAsReconstructed }

// Unless returns Satisfied if the condition is true, and o otherwise.
func (o Outcome) Unless(condition bool) Outcome {
	if condition {
		return Satisfied
	}
	return o
}

func (o Outcome) verdict() Verdict {
	return [...]Verdict{Holds, Holds, RefutedAsReconstructed, Refuted, Unknown}[min(o, Undecided)]
}

func (o Outcome) String() string {
	if o == Vacuous {
		return "premise not met"
	}
	return string(o.verdict())
}
