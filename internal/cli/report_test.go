package cli

import (
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
)

func TestTheReportsCommandsConfirmItsFindings(t *testing.T) {
	intree := func(arguments string) (string, error) {
		var out strings.Builder
		root := newRootCommand()
		root.SetArgs(strings.Fields(arguments))
		root.SetOut(&out)
		root.SetErr(io.Discard)
		err := root.ExecuteContext(t.Context())
		return out.String(), err
	}
	page, err := intree("report --out - --max-n 5 --z3-max-n 0 --sample 0 --workers 1")
	if err != nil {
		t.Fatal(err)
	}
	commands := regexp.MustCompile(`<code>intree (check [^<]*)</code>`).FindAllStringSubmatch(page, -1)
	if entries := strings.Count(page, "<article"); len(commands) != entries || entries == 0 {
		t.Fatalf("%d commands for %d findings", len(commands), entries)
	}
	for _, command := range commands {
		if out, err := intree(command[1]); !errors.Is(err, exitNo) || !strings.Contains(out, "refuted") {
			t.Errorf("intree %s: %v\n%s", command[1], err, out)
		}
	}
}
