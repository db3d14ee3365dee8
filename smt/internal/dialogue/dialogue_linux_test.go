package dialogue

import (
	"bytes"
	"context"
	"errors"
	"os/exec"
	"testing"
	"time"
)

func TestCancellingEndsTheChild(t *testing.T) {
	child, err := Start(exec.Command("sleep", "600"), false)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	// The request fills the pipe, which nobody reads.
	if _, err := child.Exchange(ctx, make([]byte, 1<<20)); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
	select {
	case <-child.solver.Done():
	default:
		t.Error("the child lives on")
	}
}

func TestAChildThatAnswersWhileItReadsDoesNotBlock(t *testing.T) {
	child, err := Start(exec.Command("sed", "-u", "s/^(echo \\(.*\\))$/\\1/"), false)
	if err != nil {
		t.Fatal(err)
	}
	defer child.Stop()
	request := bytes.Repeat([]byte("a line that comes straight back\n"), 10_000)
	if reply, err := child.Exchange(t.Context(), request); err != nil || !bytes.HasPrefix(reply, request) {
		t.Errorf("got %d bytes, %v", len(reply), err)
	}
}
