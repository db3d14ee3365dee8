package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

const source = "package sample\n\nfunc Double(n int) int {\n\treturn 2 *\n\t\tn\n}\n"

// sampleModule has a test that writes a file, and expects Double(2) to be want.
func sampleModule(t *testing.T, want int) string {
	t.Helper()
	root := t.TempDir()
	if err := os.CopyFS(root, fstest.MapFS{
		"go.mod":           {Data: []byte("module sample\n")},
		"sample/sample.go": {Data: []byte(source)},
		"sample/sample_test.go": {Data: fmt.Appendf(nil, `package sample
			import ("os"; "testing")
			func TestDouble(t *testing.T) { os.WriteFile("saved", nil, 0644); if Double(2) != %d { t.Fail() } }`, want)},
	}); err != nil {
		t.Fatal(err)
	}
	return root
}

var sampleFaults = area{"sample", "sample", []suite{{"sample", ""}}}.faults([]change{
	{"triples", "2 * n", "3 * n"},
	{"squares", "2 * n", "n * n"},
	{"no such name", "2 * n", "2 * m"},
	{"gone", "n + n", "n"},
	{"twice", "int", "uint"},
})

func TestOnlyAFailingTestIsACatch(t *testing.T) {
	root := sampleModule(t, 4)
	var out strings.Builder
	err := run(t.Context(), &out, root, sampleFaults, "", false)
	for _, want := range []string{
		"caught    sample: triples: TestDouble", "SURVIVED  sample: squares", "BROKEN    sample: no such name", "1 of 5 faults caught",
		"stale: sample: gone: sample has 0 places", "stale: sample: twice: sample has 2 places", "not every fault was caught",
	} {
		if got := fmt.Sprint(out.String(), err); !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
	entries, _ := os.ReadDir(filepath.Join(root, "sample"))
	if after, _ := os.ReadFile(filepath.Join(root, "sample", "sample.go")); string(after) != source || len(entries) != 2 {
		t.Errorf("the working files changed: %v\n%s", entries, after)
	}
}

func TestTestsThatFailAnywayCatchNothing(t *testing.T) {
	var out strings.Builder
	err := run(t.Context(), &out, sampleModule(t, 5), sampleFaults, "triples", false)
	if err == nil || !strings.Contains(err.Error(), "fail with no fault planted") || out.Len() > 0 {
		t.Errorf("got %q, %v", out.String(), err)
	}
}
