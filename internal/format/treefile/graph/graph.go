// Package graph holds what a reader found in a file, and makes an in-tree of it
// or names the witness that it is none.
package graph

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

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
	// Notes tell the user of each choice that the reader made.
	Notes []string
	// Profiles and Delay are nil unless the file states them.
	Profiles []model.Profile
	Delay    *int

	names    []string
	byName   map[string]model.Task
	edges    []edge
	overflow bool
}

type edge struct {
	from, to model.Task
	line     int32
}

// Len returns the number of tasks.
func (g *Graph) Len() int { return len(g.names) }

// Task returns the task with a name, and adds it if it is new.
func (g *Graph) Task(name string) model.Task {
	task, known := g.byName[name]
	if !known {
		if g.byName == nil {
			g.byName = map[string]model.Task{}
		}
		task = g.Add()
		g.names[task], g.byName[name] = name, task
	}
	return task
}

// Find returns a task that [Graph.Task] has added.
func (g *Graph) Find(name string) (model.Task, bool) {
	task, known := g.byName[name]
	return task, known
}

// Add adds a task that has no name yet.
func (g *Graph) Add() model.Task {
	if len(g.names) == model.MaxTasks {
		g.overflow = true
	} else {
		g.names = append(g.names, "")
	}
	return model.Task(len(g.names) - 1)
}

// Name returns a task's name.
func (g *Graph) Name(task model.Task) string { return g.names[task] }

// SetName names a task from [Graph.Add]. Names may repeat until
// [Graph.DistinguishNames].
func (g *Graph) SetName(task model.Task, name string) { g.names[task] = name }

// Connect adds an edge that stands on a line of the file.
func (g *Graph) Connect(from, to model.Task, line int) {
	if len(g.edges) == MaxEdges {
		g.overflow = true
		return
	}
	g.edges = append(g.edges, edge{from, to, int32(line)})
}

// CheckSize returns an error once the graph has passed a limit.
func (g *Graph) CheckSize() error {
	if g.overflow {
		return fmt.Errorf("more than %d tasks or %d edges, which is the limit", model.MaxTasks, MaxEdges)
	}
	return nil
}

// Note adds a note, unless the graph has it.
func (g *Graph) Note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(g.Notes, note) {
		g.Notes = append(g.Notes, note)
	}
}

// DistinguishNames appends "#" and the task's number to each empty or repeated
// name. Of the tasks that share a name the first leaf keeps it, because an inner
// label is often a mere support value.
func (g *Graph) DistinguishNames() {
	inner := make([]bool, g.Len())
	for _, e := range g.edges {
		inner[e.to] = true
	}
	owners := make(map[string]model.Task)
	for task, name := range g.names {
		if name == "" {
			continue
		}
		if owner, taken := owners[name]; !taken || inner[owner] && !inner[task] {
			owners[name] = model.Task(task)
		}
	}
	for task, name := range g.names {
		if name != "" && owners[name] == model.Task(task) {
			continue
		}
		// New names differ from each other in their last number.
		for taken := true; taken; _, taken = owners[name] {
			name += "#" + strconv.Itoa(task+1)
		}
		g.names[task] = name
	}
}

// FromTree returns the hierarchy of a tree.
func FromTree(tree *model.Tree) *Graph {
	g := &Graph{Kind: Hierarchy, names: make([]string, tree.Len())}
	for task := range model.Task(tree.Len()) {
		g.names[task] = tree.Name(task)
		if task != tree.Root() {
			g.Connect(task, tree.Successor(task), 0)
		}
	}
	return g
}

var weightWords = []string{
	"weight", "weights", "w", "length", "len", "branchlength", "distance", "dist", "cost", "costs", "duration", "time",
	"runtime", "delay", "latency", "size", "value", "values", "work", "load", "comm", "communication", "flops",
	"hours", "days", "minutes", "seconds", "effort", "wcet",
}

// IsWeight reports whether an attribute or column, such as "runtimeInSeconds" or
// "branch_length", is named like a weight.
func IsWeight(key string) bool {
	start, afterLower := 0, false
	for i, r := range key + " " {
		if letter := unicode.IsLetter(r); !letter || afterLower && unicode.IsUpper(r) {
			word := key[start:i]
			if slices.ContainsFunc(weightWords, func(weight string) bool { return strings.EqualFold(weight, word) }) {
				return true
			}
			if start = i; !letter {
				_, size := utf8.DecodeRuneInString(key[i:])
				start += size
			}
		}
		afterLower = unicode.IsLower(r)
	}
	return false
}
