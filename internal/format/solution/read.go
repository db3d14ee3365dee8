package solution

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// longest is the most bytes that the schedule of so many tasks may take.
func longest(tasks int) int64 { return 64<<20 + 256*int64(tasks) }

// limitError holds the number of tasks.
type limitError int

func (tasks limitError) Error() string {
	return fmt.Sprintf("the schedule is over the limit of %d bytes, which is 64 MiB and 256 bytes a task", longest(int(tasks)))
}

// Read is [Parse] for a stream, with limits that fit an instance of so many tasks.
func Read(stream io.Reader, tasks int) (Solution, error) {
	text, err := io.ReadAll(io.LimitReader(&unpacked{stream: stream}, longest(tasks)+1))
	switch {
	case err != nil:
		return Solution{}, err
	case int64(len(text)) > longest(tasks):
		return Solution{}, limitError(tasks)
	}
	if list := NewScanner(bytes.NewReader(text)); list.withinList() {
		only, _ := list.Next(tasks)
		if _, more := list.Next(tasks); more {
			return Solution{}, errors.New("it holds several schedules, where one instance takes one")
		}
		return only.Parse(tasks)
	}
	return parse(text, tasks)
}

// Record is the text of one solution among many.
type Record struct {
	// Line is where it starts.
	Line int
	Text []byte
	err  error
}

// Parse reads the record, for an instance of so many tasks.
func (r Record) Parse(tasks int) (Solution, error) {
	if r.err != nil {
		return Solution{}, r.err
	}
	return parse(r.Text, tasks)
}

// Scanner splits a stream into records, so that a bad one spoils no other. A record
// is a line. While its brackets are open it goes on over lines that are indented or
// close one. Blank lines, comments and Markdown fences are skipped. If the stream is
// a JSON array of solutions, a record is an element.
type Scanner struct {
	stream               *bufio.Reader
	lines                int
	begun, inList, ended bool
}

// NewScanner returns a scanner of UTF-8, or of UTF-16 with a byte-order mark.
func NewScanner(stream io.Reader) *Scanner {
	decoded := transform.NewReader(&unpacked{stream: stream}, unicode.BOMOverride(transform.Nop))
	return &Scanner{stream: bufio.NewReaderSize(transform.NewReader(decoded, &lineEnds{}), 64<<10)}
}

// Next returns the next record, for an instance of so many tasks, unless there is none.
func (s *Scanner) Next(tasks int) (record Record, found bool) {
	if s.withinList() {
		if record, found = s.nextElement(tasks); found {
			return record, true
		}
	}
	return s.nextLines(tasks)
}

func (s *Scanner) nextLines(tasks int) (record Record, found bool) {
	// A record over the limit is skipped, unless it seems to have no end.
	const endless = 4
	var open brackets
	record.Line = s.lines + 1
	for taken := int64(0); !s.ended; {
		part, err := s.stream.ReadSlice('\n')
		open.scan(part)
		if taken += int64(len(part)); taken > longest(tasks) {
			record.Text, record.err = nil, limitError(tasks)
		} else {
			record.Text = append(record.Text, part...)
		}
		if s.ended = taken > endless*longest(tasks); errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		if s.lines++; err != nil && !errors.Is(err, io.EOF) {
			record.err = err
		}
		// Blank lines without end are over the limit too.
		s.ended = s.ended || err != nil || record.err != nil && len(part) > 0 && isComment(part) && open.depth <= 0
		if s.lines == record.Line && record.err == nil && isComment(record.Text) {
			record, open = Record{Line: s.lines + 1, Text: record.Text[:0]}, brackets{}
		} else if open.depth <= 0 || !s.continues() {
			break
		}
	}
	return record, len(record.Text) > 0 || record.err != nil
}

func isComment(line []byte) bool {
	line = bytes.TrimSpace(line)
	return len(line) == 0 || line[0] == '#' || bytes.HasPrefix(line, []byte("//")) || bytes.HasPrefix(line, []byte("```"))
}

func (s *Scanner) continues() bool {
	next, _ := s.stream.Peek(1)
	return bytes.ContainsAny(next, " \t\r\n]}")
}

// brackets counts those that are open in JSON.
type brackets struct {
	depth             int
	inString, escaped bool
}

func (b *brackets) scan(text []byte) {
	for _, c := range text {
		switch {
		case c == '\n':
			b.inString, b.escaped = false, false
		case b.escaped:
			b.escaped = false
		case c == '"':
			b.inString = !b.inString
		case b.inString:
			b.escaped = c == '\\'
		case c == '{' || c == '[':
			b.depth++
		case c == '}' || c == ']':
			b.depth--
		}
	}
}
