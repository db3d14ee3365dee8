package main

import (
	"bytes"
	"context"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

func TestARunRewritesOnlyItsPartOfThePage(t *testing.T) {
	if _, err := solverVersions(t.Context()); err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	docs := t.TempDir()
	path := filepath.Join(docs, "benchmarks.md")
	if err := os.WriteFile(path, []byte("above\n"+beginMark+"stale\n"+endMark+"below\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	if err := run(t.Context(), docs, plan{sizes: []int{6}, seed: 1, limit: time.Minute, log: io.Discard}); err != nil {
		t.Fatal(err)
	}
	written, _ := os.ReadFile(path)
	page := string(written)
	if !strings.HasPrefix(page, "above\n"+beginMark) || !strings.HasSuffix(page, endMark+"below\n") ||
		strings.Contains(page, "stale") || strings.Count(page, "(7/7)") != 1+len(peers) {
		t.Errorf("the page is:\n%s", page)
	}
	picture, _ := os.ReadFile(filepath.Join(docs, plotFile))
	if _, err := png.Decode(bytes.NewReader(picture)); err != nil {
		t.Errorf("the plot is no picture: %v", err)
	}
}

func TestTheRatioTakesTheFastestPeerOnEachInstance(t *testing.T) {
	seconds := func(a, b float64) []outcome { return []outcome{{seconds: a}, {seconds: b}} }
	r := row{tasks: ratioSize, outcomes: map[string][]outcome{
		exact.name: seconds(1e-4, 4e-4), "Z3 counted": seconds(0.1, 5), "Gecode": seconds(5, 1.6),
		"Z3 textbook": seconds(5, 5), "cvc5 counted": seconds(5, 5),
	}}
	var page strings.Builder
	r.writeRatios(&page)
	for _, want := range []string{"| Z3 textbook | 25,000 |", "| Z3 counted | 3,540 |", "| **2,000** |"} {
		if !strings.Contains(page.String(), want) {
			t.Errorf("no %q in:\n%s", want, &page)
		}
	}
}

func TestAFalseBoundStopsTheRun(t *testing.T) {
	honest := peers
	t.Cleanup(func() { peers = honest })
	peers = []contestant{{"liar", 10, func(context.Context, model.Instance, time.Duration) (attempt, error) {
		return attempt{Result: oracle.Result{LowerBound: 5}}, nil
	}}}
	err := plan{limit: time.Minute}.race(t.Context(), model.MustParse("0,1,2,1,4/0111"), map[string][]outcome{})
	if err == nil || !strings.Contains(err.Error(), "liar conflicts") {
		t.Errorf("got %v", err)
	}
}

func TestGecodeProvesNothingWithoutItsClosingLine(t *testing.T) {
	const found = `{"schedule":[{"task":"1","processor":1,"slot":1}]}` + "\n----------\n"
	for output, want := range map[string]oracle.Status{
		found + "==========\n": oracle.Optimal, found: oracle.Feasible, "=====UNKNOWN=====\n": oracle.Unknown,
	} {
		if result, err := parseMiniZinc(model.MustParse("0"), output); err != nil || result.Status() != want {
			t.Errorf("%q: got %+v, %v", output, result, err)
		}
	}
}
