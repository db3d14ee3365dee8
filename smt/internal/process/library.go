package process

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/ebitengine/purego"
)

// MemoryMiB is the memory that Z3 may use.
const MemoryMiB = 2048

const (
	// A program started with this as its first argument serves libz3.
	serveArgument = "--intree-serve-libz3"
	exitNoLibrary = 127
)

// Serving from init makes any program that imports this package, a test binary
// too, able to stand in for "z3 -in".
func init() {
	if len(os.Args) < 3 || os.Args[1] != serveArgument {
		return
	}
	library, err := openFirst(os.Args[2:])
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(exitNoLibrary)
	}
	if err := serve(evaluator(library), os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

// LibraryCommand returns a command that runs this program again as Z3, with the
// first of the libraries that loads.
func LibraryCommand(libraries ...string) (*exec.Cmd, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return exec.Command(self, append([]string{serveArgument}, libraries...)...), nil
}

// LibraryMissing reports whether err is that of a [LibraryCommand] that could
// load no library.
func LibraryMissing(err error) bool {
	exit, ok := errors.AsType[*exec.ExitError](err)
	return ok && exit.ExitCode() == exitNoLibrary
}

// IsLibrary reports whether path is named like a shared library.
func IsLibrary(path string) bool {
	name := strings.ToLower(filepath.Base(path)) + "."
	return strings.Contains(name, ".so.") || strings.Contains(name, ".dylib.") || strings.Contains(name, ".dll.")
}

// UsualLibraries returns the names that libz3 has on this system.
func UsualLibraries() []string {
	switch runtime.GOOS {
	case "windows":
		return []string{"libz3.dll"}
	case "darwin":
		return []string{"/opt/homebrew/lib/libz3.dylib", "/usr/local/lib/libz3.dylib"}
	}
	return []string{"libz3.so.4", "libz3.so"}
}

func openFirst(paths []string) (library uintptr, err error) {
	for _, path := range paths {
		if library, err = openLibrary(path); err == nil {
			break
		}
	}
	return library, err
}

// evaluator returns Z3_eval_smtlib2_string, bound to a new context.
func evaluator(library uintptr) func(commands string) string {
	var (
		setParameter    func(name, value string)
		makeConfig      func() uintptr
		makeContext     func(config uintptr) uintptr
		setErrorHandler func(context, handler uintptr)
		evaluate        func(context uintptr, commands string) string
	)
	purego.RegisterLibFunc(&setParameter, library, "Z3_global_param_set")
	purego.RegisterLibFunc(&makeConfig, library, "Z3_mk_config")
	purego.RegisterLibFunc(&makeContext, library, "Z3_mk_context")
	purego.RegisterLibFunc(&setErrorHandler, library, "Z3_set_error_handler")
	purego.RegisterLibFunc(&evaluate, library, "Z3_eval_smtlib2_string")

	setParameter("memory_max_size", strconv.Itoa(MemoryMiB))
	context := makeContext(makeConfig())
	// The default handler exits. With none, errors come back as text.
	setErrorHandler(context, 0)
	return func(commands string) string { return evaluate(context, commands) }
}

// serve evaluates a request at a time, since the library takes only whole
// commands.
func serve(evaluate func(string) string, requests io.Reader, replies io.Writer) error {
	reader := bufio.NewReaderSize(requests, 1<<16)
	var request []byte
	for {
		line, err := reader.ReadSlice('\n')
		request = append(request, line...)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return err
		}
		if commands, whole := bytes.CutSuffix(request, []byte(endRequest)); whole {
			if _, err := io.WriteString(replies, evaluate(string(commands))+"\n"+endMark+"\n"); err != nil {
				return err
			}
			request = request[:0]
		}
	}
}
