package jsontree

import (
	"encoding/json"
	"strings"

	"github.com/intree/intree/internal/format/treefile/chunked"
	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

// maxContainers limits the arrays and objects of one tree.
const maxContainers = 6 * model.MaxTasks

// document is JSON whose syntax has been checked. It keeps only where each array
// and object ends, and reads the rest again when asked. encoding/json stops at
// 10,000 levels and forgets where a value stood.
type document struct {
	content    string
	at         int
	containers chunked.List[container]
	places     *text.Locator
	// err is the first fault, of syntax or of meaning.
	err error
}

// container is the byte after an array or object, and the index of the first
// container that is not in it. While it is open, these hold its first byte and the
// container around it.
type container struct{ end, next int32 }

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

// skipBlanks returns the first byte from at on that is no blank and in no // comment.
func (d *document) skipBlanks(at int) int {
	for ; at < len(d.content); at++ {
		if c := d.content[at]; c == '/' && strings.HasPrefix(d.content[at:], "//") {
			comment, _, _ := strings.Cut(d.content[at:], "\n")
			at += len(comment) - 1
		} else if c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			break
		}
	}
	return at
}

// peek skips blanks, and returns the next byte, or 0 at the end.
func (d *document) peek() byte {
	if d.at = d.skipBlanks(d.at); d.at < len(d.content) {
		return d.content[d.at]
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

// parse reads the next value of the content.
func (d *document) parse() value {
	const outermost = -1
	d.peek()
	top, open := value{document: d, start: int32(d.at), index: int32(d.containers.Len())}, int32(outermost)
	opener := func() byte { return d.content[d.containers.At(int(open)).end] }
	// In ASCII each closing bracket stands two places after its opening one.
	closer := func() byte { return opener() + 2 }
	for d.err == nil {
		if open != outermost && opener() == '{' {
			d.key()
		}
		if c := d.peek(); c == '{' || c == '[' {
			if d.containers.Len() == maxContainers {
				d.failAt(d.at, "more than %d arrays and objects, which is the limit", maxContainers)
			}
			d.containers.Append(container{int32(d.at), open})
			open = int32(d.containers.Len() - 1)
			if d.at++; d.peek() != closer() {
				continue
			}
		} else {
			d.scalar()
		}
		for open != outermost && d.take(closer()) {
			closed := d.containers.At(int(open))
			open, *closed = closed.next, container{int32(d.at), int32(d.containers.Len())}
		}
		if open == outermost {
			break
		}
		if !d.take(',') {
			d.failExpecting(`"," or "` + string(rune(closer())) + `"`)
		}
	}
	top.end = int32(d.at)
	return top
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
	if d.peek() == '"' {
		d.skipString()
	} else if end := d.wordEnd(d.at); isLiteral(d.content[d.at:end]) {
		d.at = end
	} else {
		d.failExpecting("a value")
	}
}

func (d *document) wordEnd(at int) int {
	for at < len(d.content) && strings.IndexByte(" \t\r\n,:[]{}\"", d.content[at]) < 0 {
		at++
	}
	return at
}

func isLiteral(word string) bool {
	if word == "0" || word != "" && word[0] != '0' && strings.TrimLeft(word, "0123456789") == "" {
		return true
	}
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
