package model_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/intree/intree/model"
)

// treeFault checks what a tree derives against the successors alone.
func treeFault(tree *model.Tree) string {
	levels, weights := make([]int, tree.Len()), make([]int, tree.Len())
	predecessors := make([][]model.Task, tree.Len())
	for task := range model.Task(tree.Len()) {
		for above := task; above != model.NoTask; above = tree.Successor(above) {
			levels[task]++
			weights[above]++
		}
		if successor := tree.Successor(task); successor != model.NoTask {
			predecessors[successor] = append(predecessors[successor], task)
		}
	}
	order := tree.TopDown()
	for task := range model.Task(tree.Len()) {
		if tree.Level(task) != levels[task] || tree.Weight(task) != weights[task] ||
			!slices.Equal(tree.Predecessors(task), predecessors[task]) || !slices.Contains(order, task) {
			return fmt.Sprintf("%v is wrong about task %s", tree, tree.Name(task))
		}
	}
	byLevel := func(a, b model.Task) int { return levels[a] - levels[b] }
	if len(order) != tree.Len() || !slices.IsSortedFunc(order, byLevel) || levels[tree.Root()] != 1 {
		return fmt.Sprintf("%v has the order %v and the root %d", tree, order, tree.Root())
	}
	return ""
}

func TestTreeAgreesWithItsSuccessors(t *testing.T) {
	forAll(t, 300, func(random *rand.Rand) string { return treeFault(randomTree(random, 25)) })
}

func TestNewNamedTreeNamesTheFault(t *testing.T) {
	for _, test := range []struct {
		successors []model.Task
		names      []string
		want       string
	}{
		{nil, nil, "no tasks"},
		{[]model.Task{-1, 0}, []string{"a"}, "1 names for 2 tasks"},
		{[]model.Task{-1, 0}, []string{"a", "a"}, `two tasks are named "a"`},
		{[]model.Task{-1, -2}, []string{"a", "b"}, `task "b" has the unknown successor`},
		{[]model.Task{-1, 2, 1}, []string{"a", "b\x1b", "c"}, `"b\x1b" -> "c" -> "b\x1b"`},
	} {
		if _, err := model.NewNamedTree(test.successors, test.names); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%q: got %v, want an error with %q", test.names, err, test.want)
		}
	}
}

func TestTreeKeepsNoSliceOfItsCaller(t *testing.T) {
	successors, names := []model.Task{-1, 0, 0}, []string{"a", "b", "c"}
	tree, err := model.NewNamedTree(successors, names)
	if err != nil {
		t.Fatal(err)
	}
	successors[2], names[2] = 1, "changed"
	if tree.String() != "0,1,1" || tree.Name(2) != "c" {
		t.Errorf("the tree became %v, with the name %q", tree, tree.Name(2))
	}
}

func TestAMillionTaskChain(t *testing.T) {
	const tasks = 1_000_000
	successors, schedule := make([]model.Task, tasks), make(model.Schedule, tasks)
	for task := range tasks {
		successors[task], schedule[task] = model.Task(task-1), model.Placement{Processor: 1, Slot: tasks - task}
	}
	tree, err := model.NewTree(successors)
	if err != nil {
		t.Fatal(err)
	}
	instance, err := model.Parse(tree.String() + "/(10)")
	if err != nil {
		t.Fatal(err)
	}
	if level, weight := instance.Tree().Level(tasks-1), instance.Tree().Weight(0); level != tasks || weight != tasks {
		t.Errorf("the leaf has level %d and the root weight %d", level, weight)
	}
	if err := instance.Validate(schedule); err != nil {
		t.Error(err)
	}
	schedule[tasks-1].Processor = 2
	if got := brokenRules(instance.Validate(schedule)); got != "delay" {
		t.Errorf("with the leaf on P2, the rules broken are %q", got)
	}
}
