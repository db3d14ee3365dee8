package jsontree

import (
	"slices"

	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

var (
	// d3 moves the children of a collapsed node to "_children".
	childKeys  = []string{"children", "_children"}
	parentKeys = []string{"parentId", "parent_id", "parent", "pid", "successor"}
	nameKeys   = []string{"name", "id", "label", "title", "text", "key"}
)

func readNested(g *graph.Graph, roots []value) {
	type pending struct {
		node   value
		parent model.Task
	}
	g.Kind = graph.Hierarchy
	var stack []pending
	for _, root := range slices.Backward(roots) {
		stack = append(stack, pending{root, model.NoTask})
	}
	for len(stack) > 0 {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		node, task := next.node, g.Add()
		if node.isArray() {
			node.fail("a child must be an object or a name, not an array")
		}
		if g.SetName(task, nestedName(node)); next.parent != model.NoTask {
			g.Connect(task, next.parent, 0)
		}
		node.lookForWeights(g)
		node.get("data", "node_attrs", "attributes").lookForWeights(g)
		siblings := len(stack)
		children := node.list(childKeys[0])
		if !children.first().exists() {
			children = node.list(childKeys[1])
		}
		for child := range children.elements() {
			if !child.isNull() { // A binary tree's missing side.
				stack = append(stack, pending{child, task})
			}
		}
		slices.Reverse(stack[siblings:])
	}
	g.DistinguishNames()
}

func nestedName(node value) string {
	if !node.isObject() {
		return node.text()
	}
	name := node.get(nameKeys...)
	if !name.exists() {
		name = node.get("data")
	}
	if name.isObject() {
		name = name.get(nameKeys...)
	}
	if name.isObject() {
		return ""
	}
	return name.text()
}

// readRecords reads a table of id and parent that was saved as JSON.
func readRecords(g *graph.Graph, list value) {
	var best []graph.Record
	mostFound := -1
	// A parent may be given by its id or by its name.
	for _, keys := range [][]string{idKeys, nameKeys} {
		var records []graph.Record
		for element := range list.elements() {
			id := element.get(keys...)
			if id.isNull() {
				element.fail(`this record has no "id" or "name"`)
			}
			element.lookForWeights(g)
			records = append(records, graph.Record{ID: id.text(), Parent: element.get(parentKeys...).text(), Line: element.line()})
		}
		if found := graph.CountListedParents(records); found > mostFound {
			best, mostFound = records, found
		}
	}
	if err := g.AddRecords(best, false); err != nil && list.document.err == nil {
		list.document.err = err
	}
}

// readWorkflow reads WfFormat, where a parent runs before its children. Version
// 1.5 refers to tasks by id, and earlier ones by name.
func readWorkflow(g *graph.Graph, workflow value) {
	tasks, keys := workflow.get("specification").list("tasks"), []string{"id", "name"}
	if !tasks.exists() {
		tasks, keys = workflow.list("tasks", "jobs"), []string{"name", "id"}
	}
	if !tasks.exists() {
		workflow.fail(`this workflow has no "tasks" or "jobs"`)
	}
	aliases := map[string]model.Task{}
	for task := range tasks.elements() {
		aliases[task.get(keys[1]).text()] = declare(g, task, task.get(keys...))
		task.lookForWeights(g)
	}
	find := func(reference value) model.Task {
		task, known := g.Find(reference.text())
		if !known {
			if task, known = aliases[reference.text()]; !known || reference.text() == "" {
				reference.fail("no task of the workflow is named %s", text.Quote(reference.text()))
			}
		}
		return task
	}
	for task := range tasks.elements() {
		this, line := find(task.get(keys...)), task.line()
		for parent := range task.list("parents").elements() {
			g.Connect(find(parent), this, line)
		}
		for child := range task.list("children").elements() {
			g.Connect(this, find(child), line)
		}
	}
	workflow.get("execution").get("tasks").first().lookForWeights(g)
	workflow.get("specification").get("files").first().lookForWeights(g)
}

// declare adds the task of an entry, whose name must be new.
func declare(g *graph.Graph, entry, name value) model.Task {
	if name.text() == "" || name.isObject() {
		entry.fail("this task has no name")
	} else if _, repeated := g.Find(name.text()); repeated {
		name.fail("two tasks are named %s", text.Quote(name.text()))
	}
	return g.Task(name.text())
}
