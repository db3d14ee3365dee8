package jsontree

import (
	"encoding/json"
	"strings"

	"github.com/intree/intree/internal/format/treefile/text"
)

// document is one JSON value, flat in reading order: an array is followed by its
// elements, and an object by its keys and values in turn. encoding/json stops at
// 10,000 levels and forgets where a value stood.
type document struct {
	content string
	at      int
	spans   []span
	places  *text.Locator
	// err is the first fault, of syntax or of meaning.
	err error
}

// span is a value's bytes, and the index of the first value that is not in it.
type span struct{ start, end, next int32 }

func (d *document) failAt(offset int, format string, args ...any) {
	if d.err == nil {
		d.err = d.places.Errorf(offset, format, args...)
	}
}

func (d *document) failExpecting(wanted string) {
	found := "the end of the file"
	if rest := d.content[d.at:]; rest != "" {
		if length := strings.IndexAny(rest, " \t\n,:[]{}"); length >= 0 {
			rest = rest[:max(length, 1)]
		}
		found = text.Quote(rest)
	}
	d.failAt(d.at, "not JSON: expected %s, found %s", wanted, found)
}

// peek skips blanks and // comments, and returns the next byte, or 0 at the end.
func (d *document) peek() byte {
	for ; d.at < len(d.content); d.at++ {
		if c := d.content[d.at]; c == '/' && strings.HasPrefix(d.content[d.at:], "//") {
			comment, _, _ := strings.Cut(d.content[d.at:], "\n")
			d.at += len(comment) - 1
		} else if c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

func (d *document) take(c byte) bool {
	found := d.peek() == c
	if found {
		d.at++
	}
	return found
}

// parse reads the next value of the content in place of the last.
func (d *document) parse() value {
	d.spans, d.err = d.spans[:0], nil
	var open []int32
	opener := func() byte { return d.content[d.spans[open[len(open)-1]].start] }
	// In ASCII each closing bracket stands two places after its opening one.
	closer := func() byte { return opener() + 2 }
	for d.err == nil {
		if len(open) > 0 && opener() == '{' {
			d.key()
		}
		if c := d.peek(); c == '{' || c == '[' {
			open = append(open, int32(len(d.spans)))
			d.spans = append(d.spans, span{start: int32(d.at)})
			if d.at++; d.peek() != closer() {
				continue
			}
		} else {
			d.scalar()
		}
		for len(open) > 0 && d.take(closer()) {
			closed := &d.spans[open[len(open)-1]]
			closed.end, closed.next = int32(d.at), int32(len(d.spans))
			open = open[:len(open)-1]
		}
		if len(open) == 0 {
			break
		}
		if !d.take(',') {
			d.failExpecting(`"," or "` + string(rune(closer())) + `"`)
		}
	}
	return value{d, 0}
}

func (d *document) key() {
	if d.peek() != '"' {
		d.failExpecting("a key in double quotes")
		return
	}
	if d.scalar(); !d.take(':') {
		d.failExpecting(`":"`)
	}
}

func (d *document) scalar() {
	isString, start := d.peek() == '"', d.at
	if isString {
		d.skipString()
	} else {
		for d.at < len(d.content) && strings.IndexByte(" \t\r\n,:[]{}\"", d.content[d.at]) < 0 {
			d.at++
		}
		if !isLiteral(d.content[start:d.at]) {
			d.at = start
			d.failExpecting("a value")
		}
	}
	d.spans = append(d.spans, span{int32(start), int32(d.at), int32(len(d.spans) + 1)})
}

func isLiteral(word string) bool {
	switch word {
	case "true", "false", "null", "NaN", "Infinity", "-Infinity": // Python writes the last three.
		return true
	}
	return json.Valid([]byte(word))
}

func (d *document) skipString() {
	start, escaped := d.at, false
	for d.at++; d.at < len(d.content) && d.content[d.at] != '\n'; d.at++ {
		switch d.content[d.at] {
		case '\\':
			d.at, escaped = min(d.at+1, len(d.content)-1), true
		case '"':
			if d.at++; escaped && !json.Valid([]byte(d.content[start:d.at])) {
				d.failAt(start, "not JSON: this string has a bad escape")
			}
			return
		}
	}
	d.failAt(start, "not JSON: this string is not closed on its line")
}
