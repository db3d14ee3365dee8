package claims

import (
	"slices"

	"github.com/intree/intree/corpus"
)

// state is how far one shard of a campaign has come.
type state struct {
	Plan   plan `json:"plan"`
	Shard  int  `json:"shard"`
	Shards int  `json:"shards"`
	// NextTree is a position among the trees of all sizes. The tallies cover
	// exactly the shard's trees before it.
	NextTree int64   `json:"next_tree"`
	Tallies  []tally `json:"tallies"`
}

func newState(p plan, shard, shards int) *state {
	s := &state{Plan: p, Shard: shard, Shards: shards}
	for n := 1; n <= p.MaxN; n++ {
		for _, claim := range p.claimsAt(n) {
			s.Tallies = append(s.Tallies, tally{Claim: claim.Name(), N: n})
		}
	}
	return s
}

func (s *state) tallyOf(claim Claim, n int) *tally {
	key := claim.Name()
	return &s.Tallies[slices.IndexFunc(s.Tallies, func(t tally) bool { return t.N == n && t.Claim == key })]
}

// owns deals the trees to the shards in turn.
func (s state) owns(position int64) bool { return position%int64(s.Shards) == int64(s.Shard-1) }

// treesBefore counts the shard's trees of size n before a position.
func (s state) treesBefore(position int64, n int) int64 {
	ownedBefore := func(end int64) int64 {
		return (min(end, position) + int64(s.Shards-s.Shard)) / int64(s.Shards)
	}
	return ownedBefore(treesUpTo(n)) - ownedBefore(treesUpTo(n-1))
}

// work estimates the cost of the shard's trees before a position.
func (s state) work(position int64) int64 {
	var cost int64
	for n := 1; n <= s.Plan.MaxN; n++ {
		cost += s.treesBefore(position, n) * s.Plan.treeCost(n)
	}
	return cost
}

func (s state) finished() bool { return s.NextTree == s.Plan.trees() }

func (p plan) trees() int64 { return treesUpTo(p.MaxN) }

func treesUpTo(n int) int64 {
	var trees int64
	for ; n > 0; n-- {
		trees += corpus.CountTrees(n)
	}
	return trees
}
