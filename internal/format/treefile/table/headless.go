package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/text"
)

func isNumber(cell string) bool {
	if cell == "" || !strings.ContainsAny(cell[:1], "0123456789+-.") {
		return false
	}
	_, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return err == nil
}

// dropUnknownHeader takes a title, a count or a header that we do not know off the
// top of a table, and refuses a first row that may be either a header or an edge.
func (t *table) dropUnknownHeader(columns layout) error {
	isData := func(r row) bool { return isNumber(r.cell(columns.task)) }
	if first := slices.IndexFunc(t.rows, isData); first > 0 && first < sampleRows && first < len(t.rows)-1 {
		above, below := t.rows[:first], t.rows[first:]
		// Such a row names a successor, or hangs from a word.
		isTask := func(r row) bool {
			return slices.ContainsFunc(below, func(lower row) bool {
				successor := lower.cell(columns.successor)
				return successor != "" && (successor == r.cell(columns.task) || successor == r.cell(columns.successor) && isWord(successor))
			})
		}
		if !slices.ContainsFunc(below, func(r row) bool { return !isData(r) }) && !slices.ContainsFunc(above, isTask) {
			return t.dropWordsAboveNumbers(first, columns)
		}
	}
	for titles := 0; titles < sampleRows && len(t.rows) > 1; titles++ {
		first, rest := t.rows[0], t.rows[1:]
		isCount := len(first.cells) == 1 && first.cells[0] == strconv.Itoa(len(rest)) &&
			slices.ContainsFunc(rest, func(r row) bool { return r.cell(columns.task) == first.cells[0] })
		switch {
		case !isCount && mentions(rest, columns, first):
			return nil
		case len(first.cells) == 1 && len(rest) == 1 && !isCount:
			return text.Errorf(first.line, "%s and the one row under it make no tree: if it is a title, use --header yes", text.Quote(first.cell(0)))
		case len(first.cells) == 1:
			t.graph.Note("line %d is taken for a title or a count; if it is a task, use --header no", first.line)
			t.rows = rest
		case isData(first):
			return nil
		default:
			return text.Errorf(first.line, "%s and %s are no known headings, and stand nowhere else: if this row is a header or a title, use --header yes, or name the columns of a task and its parent with --columns; if it is an edge, use --header no",
				text.Quote(first.cell(columns.task)), text.Quote(first.cell(columns.successor)))
		}
	}
	return nil
}

func (t *table) dropWordsAboveNumbers(count int, columns layout) error {
	if last := t.rows[count-1]; mentions(t.rows[count:], columns, last) || isNumber(last.cell(columns.successor)) && t.separator != blanks {
		return text.Errorf(last.line, "%s is the only task that is no number: if this row is a title or a header, use --header yes; if it is a task, use --header no",
			text.Quote(last.cell(columns.task)))
	}
	t.rows = t.rows[count:]
	t.graph.Note("the tree is read from line %d on, with the task in column %d and its successor in column %d; --columns and --header change that",
		t.rows[0].line, columns.task+1, columns.successor+1)
	return nil
}

// mentions reports whether any of the rows names a task of one.
func mentions(rows []row, columns layout, one row) bool {
	task, successor := one.cell(columns.task), one.cell(columns.successor)
	return slices.ContainsFunc(rows, func(r row) bool {
		a, b := r.cell(columns.task), r.cell(columns.successor)
		return task != "" && (a == task || b == task) || successor != "" && (a == successor || b == successor)
	})
}

// dropArrows reads rows such as "a -> b" as edges.
func (t *table) dropArrows() (found bool) {
	arrow := t.rows[0].cell(1)
	if arrow != "->" && arrow != "--" {
		return false
	}
	for i, r := range t.rows {
		if r.cell(1) == arrow {
			t.rows[i].cells = slices.Delete(r.cells, 1, 2)
		}
	}
	if arrow == "--" {
		t.graph.Kind = graph.Undirected
	}
	return true
}

// checkSpareColumns looks past the first two columns of a table with no header,
// where there may be weights, or else the real tree.
func (t *table) checkSpareColumns() error {
	listed := records(t.rows, layout{task: 0, successor: 1})
	hasRoot := slices.ContainsFunc(listed, func(r graph.Record) bool { return r.Parent != "" && graph.MeansNoParent(r.Parent) })
	width, words := 0, false
	for _, r := range t.rows {
		if len(r.cells) < 2 {
			continue
		}
		if width == 0 {
			width = len(r.cells)
		}
		if len(r.cells) != width && !hasRoot {
			return text.Errorf(r.line, "this row has %d cells and an earlier one %d; if the first two are a task and its successor, use --columns 1,2", len(r.cells), width)
		}
		words = words || slices.ContainsFunc(r.cells[2:], func(cell string) bool { return !isNumber(cell) && !strings.HasPrefix(cell, "{") })
	}
	if words && graph.CountListedParents(listed) == 0 {
		return text.Errorf(t.rows[0].line, "no cell of column 2 stands in column 1; name the columns of a task and its successor with --columns, such as --columns 1,3")
	}
	if words {
		t.graph.Note("the table has no header, so column 1 is read as the task and column 2 as its successor; --columns changes that")
	}
	t.noteSizeLine(listed)
	return nil
}

// noteSizeLine warns of a first row that could be "nodes edges".
func (t *table) noteSizeLine(listed []graph.Record) {
	isMarked := func(r graph.Record) bool { return r.ID == "1" && r.Parent == "0" }
	if first := listed[0]; len(listed) > 2 && first.ID == strconv.Itoa(len(listed)) && first.Parent == strconv.Itoa(len(listed)-1) && !isMarked(listed[len(listed)-1]) {
		t.graph.Note("line %d is read as an edge; if it counts the tasks and edges, use --header yes", first.Line)
	}
}

// guessKind tells id and parent from edges, which differ in what 0 and a loop mean.
func (t *table) guessKind(listed []graph.Record) layoutKind {
	ids := make(map[string]bool, len(listed))
	for _, record := range listed {
		if ids[record.ID] || record.ID == "" {
			return edges
		}
		ids[record.ID] = true
	}
	marksRoot := func(r graph.Record) bool {
		return !ids[r.Parent] && graph.MeansNoParent(r.Parent) && (r.Parent != "0" || !t.options.Shape.Reverse)
	}
	if slices.ContainsFunc(listed, marksRoot) {
		return idAndParent
	}
	loop := slices.IndexFunc(listed, func(r graph.Record) bool { return r.Parent == r.ID })
	if loop < 0 || slices.ContainsFunc(listed, func(r graph.Record) bool { return !ids[r.Parent] }) {
		return edges
	}
	if root := listed[loop]; root.ID != t.options.Shape.Root {
		t.graph.Note("line %d is read as a loop; if it marks the root, use --root %s", root.Line, text.Quote(root.ID))
		return edges
	}
	return idAndParent
}
