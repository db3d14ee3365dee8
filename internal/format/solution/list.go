package solution

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/transform"
)

// withinList reports whether the next record is an element of an array.
func (s *Scanner) withinList() bool {
	if !s.begun {
		s.begun, s.inList = true, s.openList()
	}
	return s.inList
}

// openList reports whether the stream is a JSON array of solutions, and if so takes its
// opening bracket. An array of anything else, such as bare entries, is one bad record.
func (s *Scanner) openList() bool {
	// Only an array is worth waiting for more of a stream.
	at, first := s.pastComments()
	if first != '[' {
		return false
	}
	start, _ := s.stream.Peek(s.stream.Size())
	if !firstElementHasSchedule(withoutNaN(start[at:])) {
		return false
	}
	s.lines += bytes.Count(start[:at], []byte("\n"))
	_, _ = s.stream.Discard(at + 1)
	return true
}

// pastComments peeks at the first byte that is in no blank line or comment. It is 0 if
// none is near.
func (s *Scanner) pastComments() (at int, first byte) {
	for lineStart := 0; ; at++ {
		start, err := s.stream.Peek(at + 1)
		switch {
		case err != nil:
			return 0, 0
		case start[at] == '\n':
			lineStart = at + 1
		// The start of a comment's mark counts as a comment.
		case !isSpace(start[at]) && start[at] != '/' && start[at] != '`' && !isComment(start[lineStart:]):
			return at, start[at]
		}
	}
}

// firstElementHasSchedule needs only the start of the array.
func firstElementHasSchedule(start []byte) bool {
	decoder := json.NewDecoder(bytes.NewReader(start))
	for _, want := range []json.Delim{'[', '{'} {
		if token, _ := decoder.Token(); token != want {
			return false
		}
	}
	for decoder.More() {
		token, _ := decoder.Token()
		if key, _ := token.(string); strings.EqualFold(key, "schedule") {
			return true
		}
		if decoder.Decode(&nothing{}) != nil {
			break
		}
	}
	return false
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }

// nextElement returns the array's next element. What follows the array is read as lines.
func (s *Scanner) nextElement(tasks int) (record Record, found bool) {
	var open brackets
	for taken := int64(0); taken <= longest(tasks); taken++ {
		c, err := s.stream.ReadByte()
		if len(record.Text) == 0 {
			record.Line = s.lines + 1
		}
		switch outside := open.depth <= 0 && !open.inString; {
		case err != nil:
			if s.inList, s.ended = false, true; !errors.Is(err, io.EOF) {
				record.err = err
			}
			return record, len(record.Text) > 0 || record.err != nil
		case outside && c == ',':
			return record, true
		case outside && c == ']':
			s.inList = false
			return record, len(record.Text) > 0
		case c == '\n':
			s.lines++
		}
		if open.scan([]byte{c}); len(record.Text) > 0 || !isSpace(c) {
			record.Text = append(record.Text, c)
		}
	}
	s.inList, s.ended = false, true
	return Record{Line: record.Line, err: limitError(tasks)}, true
}

// lineEnds turns CR LF, and a CR by itself, into LF. No JSON string holds a raw CR.
type lineEnds struct{ afterCR bool }

func (l *lineEnds) Reset() { l.afterCR = false }

func (l *lineEnds) Transform(dst, src []byte, _ bool) (written, read int, err error) {
	for ; read < len(src); read++ {
		if written == len(dst) {
			return written, read, transform.ErrShortDst
		}
		c := src[read]
		if c != '\n' || !l.afterCR {
			if dst[written] = c; c == '\r' {
				dst[written] = '\n'
			}
			written++
		}
		l.afterCR = c == '\r'
	}
	return written, read, nil
}
