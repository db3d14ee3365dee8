package arrows

import (
	"strings"

	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

// arrow is what follows a step of a chain.
type arrow int

const (
	chainEnd arrow = iota
	forward
	backward
	undirected
)

var spellings = []struct {
	text string
	kind arrow
}{
	{"--->", forward}, {"-->", forward}, {"->", forward}, {"==>", forward}, {"=>", forward}, {"→", forward}, {"⟶", forward},
	{"<->", undirected}, {"<--", backward}, {"<-", backward}, {"←", backward}, {"-- ", undirected}, {"--\t", undirected},
}

type name struct {
	text   string
	quoted bool
	line   int
}

type scanner struct {
	content  string
	at, line int
	err      error
	// names is overwritten by each step.
	names []name
	// attributes says that the last step had brackets after a name, and braced
	// that it had a set.
	attributes, braced bool
	// hidEdge says that some comment may be an edge whose first name starts with #.
	hidEdge bool
}

func (s *scanner) more() bool { return s.at < len(s.content) && s.err == nil }

func (s *scanner) fail(line int, message string) {
	if s.err == nil {
		s.err = text.Errorf(line, "%s", message)
	}
}

func (s *scanner) arrowAt(at int) (kind arrow, length int) {
	if strings.IndexByte("-=<\xE2", s.content[at]) >= 0 {
		for _, spelling := range spellings {
			if strings.HasPrefix(s.content[at:], spelling.text) {
				return spelling.kind, len(spelling.text)
			}
		}
	}
	return chainEnd, 0
}

func (s *scanner) skipLine() {
	line, _, _ := strings.Cut(s.content[s.at:], "\n")
	s.hidEdge = s.hidEdge || len(line) > 1 && line[1] != ' ' && strings.Contains(line, "->")
	s.at += len(line)
}

// step reads the names up to the next arrow, or to the end of the chain. Several
// stand between commas, or between blanks within braces.
func (s *scanner) step() ([]name, arrow) {
	s.names, s.attributes, s.braced = s.names[:0], false, false
	for inSet := false; s.more(); {
		if kind, length := s.arrowAt(s.at); length > 0 {
			s.at += length
			return s.names, kind
		}
		switch c := s.content[s.at]; {
		case c == '\n', c == ';' && !inSet:
			if s.at++; c == '\n' {
				s.line++
			}
			return s.names, chainEnd
		case c == '#', c == '%', strings.HasPrefix(s.content[s.at:], "//"):
			s.skipLine()
		case (c == '[' || c == '{') && len(s.names) > 0:
			s.attributes = true
			s.skipBrackets(c + 2) // In ASCII the closing bracket stands two places later.
		case c == '{', c == '}':
			s.at, inSet, s.braced = s.at+1, c == '{', true
		case c == ' ', c == '\t', c == ',', c == ';':
			s.at++
		case len(s.names) > model.MaxTasks/10:
			s.fail(s.line, "more than 2,000,000 names between two arrows, which is the limit")
		case c == '"':
			s.quoted()
		default:
			s.bare(inSet)
		}
	}
	return s.names, chainEnd
}

func (s *scanner) skipBrackets(closer byte) {
	if length := strings.IndexAny(s.content[s.at:], string(rune(closer))+"\n"); length >= 0 && s.content[s.at+length] == closer {
		s.at += length + 1
	} else {
		s.fail(s.line, "this bracket is not closed on its line")
	}
}

func (s *scanner) quoted() {
	start := s.at
	for s.at < len(s.content) && s.content[s.at] == '"' {
		length := strings.IndexAny(s.content[s.at+1:], "\"\n")
		if length < 0 || s.content[s.at+1+length] == '\n' {
			s.fail(s.line, "this quote is not closed on its line")
			return
		}
		s.at += length + 2
	}
	if s.at-start == len(`""`) {
		s.fail(s.line, "this name is empty")
	}
	s.names = append(s.names, name{strings.ReplaceAll(s.content[start+1:s.at-1], `""`, `"`), true, s.line})
}

func (s *scanner) bare(inSet bool) {
	start := s.at
	for s.at++; s.at < len(s.content); s.at++ {
		c, afterBlank := s.content[s.at], s.content[s.at-1] == ' ' || s.content[s.at-1] == '\t'
		if _, length := s.arrowAt(s.at); length > 0 && (afterBlank || s.content[s.at+length-1] > ' ') {
			break
		}
		if c == '\n' || c == ',' || c == ';' || inSet && (afterBlank || c == '}') || afterBlank && strings.IndexByte("#%[{", c) >= 0 {
			break
		}
	}
	if word := strings.TrimSpace(s.content[start:s.at]); word != "" {
		s.names = append(s.names, name{word, false, s.line})
	}
}
