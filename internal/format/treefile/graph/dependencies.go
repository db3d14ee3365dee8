package graph

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

// Dependent is a task as a project planner lists it. Each of its Predecessors and
// Successors is a task, a mark for none, or a list such as "1,2" or "A; B".
type Dependent struct {
	ID                       string
	Line                     int
	Predecessors, Successors []string
}

// AddDependents fills an empty graph with tasks that name their neighbours.
func (g *Graph) AddDependents(dependents iter.Seq[Dependent]) error {
	for d := range dependents {
		if d.ID == "" {
			return text.Errorf(d.Line, "these dependencies have no task beside them")
		}
		before := g.Len()
		if g.listTask(d.ID); g.Refused() {
			return nil
		}
		if g.Len() == before {
			g.Note("rows that share an id are read as one task")
		}
	}
	return listed{g, g.Len()}.link(dependents)
}

func asSuccessors(records iter.Seq[Record]) iter.Seq[Dependent] {
	return func(yield func(Dependent) bool) {
		cell := make([]string, 1)
		for record := range records {
			if cell[0] = record.Parent; !yield(Dependent{ID: record.ID, Line: record.Line, Successors: cell}) {
				return
			}
		}
	}
}

// link adds the edges. A leaf may go without a row only in a file that lists no
// leaves; elsewhere a name that has no row is a slip.
func (l listed) link(dependents iter.Seq[Dependent]) error {
	g, listsLeaves := l.graph, false
	var unknown error
	for d := range dependents {
		task, leaf := g.Task(d.ID), true
		for side, cells := range [...][]string{d.Predecessors, d.Successors} {
			for ref := range l.references(cells) {
				if err := g.checkLink(ref, d); err != nil {
					return err
				}
				if ref.task == model.NoTask && unknown == nil {
					unknown = text.Errorf(d.Line, "task %s has the %s %s, which has no row", text.Quote(d.ID), [...]string{"predecessor", "successor"}[side], text.Quote(ref.name))
					g.Note("%s has no row of its own, and is added as a task", text.Quote(ref.name))
				}
				ends := [...]model.Task{g.taskOf(ref), task}
				g.Connect(ends[side], ends[1-side], d.Line)
				if leaf = leaf && side == 1; g.Refused() {
					return nil
				}
			}
		}
		listsLeaves = listsLeaves || leaf
	}
	if unknown != nil && listsLeaves {
		return unknown
	}
	return nil
}

func (g *Graph) taskOf(ref reference) model.Task {
	if ref.task == model.NoTask {
		return g.Task(ref.name)
	}
	return ref.task
}

// CheckLinkType refuses a planner's link that does not wait for a task to end.
func CheckLinkType(kind string) error {
	switch strings.TrimPrefix(strings.ToUpper(kind), "PR_") {
	case "SS", "FF", "SF":
		return fmt.Errorf("a link has the type %s, and only finish-to-start (FS) is a precedence", kind)
	}
	return nil
}

func (g *Graph) checkLink(ref reference, d Dependent) error {
	if err := CheckLinkType(ref.kind); err != nil {
		return text.Errorf(d.Line, "between %s and %s %v", text.Quote(ref.name), text.Quote(d.ID), err)
	}
	if ref.lag {
		g.Note("the lags of the links are not used")
	}
	return nil
}

// reference is one entry of a list. Its task is NoTask if the name has no row.
type reference struct {
	task       model.Task
	name, kind string
	lag        bool
}

// plannerLink is how Microsoft Project, Primavera and GanttProject add a type and a lag.
var plannerLink = regexp.MustCompile(`(?i)^(.+?)[\s:-]*(FS|SS|FF|SF)\s*([-+]?\s*\d.*|[=>]P.*)?$`)

func (l listed) references(cells []string) iter.Seq[reference] {
	return func(yield func(reference) bool) {
		for _, cell := range cells {
			if task, known := l.find(cell); known {
				if !yield(reference{task: task, name: cell}) {
					return
				}
				continue
			}
			for entry := range l.entries(cell) {
				if ref := l.refer(entry); (ref.task != model.NoTask || !MeansNoTask(entry)) && !yield(ref) {
					return
				}
			}
		}
	}
}

// entries cuts a list, which may be Python's. Commas do not cut the name of a task,
// and blanks cut only where that leaves nothing but tasks.
func (l listed) entries(cell string) iter.Seq[string] {
	if len(cell) > 1 && slices.Contains([]string{"[]", "()", "{}"}, cell[:1]+cell[len(cell)-1:]) {
		cell = cell[1 : len(cell)-1]
	}
	return func(yield func(string) bool) { l.cut(cell, []string{";|\n", ",", " \t"}, yield) }
}

func (l listed) cut(list string, separators []string, yield func(string) bool) bool {
	list = strings.Trim(list, " \t\u00A0'\"")
	if _, known := l.find(list); known || len(separators) == 0 || len(separators) == 1 && !l.areTasks(strings.FieldsSeq(list)) {
		return yield(list)
	}
	for part := range strings.FieldsFuncSeq(list, func(r rune) bool { return strings.ContainsRune(separators[0], r) }) {
		if !l.cut(part, separators[1:], yield) {
			return false
		}
	}
	return true
}

func (l listed) refer(entry string) reference {
	if task, known := l.find(entry); known {
		return reference{task: task, name: entry}
	}
	if strings.ContainsAny(entry, "FSfs") {
		if parts := plannerLink.FindStringSubmatch(entry); parts != nil {
			if task, known := l.find(parts[1]); known {
				return reference{task: task, name: parts[1], kind: parts[2], lag: parts[3] != ""}
			}
		}
	}
	return reference{task: model.NoTask, name: entry}
}

func (l listed) areTasks(names iter.Seq[string]) bool {
	for name := range names {
		if _, known := l.find(name); !known {
			return false
		}
	}
	return true
}

// isList reports whether a cell that is no task names tasks, and nothing else.
func (l listed) isList(cell string) bool {
	if !strings.ContainsAny(cell, ",;| \n[({FS") {
		return false
	}
	found := cell == "[]"
	for ref := range l.references([]string{cell}) {
		if found = true; ref.task == model.NoTask {
			return false
		}
	}
	return found
}
