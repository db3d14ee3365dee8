// Bench times exact, the general solvers and SIwUC on the same instances, and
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

	"github.com/intree/intree/internal/sys/atomicfile"
)

// ratioSize is the size at which exact is compared with each peer.
const ratioSize = 100

var sizes = []int{10, 20, 50, ratioSize, 200, 1000, 10_000, 100_000, 1_000_000}

func main() {
	docs := flag.String("docs", "docs", "the `folder` of benchmarks.md")
	limit := flag.Duration("timeout", 5*time.Second, "the time limit for one solver on one instance")
	seed := flag.Uint64("seed", 1, "the seed of the instances")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, *docs, plan{sizes: sizes, seed: *seed, limit: *limit, log: os.Stderr})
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
	versions, err := solverVersions(ctx)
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
