package corpus_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
)

// shapeOf is equal for two trees exactly when they differ only in numbering.
func shapeOf(tree *model.Tree) string {
	shapes := make([]string, tree.Len())
	for _, task := range slices.Backward(tree.TopDown()) {
		var parts []string
		for _, predecessor := range tree.Predecessors(task) {
			parts = append(parts, shapes[predecessor])
		}
		slices.Sort(parts)
		shapes[task] = "(" + strings.Join(parts, "") + ")"
	}
	return shapes[tree.Root()]
}

func TestTreesYieldsEachShapeOnce(t *testing.T) {
	// OEIS A000081.
	for n, want := range []int{0, 1, 1, 2, 4, 9, 20, 48, 115, 286, 719, 1842, 4766} {
		shapes, count := map[string]bool{}, 0
		for tree := range corpus.Trees(n) {
			if tree.Len() != n {
				t.Fatalf("Trees(%d) yields %v", n, tree)
			}
			shapes[shapeOf(tree)] = true
			count++
		}
		if count != want || len(shapes) != want || corpus.CountTrees(n) != int64(want) {
			t.Errorf("n = %d: %d trees, %d shapes, CountTrees %d; want %d", n, count, len(shapes), corpus.CountTrees(n), want)
		}
	}
}

func TestCountTreesAtItsLimits(t *testing.T) {
	for n, want := range map[int]int64{-1: 0, 20: 12_826_228, 30: 354_426_847_597, 41: 0} {
		if got := corpus.CountTrees(n); got != want {
			t.Errorf("CountTrees(%d) = %d, want %d", n, got, want)
		}
	}
	// The counts grow by a factor that rises towards 2.956, unless they overflow.
	if ratio := float64(corpus.CountTrees(40)) / float64(corpus.CountTrees(39)); ratio < 2.8 || ratio > 2.956 {
		t.Errorf("CountTrees(40) is %g times CountTrees(39)", ratio)
	}
}

func TestInstancesKeepsItsOrder(t *testing.T) {
	var lines []string
	for instance := range corpus.Instances(3) {
		lines = append(lines, instance.String())
	}
	want := "0,1,2/00 0,1,2/10 0,1,2/01 0,1,2/11 0,1,1/00 0,1,1/10 0,1,1/01 0,1,1/11"
	if got := strings.Join(lines, " "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestInstancesOfEachProblem(t *testing.T) {
	for _, test := range []struct {
		problem corpus.Problem
		n, want int
	}{
		{corpus.Problem{}, 0, 0},
		{corpus.Problem{}, 1, 1},
		{corpus.Problem{}, 7, 3072},
		{corpus.Problem{Holes: corpus.NoHoles, NoDelay: true}, 7, 48},
		{corpus.Problem{Holes: corpus.HolesOnAll}, 4, 4 * 8 * 8},
		{corpus.Problem{Processors: 4}, 3, 2 * 4 * 4 * 4},
		{corpus.Problem{Processors: 1}, 3, 0},
	} {
		lines, count := map[string]bool{}, 0
		for instance := range test.problem.Instances(test.n) {
			if !test.problem.Contains(instance) {
				t.Fatalf("%v does not contain its own %v", test.problem, instance)
			}
			lines[instance.String()] = true
			count++
		}
		if count != test.want || len(lines) != test.want {
			t.Errorf("%v, n = %d: %d instances, %d distinct; want %d", test.problem, test.n, count, len(lines), test.want)
		}
	}
}

func TestContains(t *testing.T) {
	for _, test := range []struct {
		problem corpus.Problem
		line    string
		want    bool
	}{
		{corpus.Problem{}, "0,1/01", true},
		{corpus.Problem{}, "0,1/01/1", false},
		{corpus.Problem{}, "0,1///", false},
		{corpus.Problem{NoDelay: true}, "0,1/01", false},
		{corpus.Problem{Holes: corpus.NoHoles}, "0,1/11", true},
		{corpus.Problem{Holes: corpus.NoHoles}, "0,1/1(10)", false},
		{corpus.Problem{Holes: corpus.HolesOnAll}, "0,1/01/1", true},
	} {
		if got := test.problem.Contains(model.MustParse(test.line)); got != test.want {
			t.Errorf("%v contains %s: %v, want %v", test.problem, test.line, got, test.want)
		}
	}
}
