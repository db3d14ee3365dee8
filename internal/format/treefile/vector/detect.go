package vector

import (
	"strings"

	"github.com/intree/intree/internal/format/treefile/text"
)

// Likeness says how much a file looks like parent vectors.
type Likeness int

// Rows of bare numbers that are good vectors may still be meant as a table, and
// numbers in parentheses as Newick.
const (
	Unlike Likeness = iota
	Maybe
	Certain
)

// widestRow is the most numbers that are as likely an edge and its weight.
const widestRow = 3

// Detect weighs the first vectors of content.
func Detect(content string) Likeness {
	const mostWeighed = 100
	opening := text.Opening(content)
	count, trees, widest, marked := 0, 0, 0, false
	var last printed
	// Rows of a table do not repeat their first two cells.
	starts, repeats := map[[2]int32]bool{}, false
	for last = range scan(opening) {
		width, ok := last.looksLikeVector()
		if !ok {
			if count == 0 || !marked {
				return Unlike
			}
			continue
		}
		// A vector that fills the opening cannot be judged by its start.
		if v, err := last.parse(); err == nil && v.isTree() || len(opening) < len(content) && width > 1000 {
			if trees++; len(v.parents) > 1 {
				start := [2]int32(v.parents)
				starts[start], repeats = true, repeats || starts[start]
			}
		}
		widest, marked = max(widest, width), marked || last.opener != "" || last.labelled
		if count++; count == mostWeighed {
			break
		}
	}
	switch {
	case count == 0:
		return Unlike
	case count == 1 && last.opener == "(" && !last.labelled:
		// Newick has no blanks after its commas as a rule, and Python always has.
		if trees == 1 && !strings.Contains(*last.runs.At(0), ", ") {
			return Maybe
		}
		return certainIf(trees == 1)
	case count == 1 && (marked || last.column || widest > widestRow):
		return certainIf(marked || widest > 1 && !last.isAllZeros())
	case widest == 2 && !marked:
		// Of the two vectors of this size, "0 1" is as good an edge.
		first := strings.TrimSpace(opening[last.offset:])
		return certainIf(count == 1 && trees == 1 && first[0] != '0' && first[0] != '1')
	case 2*trees < count, trees < count && (widest == 2 || !marked && 2*trees == count):
		return Unlike
	case marked || count == 1 || trees == count && (widest > widestRow || repeats):
		return Certain
	}
	return Maybe
}

func certainIf(holds bool) Likeness {
	if holds {
		return Certain
	}
	return Unlike
}

// looksLikeVector leaves to instance lines what they can say themselves.
func (p *printed) looksLikeVector() (width int, ok bool) {
	signed := false
	for entry := range p.entries {
		value, ok := parseEntry(entry)
		// The opening of a file may end within an entry.
		if !ok && entry != "..." && entry != "…" && width < 1000 {
			return 0, false
		}
		width, signed = width+1, signed || value < 0
	}
	bare := p.opener == "" && !p.labelled
	if bare && !signed && !p.column && strings.Contains(*p.runs.At(0), ",") && !strings.Contains(*p.runs.At(0), ".") {
		return 0, false
	}
	return width, width > 0 && (p.after == "" || p.after[0] == '/')
}

// isAllZeros tells instance lines of one task each from a column.
func (p *printed) isAllZeros() bool {
	for entry := range p.entries {
		if entry != "0" {
			return false
		}
	}
	return p.column
}
