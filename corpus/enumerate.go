package corpus

import (
	"iter"

	"github.com/intree/intree/model"
)

// Trees yields each unlabelled rooted tree on n tasks once, from the chain to
// the star. Tasks are numbered depth first from the root, deepest branch first.
// The order is fixed: saved campaigns refer to it.
func Trees(n int) iter.Seq[*model.Tree] {
	return func(yield func(*model.Tree) bool) {
		if n < 1 || n > model.MaxTasks {
			return
		}
		depths := make([]int, n)
		for i := range depths {
			depths[i] = i
		}
		for yield(treeOfDepths(depths)) && nextDepths(depths) {
			continue
		}
	}
}

// nextDepths steps to the next canonical depth sequence, in the decreasing order
// of Beyer and Hedetniemi (1980), and reports whether there is one.
func nextDepths(depths []int) bool {
	deep := len(depths) - 1
	for deep > 0 && depths[deep] == 1 {
		deep--
	}
	if deep == 0 {
		return false
	}
	successor := deep
	for depths[successor] >= depths[deep] {
		successor--
	}
	for i := deep; i < len(depths); i++ {
		depths[i] = depths[i-(deep-successor)]
	}
	return true
}

func treeOfDepths(depths []int) *model.Tree {
	successors := make([]model.Task, len(depths))
	// path[d] is the successor of the next task of depth d.
	path := make([]model.Task, len(depths)+1)
	path[0] = model.NoTask
	for task, depth := range depths {
		successors[task], path[depth+1] = path[depth], model.Task(task)
	}
	tree, err := model.NewTree(successors)
	if err != nil {
		panic(err) // A depth sequence always describes a tree.
	}
	return tree
}

// Profiles yields the 2^(n-1) profiles of slots 1 to n-1, which are all that can
// matter to the optimum of n tasks. The i-th is up in slot s if bit s-1 of i is
// set.
func Profiles(n int) iter.Seq[model.Profile] {
	return func(yield func(model.Profile) bool) {
		if n < 1 {
			return
		}
		slots := make([]bool, n-1)
		for yield(model.NewProfile(slots, nil)) {
			carry := 0
			for ; carry < len(slots) && slots[carry]; carry++ {
				slots[carry] = false
			}
			if carry == len(slots) {
				return
			}
			slots[carry] = true
		}
	}
}

// Instances yields every instance of the paper's problem with n tasks: each of
// [Trees] with each of [Profiles].
func Instances(n int) iter.Seq[model.Instance] {
	return func(yield func(model.Instance) bool) {
		for tree := range Trees(n) {
			for profile := range Profiles(n) {
				if !yield(model.NewPaperInstance(tree, profile)) {
					return
				}
			}
		}
	}
}

// CountTrees returns the length of [Trees], for n from 1 to 40, and 0 otherwise.
func CountTrees(n int) int64 {
	const largest = 40 // Beyond it the sums below overflow.
	if n < 1 || n > largest {
		return 0
	}
	// The recurrence of OEIS A000081.
	counts := make([]int64, n+1)
	counts[1] = 1
	for size := 1; size < n; size++ {
		var sum int64
		for part := 1; part <= size; part++ {
			for rest := size + 1 - part; rest >= 1; rest -= part {
				sum += int64(part) * counts[part] * counts[rest]
			}
		}
		counts[size+1] = sum / int64(size)
	}
	return counts[n]
}
