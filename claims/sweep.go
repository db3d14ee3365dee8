package claims

import (
	"context"
	"fmt"
	"math/bits"
	"time"

	"github.com/intree/intree/claims/internal/predicate"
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
func (s *sweeper) sweep(ctx context.Context, size *size, treeIndex int64, tree *model.Tree) ([]tally, error) {
	judge := s.exact
	if size.byZ3 {
		var err error
		if judge, err = s.crossChecked(ctx); err != nil {
			return nil, err
		}
	}
	lanes := make([]lane, len(size.claims))
	for i := range lanes {
		lanes[i] = lane{claim: &size.counted[i], treeIndex: treeIndex, sampled: size.sample[treeIndex]}
		lanes[i].counted = make([]Outcome, len(lanes[i].sampled))
	}
	if err := size.judgeProfiles(ctx, predicate.NewFacts(ctx, judge, size.instance(tree, 0)), lanes); err != nil {
		return nil, err
	}
	for k, sample := range size.sample[treeIndex] {
		if err := s.confirm(ctx, size.claims, size.instance(tree, sample), lanes, k); err != nil {
			return nil, err
		}
	}
	tallies := make([]tally, len(lanes))
	for i := range lanes {
		tallies[i] = lanes[i].tally
	}
	// A question that ctx cut short must not be counted as undecided.
	return tallies, ctx.Err()
}

// lane is one claim's way through the profiles of a tree.
type lane struct {
	claim     *Claim
	treeIndex int64
	tally     tally
	// due is the first profile that is not counted yet.
	due int
	// counted holds the outcome for each of the sampled profiles.
	sampled []int
	counted []Outcome
}

// judgeProfiles visits each profile at which some lane is due.
//
// A judgement that read only the first k slots stands for all the profiles that
// agree on them, and those are adjacent, so the lane skips them. Where Z3 is the
// oracle nothing is shared: it judges each instance by itself.
func (s *size) judgeProfiles(ctx context.Context, f *Facts, lanes []lane) error {
	slots := s.n - 1
	for profile, previous := 0, 0; profile < len(s.instances); {
		if err := ctx.Err(); err != nil {
			return err
		}
		shared := slots - bits.Len(uint(profile^previous))
		if s.byZ3 {
			shared = 0
		}
		instance := s.instance(f.Tree(), profile)
		predicate.MoveTo(f, instance, shared)
		next := len(s.instances)
		for i := range lanes {
			if lanes[i].due == profile {
				result, slotsRead, err := predicate.Judge(f, (*predicate.Claim)(lanes[i].claim))
				if err != nil {
					return err
				}
				unread := max(slots-slotsRead, 0)
				if s.byZ3 {
					unread = 0
				}
				lanes[i].countUpTo((profile>>unread+1)<<unread, result, instance)
			}
			next = min(next, lanes[i].due)
		}
		previous, profile = profile, next
	}
	return nil
}

// countUpTo gives one outcome to the profiles from the due one until just before end.
func (l *lane) countUpTo(end int, result Outcome, first model.Instance) {
	l.tally.record(result, int64(end-l.due), l.treeIndex, first)
	for k, sample := range l.sampled {
		if l.due <= sample && sample < end {
			l.counted[k] = result
		}
	}
	l.due = end
}

func (s *size) instance(tree *model.Tree, profile int) model.Instance {
	instance, _ := s.instances[profile].WithTree(tree) // A tree of the same size always fits.
	return instance
}

// confirm has Z3 judge the k-th sampled instance afresh, and compares that with what the sweep
// counted for it. This checks the skipping as well as exact.
func (s *sweeper) confirm(ctx context.Context, claims []Claim, instance model.Instance, lanes []lane, k int) error {
	judge, err := s.crossChecked(ctx)
	if err != nil {
		return err
	}
	f := predicate.NewFacts(ctx, judge, instance)
	for i := range claims {
		switch result, _, err := predicate.Judge(f, (*predicate.Claim)(&claims[i])); {
		case err != nil:
			return err
		case result == predicate.Undecided || lanes[i].counted[k] == predicate.Undecided:
		case result != lanes[i].counted[k]:
			return fmt.Errorf("%v on %v: the census counted %q, but Z3 finds %q", claims[i], instance, lanes[i].counted[k], result)
		default:
			lanes[i].tally.Sampled++
		}
	}
	return nil
}
