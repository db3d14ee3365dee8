package process

import (
	"os/exec"
	"runtime"
	"syscall"

	"golang.org/x/sys/unix"
)

// startTied starts cmd so that it dies with this process. The same goroutine
// calls release once cmd has ended.
func startTied(cmd *exec.Cmd) (release func(), err error) {
	// The kernel sends the signal when the starting thread ends, so keep it.
	runtime.LockOSThread()
	// In a group of its own the solver misses Ctrl-C, and the parent decides.
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL, Setpgid: true}
	if err := cmd.Start(); err != nil {
		runtime.UnlockOSThread()
		return nil, err
	}
	// cvc5 has no memory option. This fails only where a lower limit is in force.
	const limit = 2 * MemoryMiB << 20
	_ = unix.Prlimit(cmd.Process.Pid, unix.RLIMIT_DATA, &unix.Rlimit{Cur: limit, Max: limit}, nil)
	return runtime.UnlockOSThread, nil
}
