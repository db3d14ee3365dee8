package siwuc

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/intree/intree/model"
)

// StopRule is a reading of the test that ends Algorithm 4.
type StopRule int

const (
	// Repaired stops once t + R > N - 4, which gives the R that the paper states
	// for its Example 2.
	Repaired StopRule = iota
	// Printed stops once t + R > N - 5, as the paper prints it.
	Printed
)

func (r StopRule) String() string {
	if r == Printed {
		return "printed"
	}
	return "repaired"
}

// margin is the constant in the stop test.
func (r StopRule) margin() int {
	if r == Printed {
		return 5
	}
	return 4
}

// Accepts returns nil if the instance belongs to SIwUC's problem: two
// processors, P1 always up, and a delay of 1. Otherwise it returns a
// [*model.UnsupportedError].
func Accepts(instance model.Instance) error {
	var reason string
	switch {
	case instance.Processors() != 2:
		reason = fmt.Sprintf("it has %d processors, and the paper's problem has 2", instance.Processors())
	case !instance.Profile(1).AlwaysUp():
		reason = "P1 has a hole, and in the paper's problem it is always up"
	case instance.Delay() != 1:
		reason = "it has no delay, and the paper's problem has a delay of 1"
	default:
		return nil
	}
	return &model.UnsupportedError{Algorithm: "siwuc", Reason: reason}
}

// Schedule runs SIwUC and returns its schedule, which is valid.
func Schedule(instance model.Instance, rule StopRule) (model.Schedule, error) {
	return run(instance, rule, nil)
}

func run(instance model.Instance, rule StopRule, trace *Trace) (model.Schedule, error) {
	if err := Accepts(instance); err != nil {
		return nil, err
	}
	solver, p2 := NewSolver(instance.Tree()), instance.Profile(2)
	solver.trace = trace
	schedule := solver.Construct(p2, solver.Share(p2, rule)).Schedule
	if err := instance.Validate(schedule); err != nil {
		return nil, fmt.Errorf("siwuc: %w", err)
	}
	return schedule, nil
}

// Solver runs the steps of SIwUC one by one, on one tree under any profile of
// P2. It reuses its memory, so each goroutine needs its own.
type Solver struct {
	tree *model.Tree
	// byLevel lists the tasks of each level, heaviest first; level 0 is empty.
	byLevel [][]model.Task
	trace   *Trace
	steps   int
	shareScratch
	clusterScratch
	timetableScratch
}

// NewSolver prepares for the tree.
func NewSolver(tree *model.Tree) *Solver {
	tasks := slices.Clone(tree.TopDown())
	byLevel := make([][]model.Task, 1, tree.Height()+2)
	for len(tasks) > 0 {
		end := 1
		for end < len(tasks) && tree.Level(tasks[end]) == len(byLevel) {
			end++
		}
		slices.SortFunc(tasks[:end], func(a, b model.Task) int {
			return cmp.Or(tree.Weight(b)-tree.Weight(a), int(a-b))
		})
		byLevel, tasks = append(byLevel, tasks[:end]), tasks[end:]
	}
	return &Solver{
		tree:             tree,
		byLevel:          byLevel,
		shareScratch:     newShareScratch(tree.Len()),
		clusterScratch:   newClusterScratch(tree.Len()),
		timetableScratch: newTimetableScratch(tree.Len()),
	}
}

// Steps returns the work of all calls of [Solver.Share] and [Solver.Construct]
// so far. Each search for a task in Algorithm 4 is charged N steps, the cost of
// the printed loop; step 2 is charged for each task and slot that it visits.
func (s *Solver) Steps() int { return s.steps }

func (s *Solver) tasksOfLevel(level int) []model.Task {
	if level < 1 || level >= len(s.byLevel) {
		return nil
	}
	return s.byLevel[level]
}
