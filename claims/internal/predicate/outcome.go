package predicate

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

func (o Outcome) String() string {
	return [...]string{"premise not met", "holds", "refuted-as-reconstructed", "refuted", "unknown"}[min(o, Undecided)]
}
