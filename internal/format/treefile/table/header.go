package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/text"
)

// layout names the two columns that hold the tree.
type layout struct {
	task, successor int
	kind            layoutKind
}

type layoutKind int

const (
	// unstated columns may be either of the others.
	unstated layoutKind = iota
	idAndParent
	edges
)

var (
	// The better name for a column comes first.
	taskWords   = []string{"child", "id", "key", "code", "node", "task", "vertex", "employee", "name", "label", "item", "character"}
	parentWords = []string{"parent", "successor", "succ", "pid", "father", "manager", "reportsto", "supervisor", "boss"}
	edgeWords   = [][2]string{
		{"source", "target"}, {"source", "destination"}, {"source", "dest"}, {"src", "dst"}, {"src", "dest"}, {"from", "to"},
		{"predecessor", "successor"}, {"pred", "succ"}, {"before", "after"}, {"tail", "head"}, {"node1", "node2"},
	}
	// wordEndings may follow any of the words.
	wordEndings = []string{"", "s", "id", "ids", "node", "nodeid", "task", "taskid", "name", "key", "code", "label"}

	unpunctuate = strings.NewReplacer(" ", "", "\u00A0", "", "\n", "", "_", "", "-", "", ".", "")
)

func normal(heading string) string { return strings.ToLower(unpunctuate.Replace(heading)) }

// columnsNamed lists the columns that are headed by one of the words, in the
// order of the words.
func columnsNamed(headings []string, words ...string) []int {
	var columns []int
	for _, word := range words {
		for column, heading := range headings {
			if ending, found := strings.CutPrefix(heading, word); found && slices.Contains(wordEndings, ending) && !slices.Contains(columns, column) {
				columns = append(columns, column)
			}
		}
	}
	return columns
}

// candidates lists the ways to read the columns under a row, the likeliest
// first. There is none unless the row is a header that we know.
func candidates(header row) []layout {
	const widest = 1000
	headings := make([]string, min(len(header.cells), widest))
	for column := range headings {
		headings[column] = normal(header.cells[column])
	}
	for _, words := range edgeWords {
		from, to := columnsNamed(headings, words[0]), columnsNamed(headings, words[1])
		if len(from) > 0 && len(to) > 0 && len(columnsNamed(headings, "parent")) == 0 {
			return []layout{{from[0], to[0], edges}}
		}
	}
	parents, tasks := columnsNamed(headings, parentWords...), columnsNamed(headings, taskWords...)
	for column, heading := range headings {
		// As in tax_id beside parent_tax_id.
		if child, found := strings.CutPrefix(heading, "parent"); found && child != "" && slices.Contains(headings, child) {
			parents, tasks = append(parents, column), append(tasks, slices.Index(headings, child))
		}
	}
	for column, heading := range headings {
		if strings.HasSuffix(heading, "id") || len(headings) == 2 {
			tasks = append(tasks, column)
		}
	}
	var layouts []layout
	const mostTried = 8
	for _, parent := range parents[:min(len(parents), mostTried)] {
		for _, task := range tasks[:min(len(tasks), mostTried)] {
			if next := (layout{task, parent, idAndParent}); !slices.Contains(parents, task) && !slices.Contains(layouts, next) {
				layouts = append(layouts, next)
			}
		}
	}
	return layouts
}

// findHeader returns the index of the row that holds the names given with
// --columns, or else names that we know, or -1.
func findHeader(rows []row, separator byte, columns []string) int {
	names := slices.DeleteFunc(slices.Clone(columns), isNumber)
	found, wideRows, seen := -1, 0, 0
	for at, r := range rows {
		switch {
		case len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return columnNamed(r, name) < 0 }):
			if found = at; !r.comment {
				return found
			}
		case len(names) == 0 && isKnownHeader(rows, at, separator, wideRows > 0):
			// A title may read like a header, so the last of a run counts.
			found = at
		case found >= 0 && !r.comment, seen >= sampleRows:
			return found
		}
		if !r.comment {
			seen++
			wideRows += min(len(r.cells)-1, 1)
		}
	}
	return found
}

// isKnownHeader tells a header from a sentence, and from a row whose tasks have
// names such as "manager".
func isKnownHeader(rows []row, at int, separator byte, belowWideRow bool) bool {
	header := rows[at]
	layouts := candidates(header)
	if len(layouts) == 0 || at > 0 && slices.Equal(header.cells, rows[at-1].cells) {
		return false
	}
	first := layouts[0]
	bothKnown := first.kind == edges || len(header.cells) > 2 || len(columnsNamed([]string{normal(header.cell(first.task))}, taskWords...)) > 0
	leads, fitting := max(first.task, first.successor) == 1, fits(header, rows[at+1:])
	switch {
	case header.comment:
		return bothKnown && fitting && !belowWideRow && (leads || separator != blanks)
	case separator == blanks && !fitting && (!leads || !bothKnown):
		return false
	}
	return bothKnown && !belowWideRow || !recurs(rows, at, first)
}

// recurs reports whether a nearby row has one of a row's headings for a task.
func recurs(rows []row, at int, columns layout) bool {
	near := slices.Clone(rows[max(at-sampleRows, 0):min(at+sampleRows, len(rows))])
	near = slices.DeleteFunc(near, func(r row) bool {
		return r.comment || r.line < rows[at].line && len(r.cells) == 1 || slices.Equal(r.cells, rows[at].cells)
	})
	return mentions(near, columns, rows[at])
}

// fits reports whether a header is as wide as the widest of the next rows.
func fits(header row, below []row) bool {
	width := 0
	for _, r := range below[:min(len(below), sampleRows)] {
		if !r.comment {
			width = max(width, len(r.cells))
		}
	}
	return len(header.cells) == width
}

func columnNamed(header row, name string) int {
	return slices.IndexFunc(header.cells, func(heading string) bool { return normal(heading) == normal(name) })
}

// chooseLayout takes the candidate under which the most parents are tasks.
func chooseLayout(header row, rows []row) layout {
	layouts := candidates(header)
	if len(layouts) == 0 {
		return layout{0, 1, unstated}
	}
	if len(layouts) == 1 {
		return layouts[0]
	}
	best, mostFound := layouts[0], -1
	for _, candidate := range layouts {
		if found := graph.CountListedParents(records(rows, candidate)); found > mostFound {
			best, mostFound = candidate, found
		}
	}
	return best
}

// givenLayout reads --columns.
func givenLayout(header row, columns []string) (layout, error) {
	var found [2]int
	for i, name := range columns {
		number, err := strconv.Atoi(name)
		if found[i] = number - 1; err != nil {
			found[i] = columnNamed(header, name)
		}
		if found[i] < 0 {
			return layout{}, fmt.Errorf("--columns: no row near the top has the columns %s and %s; give their headings, or their numbers from 1",
				text.Quote(columns[0]), text.Quote(columns[1]))
		}
	}
	if found[0] == found[1] {
		return layout{}, fmt.Errorf("--columns names column %d twice", found[0]+1)
	}
	given := layout{found[0], found[1], unstated}
	for _, candidate := range candidates(header) {
		if candidate.kind == edges || candidate.successor == given.successor {
			given.kind = candidate.kind
		}
	}
	return given, nil
}
