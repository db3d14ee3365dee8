package text

import (
	"bytes"
	"errors"
	"io"
	"runtime"
	"strings"

	"github.com/intree/intree/internal/format/bom"
)

// pile gathers text of unknown length with one copy at the end, where a buffer
// that doubles would pass the limit several times over before it was refused.
type pile struct {
	full []string
	last strings.Builder
	size int
}

func (p *pile) add(chunk []byte) error {
	if p.size += len(chunk); p.size > MaxBytes+1 {
		return ErrTooLong
	}
	const pieceSize = 1 << 20
	if p.last.Len()+len(chunk) > p.last.Cap() && p.last.Len() >= pieceSize/2 {
		p.full = append(p.full, p.last.String())
		p.last = strings.Builder{}
		p.last.Grow(pieceSize)
	}
	p.last.Write(chunk)
	return nil
}

// join returns the text with the endings after it, and empties the pile.
func (p *pile) join(endings ...[]byte) string {
	more := 0
	for _, ending := range endings {
		more += len(ending)
	}
	var whole strings.Builder
	if len(p.full) == 0 && more == 0 {
		return p.last.String()
	}
	whole.Grow(p.size + more)
	for _, piece := range p.full {
		whole.WriteString(piece)
	}
	whole.WriteString(p.last.String())
	for _, ending := range endings {
		whole.Write(ending)
	}
	const large = 64 << 20
	if *p = (pile{}); whole.Len() > large {
		// The collector would let the heap double before it freed the pieces.
		runtime.GC()
	}
	return whole.String()
}

// Rest returns the lines that have been read, followed by all that is left. It
// stops soon after a NUL byte, which no text holds.
func (r *Reader) Rest(read []string) (string, error) {
	chunk, err := r.arrived()
	if errors.Is(err, io.EOF) && (len(read) == 0 || strings.HasSuffix(read[len(read)-1], "\n")) {
		return strings.Join(read, ""), nil
	}
	var whole pile
	// Line feeds alone may be within the limit where CRLF is not.
	if r.size > MaxBytes+1 && !r.afterCR && bytes.IndexByte(chunk, '\r') < 0 {
		return "", ErrTooLong
	}
	whole.last.Grow(int(min(max(r.size, 0), MaxBytes)) + 1)
	for _, line := range read {
		whole.last.WriteString(line)
	}
	whole.size = whole.last.Len()
	inLine := len(read) > 0 && !strings.HasSuffix(read[len(read)-1], "\n")
	var kept []byte
	for binary := false; err == nil && !binary; {
		binary = bytes.IndexByte(chunk, 0) >= 0
		if kept, err = r.takeLines(chunk, kept[:0], inLine); err == nil {
			inLine = !bytes.HasSuffix(kept, []byte{'\n'})
			err = whole.add(kept)
		}
		if err == nil {
			chunk, err = r.arrived()
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	if inLine {
		whole.last.WriteByte('\n')
	}
	return whole.join(), nil
}

// takeLines appends to kept what can be taken from chunk in bulk, and else one line.
func (r *Reader) takeLines(chunk, kept []byte, inLine bool) ([]byte, error) {
	plain := len(chunk)
	for _, special := range []string{bom.Mark, "```", "\x1A"} {
		if at := bytes.Index(chunk[:plain], []byte(special)); at >= 0 {
			plain = at
		}
	}
	end := bytes.LastIndexAny(chunk[:plain], "\n\r") + 1
	if end == 0 {
		if !inLine || plain < len(chunk) && chunk[plain] == '\x1A' {
			line, err := r.Line(bufferSize)
			return append(kept, line...), err
		}
		if end = bytes.IndexAny(chunk, "\n\r") + 1; end == 0 {
			end = len(chunk)
		}
	}
	rest := chunk[:end]
	for at := bytes.IndexByte(rest, '\r'); at >= 0; at = bytes.IndexByte(rest, '\r') {
		kept = append(append(kept, rest[:at]...), '\n')
		rest = bytes.TrimPrefix(rest[at+1:], []byte{'\n'})
	}
	r.afterCR = chunk[end-1] == '\r'
	kept = append(kept, rest...)
	_, err := r.source.Discard(end)
	return kept, err
}
