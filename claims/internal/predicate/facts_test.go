package predicate

import (
	"slices"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

func TestAKeptOptimumIsTrueForEveryProfileThatKeepsIt(t *testing.T) {
	const n = 7
	exact, brute := oracle.NewExact(), oracle.NewBrute()
	profiles := slices.Collect(corpus.Profiles(n))
	keptPastAHole := 0
	for tree := range corpus.Trees(n) {
		optima := make([]int, len(profiles))
		for profile := range optima {
			optima[profile] = NewFacts(t.Context(), brute, model.NewPaperInstance(tree, profiles[profile])).Optimum()
		}
		for profile := range optima {
			f := NewFacts(t.Context(), exact, model.NewPaperInstance(tree, profiles[profile]))
			kept := f.Optimum()
			if f.best.Slots < kept {
				keptPastAHole++
			}
			for other, want := range optima {
				instance := model.NewPaperInstance(tree, profiles[other])
				if want != kept && agreeUpTo(f.best.Slots, f.instance.Profile(2), instance.Profile(2)) {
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
