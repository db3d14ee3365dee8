package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/intree/intree/internal/testkit/optional"
)

var (
	transcript = regexp.MustCompile("(?s)```console\n\\$ ([^\n]+)\n(.*?)```")
	// incidental matches what may change with the corpus and with the oracle's
	// choice among optimal schedules.
	incidental = regexp.MustCompile(`(?m)^Optimal, (.*\n)(?:  P.*\n)+|\d+ corpus instances?|, shrunk from \d+|-[0-9a-f]{8}\.txt`)
)

// TestTutorial runs each command of the tutorial and compares its output. With
// INTREE_UPDATE set, it writes the output into the page instead.
func TestTutorial(t *testing.T) {
	optional.Need(t, "sh")
	optional.Need(t, "python3")
	const path = "../../docs/tutorial.md"
	page, source, dir := readText(t, path), readText(t, "../../docs/scheduler.py"), t.TempDir()
	if !strings.Contains(page, "```python\n"+source+"```") {
		t.Error("the page does not show scheduler.py as it is")
	}
	if err := os.WriteFile(filepath.Join(dir, "scheduler.py"), []byte(source), 0o644); err != nil {
		t.Fatal(err)
	}
	steps := transcript.FindAllStringSubmatch(page, -1)
	if len(steps) != strings.Count(page, "\n$ ") || len(steps) == 0 {
		t.Fatal("each command needs a console block of its own")
	}
	update := os.Getenv("INTREE_UPDATE") != ""
	for _, step := range steps {
		command := exec.Command("sh", "-c", step[1])
		command.Dir = dir
		output, _ := command.CombinedOutput() // A refutation exits 1.
		if !update && incidental.ReplaceAllString(string(output), "$1") != incidental.ReplaceAllString(step[2], "$1") {
			t.Errorf("$ %s\n%s\nbut the page shows\n%s", step[1], output, step[2])
		}
		page = strings.Replace(page, step[0], "```console\n$ "+step[1]+"\n"+string(output)+"```", 1)
	}
	if update {
		if err := os.WriteFile(path, []byte(page), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func readText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
