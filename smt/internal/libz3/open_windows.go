package libz3

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

func open(path string) (uintptr, error) {
	library, err := windows.LoadLibrary(path)
	return uintptr(library), err
}

func notFound(_ string, err error) bool { return errors.Is(err, windows.ERROR_MOD_NOT_FOUND) }

// takeOutput returns standard output, and sends what others print to standard error.
func takeOutput() (*os.File, error) {
	output := os.Stdout
	os.Stdout = os.Stderr
	return output, nil
}
