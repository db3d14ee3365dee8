package corpus_test

import (
	"fmt"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
)

func ExampleGenerate() {
	fmt.Println(corpus.Generate(corpus.TwoChains, 12, 1))
	// Output: 0,1,2,3,4,5,6,1,8,9,10,11/011000100010 <nil>
}

func ExampleEntries() {
	for _, entry := range corpus.Entries() {
		if entry.Name == "example2" {
			fmt.Println(entry.Instance, "has the optimum", entry.Optimum)
		}
	}
	// Output: 0,1,2,3,1,5,6/011 has the optimum 5
}

func ExampleShrink() {
	large, _ := corpus.Generate(corpus.Recursive, 1000, 1)
	fmt.Println(corpus.Shrink(large, func(instance model.Instance) bool {
		tree := instance.Tree()
		return len(tree.Predecessors(tree.Root())) >= 3 && !instance.Profile(2).AlwaysUp()
	}))
	// Output: 0,1,1,1/011
}

func ExampleGen() {
	rootIsHeaviest := prop.ForAll(func(instance model.Instance) bool {
		tree := instance.Tree()
		return tree.Weight(tree.Root()) == tree.Len()
	}, corpus.Gen(1, 30))
	fmt.Println(rootIsHeaviest.Check(gopter.DefaultTestParametersWithSeed(1)).Status)
	// Output: PASSED
}
