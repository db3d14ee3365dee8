package graph

import (
	"fmt"
	"slices"

	"github.com/intree/intree/model"
)

// hangFrom ignores directions, and returns each task's neighbour towards root.
func (g *Graph) hangFrom(root model.Task) ([]model.Task, error) {
	const unreached = model.NoTask - 1
	starts, incident := g.incidence()
	successors := slices.Repeat([]model.Task{unreached}, g.Len())
	successors[root] = model.NoTask
	queue := append(make([]model.Task, 0, g.Len()), root)
	for i := 0; i < len(queue); i++ {
		task := queue[i]
		for _, index := range incident[starts[task]:starts[task+1]] {
			e := g.edges[index]
			switch neighbour := e.from + e.to - task; {
			case successors[neighbour] == unreached:
				successors[neighbour] = task
				queue = append(queue, neighbour)
			case successors[neighbour] != task && successors[task] != neighbour:
				return nil, fmt.Errorf("not a tree: %w", g.cycleError(pathBetween(task, neighbour, successors), " -- ", e.line))
			}
		}
	}
	if lost := slices.Index(successors, unreached); lost >= 0 {
		return nil, fmt.Errorf("not a tree: no path joins %s and %s", g.label(root), g.label(model.Task(lost)))
	}
	return successors, nil
}

// incidence lists the edges at task t in incident[starts[t]:starts[t+1]].
func (g *Graph) incidence() (starts, incident []int32) {
	starts = make([]int32, g.Len()+1)
	for _, e := range g.edges {
		starts[e.from]++
		starts[e.to]++
	}
	for task := range g.Len() {
		starts[task+1] += starts[task]
	}
	incident = make([]int32, 2*len(g.edges))
	for index, e := range slices.Backward(g.edges) {
		for _, end := range [...]model.Task{e.from, e.to} {
			starts[end]--
			incident[starts[end]] = int32(index)
		}
	}
	return starts, incident
}

// pathBetween returns the path from one task to another in a tree.
func pathBetween(from, to model.Task, successors []model.Task) []model.Task {
	toRoot := func(task model.Task) (path []model.Task) {
		for ; task != model.NoTask; task = successors[task] {
			path = append(path, task)
		}
		return path
	}
	up, down := toRoot(from), toRoot(to)
	slices.Reverse(down)
	shared := 0
	for shared < min(len(up), len(down)) && up[len(up)-1-shared] == down[shared] {
		shared++
	}
	return append(up[:len(up)-shared+1], down[shared:]...)
}
