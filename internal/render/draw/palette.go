package draw

import "github.com/intree/intree/model"

// colour is six hexadecimal digits, or empty for none.
type colour string

const (
	paper colour = "FFFFFF"
	ink   colour = "14181F"
	muted colour = "555C66"
	faint colour = "8C939D"
	shade colour = "EDEFF2"
	alarm colour = "C1121F"
)

// swatch is a task's colour, and that of the text on it.
type swatch struct{ fill, text colour }

// palette holds the trunk's colour, then the branches'. They differ in lightness,
// which is what greyscale printing and colour blindness leave.
var palette = [...]swatch{
	{"232B38", paper},
	{"F0A830", ink},
	{"1B5AA0", paper},
	{"CDEBFA", ink},
	{"3A9A7E", ink},
}

// colouring gives each task an index into the palette.
type colouring []uint8

// newColouring colours a tree by branch. The trunk runs from the root through
// every task that has no sibling, carries over two thirds of the tree, or forks
// and carries over half. The subtrees that hang from it take the other colours in turn.
func newColouring(tree *model.Tree) colouring {
	colours := make(colouring, tree.Len())
	branches := 0
	for _, task := range tree.TopDown()[1:] {
		successor := tree.Successor(task)
		switch {
		case colours[successor] != 0:
			colours[task] = colours[successor]
		case len(tree.Predecessors(successor)) == 1:
		case 3*tree.Weight(task) > 2*tree.Len():
		case 2*tree.Weight(task) > tree.Len() && len(tree.Predecessors(task)) > 1:
		default:
			colours[task] = uint8(1 + branches%(len(palette)-1))
			branches++
		}
	}
	return colours
}
