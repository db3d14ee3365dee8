package graph

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

// Options are the user's word on how a graph is an in-tree.
type Options struct {
	// Reverse turns the edges of a Directed graph.
	Reverse bool
	// Root, unless it is empty, names the root, and directions are ignored.
	Root string
	// Join puts a new root after the roots of a forest.
	Join bool
}

// Tree returns the in-tree, or an error with the witness that there is none.
func (g *Graph) Tree(options Options) (*model.Tree, error) {
	successors, err := g.successors(options)
	if err != nil {
		return nil, fmt.Errorf("%w%s", err, g.Advice)
	}
	if options.Reverse && options.Root != "" {
		g.Note("--reverse is not used: --root ignores directions")
	} else if options.Reverse && g.Kind == Hierarchy {
		g.Note("--reverse is not used: in this format a child runs before its parent")
	}
	names := make([]string, g.Len(), g.Len()+1)
	for task, name := range g.names.All() {
		names[task] = name
	}
	if len(roots(successors)) > 1 {
		for _, root := range roots(successors) {
			successors[root] = model.Task(g.Len())
		}
		successors, names = append(successors, model.NoTask), append(names, g.newRootName())
	}
	return model.NewNamedTree(successors, names)
}

// IsInTree reports whether [Graph.Tree] would succeed.
func (g *Graph) IsInTree(options Options) bool {
	_, err := g.successors(options)
	return err == nil
}

// IsTree reports whether the graph is a tree once directions are ignored.
func (g *Graph) IsTree() bool {
	if g.Len() == 0 || g.Refused() {
		return false
	}
	_, err := g.hangFrom(0)
	return err == nil
}

func (g *Graph) successors(options Options) ([]model.Task, error) {
	switch {
	case g.cycle != nil && (options.Root != "" || g.Kind == Undirected):
		return nil, g.cycle
	case g.cycle == nil && g.overflow:
		return nil, ErrTooLarge
	case g.Len() == 0:
		return nil, errors.New("the graph has no tasks")
	case options.Root != "":
		for task, name := range g.names.All() {
			if name == options.Root {
				return g.hangFrom(model.Task(task))
			}
		}
		return nil, fmt.Errorf("--root: no task is named %s; the first are %s", text.Quote(options.Root), g.list(firstTasks(g.Len()), ", "))
	case g.Kind == Undirected && g.edges.Len() > 0:
		if _, err := g.hangFrom(0); err != nil {
			return nil, err
		}
		return nil, fmt.Errorf("the graph is undirected: name its root with --root NAME, such as --root %s", g.label(0))
	}
	reverse := options.Reverse && g.Kind == Directed
	successors, err := g.forest(reverse)
	if err != nil {
		return nil, fmt.Errorf("not an in-tree: %w%s", err, g.advice(reverse))
	}
	if found := roots(successors); len(found) > 1 && !options.Join {
		return nil, fmt.Errorf("not an in-tree: it has %d roots, tasks with no successor: %s; --join puts a new root after them",
			len(found), g.list(found, ", "))
	}
	return successors, nil
}

// forest follows the directions.
func (g *Graph) forest(reverse bool) ([]model.Task, error) {
	successors := slices.Repeat([]model.Task{model.NoTask}, g.Len())
	lines := make([]int32, g.Len())
	for _, e := range g.edges.All() {
		if reverse {
			e.from, e.to = e.to, e.from
		}
		switch known := successors[e.from]; {
		case e.from == e.to:
			return nil, g.cycleError([]model.Task{e.from}, " -> ", e.line)
		case known == model.NoTask:
			successors[e.from], lines[e.from] = e.to, e.line
		case known != e.to:
			return nil, fmt.Errorf("task %s has two successors, %s%s and %s%s",
				g.label(e.from), g.label(known), onLine(lines[e.from]), g.label(e.to), onLine(e.line))
		}
	}
	if cycle := findCycle(successors); cycle != nil {
		return nil, g.cycleError(cycle, " -> ", lines[cycle[len(cycle)-1]])
	}
	return successors, nil
}

// advice names the flag under which a refused graph is an in-tree.
func (g *Graph) advice(reversed bool) string {
	if g.Kind == Directed {
		if successors, err := g.forest(!reversed); err == nil {
			switch isForest := len(roots(successors)) > 1; {
			case reversed && isForest:
				return "; as written it is a forest: use --join without --reverse"
			case reversed:
				return "; as written it is one: leave out --reverse"
			case isForest:
				return "; reversing the edges would make it a forest: use --reverse --join"
			}
			return "; reversing the edges would make it one: use --reverse"
		}
	}
	if g.IsTree() {
		return "; it is a tree if directions are ignored: --root NAME does that"
	}
	return ""
}

func roots(successors []model.Task) []model.Task {
	var found []model.Task
	for task, successor := range successors {
		if successor == model.NoTask {
			found = append(found, model.Task(task))
		}
	}
	return found
}

func findCycle(successors []model.Task) []model.Task {
	// walks holds, for each task, 1 + the start of the first walk that met it.
	walks := make([]model.Task, len(successors))
	for start := range model.Task(len(successors)) {
		task := start
		for ; task != model.NoTask && walks[task] == 0; task = successors[task] {
			walks[task] = start + 1
		}
		if task != model.NoTask && walks[task] == start+1 {
			cycle := []model.Task{task}
			for next := successors[task]; next != task; next = successors[next] {
				cycle = append(cycle, next)
			}
			return cycle
		}
	}
	return nil
}

func (g *Graph) newRootName() string {
	taken := map[string]bool{}
	for _, name := range g.names.All() {
		if strings.HasPrefix(name, "root") {
			taken[name] = true
		}
	}
	name := "root"
	for taken[name] {
		name += fmt.Sprintf("#%d", g.Len()+1)
	}
	return name
}

const longestList = 8

func firstTasks(count int) []model.Task {
	tasks := make([]model.Task, min(count, longestList))
	for i := range tasks {
		tasks[i] = model.Task(i)
	}
	return tasks
}

func (g *Graph) label(task model.Task) string { return text.Quote(g.Name(task)) }

func (g *Graph) list(tasks []model.Task, separator string) string {
	var labels []string
	for _, task := range tasks[:min(len(tasks), longestList)] {
		labels = append(labels, g.label(task))
	}
	if len(tasks) > longestList {
		labels = append(labels, "...")
	}
	return strings.Join(labels, separator)
}

func (g *Graph) cycleError(cycle []model.Task, arrow string, line int32) error {
	return fmt.Errorf("the tasks form a cycle: %s%s%s%s", g.list(cycle, arrow), arrow, g.label(cycle[0]), onLine(line))
}

func onLine(line int32) string {
	if line == 0 {
		return ""
	}
	return fmt.Sprintf(" (line %d)", line)
}
