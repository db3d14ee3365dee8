package claims

import (
	"slices"

	"github.com/intree/intree/claims/internal/paper"
)

// Point is a paragraph of the account of what survives of the paper.
type Point struct {
	Heading, Text string
	// Evidence is the first counterexample on which it rests.
	Evidence *Finding
}

// Account says in a few points what is false in the paper, what is a misprint and
// what is true, the main finding first. It leaves out a point that the results do not
// bear out, and is empty if that is the main finding.
func Account(results []Result) []Point {
	byName := map[string]Result{}
	for _, result := range results {
		if result.Claim.Subject == "" {
			byName[result.Claim.Name()] = result
		}
	}
	lacksRefutation := func(name string) bool { return refutationIn(byName[name]) == nil }
	lacksProof := func(name string) bool { return byName[name].ProvedBy() == "" }
	var points []Point
	for i, point := range paper.Account() {
		if !slices.ContainsFunc(point.False, lacksRefutation) && !slices.ContainsFunc(point.True, lacksProof) {
			points = append(points, Point{point.Heading, point.Text, refutationIn(byName[point.False[0]])})
		} else if i == 0 {
			return nil
		}
	}
	return points
}

func refutationIn(result Result) *Finding {
	for _, found := range []*Finding{result.Witness, result.BeyondScope, result.Counterexample} {
		if found != nil && found.Verdict == Refuted {
			return found
		}
	}
	return nil
}

// ProvedBy names the Lean theorem that extends the verdict [Holds] to every size. It
// is empty if there is none, or the verdict is another.
func (r Result) ProvedBy() string {
	if r.Verdict != Holds {
		return ""
	}
	return r.Claim.ProvedBy
}
