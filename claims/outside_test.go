package claims_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// outsideModule copies testdata/outside to a module of its own, which requires ours.
func outsideModule(t *testing.T) string {
	t.Helper()
	const module = "github.com/intree/intree"
	dir := t.TempDir()
	root, err := filepath.Abs("..")
	if err == nil {
		err = os.CopyFS(dir, os.DirFS("testdata/outside"))
	}
	if err != nil {
		t.Fatal(err)
	}
	// Our own requirements spare it the network.
	for _, name := range []string{"go.mod", "go.sum"} {
		text, err := os.ReadFile(filepath.Join(root, name))
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, name), text, 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	runIn(t, dir, "go", "mod", "edit", "-module=example.com/outside", "-require="+module+"@v0.0.0", "-replace="+module+"="+root)
	return dir
}

func commandIn(t *testing.T, dir, program string, args ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK=off")
	return cmd
}

func runIn(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	output, err := commandIn(t, dir, program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, output)
	}
	return string(output)
}

func TestAClaimInAnotherModuleSurvivesAKill(t *testing.T) {
	t.Parallel()
	dir := outsideModule(t)
	program := filepath.Join(dir, "outside.exe")
	runIn(t, dir, "go", "build", "-o", program)
	want := runIn(t, dir, program)
	if !strings.HasPrefix(want, "refuted by 0,1,1,1,1,1/10000:") {
		t.Fatalf("a plain run prints %s", want)
	}

	slow := commandIn(t, dir, program, "1.json", "1")
	slow.Env = append(slow.Env, "DAWDLE=1")
	if err := slow.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error, 1)
	go func() { ended <- slow.Wait() }()
	begun := regexp.MustCompile(`"next_tree":[1-9]`)
	for state := []byte(nil); !begun.Match(state); state, _ = os.ReadFile(filepath.Join(dir, "1.json")) {
		select {
		case err := <-ended:
			t.Fatalf("the campaign ended before it could be killed: %v", err)
		case <-time.After(20 * time.Millisecond):
		}
	}
	if err := slow.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	if <-ended == nil {
		t.Fatal("the campaign ended before the kill")
	}

	runIn(t, dir, program, "2.json", "2")
	if output, _ := commandIn(t, dir, program, "merge", "1.json", "2.json").CombinedOutput(); !strings.Contains(string(output), "is unfinished") {
		t.Errorf("merging the killed shard gives %s", output)
	}
	runIn(t, dir, program, "1.json", "1")
	if got := runIn(t, dir, program, "merge", "1.json", "2.json"); got != want {
		t.Errorf("got %swant %s", got, want)
	}

	if output, err := commandIn(t, dir, "go", "test", "-vet=off").CombinedOutput(); err == nil || !strings.Contains(string(output), "--- FAIL: FuzzNearHeight") {
		t.Errorf("the seeds of the fuzz target do not refute the claim: %v\n%s", err, output)
	}
}
