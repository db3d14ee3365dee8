package verdicts

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/intree/intree/claims"
)

// WriteMarkdown writes the table of verdicts, then a section for each claim.
func WriteMarkdown(w io.Writer, results []claims.Result) error {
	var p page
	p.WriteString("## Verdicts\n\n")
	rows := [][]string{overviewHeader}
	for _, result := range results {
		rows = append(rows, overviewRow(result, func(line string) string { return "`" + line + "`" }))
	}
	p.markdownTable(rows)
	fmt.Fprintf(&p, "%s\n\n%s\n", legend, strings.Join(Coverage(results), "\n"))
	for _, result := range results {
		claim := result.Claim
		fmt.Fprintf(&p, "\n## %v: %s\n\n- **%s:** %s\n- **Predicate:** %s\n", claim, result.Verdict, claim.Title, claim.Statement, claim.Predicate)
		for _, item := range [][2]string{{"Premise", claim.Premise}, {"Scope", result.Scope + "."}, {"Note", claim.Note}} {
			if item[1] != "" {
				fmt.Fprintf(&p, "- **%s:** %s\n", item[0], item[1])
			}
		}
		p.WriteString("\n")
		p.markdownTable(bySize(result))
		for _, caveat := range Caveats(result) {
			p.WriteString(caveat + "\n\n")
		}
		if found := result.Counterexample; found != nil {
			fmt.Fprintf(&p, "Counterexample: `%v`. %s\n\n```\n", found.Instance, found.Explanation)
			p.pictures("", found, true)
			p.WriteString("```\n")
		}
	}
	_, err := io.WriteString(w, strings.TrimSpace(strings.ReplaceAll(p.String(), "\n\n\n", "\n\n"))+"\n")
	return err
}

// bySize has a column for each size, and a row for each count that says something.
func bySize(result claims.Result) [][]string {
	rows := [][]string{{"N"}}
	for _, size := range result.BySize {
		rows[0] = append(rows[0], strconv.Itoa(size.N))
	}
	total := Total(result)
	add := func(label string, wanted bool, count func(claims.SizeResult) int64) {
		row := []string{label}
		for _, size := range result.BySize {
			row = append(row, Count(count(size)))
		}
		if wanted {
			rows = append(rows, row)
		}
	}
	add("instances", true, func(size claims.SizeResult) int64 { return size.Instances })
	add("premise met", total.PremiseMet != total.Instances, func(size claims.SizeResult) int64 { return size.PremiseMet })
	add("failures", true, func(size claims.SizeResult) int64 { return size.Failures })
	add("only in the reconstruction", result.Verdict == claims.Refuted && total.ReconstructionFailures > 0,
		func(size claims.SizeResult) int64 { return size.ReconstructionFailures })
	add("undecided", total.Undecided > 0, func(size claims.SizeResult) int64 { return size.Undecided })
	add("most steps", !result.Claim.PerInstance(), func(size claims.SizeResult) int64 { return int64(size.Steps) })
	return rows
}

func (p *page) markdownTable(rows [][]string) {
	for _, row := range slices.Insert(rows, 1, slices.Repeat([]string{"---"}, len(rows[0]))) {
		p.WriteString("| " + strings.Join(row, " | ") + " |\n")
	}
	p.WriteString("\n")
}
