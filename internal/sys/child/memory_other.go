//go:build !linux

package child

// LimitMemory bounds the command's data, on Linux only.
func (*Process) LimitMemory(uint64) {}
