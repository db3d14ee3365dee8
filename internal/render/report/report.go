// Package report writes a campaign's verdicts as one HTML file that needs no
// network. Every verdict, figure and count on the page comes from the results; the
// templates hold only the problem and the way to read them.
package report

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"strings"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/render/terminal"
	"github.com/intree/intree/internal/render/verdicts"
)

var (
	//go:embed *.html
	templates embed.FS
	//go:embed report.css
	style string
	//go:embed highlight.js
	script string
)

// Origin says how a report was made.
type Origin struct {
	Version string
	// Arguments follow "intree" in the command that makes the report again.
	Arguments []string
}

type page struct {
	Version, Command string
	Style            template.CSS
	Script           template.JS
	Policy           string

	Claims   []claimRows
	Readings int
	Counts   map[string]int
	Coverage []string
	// Headline refutes optimality, if something does.
	Headline *finding
	// The paper's faults are kept apart from those of our reconstruction.
	Paper, Reconstruction section
	Standing              []row
}

type section struct {
	Findings []*finding
	Rates    []ratePlot
}

// Render returns the page. The same results and origin give the same bytes.
func Render(results []claims.Result, origin Origin) ([]byte, error) {
	parsed, err := template.New("page.html").Funcs(template.FuncMap{
		"prose": typeset, "count": verdicts.Count, "verdict": verdictInWords,
	}).ParseFS(templates, "*.html")
	if err != nil {
		return nil, err
	}
	// A browser hashes what it has parsed, and it parses a checkout's CRLF as LF.
	style, script := strings.ReplaceAll(style, "\r", ""), strings.ReplaceAll(script, "\r", "")
	p := page{
		Version: origin.Version, Command: command(origin.Arguments...),
		Style: template.CSS(style), Script: template.JS(script),
		Policy:   fmt.Sprintf("default-src 'none'; img-src data:; style-src %s; script-src %s", digest(style), digest(script)),
		Readings: len(results), Counts: map[string]int{}, Coverage: verdicts.Coverage(results),
	}
	for _, result := range results {
		if err := p.add(result); err != nil {
			return nil, err
		}
	}
	p.leadWithOptimality()
	var out bytes.Buffer
	if err := parsed.Execute(&out, p); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// digest names the one style or script that the page's policy lets run.
func digest(source string) string {
	sum := sha256.Sum256([]byte(source))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

var (
	negatives   = strings.NewReplacer("= -", "= −")
	mathematics = strings.NewReplacer(" <= ", "\u00a0≤\u00a0", " >= ", "\u00a0≥\u00a0", " - ", "\u00a0−\u00a0",
		" = ", "\u00a0=\u00a0", "^2", "²", "'s", "’s")
)

// typeset turns a sentence written for a terminal into one for print.
func typeset(text string) string { return mathematics.Replace(negatives.Replace(terminal.Line(text))) }

func verdictInWords(verdict claims.Verdict) string {
	return strings.ReplaceAll(string(verdict), "-", " ")
}

// command returns a line that a POSIX shell splits into intree and the arguments.
func command(arguments ...string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.,/="
	words := []string{"intree"}
	for _, word := range arguments {
		if word == "" || strings.Trim(word, plain) != "" {
			word = "'" + strings.ReplaceAll(terminal.Line(word), "'", `'\''`) + "'"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}
