// Package graph holds what a reader found in a file, and makes an in-tree of it
// or names the witness that it is none.
package graph

import (
	"fmt"
	"math/bits"

	"github.com/intree/intree/internal/format/treefile/chunked"
	"github.com/intree/intree/model"
)

// MaxEdges limits the edges of one graph, repeated ones included.
const MaxEdges = 2 * model.MaxTasks

// Kind says what the direction of an edge means.
type Kind int

const (
	// Directed edges point to the root, unless the user says the opposite.
	Directed Kind = iota
	// Hierarchy edges lead from a child to its parent.
	Hierarchy
	// Undirected edges need the user to name the root.
	Undirected
)

// Graph is one graph of a file.
type Graph struct {
	Kind Kind
	// Line is where the graph starts.
	Line int
	// Weighted says that the file gives lengths, weights or run times.
	Weighted bool
	// Guess says how the file was read, if it might be read in another way.
	Guess string
	// Advice follows the witness that the graph is no in-tree.
	Advice string
	// Profiles and Delay are nil unless the file states them.
	Profiles []model.Profile
	Delay    *int

	names    chunked.List[string]
	byName   nameIndex
	edges    chunked.List[edge]
	overflow bool
	// numbers holds ids such as 3.0 as whole numbers, and counts only if all ids are such.
	numbers *Graph
	// cycle is a witness that holds whatever the rest of the file and the flags say.
	cycle error

	notes  []string
	unused unused
}

type edge struct {
	from, to model.Task
	line     int32
}

// Len returns the number of tasks.
func (g *Graph) Len() int { return g.names.Len() }

// Add adds a task that has no name yet.
func (g *Graph) Add() model.Task {
	if g.Expect(g.Len() + 1) {
		g.names.Append("")
	}
	return model.Task(g.Len() - 1)
}

// Expect reports whether so many tasks are within the limit, and if not refuses
// the graph.
func (g *Graph) Expect(tasks int) bool {
	g.overflow = g.overflow || tasks > model.MaxTasks
	return !g.overflow
}

// Connect adds an edge that stands on a line of the file.
func (g *Graph) Connect(from, to model.Task, line int) {
	if g.overflow = g.overflow || g.edges.Len() == MaxEdges; g.Refused() {
		return
	}
	g.edges.Append(edge{from, to, int32(line)})
	// Looking at each power of 4 costs a third more than looking once.
	const firstLook = 1 << 16
	if count := uint(g.edges.Len()); count >= firstLook && bits.OnesCount(count) == 1 && bits.TrailingZeros(count)%2 == 0 {
		g.LookForCycle()
	}
}

// Refused reports whether the graph has passed a limit or shown that it is no
// tree, so that a reader may stop. [Graph.Tree] then says why.
func (g *Graph) Refused() bool { return g.overflow || g.cycle != nil }

// ErrTooLarge refuses a graph that has passed a limit.
var ErrTooLarge = fmt.Errorf("more than %d tasks or %d edges, which is the limit", model.MaxTasks, MaxEdges)

// FromTree returns the hierarchy of a tree.
func FromTree(tree *model.Tree) *Graph {
	g := &Graph{Kind: Hierarchy}
	for task := range model.Task(tree.Len()) {
		g.names.Append(tree.Name(task))
		if task != tree.Root() {
			g.edges.Append(edge{task, tree.Successor(task), 0})
		}
	}
	return g
}
