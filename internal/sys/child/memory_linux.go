package child

import "golang.org/x/sys/unix"

// LimitMemory bounds the command's data, on Linux only.
func (p *Process) LimitMemory(bytes uint64) {
	// This fails only where a lower limit is in force.
	_ = unix.Prlimit(p.pid, unix.RLIMIT_DATA, &unix.Rlimit{Cur: bytes, Max: bytes}, nil)
}
