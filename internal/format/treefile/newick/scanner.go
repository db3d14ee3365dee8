package newick

import (
	"strings"

	"github.com/intree/intree/internal/format/treefile/text"
)

// scanner reads the tokens that Newick and NEXUS share. Its first error sticks.
type scanner struct {
	content string
	at      int
	places  *text.Locator
	err     error
}

const (
	blanks = " \t\n\v\f"
	// end is what peek returns at the end of the file, which holds no NUL.
	end = 0
)

func (s *scanner) failAt(offset int, format string, args ...any) {
	if s.err == nil {
		s.err = s.places.Errorf(offset, format, args...)
	}
}

// peek skips blanks and comments, and returns the next byte.
func (s *scanner) peek() byte {
	for s.at < len(s.content) {
		switch c := s.content[s.at]; c {
		case ' ', '\t', '\n', '\v', '\f':
			s.at++
		case '[':
			s.skipGroup('[', ']')
		default:
			return c
		}
	}
	return end
}

func (s *scanner) take(c byte) bool {
	found := s.peek() == c
	if found {
		s.at++
	}
	return found
}

// skipGroup skips brackets, which may nest.
func (s *scanner) skipGroup(opener, closer byte) {
	start := s.at
	for depth := 0; s.at < len(s.content); s.at++ {
		switch s.content[s.at] {
		case opener:
			depth++
		case closer:
			if depth--; depth == 0 {
				s.at++
				return
			}
		}
	}
	s.failAt(start, `this "%c" is never closed`, opener)
}

// word reads a quoted token, or a bare one up to any of the stops.
func (s *scanner) word(stops string) (word string, quoted bool) {
	if c := s.peek(); c == '\'' || c == '"' {
		return s.quoted(), true
	}
	start := s.at
	for s.at < len(s.content) && strings.IndexByte(stops, s.content[s.at]) < 0 {
		s.at++
	}
	return s.content[start:s.at], false
}

func (s *scanner) quoted() string {
	start, quote := s.at, s.content[s.at:s.at+1]
	for {
		length := strings.Index(s.content[s.at+1:], quote)
		if length < 0 {
			s.failAt(start, "this quote is never closed")
			s.at = len(s.content)
			return ""
		}
		if s.at += length + 2; !strings.HasPrefix(s.content[s.at:], quote) {
			return strings.ReplaceAll(s.content[start+1:s.at-1], quote+quote, quote)
		}
	}
}

// skipStatement moves past the next semicolon.
func (s *scanner) skipStatement() {
	for s.peek() != end && !s.take(';') {
		start := s.at
		if s.word(blanks + "[;(),="); s.at == start {
			s.at++
		}
	}
}

func (s *scanner) describeNext() string {
	if s.peek() == end {
		return "the end of the file"
	}
	rest := s.content[s.at:]
	if length := strings.IndexAny(rest, blanks+"()[],:;"); length >= 0 {
		rest = rest[:max(length, 1)]
	}
	return text.Quote(rest)
}
