package dot

import (
	"strings"
	"unicode/utf8"

	"github.com/intree/intree/internal/format/treefile/text"
)

type tokenKind int

const (
	endOfFile tokenKind = iota
	identifier
	keyword
	symbol
)

type token struct {
	kind tokenKind
	// value is an identifier without its quotes, or a keyword in lower case.
	value  string
	offset int
}

// lexer holds one token. After its first error that is always the end of the file.
type lexer struct {
	content string
	at      int
	token   token
	places  *text.Locator
	err     error
}

func newLexer(content string, start int) lexer {
	l := lexer{content: content, at: start, places: text.NewLocator(content)}
	l.advance()
	return l
}

func (l *lexer) failAt(offset int, format string, args ...any) {
	if l.err == nil {
		l.err = l.places.Errorf(offset, format, args...)
	}
	l.at = len(l.content)
	l.token = token{offset: l.at}
}

func (l *lexer) failExpecting(wanted string) {
	found := text.Quote(l.token.value)
	if l.token.kind == endOfFile {
		found = "the end of the file"
	}
	l.failAt(l.token.offset, "expected %s, found %s", wanted, found)
}

// sees reports whether the token is a given keyword or symbol.
func (l *lexer) sees(value string) bool { return l.token.kind != identifier && l.token.value == value }

func (l *lexer) take(value string) bool {
	found := l.sees(value)
	if found {
		l.advance()
	}
	return found
}

func (l *lexer) expect(value string) {
	if !l.take(value) {
		l.failExpecting(text.Quote(value))
	}
}

func (l *lexer) identifier(wanted string) string {
	if l.token.kind != identifier {
		l.failExpecting(wanted)
		return ""
	}
	value := l.token.value
	l.advance()
	return value
}

func (l *lexer) advance() {
	l.skipBlanks()
	next := token{kind: identifier, offset: l.at}
	switch rest := l.content[l.at:]; {
	case rest == "":
		next.kind = endOfFile
	case rest[0] == '"':
		next.value = l.concatenation()
	case rest[0] == '<':
		next.value = l.html()
	case strings.HasPrefix(rest, "->"), strings.HasPrefix(rest, "--"):
		next.kind, next.value = symbol, rest[:2]
		l.at += 2
	case strings.IndexByte("{}[]=;,:", rest[0]) >= 0:
		next.kind, next.value = symbol, rest[:1]
		l.at++
	default:
		next.kind, next.value = l.bareWord()
	}
	if l.err == nil {
		l.token = next
	}
}

const noBreakSpace = "\u00A0"

func (l *lexer) skipBlanks() {
	for l.at < len(l.content) {
		switch rest := l.content[l.at:]; {
		case rest[0] == ' ', '\t' <= rest[0] && rest[0] <= '\r':
			l.at++
		case strings.HasPrefix(rest, noBreakSpace):
			l.at += len(noBreakSpace)
		case rest[0] == '#', strings.HasPrefix(rest, "//"):
			line, _, _ := strings.Cut(rest, "\n")
			l.at += len(line)
		case strings.HasPrefix(rest, "/*"):
			comment, _, closed := strings.Cut(rest[2:], "*/")
			if !closed {
				l.failAt(l.at, "this comment is never closed")
				return
			}
			l.at += len(comment) + len("/**/")
		default:
			return
		}
	}
}

// concatenation reads "a" + "b".
func (l *lexer) concatenation() string {
	first := l.quoted()
	if !l.takePlus() {
		return first
	}
	var whole strings.Builder
	whole.WriteString(first)
	for more := true; more; more = l.takePlus() {
		if l.skipBlanks(); !strings.HasPrefix(l.content[l.at:], `"`) {
			l.failAt(l.at, `expected a quoted string after "+"`)
			break
		}
		whole.WriteString(l.quoted())
	}
	return whole.String()
}

func (l *lexer) takePlus() bool {
	l.skipBlanks()
	found := strings.HasPrefix(l.content[l.at:], "+")
	if found {
		l.at++
	}
	return found
}

// unescape leaves a pair of backslashes as two, like Graphviz.
var unescape = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")

func (l *lexer) quoted() string {
	start := l.at
	for at := start + 1; at < len(l.content); at++ {
		switch l.content[at] {
		case '\\':
			at++
		case '"':
			l.at = at + 1
			value := l.content[start+1 : at]
			if strings.Contains(value, `\`) {
				return unescape.Replace(value)
			}
			return value
		}
	}
	l.failAt(start, "this quote is never closed")
	return ""
}

func (l *lexer) html() string {
	start, depth := l.at, 0
	for at := start; at < len(l.content); at++ {
		switch l.content[at] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				l.at = at + 1
				return l.content[start+1 : at]
			}
		}
	}
	l.failAt(start, `this "<" is never closed`)
	return ""
}

var keywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}

func (l *lexer) bareWord() (tokenKind, string) {
	start, rest := l.at, l.content[l.at:]
	length := numeralLength(rest)
	if length == 0 {
		for length < len(rest) && isNameByte(rest[length]) && !strings.HasPrefix(rest[length:], noBreakSpace) {
			length++
		}
	}
	if length == 0 {
		found, _ := utf8.DecodeRuneInString(rest)
		l.failAt(start, "unexpected %q; a name that holds it needs quotes", found)
		return endOfFile, ""
	}
	l.at += length
	for _, word := range keywords {
		if len(word) == length && strings.EqualFold(word, rest[:length]) {
			return keyword, word
		}
	}
	return identifier, rest[:length]
}

func isNameByte(c byte) bool {
	return c == '_' || c >= utf8.RuneSelf || 'a' <= c|0x20 && c|0x20 <= 'z' || isDigit(c)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func numeralLength(rest string) int {
	length, digits, point := 0, 0, false
	if rest[0] == '-' {
		length++
	}
	for ; length < len(rest); length++ {
		if c := rest[length]; isDigit(c) {
			digits++
		} else if c == '.' && !point {
			point = true
		} else {
			break
		}
	}
	if digits == 0 {
		return 0
	}
	return length
}

// touchesNext reports whether another bare name starts right after the token,
// as in 1a or a.1, which Graphviz takes for two nodes.
func (l *lexer) touchesNext() bool {
	if c := l.content[l.token.offset]; c == '"' || c == '<' {
		return false
	}
	rest := l.content[l.at:]
	return rest != "" && !strings.HasPrefix(rest, noBreakSpace) && (isNameByte(rest[0]) || numeralLength(rest) > 0)
}
