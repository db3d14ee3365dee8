package treefile

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/intree/intree/internal/format/treefile/dot"
	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/jsontree"
	"github.com/intree/intree/internal/format/treefile/newick"
	"github.com/intree/intree/internal/render/terminal"
	"github.com/intree/intree/model"
)

// Writable lists the formats of [Write].
var Writable = []Format{Lines, DOT, Newick, JSON}

// Write writes an instance, and returns a note for each part of it that the
// format cannot hold.
func Write(w io.Writer, instance model.Instance, format Format) (notes []string, err error) {
	buffered := bufio.NewWriter(w)
	lose := func(lost bool, what string) {
		if lost {
			notes = append(notes, fmt.Sprintf("--to %s %s; --to json keeps everything", format, what))
		}
	}
	bareTree := func(spell func(string) string, write func(*bufio.Writer, *model.Tree)) error {
		tree, err := respell(instance.Tree(), spell)
		if err == nil {
			lose(!slices.Equal(instance.Profiles(), make([]model.Profile, 2)), "drops the profiles")
			lose(tree != instance.Tree(), "cannot hold some names as they are, and spells them with backslashes")
			write(buffered, tree)
		}
		return err
	}
	switch format {
	case JSON:
		err = jsontree.Write(buffered, instance)
	case Lines:
		lose(isNamed(instance.Tree()), "numbers the tasks and drops their names")
		_, err = buffered.WriteString(instance.String() + "\n")
	case DOT:
		err = bareTree(func(name string) string { return dot.Spell(terminal.Line(name)) }, dot.Write)
	case Newick:
		err = bareTree(terminal.Line, newick.Write)
	default:
		err = fmt.Errorf("cannot write the format %q", format)
	}
	if err != nil {
		return nil, err
	}
	lose(format != JSON && instance.Delay() != 1, "drops the delay of 0")
	return notes, buffered.Flush()
}

func isNamed(tree *model.Tree) bool {
	for task := range model.Task(tree.Len()) {
		if tree.Name(task) != strconv.Itoa(int(task)+1) {
			return true
		}
	}
	return false
}

// respell returns the tree with each name spelled anew, or the same tree if no
// name changes.
func respell(tree *model.Tree, spell func(string) string) (*model.Tree, error) {
	var g *graph.Graph
	for task := range model.Task(tree.Len()) {
		if name := spell(tree.Name(task)); name != tree.Name(task) {
			if g == nil {
				g = graph.FromTree(tree)
			}
			g.SetName(task, name)
		}
	}
	if g == nil {
		return tree, nil
	}
	g.DistinguishNames()
	return g.Tree(graph.Options{})
}
