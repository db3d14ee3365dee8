package claims

import (
	"context"
	"fmt"
	"math/bits"
	"time"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// z3Patience is far more than Z3 needs for any size of a census. It only keeps a
// stuck solver from hanging the run.
const z3Patience = time.Minute

// sweeper judges all the profiles of a tree. Each worker has its own.
type sweeper struct {
	exact oracle.Oracle
	// z3 starts on first use.
	z3 oracle.Oracle
}

func newSweeper() *sweeper { return &sweeper{exact: oracle.NewExact()} }

func (s *sweeper) close() {
	_ = s.exact.Close()
	if s.z3 != nil {
		_ = s.z3.Close()
	}
}

func (s *sweeper) crossChecked(ctx context.Context) (oracle.Oracle, error) {
	if s.z3 == nil {
		z3, err := oracle.NewZ3(ctx)
		if err != nil {
			return nil, err
		}
		s.z3 = oracle.WithTimeout(z3, z3Patience)
	}
	return oracle.CrossCheck(s.z3, s.exact), nil
}

// sweep returns a tally for each claim of the size.
//
// A judgement that read only the first k slots stands for all the profiles that
// agree on them, and those are adjacent, so the claim skips them. Where Z3 is the
// oracle nothing is skipped: it judges each instance by itself.
func (s *sweeper) sweep(ctx context.Context, size *size, treeIndex int64, tree *model.Tree) ([]tally, error) {
	judge := s.exact
	if size.byZ3 {
		var err error
		if judge, err = s.crossChecked(ctx); err != nil {
			return nil, err
		}
	}
	slots, sampled := size.n-1, size.sample[treeIndex]
	tallies := make([]tally, len(size.claims))
	// The claim's next profile to judge, and its outcomes on the sampled ones.
	due := make([]int, len(size.claims))
	counted := make([]outcome, len(size.claims)*len(sampled))

	f := newFacts(ctx, judge, size.instance(tree, 0))
	for profile, previous := 0, 0; profile < len(size.instances); {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		shared := slots - bits.Len(uint(profile^previous))
		if size.byZ3 {
			shared = 0
		}
		f.moveTo(size.instance(tree, profile), shared)
		next := len(size.instances)
		for i := range size.claims {
			if due[i] == profile {
				result, err := f.judge(&size.counted[i])
				if err != nil {
					return nil, err
				}
				due[i] = profile + 1
				if !size.byZ3 && f.slotsRead < slots {
					due[i] = (profile | (1<<(slots-f.slotsRead) - 1)) + 1
				}
				tallies[i].record(result, int64(due[i]-profile), treeIndex, f.instance)
				for k, sample := range sampled {
					if profile <= sample && sample < due[i] {
						counted[k*len(size.claims)+i] = result
					}
				}
			}
			next = min(next, due[i])
		}
		previous, profile = profile, next
	}
	for k, sample := range sampled {
		if err := s.confirm(ctx, size.claims, size.instance(tree, sample), counted[k*len(size.claims):], tallies); err != nil {
			return nil, err
		}
	}
	// A question that ctx cut short must not be counted as undecided.
	return tallies, ctx.Err()
}

func (s *size) instance(tree *model.Tree, profile int) model.Instance {
	instance, _ := s.instances[profile].WithTree(tree) // A tree of the same size always fits.
	return instance
}

// record counts a block of instances with one outcome, of which first is the first.
func (t *tally) record(result outcome, count, treeIndex int64, first model.Instance) {
	t.Instances += count
	switch result {
	case vacuous:
	case undecided:
		t.Undecided += count
	default:
		t.PremiseMet += count
	}
	if !result.failed() {
		return
	}
	kind := &t.Certain
	if result == failsAsReconstructed {
		kind = &t.Reconstruction
	}
	if kind.Count == 0 {
		kind.First, kind.FirstTree = first.String(), treeIndex
	}
	kind.Count += count
}

// confirm has Z3 judge an instance afresh, and compares that with what the sweep
// counted for it. This checks the skipping as well as exact.
func (s *sweeper) confirm(ctx context.Context, claims []Claim, instance model.Instance, counted []outcome, tallies []tally) error {
	judge, err := s.crossChecked(ctx)
	if err != nil {
		return err
	}
	f := newFacts(ctx, judge, instance)
	for i := range claims {
		switch result, err := f.judge(&claims[i]); {
		case err != nil:
			return err
		case result == undecided || counted[i] == undecided:
		case result != counted[i]:
			return fmt.Errorf("%v on %v: the census counted %q, but Z3 finds %q", claims[i], instance, counted[i], result)
		default:
			tallies[i].Sampled++
		}
	}
	return nil
}
