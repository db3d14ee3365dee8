//go:build unix

package external

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"time"
)

// The command runs under a supervisor, which is this binary under another name.
// The supervisor holds one end of a pipe, the lifeline, and kills the command's
// processes when the other end closes: so also when we are killed outright.
const (
	supervisorName = "intree-supervisor"
	lifelineFD     = 3
	statusFD       = 4
)

func init() {
	if len(os.Args) == 2 && os.Args[0] == supervisorName {
		supervise(os.Args[1])
		// os.Exit would make a binary built with -race wait for a second.
		syscall.Exit(0)
	}
}

type process struct {
	supervisor       *exec.Cmd
	lifeline, status *os.File
}

func startProcess(command string, stdin, stdout, stderr *os.File) (*process, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	pipes, err := openPipes(2)
	if err != nil {
		return nil, err
	}
	lifeline, status := pipes[0], pipes[1]
	supervisor := &exec.Cmd{
		Path: self, Args: []string{supervisorName, command},
		Stdin: stdin, Stdout: stdout, Stderr: stderr, ExtraFiles: []*os.File{lifeline.reader, status.writer},
		// Out of our group, it survives a signal to the group and can clean up.
		SysProcAttr: &syscall.SysProcAttr{Setpgid: true},
	}
	defer closeAll(lifeline.reader, status.writer)
	if err := supervisor.Start(); err != nil {
		closeAll(lifeline.writer, status.reader)
		return nil, err
	}
	return &process{supervisor: supervisor, lifeline: lifeline.writer, status: status.reader}, nil
}

// wait says how the command ended, or "" if it succeeded.
func (p *process) wait() string {
	defer p.status.Close()
	status, _ := io.ReadAll(p.status)
	return string(status)
}

// kill returns once the command and its descendants are gone.
func (p *process) kill() {
	_ = p.lifeline.Close()
	_ = p.supervisor.Wait()
}

func supervise(command string) {
	syscall.CloseOnExec(lifelineFD)
	syscall.CloseOnExec(statusFD)
	lifeline, status := os.NewFile(lifelineFD, "lifeline"), os.NewFile(statusFD, "status")
	quit := make(chan os.Signal, 1)
	signal.Notify(quit, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	adoptOrphans()
	shell, err := syscall.ForkExec("/bin/sh", []string{"sh", "-c", command}, &syscall.ProcAttr{
		Env: os.Environ(), Files: []uintptr{0, 1, 2}, Sys: &syscall.SysProcAttr{Setpgid: true},
	})
	if err != nil {
		fmt.Fprintf(status, "cannot run /bin/sh: %v", err)
		return
	}
	closeAll(os.Stdin, os.Stdout, os.Stderr)

	childless := make(chan struct{})
	go func() {
		reap(shell, status)
		close(childless)
	}()
	go func() {
		_, _ = io.Copy(io.Discard, lifeline)
		quit <- syscall.SIGHUP
	}()
	<-quit
	_ = syscall.Kill(-shell, syscall.SIGKILL)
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

// reap waits for children until there is none, and reports the shell's end.
func reap(shell int, status *os.File) {
	for {
		var ended syscall.WaitStatus
		switch child, err := syscall.Wait4(-1, &ended, 0, nil); {
		case errors.Is(err, syscall.EINTR):
		case err != nil:
			return
		case child == shell:
			if ended.Signaled() {
				fmt.Fprintf(status, "signal: %v", ended.Signal())
			} else if ended.ExitStatus() != 0 {
				fmt.Fprintf(status, "exit status %d", ended.ExitStatus())
			}
			_ = status.Close()
		}
	}
}
