// Package process runs an SMT solver as a child process and trades SMT-LIB text
// with it over pipes. The child never outlives its parent.
package process

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"sync"
)

const (
	// Each request ends by asking for an echo, which marks the end of its reply.
	endMark    = "end-of-reply"
	endRequest = `(echo "` + endMark + `")` + "\n"
	// safeWrite fits in an empty pipe on every system, so it cannot block.
	safeWrite = 4096
	maxReply  = 64 << 20
)

// Process is a running solver. It serves one goroutine at a time.
type Process struct {
	input, output *os.File
	replies       *bufio.Reader
	kill          func()
	ended         chan struct{}
	// exit is set before ended is closed.
	exit error
}

// DiedError says that a solver ended in the middle of a request.
type DiedError struct {
	Exit   error
	Output []byte
}

func (e *DiedError) Error() string {
	message := "the solver ended without an answer"
	if e.Exit != nil {
		message += " (" + e.Exit.Error() + ")"
	}
	if output := bytes.TrimSpace(e.Output); len(output) > 0 {
		message += fmt.Sprintf(": %.300q", output)
	}
	return message
}

func (e *DiedError) Unwrap() error { return e.Exit }

// Start runs cmd. Its standard error joins its replies, so that a warning is
// never overlooked.
func Start(cmd *exec.Cmd) (*Process, error) {
	childInput, input, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer childInput.Close()
	output, childOutput, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, input.Close())
	}
	defer childOutput.Close()
	cmd.Stdin, cmd.Stdout, cmd.Stderr = childInput, childOutput, childOutput

	p := &Process{input: input, output: output, replies: bufio.NewReaderSize(output, 1<<16), ended: make(chan struct{})}
	p.kill = sync.OnceFunc(func() {
		_ = cmd.Process.Kill() // It fails only if the solver has ended.
		_ = input.Close()
		_ = output.Close()
	})
	started := make(chan error)
	go func() {
		defer close(p.ended)
		release, err := startTied(cmd)
		started <- err
		if err == nil {
			p.exit = cmd.Wait()
			release()
		}
	}()
	if err := <-started; err != nil {
		return nil, errors.Join(err, input.Close(), output.Close())
	}
	return p, nil
}

// Exchange sends whole commands and returns all that the solver printed for
// them. After an error the process has ended. If ctx ends first, the error is
// that of ctx.
func (p *Process) Exchange(ctx context.Context, commands []byte) ([]byte, error) {
	keep := context.AfterFunc(ctx, p.kill)
	request := slices.Concat(commands, []byte("\n"+endRequest))
	// A failed write shows as a missing reply.
	send := func() { _, _ = p.input.Write(request) }
	if len(request) <= safeWrite {
		send()
	} else {
		go send() // The solver may fill its own pipe before it has read all.
	}
	reply, err := p.readReply()
	if !keep() {
		err = ctx.Err()
	}
	if err == nil {
		return reply, nil
	}
	p.Stop()
	if errors.Is(err, io.EOF) {
		err = &DiedError{Exit: p.exit, Output: reply}
	}
	return nil, err
}

func (p *Process) readReply() ([]byte, error) {
	var reply []byte
	for len(reply) < maxReply {
		line, err := p.replies.ReadSlice('\n')
		// cvc5 echoes the quotation marks, and Z3 does not.
		if string(bytes.Trim(line, "\"\r\n")) == endMark && err == nil {
			return reply, nil
		}
		reply = append(reply, line...)
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return reply, err
		}
	}
	return nil, fmt.Errorf("the solver's reply has no end: %.100q", reply)
}

// Stop kills the solver and waits until it is gone. It may be called again.
func (p *Process) Stop() {
	p.kill()
	<-p.ended
}
