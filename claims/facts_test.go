package claims

import (
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

func TestAKeptOptimumIsTrueForEveryProfileThatKeepsIt(t *testing.T) {
	const n = 7
	exact, brute := oracle.NewExact(), oracle.NewBrute()
	size := plan{MaxN: n, CostlyMaxN: n, Claims: []string{"lemma1"}}.size(n)
	keptPastAHole := 0
	for tree := range corpus.Trees(n) {
		optima := make([]int, len(size.instances))
		for profile := range optima {
			optima[profile] = newFacts(t.Context(), brute, size.instance(tree, profile)).optimum()
		}
		for profile := range optima {
			f := newFacts(t.Context(), exact, size.instance(tree, profile))
			kept := f.optimum()
			if f.best.slots < kept {
				keptPastAHole++
			}
			for other, want := range optima {
				instance := size.instance(tree, other)
				if want != kept && agreeUpTo(f.best.slots, f.p2, instance.Profile(2)) {
					t.Fatalf("the optimum %d of %v is kept for %v, whose optimum is %d", kept, f.instance, instance, want)
				}
			}
		}
	}
	if keptPastAHole == 0 {
		t.Error("no optimum was kept past a hole in its last slot")
	}
}

func agreeUpTo(slots int, a, b model.Profile) bool {
	for slot := 1; slot <= slots; slot++ {
		if a.Up(slot) != b.Up(slot) {
			return false
		}
	}
	return true
}
