package external

import (
	"io"
	"os"
	"strings"
	"sync"
)

type pipe struct{ reader, writer *os.File }

func openPipes(count int) ([]pipe, error) {
	var pipes []pipe
	for range count {
		reader, writer, err := os.Pipe()
		if err != nil {
			for _, opened := range pipes {
				closeAll(opened.reader, opened.writer)
			}
			return nil, err
		}
		pipes = append(pipes, pipe{reader, writer})
	}
	return pipes, nil
}

func closeAll(files ...*os.File) {
	for _, file := range files {
		_ = file.Close()
	}
}

// feed writes to a stream and closes it in the order of the calls, none of which
// waits. A reader that takes nothing shows as one that does not answer.
type feed struct {
	stream io.WriteCloser
	lock   sync.Mutex
	// idle is closed once every call so far has had its effect.
	idle chan struct{}
}

func (f *feed) write(data []byte) { f.enqueue(func() { _, _ = f.stream.Write(data) }) }

func (f *feed) close() { f.enqueue(func() { _ = f.stream.Close() }) }

func (f *feed) enqueue(step func()) {
	f.lock.Lock()
	defer f.lock.Unlock()
	earlier, done := f.idle, make(chan struct{})
	f.idle = done
	go func() {
		defer close(done)
		if earlier != nil {
			<-earlier
		}
		step()
	}()
}

const (
	tailBytes = 2000
	tailLines = 20
)

// tail keeps the end of a stream, however long that is.
type tail struct {
	kept []byte
	done chan struct{}
}

func follow(stream io.Reader) *tail {
	t := &tail{done: make(chan struct{})}
	go func() {
		defer close(t.done)
		_, _ = io.Copy(t, stream)
	}()
	return t
}

func (t *tail) Write(data []byte) (int, error) {
	t.kept = append(t.kept, data...)
	if excess := len(t.kept) - tailBytes; excess > 0 {
		t.kept = t.kept[:copy(t.kept, t.kept[excess:])]
	}
	return len(data), nil
}

// end waits for the stream to close and returns its last lines.
func (t *tail) end() string {
	<-t.done
	lines := strings.Split(strings.TrimRight(strings.ToValidUTF8(string(t.kept), "?"), "\r\n"), "\n")
	return strings.Join(lines[max(len(lines)-tailLines, 0):], "\n")
}
