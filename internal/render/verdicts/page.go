package verdicts

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/render/draw"
	"github.com/intree/intree/internal/render/terminal"
)

// page is text in the making. Writing to it cannot fail.
type page struct{ strings.Builder }

func (p *page) send(w io.Writer) error {
	_, err := io.WriteString(w, p.String())
	return err
}

// paragraph indents text, which may hold users' names, and wraps it at 80 columns.
func (p *page) paragraph(text string) { p.wrap(80, "  ", text) }

// wide is a paragraph as wide as the table of verdicts.
func (p *page) wide(text string) { p.wrap(120, "", text) }

func (p *page) wrap(width int, indent, text string) {
	line := indent
	for word := range strings.FieldsSeq(terminal.Line(text)) {
		if line != indent && len(line)+len(word) > width {
			p.WriteString(strings.TrimRight(line, " ") + "\n")
			line = indent
		}
		line += word + " "
	}
	if line != indent {
		p.WriteString(strings.TrimRight(line, " ") + "\n")
	}
}

func (p *page) table(rows [][]string) {
	var aligned strings.Builder
	table := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	_ = table.Flush()
	p.lines("", aligned.String())
}

func (p *page) lines(indent, text string) {
	for line := range strings.Lines(text) {
		p.WriteString(strings.TrimRight(indent+line, " \n") + "\n")
	}
}

// pictures draws a failure's schedules, below its tree if asked.
func (p *page) pictures(indent string, found *claims.Finding, withTree bool) {
	var drawn strings.Builder
	if withTree {
		_ = draw.TextTree(&drawn, found.Instance.Tree())
		drawn.WriteString("\n")
	}
	if len(found.Exhibits) > 0 {
		_ = draw.Text(&drawn, found.Instance, Charts(found)...)
	}
	p.lines(indent, drawn.String())
}

// Charts returns a finding's schedules for drawing.
func Charts(found *claims.Finding) []draw.Chart {
	charts := make([]draw.Chart, len(found.Exhibits))
	for i, exhibit := range found.Exhibits {
		charts[i] = draw.Chart(exhibit)
	}
	return charts
}

// strip draws a small failure in four lines: its tree, and its schedules side by side.
func (p *page) strip(found *claims.Finding) {
	var drawn strings.Builder
	_ = draw.TextTree(&drawn, found.Instance.Tree())
	blocks, key := [][]string{strings.Split(drawn.String(), "\n")}, ""
	for _, chart := range Charts(found) {
		drawn.Reset()
		_ = draw.Text(&drawn, found.Instance, chart)
		lines := strings.Split(strings.TrimSuffix(drawn.String(), "\n"), "\n")
		lines[0], lines[1] = lines[1], lines[0] // The title goes above the slots.
		blocks, key = append(blocks, lines[:len(lines)-1]), lines[len(lines)-1]
	}
	blocks[0] = append(blocks[0], key)
	var rows [][]string
	for column, block := range blocks {
		for i, line := range block {
			if i == len(rows) {
				rows = append(rows, make([]string, len(blocks)))
			}
			rows[i][column] = line + "   "
		}
	}
	p.table(rows)
}
