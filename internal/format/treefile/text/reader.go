// Package text turns a file as people save it into UTF-8 with line feeds, and
// names places in it.
package text

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxBytes limits an instance line, and a whole file of any other format.
const MaxBytes = 1 << 30

var errTooLong = errors.New("more than 1 GiB of text, which is the limit")

// BOM is the byte-order mark.
const BOM = "\ufeff"

// Charset returns the character set with a name such as "windows-1251".
func Charset(name string) (encoding.Encoding, error) {
	if charset, err := ianaindex.IANA.Encoding(name); err == nil && charset != nil {
		return charset, nil
	}
	if charset, err := htmlindex.Get(name); err == nil && charset != encoding.Replacement {
		return charset, nil
	}
	return nil, fmt.Errorf("unknown character set %q: try a name such as windows-1252, macintosh, shift_jis or utf-16le", name)
}

// Reader reads lines, and never waits for more input than the line asked for.
type Reader struct {
	source *bufio.Reader
	// afterCR says that a line feed would be the second half of a line break.
	afterCR bool
}

// NewReader decodes source as its first bytes say, or else from charset, which
// is nil if the user named none.
func NewReader(source io.Reader, charset encoding.Encoding) (*Reader, error) {
	const bufferSize = 64 << 10
	buffered := bufio.NewReaderSize(source, bufferSize)
	// The shortest line with a task has two bytes, so this delays no answer.
	start, err := buffered.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if len(start) < 2 {
		// A terminal would wait for a second end of file.
		return &Reader{source: bufio.NewReader(bytes.NewReader(bytes.Clone(start)))}, nil
	}
	if marked := markedCharset(buffered, start, charset != nil); marked != nil {
		charset = marked
	} else if err := refuseBinary(buffered); err != nil {
		return nil, err
	}
	if charset != nil && charset != unicode.UTF8 {
		buffered = bufio.NewReaderSize(charset.NewDecoder().Reader(buffered), bufferSize)
	}
	return &Reader{source: buffered}, nil
}

func markedCharset(source *bufio.Reader, start []byte, named bool) encoding.Encoding {
	first, second := start[0], start[1]
	begins := func(mark string) bool {
		found, _ := source.Peek(len(mark))
		return string(found) == mark
	}
	switch {
	case first == 0xEF && begins(BOM):
		return unicode.UTF8
	case first == 0xFF && begins("\xFF\xFE\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case first == 0 && second == 0 && begins("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case first == 0xFF && second == 0xFE, !named && first != 0 && second == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case first == 0xFE && second == 0xFF, !named && first == 0 && second != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

func refuseBinary(source *bufio.Reader) error {
	start, _ := source.Peek(source.Buffered())
	for _, kind := range []struct{ mark, advice string }{
		{"\x1F\x8B", "compressed with gzip: unpack it first"},
		{"\xFD7zXZ", "compressed with xz: unpack it first"},
		{"\x28\xB5\x2F\xFD", "compressed with zstd: unpack it first"},
		{"PK\x03\x04", "a zip archive or a workbook: unpack it, or save the sheet as CSV"},
		{"\xD0\xCF\x11\xE0", "an Office document: save the sheet as CSV"},
	} {
		if bytes.HasPrefix(start, []byte(kind.mark)) {
			return errors.New("this is not text, but " + kind.advice)
		}
	}
	return nil
}

// Line returns the next line without its LF, CRLF or CR, or io.EOF.
func (r *Reader) Line() (string, error) {
	var parts [][]byte
	size := 0
	for {
		chunk, err := r.arrived()
		if errors.Is(err, io.EOF) && size > 0 {
			return join(parts, nil, size), nil
		}
		if err != nil {
			return "", err
		}
		end := lineEnd(chunk)
		if size += end; size > MaxBytes {
			return "", errTooLong
		}
		if end < len(chunk) {
			line := join(parts, chunk[:end], size)
			r.afterCR = chunk[end] == '\r'
			_, err := r.source.Discard(end + 1)
			return line, err
		}
		parts = append(parts, bytes.Clone(chunk))
		if _, err := r.source.Discard(end); err != nil {
			return "", err
		}
	}
}

func lineEnd(chunk []byte) int {
	for i, c := range chunk {
		if c == '\n' || c == '\r' {
			return i
		}
	}
	return len(chunk)
}

func join(parts [][]byte, last []byte, size int) string {
	var line strings.Builder
	line.Grow(size)
	for _, part := range parts {
		line.Write(part)
	}
	line.Write(last)
	// Files joined with cat have a mark on later lines, and DOS ends on Ctrl-Z.
	clean := strings.TrimSuffix(strings.TrimLeft(line.String(), BOM), "\x1A")
	if strings.HasPrefix(clean, "```") && fence.MatchString(clean) {
		return ""
	}
	return clean
}

// fence is what a block copied from Markdown stands between.
var fence = regexp.MustCompile("^```\\w*$")

// arrived waits for one byte, and returns all that have come.
func (r *Reader) arrived() ([]byte, error) {
	for {
		next, err := r.source.Peek(1)
		if err != nil {
			r.source.Reset(failed{err})
			return nil, err
		}
		skip := r.afterCR && next[0] == '\n'
		r.afterCR = false
		if !skip {
			return r.source.Peek(r.source.Buffered())
		}
		if _, err := r.source.Discard(1); err != nil {
			return nil, err
		}
	}
}

// failed repeats an error, where a terminal would offer more after its end.
type failed struct{ err error }

func (f failed) Read([]byte) (int, error) { return 0, f.err }

// Keep reads a line, and also appends it to whole with a line feed.
func (r *Reader) Keep(whole *strings.Builder) (string, error) {
	line, err := r.Line()
	if err != nil {
		return "", err
	}
	if whole.Len()+len(line) > MaxBytes {
		return "", errTooLong
	}
	whole.Grow(len(line) + 1)
	whole.WriteString(line)
	whole.WriteByte('\n')
	return line, nil
}

// ToUTF8 takes content that is not UTF-8 for Windows-1252, and then returns a
// note that says so. If most of it is UTF-8, only the stray bytes are.
func ToUTF8(content string) (decoded, note string, err error) {
	if at := strings.IndexByte(content, 0); at >= 0 {
		return "", "", ErrorAt(content, at, "a NUL byte: this is not text, or it needs --charset utf-16le or utf-16be")
	}
	if utf8.ValidString(content) {
		return content, "", nil
	}
	var mended strings.Builder
	firstStray, strays, sound := 0, 0, 0
	for at, r := range content {
		if r == utf8.RuneError && !strings.HasPrefix(content[at:], "\uFFFD") {
			if r = charmap.Windows1252.DecodeByte(content[at]); strays == 0 {
				firstStray = at
			}
			strays++
		} else if r >= utf8.RuneSelf {
			sound++
		}
		mended.WriteRune(r)
	}
	note = fmt.Sprintf("line %d is not UTF-8, and is read as Windows-1252; if names look wrong, name the code page with --charset", NewLocator(content).Line(firstStray))
	if sound >= strays {
		return mended.String(), note, nil
	}
	decoded, err = charmap.Windows1252.NewDecoder().String(content)
	return decoded, note, err
}
