package treefile

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/intree/intree/internal/format/treefile/dot"
	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/jsontree"
	"github.com/intree/intree/internal/format/treefile/newick"
	"github.com/intree/intree/internal/format/treefile/table"
	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

var (
	// lineOpening is how only an instance line starts, be it good or bad: with a
	// tree and a slash, or with more numbers than a table has columns.
	lineOpening = regexp.MustCompile(`^(0 ?/|\d+( ?, ?\d+)+ ?/|(\d+ ?, ?){24})`)
	badLine     = regexp.MustCompile(`^-?\d+ ?,`)
	// markupOpening is how DOT, JSON, Newick and NEXUS start.
	markupOpening = regexp.MustCompile(`(?i)^\s*([(\[{]|/[/*]|#nexus|(strict\s+)?(di)?graph\b)`)
)

func isInstanceLine(line string) bool {
	if line == "" || line[0] < '0' || line[0] > '9' {
		return false
	}
	if strings.Count(line, ",") == 1 && !strings.ContainsAny(line, "/ ") {
		return line == "0,1" || line == "2,0"
	}
	_, err := model.Parse(line)
	return err == nil
}

// readUntilLines reads until the file has shown itself to be instance lines, and
// otherwise to its end. It returns what it read.
func readUntilLines(reader *text.Reader, options Options) (content string, isLines bool, err error) {
	var whole strings.Builder
	evidence := lineEvidence{streaming: options.Streaming, refuted: options.Format != ""}
	for {
		line, err := reader.Keep(&whole)
		if errors.Is(err, io.EOF) {
			return whole.String(), false, nil
		}
		if err != nil {
			return "", false, err
		}
		if evidence.provesLines(line) {
			return whole.String(), true, nil
		}
	}
}

// lineEvidence weighs the first lines of a file, where "2,0" may be an instance
// line or a row of a table, and the first instance line may be a bad one.
type lineEvidence struct {
	streaming, markup, refuted bool
	// numeric says that the first row starts with a digit, so it is no header.
	numeric        bool
	rows, valid    int
	previousCommas int
}

func (e *lineEvidence) provesLines(raw string) bool {
	// A row is an instance line only if its numbers are as small as its length.
	const mostInATable, longestOpening, mostBadLines = 24, 256, 1000
	if e.refuted {
		return false
	}
	e.markup = e.markup || e.rows == 0 && markupOpening.MatchString(raw[:min(len(raw), longestOpening)])
	line := payload(raw)
	if line == "" {
		return false
	}
	e.rows++
	e.refuted = e.rows > mostBadLines || e.markup && e.rows > 1
	if e.markup {
		return strings.Contains(line, "/") && isInstanceLine(line)
	}
	if e.rows == 1 && lineOpening.MatchString(line[:min(len(line), longestOpening)]) {
		return true
	}
	e.numeric = e.numeric || e.rows == 1 && '0' <= line[0] && line[0] <= '9'
	commas, previousCommas := strings.Count(line, ","), e.previousCommas
	if e.previousCommas = commas; !isInstanceLine(line) {
		return false
	}
	if line != "0" {
		e.valid++
	}
	if e.rows == 1 {
		return e.streaming || strings.Contains(line, "/")
	}
	return strings.Contains(line, "/") || e.valid > mostInATable || e.streaming && commas > 1 && (commas != previousCommas || line[0] == '0' && e.numeric)
}

// detect names the format of a whole file.
func detect(content string) (Format, error) {
	start := strings.TrimSpace(content)
	switch {
	case entryOpening.MatchString(content):
		return Corpus, nil
	case dot.Detect(content):
		return DOT, nil
	case newick.Detect(content) && !isTableWithTitle(start):
		return Newick, nil
	case jsontree.Detect(content) && (strings.ContainsAny(start[len(start)-1:], "]}") || !table.Detect(content)):
		return JSON, nil
	case strings.HasPrefix(start, "<"):
		return "", errors.New("this is XML or HTML, which intree does not read: save the tree as DOT, Newick, JSON or a table")
	case table.Detect(content):
		return Table, nil
	}
	return linesOrTable(content)
}

// isTableWithTitle tells a title such as "(draft)" from the start of a tree.
func isTableWithTitle(content string) bool {
	firstLine, _, _ := strings.Cut(content, "\n")
	return !strings.EqualFold(strings.TrimSpace(firstLine), "#nexus") && strings.Count(firstLine, "(") == strings.Count(firstLine, ")") &&
		!strings.HasSuffix(content, ";") && table.Detect(content)
}

// linesOrTable decides for a file that has no header and no line that could only
// be an instance line.
func linesOrTable(content string) (Format, error) {
	rows, valid, numeric, widths := 0, 0, 0, map[int]bool{}
	var last string
	indented := false
	for raw := range strings.Lines(content) {
		line := payload(raw)
		if line == "" {
			indented = indented || payload(strings.TrimSpace(raw)) != ""
			continue
		}
		rows, last = rows+1, strings.TrimSpace(raw)
		// A row of a TSV may well start with a task 0.
		if isInstanceLine(line) && (line != "0" || !tableRow.MatchString(raw)) {
			valid++
		}
		if strings.Trim(line, "0123456789,/()") == "" && (strings.Contains(line, ",") || !strings.Contains(last, "\t")) {
			numeric++
			widths[strings.Count(line, ",")] = true
		}
	}
	switch {
	case indented && valid == 0:
	case 2*valid >= rows, numeric == rows && (rows == 1 || len(widths) > 1):
		return Lines, nil
	case valid > 0 && rows <= 100*valid:
		if g, err := table.Read(content, table.Options{}); err != nil || !g.IsTree() && !isForest(g) {
			return Lines, nil
		}
	case rows == 1 && lineOpening.MatchString(last), rows == 1 && badLine.MatchString(last):
		return Lines, nil
	case rows == 1 && !tableRow.MatchString(last) && !strings.Contains(last, " -> "):
		return "", fmt.Errorf("%s is no instance line, nor the start of DOT, Newick, JSON or a table; --format names the format", text.Quote(last))
	}
	return Table, nil
}

// isForest reports whether a table of id and parent has no fault but its roots.
func isForest(g *graph.Graph) bool {
	_, err := g.Tree(graph.Options{Join: true})
	return err == nil && g.Kind == graph.Hierarchy
}
