package verdicts

import (
	"cmp"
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

// paragraph wraps text, which may hold users' names, at 80 columns.
func (p *page) paragraph(indent, text string) {
	const width = 80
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
	table := tabwriter.NewWriter(p, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	_ = table.Flush()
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
	for line := range strings.Lines(drawn.String()) {
		p.WriteString(strings.TrimRight(indent+line, " \n") + "\n")
	}
}

// Charts returns a finding's schedules for drawing.
func Charts(found *claims.Finding) []draw.Chart {
	charts := make([]draw.Chart, len(found.Exhibits))
	for i, exhibit := range found.Exhibits {
		charts[i] = draw.Chart(exhibit)
	}
	return charts
}

// WriteText explains each refutation, and ends with the table of all verdicts.
func WriteText(w io.Writer, results []claims.Result) error {
	var p page
	rows := [][]string{overviewHeader}
	for _, result := range results {
		rows = append(rows, overviewRow(result, func(line string) string { return line }))
		found, caveats := result.Counterexample, Caveats(result)
		if found == nil && len(caveats) == 0 {
			continue
		}
		fmt.Fprintf(&p, "%v: %s\n", result.Claim, result.Verdict)
		p.paragraph("  ", "Claim: "+result.Claim.Statement)
		if found != nil {
			p.paragraph("  ", fmt.Sprintf("Counterexample: %v. %s", found.Instance, found.Explanation))
			p.paragraph("  ", result.Claim.Note)
		}
		p.paragraph("  ", strings.Join(caveats, " "))
		if found != nil {
			p.WriteString("\n")
			p.pictures("    ", found, true)
		}
		p.WriteString("\n")
	}
	p.table(rows)
	p.WriteString("\n")
	p.paragraph("", legend)
	for _, sentence := range Coverage(results) {
		p.paragraph("", sentence)
	}
	return p.send(w)
}

// WriteCheckText prints the verdicts on one instance, and why each failure is one.
func WriteCheckText(w io.Writer, findings []claims.Finding, withTrace bool) error {
	var p page
	rows := [][]string{{"claim", "reading", "verdict on this instance"}}
	for _, found := range findings {
		verdict := string(found.Verdict)
		if found.Vacuous {
			verdict += " (premise not met)"
		}
		rows = append(rows, []string{found.Claim.ID, cmp.Or(found.Claim.Reading, "-"), verdict})
	}
	p.table(rows)
	for _, found := range findings {
		if found.Verdict == claims.Holds {
			continue
		}
		fmt.Fprintf(&p, "\n%v: %s\n", found.Claim, found.Verdict)
		p.paragraph("  ", "Claim: "+found.Claim.Statement)
		p.paragraph("  ", found.Explanation)
		p.paragraph("  ", found.Claim.Note)
		if found.Verdict == claims.Unknown {
			continue
		}
		p.WriteString("\n")
		p.pictures("    ", &found, false)
		if withTrace && found.Trace != nil {
			p.WriteString("\n")
			_ = found.Trace.WriteText(&p, found.Instance.Tree())
		}
	}
	return p.send(w)
}
