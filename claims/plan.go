package claims

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/intree/intree/claims/internal/predicate"
	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/smt"
)

// plan is everything that decides a campaign's totals. Parts of a campaign belong
// together only if their plans are equal.
type plan struct {
	MaxN       int      `json:"max_n"`
	CostlyMaxN int      `json:"costly_max_n"`
	WithZ3     bool     `json:"with_z3"`
	Z3MaxN     int      `json:"z3_max_n"`
	Sample     int      `json:"sample"`
	Seed       uint64   `json:"seed"`
	UseCorpus  bool     `json:"use_corpus"`
	Claims     []string `json:"claims"`
}

// difference names the first setting in which p departs from other, or is empty.
func (p plan) difference(other plan) string {
	ours, theirs := p.settings(), other.settings()
	for i := range ours {
		if ours[i] != theirs[i] {
			return fmt.Sprintf("%s, not %s", ours[i], theirs[i])
		}
	}
	return ""
}

func (p plan) settings() []string {
	return []string{
		fmt.Sprint("sizes to ", p.MaxN),
		fmt.Sprint("costly claims to size ", p.CostlyMaxN),
		fmt.Sprint("Z3 installed ", p.WithZ3),
		fmt.Sprint("Z3 to size ", p.Z3MaxN),
		fmt.Sprint("a sample of ", p.Sample),
		fmt.Sprint("seed ", p.Seed),
		fmt.Sprint("use of the corpus ", p.UseCorpus),
		fmt.Sprint("the claims ", p.Claims),
	}
}

// largestSize returns the size up to which a claim is counted.
func (p plan) largestSize(claim Claim) int {
	switch {
	case !claim.PerInstance():
		return 0
	case claim.Cheap:
		return p.MaxN
	}
	return p.CostlyMaxN
}

// size is the work that the trees of one size have in common.
type size struct {
	n      int
	claims []Claim
	// counted is claims, with only the premise left of those proved for the size.
	counted []Claim
	// instances holds every profile, ordered as binary numbers with slot 1 first, so
	// that those with a common prefix are adjacent. The tree is a placeholder.
	instances []model.Instance
	byZ3      bool
	// sample lists, for a tree's index, the profiles that Z3 judges again.
	sample map[int64][]int
}

func (p plan) claimsAt(n int) []Claim {
	selected, _ := Select(p.Claims...) // Checked when the plan was made or loaded.
	return slices.DeleteFunc(selected, func(claim Claim) bool { return p.largestSize(claim) < n })
}

func (p plan) size(n int) *size {
	s := &size{n: n, claims: p.claimsAt(n), instances: make([]model.Instance, 1<<(n-1)), byZ3: n <= p.Z3MaxN, sample: map[int64][]int{}}
	s.counted = slices.Clone(s.claims)
	for tree := range corpus.Trees(n) {
		var index uint32
		for profile := range corpus.Profiles(n) {
			s.instances[bits.Reverse32(index)>>(33-n)] = model.NewPaperInstance(tree, profile)
			index++
		}
		break
	}
	if s.byZ3 {
		return s
	}
	random, profiles := rand.NewPCG(p.Seed, uint64(n)), int64(len(s.instances))
	for wanted := min(int64(p.Sample), instancesOfSize(n)); wanted > 0; {
		drawn := int64(random.Uint64() % uint64(instancesOfSize(n)))
		if tree, profile := drawn/profiles, int(drawn%profiles); !slices.Contains(s.sample[tree], profile) {
			s.sample[tree] = append(s.sample[tree], profile)
			wanted--
		}
	}
	return s
}

// inOneQuery reports whether Z3 is asked about all instances of size n at once.
func (p plan) inOneQuery(claim Claim, n int) bool {
	return p.WithZ3 && n > p.Z3MaxN && predicate.ExtrasOf((*predicate.Claim)(&claim)).WholeSize != nil
}

// proveWholeSize spares the sweep each claim for which Z3 finds no counterexample of
// this size at all.
func (p plan) proveWholeSize(ctx context.Context, s *size) error {
	for i, claim := range s.claims {
		if !p.inOneQuery(claim, s.n) {
			continue
		}
		solver, err := smt.Start(ctx, smt.Z3, smt.Counted)
		if err != nil {
			return err
		}
		counterexample, err := solver.Refute(ctx, predicate.ExtrasOf((*predicate.Claim)(&claim)).WholeSize.Condition, s.n)
		if err := cmp.Or(ctx.Err(), err, solver.Close()); err != nil {
			return err
		}
		if counterexample == nil {
			s.counted[i].Judge = predicate.ExtrasOf((*predicate.Claim)(&claim)).WholeSize.Premise
		}
	}
	return nil
}

func instancesOfSize(n int) int64 { return corpus.CountTrees(n) << (n - 1) }

// treeCost estimates the time that a tree of size n takes, in microseconds.
func (p plan) treeCost(n int) int64 {
	var perInstance int64
	for _, claim := range p.claimsAt(n) {
		switch {
		case n <= p.Z3MaxN:
			perInstance += 200
		case claim.Cheap:
			perInstance = max(perInstance, 1)
		default:
			perInstance += 2
		}
	}
	return perInstance << (n - 1)
}
