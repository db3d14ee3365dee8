package graph

import (
	"slices"
	"strconv"
	"strings"

	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

// Record is a row of a table of id and parent.
type Record struct {
	ID, Parent string
	Line       int
}

var noParent = []string{"", "0", "-1", "-", "#", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "nil", `\n`}

// MeansNoParent reports whether a cell marks a root, unless a task has that name.
func MeansNoParent(cell string) bool {
	cell = asWholeNumber(cell)
	return slices.ContainsFunc(noParent, func(mark string) bool { return strings.EqualFold(mark, cell) })
}

// asWholeNumber undoes the 12.0 of a data frame with gaps and the 1.2e+01 of
// NumPy. It leaves 1.200 alone, which may be a thousand.
func asWholeNumber(cell string) string {
	if whole, found := strings.CutSuffix(cell, ".0"); found {
		return whole
	}
	if strings.Contains(cell, "+") {
		if number, err := strconv.ParseFloat(cell, 64); err == nil {
			return strconv.FormatFloat(number, 'f', -1, 64)
		}
	}
	return cell
}

// CountListedParents counts the records whose parent has a record.
func CountListedParents(records []Record) int {
	ids := make(map[string]bool, len(records))
	for _, record := range records {
		ids[record.ID] = record.ID != ""
	}
	count := 0
	for _, record := range records {
		if ids[record.Parent] || ids[asWholeNumber(record.Parent)] {
			count++
		}
	}
	return count
}

// AddRecords fills an empty graph with a hierarchy. If no record marks a root,
// the root is its own parent or has no record, as is usual in a list of children.
func (g *Graph) AddRecords(records []Record, listsChildren bool) error {
	g.Kind = Hierarchy
	g.byName = make(map[string]model.Task, len(records))
	tasks := make([]model.Task, len(records))
	for i, record := range records {
		if record.ID == "" {
			return text.Errorf(record.Line, "the parent %s has no task beside it", text.Quote(record.Parent))
		}
		tasks[i] = g.Task(record.ID)
	}
	parents, marked, unlisted := g.findParents(records)
	if marked >= 0 && unlisted >= 0 {
		return text.Errorf(records[unlisted].Line, "task %s has the unknown parent %s, and %s (line %d) is a root",
			text.Quote(records[unlisted].ID), text.Quote(records[unlisted].Parent), text.Quote(records[marked].ID), records[marked].Line)
	}
	if unlisted >= 0 && !listsChildren {
		g.Note("the parent %s has no row of its own, and is added as a task", text.Quote(records[unlisted].Parent))
	}
	firstRecords := slices.Repeat([]int32{-1}, g.Len())
	for i, record := range records {
		if first := firstRecords[tasks[i]]; first < 0 {
			firstRecords[tasks[i]] = int32(i)
		} else if parents[first] == parents[i] {
			g.Note("rows that repeat a task and its parent count once")
		} else if parents[first] == model.NoTask || parents[i] == model.NoTask {
			return text.Errorf(record.Line, "task %s is also on line %d, once with a parent and once as a root", text.Quote(record.ID), records[first].Line)
		}
		if parents[i] == tasks[i] && marked < 0 && unlisted < 0 {
			g.Note("task %s is its own parent, so it is the root", text.Quote(record.ID))
			marked = i
		} else if parents[i] != model.NoTask {
			g.Connect(tasks[i], parents[i], record.Line)
		}
	}
	return nil
}

// findParents also returns the first record that marks a root and the first
// whose parent has no record, or -1.
func (g *Graph) findParents(records []Record) (parents []model.Task, marked, unlisted int) {
	parents, marked, unlisted = make([]model.Task, len(records)), -1, -1
	for i, record := range slices.Backward(records) {
		parent, known := g.Find(record.Parent)
		if !known {
			parent, known = g.Find(asWholeNumber(record.Parent))
		}
		switch {
		case known:
			parents[i] = parent
		case MeansNoParent(record.Parent):
			parents[i], marked = model.NoTask, i
		default:
			parents[i], unlisted = unlistedTask, i
		}
	}
	for i, record := range records {
		if parents[i] == unlistedTask {
			parents[i] = g.Task(record.Parent)
		}
	}
	return parents, marked, unlisted
}

const unlistedTask = model.NoTask - 1
