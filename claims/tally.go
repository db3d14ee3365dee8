package claims

import (
	"github.com/intree/intree/claims/internal/predicate"
	"github.com/intree/intree/model"
)

// tally counts one claim's outcomes on instances of one size.
type tally struct {
	Claim      string `json:"claim"`
	N          int    `json:"n"`
	Instances  int64  `json:"instances"`
	PremiseMet int64  `json:"premise_met"`
	Undecided  int64  `json:"undecided"`
	// Sampled counts the instances that Z3 judged again.
	Sampled        int64    `json:"sampled"`
	Certain        failures `json:"certain"`
	Reconstruction failures `json:"reconstruction"`
}

// failures counts failures of one kind, and keeps the first.
type failures struct {
	Count int64  `json:"count"`
	First string `json:"first,omitempty"`
	// FirstTree is the index of First's tree among those of its size.
	FirstTree int64 `json:"first_tree,omitempty"`
}

// record counts a block of instances with one outcome, of which first is the first.
func (t *tally) record(result Outcome, count, treeIndex int64, first model.Instance) {
	t.Instances += count
	switch result {
	case Vacuous:
	case predicate.Undecided:
		t.Undecided += count
	default:
		t.PremiseMet += count
	}
	if !result.Failed() {
		return
	}
	kind := &t.Certain
	if result == FailsAsReconstructed {
		kind = &t.Reconstruction
	}
	if kind.Count == 0 {
		kind.First, kind.FirstTree = first.String(), treeIndex
	}
	kind.Count += count
}

func (t *tally) add(other tally) {
	t.Instances += other.Instances
	t.PremiseMet += other.PremiseMet
	t.Undecided += other.Undecided
	t.Sampled += other.Sampled
	t.Certain.add(other.Certain)
	t.Reconstruction.add(other.Reconstruction)
}

func (f *failures) add(other failures) {
	if other.Count > 0 && (f.Count == 0 || other.FirstTree < f.FirstTree) {
		f.First, f.FirstTree = other.First, other.FirstTree
	}
	f.Count += other.Count
}
