package child

import (
	"errors"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
)

// Self returns a command that runs this program again, for the init of a package to
// take over.
func Self() (*exec.Cmd, error) {
	if insideAnotherProgram() {
		return nil, errors.New("a Go library inside another program cannot run itself")
	}
	// This link outlasts a rebuild or removal of the file.
	const link = "/proc/self/exe"
	path, err := os.Executable()
	cmd := exec.Command(path)
	if runtime.GOOS == "linux" {
		cmd.Path = link
	}
	return cmd, err
}

var insideAnotherProgram = sync.OnceValue(func() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.ContainsFunc(info.Settings, func(setting debug.BuildSetting) bool {
		return setting.Key == "-buildmode" && setting.Value != "exe" && setting.Value != "pie"
	})
})
