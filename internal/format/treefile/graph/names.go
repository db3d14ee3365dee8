package graph

import (
	"hash/maphash"
	"strconv"

	"github.com/intree/intree/model"
)

// nameIndex finds tasks by name in 4 bytes a slot. A map of 20,000,000 names would
// take most of a gigabyte before the limit on tasks could refuse the file.
type nameIndex struct {
	// slots hold 1 + a task, or 0.
	slots []model.Task
	count int
}

var nameSeed = maphash.MakeSeed()

// slot returns the place that holds a name's task, or else the free one for it.
func (x *nameIndex) slot(g *Graph, name string) *model.Task {
	if 3*x.count >= 2*len(x.slots) {
		old := x.slots
		x.slots = make([]model.Task, max(2*len(old), 8))
		for _, entry := range old {
			if entry != 0 {
				*x.slot(g, g.Name(entry-1)) = entry
			}
		}
	}
	mask := uint64(len(x.slots) - 1)
	for at := maphash.String(nameSeed, name); ; at++ {
		if slot := &x.slots[at&mask]; *slot == 0 || g.Name(*slot-1) == name {
			return slot
		}
	}
}

// Task returns the task with a name, and adds it if it is new.
func (g *Graph) Task(name string) model.Task {
	slot := g.byName.slot(g, name)
	if *slot != 0 {
		return *slot - 1
	}
	task := g.Add()
	if !g.overflow {
		g.SetName(task, name)
		*slot = task + 1
		g.byName.count++
	}
	return task
}

// Find returns a task that [Graph.Task] has added.
func (g *Graph) Find(name string) (model.Task, bool) {
	entry := *g.byName.slot(g, name)
	return entry - 1, entry != 0
}

// Name returns a task's name.
func (g *Graph) Name(task model.Task) string { return *g.names.At(int(task)) }

// SetName names a task from [Graph.Add]. Names may repeat until
// [Graph.DistinguishNames].
func (g *Graph) SetName(task model.Task, name string) { *g.names.At(int(task)) = name }

// DistinguishNames appends "#" and the task's number to each empty or repeated
// name. Of the tasks that share a name the first leaf keeps it, because an inner
// label is often a mere support value.
func (g *Graph) DistinguishNames() {
	if g.overflow {
		return
	}
	inner := make([]bool, g.Len())
	for _, e := range g.edges.All() {
		inner[e.to] = true
	}
	var owners nameIndex
	for task, name := range g.names.All() {
		if name == "" {
			continue
		}
		owner := owners.slot(g, name)
		if *owner == 0 {
			owners.count++
		}
		if *owner == 0 || inner[*owner-1] && !inner[task] {
			*owner = model.Task(task) + 1
		}
	}
	for task, name := range g.names.All() {
		if *owners.slot(g, name) == model.Task(task)+1 {
			continue
		}
		// New names differ from each other in their last number.
		for taken := true; taken; taken = *owners.slot(g, name) != 0 {
			name += "#" + strconv.Itoa(task+1)
		}
		g.SetName(model.Task(task), name)
	}
}
