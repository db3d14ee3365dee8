package siwuc

import (
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
)

func TestCapacityBoundFollowsAlgorithm3(t *testing.T) {
	for n := 1; n <= 6; n++ {
		for tree := range corpus.Trees(n) {
			for instance := range withHolesOnBoth(tree) {
				want := 0
				for left := n; left > 0; want++ {
					for processor := 1; processor <= 2; processor++ {
						if instance.Up(processor, want+1) {
							left--
						}
					}
				}
				if got := CapacityBound(instance); got != want {
					t.Fatalf("%s: got %d, want %d", instance, got, want)
				}
			}
		}
	}
}

func TestCapacityBoundCountsEveryProcessor(t *testing.T) {
	if got := CapacityBound(model.MustParse("0,1,1,1,1,1,1/1/01/(10)")); got != 3 {
		t.Errorf("got %d, want 3", got)
	}
}
