//go:build unix && !linux

package supervisor

import "syscall"

// Attributes give a command its own group, which is all that can be found here.
func Attributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func adoptOrphans() {}

func children() []int { return nil }
