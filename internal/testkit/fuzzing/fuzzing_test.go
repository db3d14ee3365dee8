package fuzzing

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

func TestASeedComesBackFromItsBytes(t *testing.T) {
	for _, problem := range []corpus.Problem{{}, {Holes: corpus.NoHoles}, {Processors: 3, Holes: corpus.HolesOnAll, NoDelay: true}} {
		for tasks := 1; tasks < 30; tasks++ {
			seed, err := problem.Random(tasks, 1)
			if err != nil {
				t.Fatal(err)
			}
			tree, holes := encode(problem, seed, byte(tasks))
			got, err := decode(problem, tree, holes)
			if err != nil || !problem.Contains(got) || got.Tree().Len() != tasks {
				t.Fatalf("%v came back as %v, %v", seed, got, err)
			}
			for at := range tasks {
				if got.Tree().Successor(model.Task(at)) != seed.Tree().Successor(model.Task(at)) || got.Up(2, at+1) != seed.Up(2, at+1) {
					t.Fatalf("%v came back as %v", seed, got)
				}
			}
		}
	}
}

// Random bytes should reach the instances on which every optimal schedule has a gap.
func TestTwinsLeadToTheFaults(t *testing.T) {
	random, exact := rand.NewChaCha8([32]byte{}), oracle.NewExact()
	defer exact.Close()
	var found [2]int
	for i := range 2000 {
		tree, holes := make([]byte, 10+i%7), make([]byte, 2)
		_, _ = random.Read(tree)
		_, _ = random.Read(holes)
		instance, err := decode(corpus.Problem{}, tree, holes)
		if err != nil || instance.Tree().Len() != len(tree)+1 {
			t.Fatalf("%x gives %v, %v", tree, instance, err)
		}
		best, err := exact.Solve(t.Context(), instance)
		if err != nil {
			t.Fatal(err)
		}
		gapless, err := exact.Find(t.Context(), instance, model.Query{Deadline: best.LowerBound, Idleness: []model.Idleness{model.NoGap, model.NoGap}})
		if err != nil {
			t.Fatal(err)
		}
		if gapless == nil {
			found[tree[0]&twins]++
		}
	}
	if found[twins] < 20 || found[twins] < 10*found[0] {
		t.Errorf("%d faults among twins, and %d among other trees", found[twins], found[0])
	}
	t.Log(found)
}

func TestMinimisingStops(t *testing.T) {
	stopMinimising(t)
	if got := flag.Lookup("test.fuzzminimizetime").Value.String(); got != "0s" {
		t.Errorf("the fuzzer minimises for %s", got)
	}
}
