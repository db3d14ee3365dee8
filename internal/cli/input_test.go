package cli

import (
	"context"
	"errors"
	"io"
	"testing"

	"github.com/spf13/cobra"

	"github.com/intree/intree/model"
)

// The pipe stays open, so a reader that waits for more hangs this test.
func TestStandardInputStreamsAndEndsOnInterrupt(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	stdin, sender := io.Pipe()
	defer sender.Close()
	cmd := &cobra.Command{}
	cmd.SetContext(ctx)
	cmd.SetIn(stdin)
	flags := addInputFlags(cmd)

	answers, ended := make(chan string), make(chan error)
	go func() {
		ended <- flags.each(cmd, "-", func(instance model.Instance) error {
			answers <- instance.String()
			return nil
		})
	}()
	for _, line := range []string{"0", "2,0"} {
		if _, err := io.WriteString(sender, line+"\n"); err != nil {
			t.Fatal(err)
		}
		if answer := <-answers; answer != line+"/" {
			t.Errorf("%s was read as %s", line, answer)
		}
	}
	// An empty write returns once the reader has asked for more.
	if _, err := sender.Write(nil); err != nil {
		t.Fatal(err)
	}
	interrupt()
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Errorf("the batch ended with %v", err)
	}
}
