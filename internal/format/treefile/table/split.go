package table

import (
	"strings"

	"github.com/intree/intree/internal/format/treefile/text"
)

// blanks is the separator of a table whose cells stand between spaces or tabs.
const blanks = ' '

type row struct {
	line  int
	cells []string
	// comment marks a line that starts with # or %, whose cells follow the mark.
	comment bool
	// quoted says that the first cell is.
	quoted bool
	// width also counts trailing empty cells.
	width int
}

func (r row) cell(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// splitter cuts content into rows. Unlike encoding/csv it takes a quote inside a
// bare cell, as in 5" disk, while it still refuses one that is never closed.
type splitter struct {
	content   string
	separator byte
	at        int
	places    *text.Locator
	err       error
}

// split returns up to limit rows that are not blank, without their trailing empty
// cells. On an error it also returns the rows before it.
func split(content string, separator byte, limit int) ([]row, error) {
	s := splitter{content: content, separator: separator, places: text.NewLocator(content)}
	var rows []row
	for count := 0; s.at < len(content) && count < limit; s.at++ {
		next := s.row()
		if s.err != nil {
			return rows, s.err
		}
		if len(next.cells) > 0 {
			rows = append(rows, next)
			if !next.comment {
				count++
			}
		}
	}
	return rows, nil
}

// row stops on the line feed that ends the row.
func (s *splitter) row() row {
	next := row{line: s.places.Line(s.at)}
	s.skipPadding()
	if rest := s.content[s.at:]; strings.HasPrefix(rest, "#") || strings.HasPrefix(rest, "%") {
		line, _, _ := strings.Cut(rest, "\n")
		s.at += len(line)
		line = strings.TrimLeft(line, "#%")
		if s.separator == blanks {
			line = line[strings.LastIndexByte(line, ':')+1:] // As in "% format: id parent".
		}
		inner := splitter{content: line, separator: s.separator, places: text.NewLocator(line)}
		next.comment = true
		next.cells, next.width = inner.cells()
		return next
	}
	next.quoted = s.next() == '"'
	next.cells, next.width = s.cells()
	return next
}

func (s *splitter) cells() (cells []string, width int) {
	cells = make([]string, 0, 2)
	for s.err == nil {
		s.skipPadding()
		if c := s.next(); s.separator == blanks && (c == '#' || c == '%') {
			line, _, _ := strings.Cut(s.content[s.at:], "\n")
			s.at += len(line)
		}
		if s.next() == '"' {
			cells = append(cells, strings.TrimSpace(s.quoted()))
		} else {
			cells = append(cells, strings.TrimSpace(s.bare()))
		}
		if s.next() == '\n' {
			break
		}
		s.at++
	}
	for width = len(cells); len(cells) > 0 && cells[len(cells)-1] == ""; {
		cells = cells[:len(cells)-1]
	}
	if s.separator == blanks {
		width = len(cells)
	}
	return cells, width
}

// next returns the next byte, and a line feed at the end.
func (s *splitter) next() byte {
	if s.at >= len(s.content) {
		return '\n'
	}
	return s.content[s.at]
}

func (s *splitter) atCellEnd() bool {
	c := s.next()
	return c == '\n' || c == s.separator || c == '\t' && s.separator == blanks
}

func (s *splitter) skipPadding() {
	for s.next() == ' ' || s.next() == '\t' && s.separator != '\t' {
		s.at++
	}
}

func (s *splitter) bare() string {
	start := s.at
	if s.separator == blanks && s.next() == '{' {
		// NetworkX ends a row with the edge's attributes, blanks and all.
		line, _, _ := strings.Cut(s.content[start:], "\n")
		s.at += len(line)
	}
	for !s.atCellEnd() {
		s.at++
	}
	return s.content[start:s.at]
}

func (s *splitter) quoted() string {
	start := s.at
	for s.next() == '"' {
		length := strings.IndexByte(s.content[s.at+1:], '"')
		if length < 0 {
			s.err = s.places.Errorf(start, "this quote is never closed")
			return ""
		}
		s.at += length + 2
	}
	cell := strings.ReplaceAll(s.content[start+1:s.at-1], `""`, `"`)
	if s.separator != blanks {
		s.skipPadding()
	}
	if !s.atCellEnd() {
		s.err = s.places.Errorf(start, "text follows the closing quote of this cell: double each quote inside a quoted cell")
	}
	return cell
}

// sampleRows is how far down a header may stand, and how many rows choose the
// separator.
const sampleRows = 50

// chooseSeparator prefers the separator that shows a header, and else the one
// that cuts the most rows into an id and a parent.
func chooseSeparator(content string, options Options) byte {
	if options.Separator != 0 {
		return options.Separator
	}
	best, bestScore := byte(','), 0
	for _, separator := range []byte{'\t', ';', ',', '|', blanks} {
		rows, _ := split(content, separator, sampleRows)
		score := 0
		for _, r := range rows {
			if !r.comment && len(r.cells) > 1 {
				score += 2
			}
			if !r.comment && isNumber(r.cell(0)) && isNumber(r.cell(1)) {
				score++
			}
		}
		// Blanks also cut the words of a title and of names, so their header must
		// stand over rows that no other separator cuts as well.
		if findHeader(rows, separator, options.Columns) >= 0 && (separator != blanks || score > bestScore) {
			score += 4 * sampleRows
		}
		if score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}
