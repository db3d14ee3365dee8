// Package external runs a user's program as an algorithm: an instance line in, a
// line of JSON out. It bounds the program's time and output, and ends it with all
// that it started.
package external

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/intree/intree/internal/auditing"
	"github.com/intree/intree/internal/format/solution"
	"github.com/intree/intree/model"
)

const (
	// grace is how long a program has to end once its input is closed.
	grace = 2 * time.Second
	// An answer may take baseAnswerBytes plus answerBytesPerTask for each task.
	baseAnswerBytes    = 1 << 20
	answerBytesPerTask = 256
)

// Program is a running command. It implements [auditing.Algorithm].
type Program struct {
	timeout time.Duration
	stdin   *feed
	stdout  *bufio.Reader
	stderr  *tail
	// stop kills the program and ends every read from it.
	stop func()
	// exited is closed once status says how the command ended; "" is success.
	exited chan struct{}
	status string

	// clock runs while an answer is awaited, and sets late when it runs out.
	clock *time.Timer
	late  atomic.Bool
	// killed tells our own stop from an exit.
	killed atomic.Bool

	// pending holds the instances sent and not yet answered.
	pending []model.Instance
	batched bool
	last    model.Instance
	line    []byte
	// slowest is the longest wait for an answer.
	slowest time.Duration
	failure error
}

// Start runs the command in the system's shell. The timeout is for each answer.
// The caller must call [Program.Finish].
func Start(command string, timeout time.Duration) (*Program, error) {
	if strings.TrimSpace(command) == "" {
		return nil, errors.New("the command is empty")
	}
	pipes, err := openPipes(3)
	if err != nil {
		return nil, err
	}
	stdin, stdout, stderr := pipes[0], pipes[1], pipes[2]
	running, err := startProcess(command, stdin.reader, stdout.writer, stderr.writer)
	closeAll(stdin.reader, stdout.writer, stderr.writer)
	if err != nil {
		closeAll(stdin.writer, stdout.reader, stderr.reader)
		return nil, fmt.Errorf("cannot start the program: %w", err)
	}
	p := &Program{
		timeout: timeout, exited: make(chan struct{}),
		stdin: &feed{stream: stdin.writer}, stdout: bufio.NewReaderSize(stdout.reader, 64<<10), stderr: follow(stderr.reader),
	}
	p.stop = sync.OnceFunc(func() {
		select {
		case <-p.exited:
		default:
			p.killed.Store(true)
		}
		running.kill()
		// What is left in the pipes may still be read. Closing them is for a process
		// that got away with their other ends.
		time.AfterFunc(grace, func() { closeAll(stdin.writer, stdout.reader, stderr.reader) })
	})
	p.clock = time.AfterFunc(time.Hour, func() {
		p.late.Store(true)
		p.closeInput(grace)
	})
	p.clock.Stop()
	go func() {
		p.status = running.wait()
		close(p.exited)
		time.AfterFunc(grace/4, p.stop) // A child may be holding the output open.
	}()
	return p, nil
}

// closeInput asks the program to end, and makes it do so if it will not.
func (p *Program) closeInput(patience time.Duration) {
	p.stdin.close()
	time.AfterFunc(patience, p.stop)
}

// Schedules implements [auditing.Algorithm]. It writes all the instances at once.
func (p *Program) Schedules(ctx context.Context, instances []model.Instance) iter.Seq2[model.Schedule, error] {
	return func(yield func(model.Schedule, error) bool) {
		defer context.AfterFunc(ctx, p.stop)()
		for len(p.pending) > 0 && p.failure == nil {
			_, _ = p.receive(ctx) // The last caller stopped early.
		}
		if p.failure == nil {
			p.send(instances)
		}
		for range instances {
			if !yield(p.receive(ctx)) {
				return
			}
		}
	}
}

func (p *Program) send(instances []model.Instance) {
	var lines []byte
	for _, instance := range instances {
		lines = append(append(lines, instance.String()...), '\n')
	}
	p.pending, p.batched = instances, len(instances) > 1
	p.stdin.write(lines)
}

func (p *Program) receive(ctx context.Context) (model.Schedule, error) {
	if p.failure != nil {
		return nil, p.failure
	}
	p.last, p.pending = p.pending[0], p.pending[1:]
	p.clock.Reset(p.timeout)
	start := time.Now()
	line, err := p.readLine(p.last.Tree().Len())
	p.slowest = max(p.slowest, time.Since(start))
	if !p.clock.Stop() {
		p.late.Store(true)
	}
	var fault *auditing.Fault
	if err != nil || p.late.Load() {
		fault = p.diagnose(line, err)
	} else if answer, err := solution.Parse(line); err != nil {
		fault = &auditing.Fault{Kind: auditing.Malformed, Message: fmt.Sprintf("the program's answer %s is no schedule: %v", excerpt(line), err)}
	} else {
		return answer.Validate(p.last)
	}
	fault.Instance = p.last
	if p.failure = ctx.Err(); p.failure == nil {
		p.failure = fault
	}
	return nil, p.failure
}

var errLongLine = errors.New("the line is too long")

// readLine returns a slice that the next call overwrites.
func (p *Program) readLine(tasks int) ([]byte, error) {
	p.line = p.line[:0]
	for len(p.line) <= baseAnswerBytes+answerBytesPerTask*tasks {
		part, err := p.stdout.ReadSlice('\n')
		if p.line = append(p.line, part...); !errors.Is(err, bufio.ErrBufferFull) {
			return p.line, err
		}
	}
	return p.line, errLongLine
}

// diagnose names the reason for a line that is missing, unfinished or late. When
// time runs out the input is closed, and what the program does then tells a hang
// from a buffer that was never flushed.
func (p *Program) diagnose(line []byte, readErr error) *auditing.Fault {
	fault := func(kind auditing.Kind, message string) *auditing.Fault {
		return &auditing.Fault{Kind: kind, Message: message}
	}
	overdue := fmt.Sprintf("the program gave no answer within %v", p.timeout)
	late := p.late.Load()
	switch {
	case errors.Is(readErr, errLongLine):
		return fault(auditing.Flood, fmt.Sprintf("the program flooded its output: %d bytes without a line end, beginning %s", len(line), excerpt(line)))
	case late && readErr == nil:
		return fault(auditing.Unflushed, overdue+", but gave one when its input was closed. Unless it is just slow, "+
			"it must flush its output after each line, and answer a line without waiting for the next")
	case late && len(line) > 0:
		return fault(auditing.Unflushed, overdue+": it printed "+excerpt(line)+" and no line end")
	}
	p.closeInput(grace)
	<-p.exited
	switch {
	case late && p.killed.Load():
		return fault(auditing.Timeout, overdue)
	case late:
		return &auditing.Fault{Kind: auditing.Skipped, OutOfStep: true,
			Message: overdue + ", and ended without one when its input was closed. It must print and flush a line for every instance"}
	case p.killed.Load():
		return fault(auditing.Crash, "the program closed its output before it answered")
	}
	message := "the program ended before it answered"
	if p.status != "" {
		message += " (" + p.status + ")"
	}
	if len(line) > 0 {
		message += ", after printing " + excerpt(line) + " and no line end"
	}
	return fault(auditing.Crash, message)
}

// Finish implements [auditing.Algorithm]. It closes the input, and looks for output
// that no instance asked for.
func (p *Program) Finish() auditing.Ending {
	var ending auditing.Ending
	if p.failure == nil && p.last.Tree() != nil {
		// A program that is a line ahead is still at work on its last instance.
		p.closeInput(grace + 2*p.slowest)
		if ending.Fault = p.surplus(); ending.Fault == nil {
			if <-p.exited; p.status != "" && !p.killed.Load() {
				ending.Note = "After its last answer the program ended with " + p.status + "."
			}
		}
	}
	if _, faulty := errors.AsType[*auditing.Fault](p.failure); faulty && p.batched {
		ending.Note = "Other lines were sent with this one. If the replay passes, audit with --lock-step."
	}
	p.stop()
	ending.Stderr = p.stderr.end()
	return ending
}

func (p *Program) surplus() *auditing.Fault {
	for _, instance := range p.pending {
		if _, err := p.readLine(instance.Tree().Len()); err != nil {
			return nil
		}
	}
	rest, _ := io.ReadAll(io.LimitReader(p.stdout, baseAnswerBytes))
	if len(bytes.TrimSpace(rest)) == 0 && len(rest) < baseAnswerBytes {
		return nil
	}
	return &auditing.Fault{
		Kind:      auditing.Flood,
		Message:   "the program printed more than one line for each instance; left over was " + excerpt(rest),
		OutOfStep: bytes.Contains(rest, []byte(`"schedule"`)),
		Instance:  p.last,
	}
}

func excerpt(output []byte) string {
	const longest = 80
	if output = bytes.TrimRight(output, "\r\n"); len(output) > longest {
		return fmt.Sprintf("%#q...", output[:longest])
	}
	return fmt.Sprintf("%#q", output)
}
