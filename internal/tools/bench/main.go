// Bench times exact, general solvers and the algorithms on the same instances, and
// rewrites the results in docs/benchmarks.md. Run it from the top of the checkout.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/sys/atomicfile"
)

// ratioSize is the size at which exact is compared with its peers.
const ratioSize = 100

var suites = []suite{
	{"The paper's problem", corpus.HolesExceptP1, corpus.Families(), 1, []int{10, 50, ratioSize, 200, 10_000, 1_000_000}},
	{"Twins, with holes on both processors", corpus.HolesOnAll, []corpus.Family{corpus.Twins}, 3, []int{50, 200, 10_000, 100_000}},
}

func main() {
	docs := flag.String("docs", "docs", "the `folder` of benchmarks.md")
	limit := flag.Duration("timeout", 3*time.Second, "the time limit for one solver on one instance")
	seed := flag.Uint64("seed", 1, "the first seed of the instances")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, *docs, plan{suites: suites, contestants: allContestants(), probes: allProbes(), seed: *seed, limit: *limit, log: os.Stderr})
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, docs string, p plan) error {
	path := filepath.Join(docs, "benchmarks.md")
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	before, after, err := cutResults(string(page))
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	versions, err := versionsOf(ctx, p.probes)
	if err != nil {
		return err
	}
	results, err := p.measure(ctx)
	if err != nil {
		return err
	}
	picture, err := results.plot()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Join(docs, filepath.Dir(plotFile)), 0o755); err != nil {
		return err
	}
	if err := atomicfile.Write(filepath.Join(docs, plotFile), picture); err != nil {
		return err
	}
	text := results.markdown(versions)
	fmt.Print(text)
	return atomicfile.Write(path, []byte(before+text+after))
}
