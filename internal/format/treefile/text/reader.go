// Package text turns a file as people save it into UTF-8 with line feeds, and
// names places in it.
package text

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/intree/intree/internal/format/bom"
)

// MaxBytes limits an instance line, and a whole file of any other format.
const MaxBytes = 1 << 30

// ErrTooLong refuses text that passes [MaxBytes].
var ErrTooLong = errors.New("more than 1 GiB of text, which is the limit")

const bufferSize = 64 << 10

// Reader reads lines, and never waits for more input than the line asked for.
type Reader struct {
	// Packed says that the source is gzipped, and Marked that its first bytes name
	// its character set.
	Packed, Marked bool

	source *bufio.Reader
	// size is that of a file that needs no decoding, and else 0.
	size int64
	// afterCR says that a line feed would be the second half of a line break.
	afterCR bool
}

// NewReader unpacks and decodes source as its first bytes say, or else from
// charset, which is nil if the user named none.
func NewReader(source io.Reader, charset encoding.Encoding) (*Reader, error) {
	r := &Reader{size: sizeOf(source)}
	start, err := r.open(source)
	if err == nil && string(start) == gzipMark {
		r.Packed, r.size = true, 0
		if source, err = gunzip(r.source); err == nil {
			start, err = r.open(source)
		}
	}
	if err != nil || len(start) < 2 {
		return r, err
	}
	if marked := markedCharset(r.source, start, charset != nil); marked != nil {
		charset, r.Marked = marked, true
	} else {
		arrived, _ := r.source.Peek(r.source.Buffered())
		err = refuseBinary(arrived)
	}
	if charset != nil && charset != unicode.UTF8 {
		r.source, r.size = bufio.NewReaderSize(charset.NewDecoder().Reader(r.source), bufferSize), 0
	}
	return r, err
}

// sizeOf returns the bytes that a regular file has left, or 0.
func sizeOf(source io.Reader) int64 {
	if file, ok := source.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			read, _ := file.Seek(0, io.SeekCurrent)
			return info.Size() - read
		}
	}
	return 0
}

// open returns the first two bytes. The shortest line with a task has as many, so
// this delays no answer.
func (r *Reader) open(source io.Reader) ([]byte, error) {
	r.source = bufio.NewReaderSize(source, bufferSize)
	start, err := r.source.Peek(2)
	if errors.Is(err, io.EOF) {
		// A terminal would wait for a second end of file.
		start = bytes.Clone(start)
		r.source, err = bufio.NewReader(bytes.NewReader(start)), nil
	}
	return start, err
}

// Line returns the next line, or io.EOF. Whatever ended it, it ends in a line feed,
// unless it was cut off soon after limit bytes.
func (r *Reader) Line(limit int) (string, error) { return r.line("", limit) }

// Finish returns the whole of a line whose start, if any, has been read.
func (r *Reader) Finish(start string) (string, error) { return r.line(start, MaxBytes+1) }

func (r *Reader) line(start string, limit int) (string, error) {
	line := pile{size: len(start)}
	line.last.WriteString(start)
	for line.size <= limit {
		chunk, err := r.arrived()
		if errors.Is(err, io.EOF) && line.size > 0 {
			return clean(line.join([]byte{'\n'})), nil
		}
		if err != nil {
			return "", err
		}
		end := bytes.IndexAny(chunk, "\n\r")
		if end >= 0 && line.size+end <= MaxBytes {
			r.afterCR = chunk[end] == '\r'
			text := clean(line.join(chunk[:end], []byte{'\n'}))
			_, err := r.source.Discard(end + 1)
			return text, err
		}
		if err := line.add(chunk); err != nil {
			return "", err
		}
		if _, err := r.source.Discard(len(chunk)); err != nil {
			return "", err
		}
	}
	return bom.Strip(line.join()), nil
}

// clean drops the mark that files joined with cat have on later lines, the Ctrl-Z
// on which DOS ends, and the fence of a block copied from Markdown.
func clean(line string) string {
	line = bom.Strip(line)
	if body, found := strings.CutSuffix(line, "\x1A\n"); found {
		line = body + "\n"
	}
	if strings.HasPrefix(line, "```") && fence.MatchString(line) {
		return "\n"
	}
	return line
}

var fence = regexp.MustCompile("^```\\w*\n$")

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
