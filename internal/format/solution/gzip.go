package solution

import (
	"bufio"
	"compress/gzip"
	"io"
)

// unpacked reads a stream that may be gzipped. It waits for no byte until it is read.
type unpacked struct {
	stream io.Reader
	opened bool
	err    error
}

func (u *unpacked) Read(buffer []byte) (int, error) {
	if !u.opened {
		buffered := bufio.NewReader(u.stream)
		u.stream, u.opened = buffered, true
		if mark, _ := buffered.Peek(2); string(mark) == "\x1F\x8B" {
			u.stream, u.err = gzip.NewReader(buffered)
		}
	}
	if u.err != nil {
		return 0, u.err
	}
	return u.stream.Read(buffer)
}
