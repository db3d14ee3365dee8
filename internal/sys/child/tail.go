package child

import "strings"

const (
	tailBytes = 2000
	tailLines = 20
)

// Tail is a writer that keeps the end of a stream, however long that is. Read it
// once the command has been stopped.
type Tail struct{ kept []byte }

func (t *Tail) Write(data []byte) (int, error) {
	t.kept = append(t.kept, data...)
	if excess := len(t.kept) - tailBytes; excess > 0 {
		t.kept = t.kept[:copy(t.kept, t.kept[excess:])]
	}
	return len(data), nil
}

// String returns the last lines.
func (t *Tail) String() string {
	lines := strings.Split(strings.TrimRight(strings.ToValidUTF8(string(t.kept), "?"), "\r\n"), "\n")
	return strings.Join(lines[max(len(lines)-tailLines, 0):], "\n")
}
