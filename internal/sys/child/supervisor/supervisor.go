//go:build unix

// Package supervisor takes over a copy of this program, runs one command, and kills
// it with its descendants when a pipe, the lifeline, closes: so also when the
// program that holds the other end is killed outright.
//
// Go initialises packages in the order of their paths as soon as their imports
// allow. This one imports only what package os does, so it runs before os, and
// before any code of an importer that could print, read or parse flags.
package supervisor

import (
	"errors"
	"syscall"
	"time"
)

// Prefix begins the environment variables that hold the command: in order, its path
// and its arguments.
const Prefix = "INTREE_SUPERVISE_"

const (
	lifeline = 3
	// reports takes two little-endian 32-bit numbers: the command's process id or a
	// negated errno, and later its wait status.
	reports = 4
)

func init() {
	// A set-uid importer must not run what its caller names.
	if _, asked := syscall.Getenv(Prefix + "1"); asked && syscall.Getuid() == syscall.Geteuid() && syscall.Getgid() == syscall.Getegid() {
		supervise(splitEnvironment())
		syscall.Exit(0)
	}
}

func splitEnvironment() (words, environment []string) {
	for _, entry := range syscall.Environ() {
		if len(entry) < len(Prefix) || entry[:len(Prefix)] != Prefix {
			environment = append(environment, entry)
			continue
		}
		for i := range entry {
			if entry[i] == '=' {
				words = append(words, entry[i+1:])
				break
			}
		}
	}
	return words, environment
}

func supervise(words, environment []string) {
	syscall.CloseOnExec(lifeline)
	syscall.CloseOnExec(reports)
	adoptOrphans()
	command, err := syscall.ForkExec(words[0], words[1:], &syscall.ProcAttr{Env: environment, Files: []uintptr{0, 1, 2}, Sys: Attributes()})
	if errno, failed := errors.AsType[syscall.Errno](err); failed {
		report(-int32(errno))
		return
	}
	for stream := range 3 {
		_ = syscall.Close(stream)
	}
	report(int32(command))

	childless := make(chan struct{})
	go func() {
		reap(command)
		close(childless)
	}()
	for err := error(syscall.EINTR); errors.Is(err, syscall.EINTR); {
		_, err = syscall.Read(lifeline, make([]byte, 1))
	}
	_ = syscall.Kill(-command, syscall.SIGKILL)
	// Each round of killing leaves the next generation as our own children.
	for giveUp := time.After(5 * time.Second); ; {
		select {
		case <-childless:
			return
		case <-giveUp:
			return
		case <-time.After(5 * time.Millisecond):
		}
		for _, child := range children() {
			_ = syscall.Kill(child, syscall.SIGKILL)
		}
	}
}

// reap waits for children until there is none, and reports the command's end.
func reap(command int) {
	for {
		var status syscall.WaitStatus
		switch child, err := syscall.Wait4(-1, &status, 0, nil); {
		case errors.Is(err, syscall.EINTR):
		case err != nil:
			return
		case child == command:
			report(int32(status))
		}
	}
}

func report(number int32) {
	// It fails only if the parent is gone, and then the lifeline closes too.
	_, _ = syscall.Write(reports, []byte{byte(number), byte(number >> 8), byte(number >> 16), byte(number >> 24)})
}
