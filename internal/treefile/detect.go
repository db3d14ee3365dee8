package treefile

import (
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/intree/intree/internal/treefile/newick"
	"github.com/intree/intree/internal/treefile/text"
	"github.com/intree/intree/model"
)

var (
	// lineOpening is how only an instance line starts, be it good or bad: with a
	// tree and a slash, or with more numbers than a table has columns.
	lineOpening = regexp.MustCompile(`^(0 ?/|\d+( ?, ?\d+)+ ?/|(\d+ ?, ?){24})`)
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
	streaming, refuted bool
	rows, valid        int
	previousCommas     int
}

func (e *lineEvidence) provesLines(raw string) bool {
	// A row is an instance line only if its numbers are as small as its length.
	const mostInATable, longestOpening, mostBadLines = 24, 256, 1000
	if e.refuted || e.rows == 0 && markupOpening.MatchString(raw) {
		e.refuted = true
		return false
	}
	line := payload(raw)
	if line == "" {
		return false
	}
	e.rows++
	e.refuted = e.rows > mostBadLines
	if e.rows == 1 && lineOpening.MatchString(line[:min(len(line), longestOpening)]) {
		return true
	}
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
	return strings.Contains(line, "/") || e.valid > mostInATable || e.streaming && commas > 1 && commas != previousCommas
}

// detect names the format of a whole file.
func detect(content string, _ Options) (Format, error) {
	if newick.Detect(content) {
		return Newick, nil
	}
	return Lines, nil
}
