package twosided

import (
	"math/rand/v2"
	"testing"

	"github.com/intree/intree/model"
)

// drawForkedPaths draws two paths under the root, with up to three chains branching off.
func drawForkedPaths(t *testing.T, random *rand.Rand) model.Instance {
	t.Helper()
	successors, size := []model.Task{model.NoTask}, 4+random.IntN(25)
	chain := func(from model.Task, length int) {
		for range length {
			successors = append(successors, from)
			from = model.Task(len(successors) - 1)
		}
	}
	chain(0, size)
	chain(0, size/2+random.IntN(size))
	for range random.IntN(4) {
		chain(model.Task(1+random.IntN(len(successors)-1)), 1+random.IntN(size/2))
	}
	var up [2][]bool
	for holeEvery := 2 + random.IntN(4); len(up[0]) < 2*len(successors); {
		up[0], up[1] = append(up[0], random.IntN(holeEvery) > 0), append(up[1], random.IntN(holeEvery) > 0)
	}
	tree, err := model.NewTree(successors)
	if err != nil {
		t.Fatal(err)
	}
	instance, err := model.NewInstance(tree, 1, model.NewProfile(up[0], nil), model.NewProfile(up[1], nil))
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

// Only long paths get prices, so here short ones are given them too. The judge is the sweep
// without them, from positions on the root's two paths, in each slot up to the first that works.
func TestPricesNeverChangeAVerdict(t *testing.T) {
	const unlimited = 1 << 16
	random, refuted := rand.New(rand.NewPCG(1, 1)), map[bool]int{}
	for range 400 {
		instance, s := drawForkedPaths(t, random), &Solver{}
		if _, solved := s.Optimum(t.Context(), instance); !solved {
			t.Fatalf("%v is not solved", instance)
		}
		for next := [2]node{s.tasks[rootNode].heaviest, s.runnerUp(rootNode)}; next[0] != noNode && next[1] != noNode; {
			open := [][2]processors{{either, either}, {p1, p2}, {p2, either}, {either, p1}}[random.IntN(4)]
			at := position{next, open}
			for slot, want := int32(1), impossible; want == impossible && int(slot) < len(s.slots); slot++ {
				s.market.close()
				want = s.sweep(t.Context(), at, slot, unlimited)
				if want == impossible && s.totalLoad(at) > s.slots[slot].capacity {
					continue
				}
				if !s.market.price(t.Context(), s, at, slot) {
					refuted[s.market.tariffs[len(s.market.tariffs)-1].goal.fork != noNode]++
					if want != impossible {
						t.Fatalf("%v: prices refute %v at slot %d", instance, at, slot)
					}
				}
				if got := s.sweep(t.Context(), at, slot, unlimited); got != want {
					t.Fatalf("%v: with prices, %v at slot %d gets the verdict %d, not %d", instance, at, slot, got, want)
				}
			}
			path := random.IntN(2)
			next[path] = s.tasks[next[path]].heaviest
		}
	}
	if t.Log(refuted); refuted[false] == 0 || refuted[true] == 0 {
		t.Errorf("prices refuted %d positions at the paths' ends and %d at a fork", refuted[false], refuted[true])
	}
}
