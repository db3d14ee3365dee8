//go:build unix

package libz3

import (
	"os"
	"strings"

	"github.com/ebitengine/purego"
	"golang.org/x/sys/unix"
)

func open(path string) (uintptr, error) {
	return purego.Dlopen(path, purego.RTLD_NOW|purego.RTLD_LOCAL)
}

// notFound tells a name that the loader cannot find from a library that it cannot
// load, such as one that needs a missing one.
func notFound(name string, err error) bool {
	message := strings.ToLower(err.Error())
	return strings.Contains(message, "no such file") &&
		(strings.Contains(message, name+":") || strings.Contains(message, "dlopen("+name) && !strings.Contains(message, "not loaded"))
}

// takeOutput returns standard output, and sends what others write there to standard
// error.
func takeOutput() (*os.File, error) {
	output, err := unix.Dup(unix.Stdout)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(output), "replies"), unix.Dup2(unix.Stderr, unix.Stdout)
}
