// Package table reads a tree from rows of id and parent, or of edges, between
// commas, semicolons, tabs, bars or blanks.
package table

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/text"
)

// Header is the user's word on the first row.
type Header int

// The first row is detected, a header, or data.
const (
	DetectHeader Header = iota
	HasHeader
	NoHeader
)

// Options settle what a table leaves open. The zero value detects everything.
type Options struct {
	Separator byte
	Header    Header
	// Columns is empty, or names or numbers a task's column and its successor's.
	Columns []string
	Shape   graph.Options
}

type table struct {
	options   Options
	separator byte
	header    row
	rows      []row
	graph     *graph.Graph
}

// separatorLine is how a file tells Excel its separator.
var separatorLine = regexp.MustCompile(`(?i)^"?sep=([,;|\t])"?\n`)

// Detect reports whether content has a header that we know.
func Detect(content string) bool {
	separator := chooseSeparator(content, Options{})
	rows, _ := split(content, separator, sampleRows)
	return findHeader(rows, separator, nil) >= 0
}

// Read returns the graph of a table.
func Read(content string, options Options) (*graph.Graph, error) {
	if match := separatorLine.FindStringSubmatch(content); match != nil {
		content, options.Separator = content[len(match[0])-1:], match[1][0]
	}
	// An accent may be typed in one cell and composed in another.
	content = norm.NFC.String(content)
	t := table{options: options, separator: chooseSeparator(content, options), graph: &graph.Graph{}}
	rows, err := split(content, t.separator, math.MaxInt)
	if err != nil {
		return nil, err
	}
	t.takeHeader(rows)
	if len(t.rows) == 0 {
		return nil, errors.New("the table has no rows of tasks")
	}
	columns, err := t.findColumns()
	if err != nil {
		return nil, err
	}
	t.lookAtOtherColumns(columns)
	return t.graph, t.fill(columns)
}

// takeHeader parts the rows into the header, if we know it, and the data.
func (t *table) takeHeader(rows []row) {
	isData := func(r row) bool { return !r.comment }
	at := -1
	if t.options.Header != NoHeader {
		at = findHeader(rows, t.separator, t.options.Columns)
	}
	if at < 0 && t.options.Header == HasHeader {
		at = slices.IndexFunc(rows, isData)
	}
	if at >= 0 {
		t.header = rows[at]
		t.noteDoubts(rows, at)
	}
	t.noteHiddenTasks(rows[at+1:])
	// Files joined with cat repeat the header.
	t.rows = slices.DeleteFunc(rows[at+1:], func(r row) bool { return r.comment || slices.Equal(r.cells, t.header.cells) })
}

// noteDoubts speaks up if the header, or a title above it, may be a task.
func (t *table) noteDoubts(rows []row, at int) {
	if slices.ContainsFunc(rows[:at], func(r row) bool { return !r.comment && len(r.cells) == len(t.header.cells) }) {
		t.graph.Note("line %d is the header, so the rows above it are skipped; if they are tasks, use --header no", t.header.line)
	}
	if layouts := candidates(t.header); t.options.Header == DetectHeader && !t.header.comment && len(layouts) > 0 && recurs(rows, at, layouts[0]) {
		t.graph.Note("line %d is read as the header, though a task has the name of a heading; if it is an edge, use --header no", t.header.line)
	}
}

func (t *table) findColumns() (columns layout, err error) {
	given := len(t.options.Columns) > 0
	if given {
		columns, err = givenLayout(t.header, t.options.Columns)
	} else {
		columns = chooseLayout(t.header, t.rows)
	}
	switch {
	case err != nil:
		return layout{}, err
	case t.header.cells != nil:
		return columns, t.checkWidths()
	case !slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) > 1 }):
		return layout{}, text.Errorf(t.rows[0].line, "%s is no instance line, nor the start of DOT, Newick, JSON or a table of two columns", text.Quote(t.rows[0].cell(0)))
	case !given && t.dropArrows():
		columns.kind = edges
	}
	if t.options.Header == DetectHeader {
		err = t.dropUnknownHeader(columns)
	}
	if err == nil && !given {
		err = t.checkSpareColumns()
	}
	return columns, err
}

// checkWidths refuses a row whose cells may have slipped under other headings.
func (t *table) checkWidths() error {
	width := t.header.width
	// R quotes its header, and leaves its first column, the row names, unheaded.
	weightsMayFollow := t.separator == blanks && !t.header.quoted
	for _, r := range t.rows {
		if len(r.cells) <= width || width < 2 || len(t.options.Columns) > 0 && !slices.ContainsFunc(t.options.Columns, isWord) {
			continue
		}
		if !weightsMayFollow || slices.ContainsFunc(r.cells[width:], isWord) {
			return text.Errorf(r.line, "this row has %d cells and the header %d: quote a cell that holds the separator, or number the columns with --columns", len(r.cells), width)
		}
	}
	return nil
}

func isWord(cell string) bool { return !isNumber(cell) }

func (t *table) lookAtOtherColumns(columns layout) {
	for column, heading := range t.header.cells {
		if column == columns.task || column == columns.successor {
			continue
		}
		t.graph.Weighted = t.graph.Weighted || graph.IsWeight(heading)
		// Gephi says in a column of its own that edges have no direction.
		if columns.kind == edges && normal(heading) == "type" &&
			slices.ContainsFunc(t.rows, func(r row) bool { return strings.EqualFold(r.cell(column), "undirected") }) {
			t.graph.Kind = graph.Undirected
		}
	}
	for _, r := range t.rows {
		for column := len(t.header.cells); column < len(r.cells) && !t.graph.Weighted; column++ {
			if cell := r.cells[column]; column != columns.task && column != columns.successor {
				t.graph.Weighted = isNumber(cell) || strings.HasPrefix(cell, "{") && graph.IsWeight(cell)
			}
		}
	}
}

func records(rows []row, columns layout) []graph.Record {
	listed := make([]graph.Record, len(rows))
	for i, r := range rows {
		listed[i] = graph.Record{ID: r.cell(columns.task), Parent: r.cell(columns.successor), Line: r.line}
	}
	return listed
}

func (t *table) fill(columns layout) error {
	listed := records(t.rows, columns)
	t.rows = nil
	if at := slices.IndexFunc(listed, func(r graph.Record) bool { return r.ID == "" && r.Parent == "" }); at >= 0 {
		return text.Errorf(listed[at].Line, "this row has nothing in columns %d and %d, which hold the tree", columns.task+1, columns.successor+1)
	}
	if columns.kind == unstated {
		columns.kind = t.guessKind(listed)
	}
	// With --root 0 the user has said that 0 is a task.
	root := t.options.Shape.Root
	rootIsMark := root != "" && graph.MeansNoParent(root) && !slices.ContainsFunc(listed, func(r graph.Record) bool { return r.ID == root })
	if columns.kind == idAndParent && !rootIsMark {
		listsChildren := strings.HasPrefix(normal(t.header.cell(columns.task)), "child")
		t.noteZero(listed, listsChildren || t.header.cells == nil && t.separator != blanks && t.separator != '\t')
		return t.graph.AddRecords(listed, listsChildren)
	}
	for _, edge := range listed {
		if edge.ID == "" || edge.Parent == "" {
			t.graph.Task(edge.ID + edge.Parent)
		} else {
			t.graph.Connect(t.graph.Task(edge.ID), t.graph.Task(edge.Parent), edge.Line)
		}
	}
	return nil
}

// noteZero speaks up where a parent of 0 may well be a task. One such row is the
// custom of elimination trees and of tables with an id column.
func (t *table) noteZero(listed []graph.Record, mayListEdges bool) {
	zeros := 0
	for _, record := range listed {
		if record.ID == "0" {
			return
		}
		if record.Parent == "0" {
			zeros++
		}
	}
	if zeros > 1 || zeros == 1 && mayListEdges {
		t.graph.Note("a parent of 0 is read as none; if 0 is a task, use --root 0")
	}
}
