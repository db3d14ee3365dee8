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
	"syscall"
	"testing"
	"time"
)

// TestMain lets the test binary play a parent whose child, like a solver in the
// middle of a search, does not notice that its input has closed.
func TestMain(m *testing.M) {
	tie := os.Getenv("INTREE_TEST_TIE")
	if tie == "" {
		os.Exit(m.Run())
	}
	child := exec.Command("sleep", "600")
	child.ExtraFiles = []*os.File{os.Stdout}
	var err error
	if tie == "watcher" {
		var release func()
		if release, err = startWatched(child); err == nil {
			defer release()
		}
	} else {
		_, err = Start(child)
	}
	fmt.Println(err)
	time.Sleep(10 * time.Minute)
}

func TestTheChildDiesWithItsParent(t *testing.T) {
	for _, tie := range []string{"kernel", "watcher"} {
		for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGTERM} {
			output, held, err := os.Pipe()
			if err != nil {
				t.Fatal(err)
			}
			parent := exec.CommandContext(t.Context(), os.Args[0])
			parent.Env, parent.Stdout = append(os.Environ(), "INTREE_TEST_TIE="+tie), held
			if err := errors.Join(parent.Start(), held.Close(), output.SetReadDeadline(time.Now().Add(time.Minute))); err != nil {
				t.Fatal(err)
			}
			if line, err := bufio.NewReader(output).ReadString('\n'); line != "<nil>\n" {
				t.Fatalf("the parent said %q, %v", line, err)
			}
			if err := parent.Process.Signal(signal); err != nil {
				t.Fatal(err)
			}
			_ = parent.Wait()
			// The child holds the pipe too, so it closes only once both are gone.
			if _, err := io.ReadAll(output); err != nil {
				t.Errorf("%s, %v: the child lives on: %v", tie, signal, err)
			}
			output.Close()
		}
	}
}

func TestCancellingEndsTheChild(t *testing.T) {
	cmd := exec.Command("sleep", "600")
	child, err := Start(cmd)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	// The request fills the pipe, which nobody reads.
	if _, err := child.Exchange(ctx, make([]byte, 1<<20)); !errors.Is(err, context.DeadlineExceeded) || cmd.ProcessState == nil {
		t.Errorf("got %v, with the child in state %v", err, cmd.ProcessState)
	}
}

func TestAChildThatAnswersWhileItReadsDoesNotBlock(t *testing.T) {
	child, err := Start(exec.Command("sed", "-u", "s/^(echo \\(.*\\))$/\\1/"))
	if err != nil {
		t.Fatal(err)
	}
	defer child.Stop()
	request := bytes.Repeat([]byte("a line that comes straight back\n"), 10_000)
	if reply, err := child.Exchange(t.Context(), request); err != nil || !bytes.HasPrefix(reply, request) {
		t.Errorf("got %d bytes, %v", len(reply), err)
	}
}
