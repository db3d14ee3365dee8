package encode

import (
	"slices"

	"github.com/intree/intree/smt/internal/formula"
)

// diagram states sets of profiles as reduced decision diagrams that share their
// nodes. A profile is a word with a bit for each place, the first place highest.
type diagram struct {
	*formula.Formula
	// ups has a literal for each place.
	ups   []literal
	nodes map[node]literal
}

type node struct {
	place    int
	down, up literal
}

const wordBits = 64

func bitOf(place int) uint64 { return 1 << (wordBits - 1 - place) }

// oneOf returns a literal that implies that the first places are as in one of the
// words. It reorders them.
func (d *diagram) oneOf(words []uint64, places int) literal {
	slices.Sort(words)
	return d.from(0, slices.Compact(words), places)
}

// from takes sorted words that agree before the place.
func (d *diagram) from(place int, words []uint64, places int) literal {
	if len(words) == 0 || place == places {
		return formula.Constant(len(words) > 0)
	}
	split, _ := slices.BinarySearch(words, words[0]&^(bitOf(place)-1)|bitOf(place))
	n := node{place, d.from(place+1, words[:split], places), d.from(place+1, words[split:], places)}
	switch {
	case n.down == n.up, d.ups[place] == formula.True:
		return n.up
	case d.ups[place] == formula.False:
		return n.down
	}
	chosen, known := d.nodes[n]
	if !known {
		chosen = d.Fresh()
		d.nodes[n] = chosen
		d.Implies(chosen, d.ups[place], n.down)
		d.Implies(chosen, d.ups[place].Not(), n.up)
		d.Implies(chosen, n.down, n.up)
	}
	return chosen
}
