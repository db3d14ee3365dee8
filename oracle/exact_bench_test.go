//go:build unix

package oracle_test

import (
	"cmp"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/testkit/cases"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// processorTime is the time that work takes on the CPU, which other load on the
// machine disturbs far less than it does the clock.
func processorTime(work func()) time.Duration {
	var before, after syscall.Rusage
	runtime.GC()
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &before) // It fails only on bad arguments.
	work()
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &after)
	return time.Duration(after.Utime.Nano() + after.Stime.Nano() - before.Utime.Nano() - before.Stime.Nano())
}

// exactCost compares a new oracle's Solve, which includes validation, with parsing
// and validating alone. Times are the least of four runs, but for cold, which
// starts with no spare heap, as a new process does.
type exactCost struct {
	solve, baseline, cold time.Duration
	// allocated covers parsing and solving, and so bounds their heap from above.
	allocated uint64
}

func measureExact(b *testing.B, instance model.Instance) exactCost {
	b.Helper()
	line, cost := instance.String(), exactCost{solve: math.MaxInt64, baseline: math.MaxInt64}
	for run := range 4 {
		var before, after runtime.MemStats
		var result oracle.Result
		var err error
		runtime.ReadMemStats(&before)
		parse := processorTime(func() { instance = model.MustParse(line) })
		if run == 0 {
			debug.FreeOSMemory()
		}
		solve := processorTime(func() { result, err = oracle.NewExact().Solve(b.Context(), instance) })
		cost.solve, cost.cold = min(cost.solve, solve), cmp.Or(cost.cold, solve)
		runtime.ReadMemStats(&after)
		if err != nil || result.Status() != oracle.Optimal {
			b.Fatalf("got %s, %v", result.Status(), err)
		}
		cost.baseline = min(cost.baseline, parse+processorTime(func() { _ = instance.Validate(result.Schedule) }))
		cost.allocated = after.TotalAlloc - before.TotalAlloc
	}
	return cost
}

// manyBlocks returns twin chains that fill every cell, under blocks of as many
// sizes as fit, which makes work for the subset sum. All sizes are multiples of
// three and so is the chains' difference, which costs a slot.
func manyBlocks(n int) model.Instance {
	var slots []bool
	cells, sizes := 1, int(math.Sqrt(float64(n)/18))
	for block := 0; cells < n || cells%2 == 0; block++ {
		holes := 3 + 3*(block%sizes)
		slots = append(append(slots, slices.Repeat([]bool{false, true}, holes-1)...), false)
		cells += 3*holes - 2
	}
	return cases.TwinChains((cells+3)/2, (cells-3)/2, model.NewProfile(append(slots, false), nil).String())
}

// BenchmarkExactMillion reports the worst of five seeds, and the growth of their
// total time from a tenth of the tasks.
func BenchmarkExactMillion(b *testing.B) {
	const million = 1_000_000
	run := func(name string, seeds uint64, draw func(n int, seed uint64) model.Instance) {
		b.Run(name, func(b *testing.B) {
			var slowest, ratio, megabytes float64
			var smallTotal, largeTotal exactCost
			for b.Loop() {
				for seed := range seeds {
					small, large := measureExact(b, draw(million/10, seed)), measureExact(b, draw(million, seed))
					slowest = max(slowest, large.solve.Seconds()*1000)
					ratio = max(ratio, large.solve.Seconds()/large.baseline.Seconds())
					megabytes = max(megabytes, float64(large.allocated)/1e6)
					smallTotal.solve, largeTotal.solve = smallTotal.solve+small.solve, largeTotal.solve+large.solve
					smallTotal.cold, largeTotal.cold = smallTotal.cold+small.cold, largeTotal.cold+large.cold
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(slowest, "cpu-ms")
			b.ReportMetric(ratio, "x-baseline")
			b.ReportMetric(megabytes, "MB")
			b.ReportMetric(largeTotal.solve.Seconds()/smallTotal.solve.Seconds(), "x-growth")
			b.ReportMetric(largeTotal.cold.Seconds()/smallTotal.cold.Seconds(), "x-growth-cold")
		})
	}
	for _, family := range corpus.Families() {
		run(string(family), 5, func(n int, seed uint64) model.Instance {
			instance, _ := corpus.Generate(family, n, seed)
			return instance
		})
	}
	run("many-blocks", 1, func(n int, _ uint64) model.Instance { return manyBlocks(n) })
}

// BenchmarkExactCensus asks what a census asks, on every profile of a spread of
// the trees of 14 tasks.
func BenchmarkExactCensus(b *testing.B) {
	const n, treesPerSample = 14, 1500
	var instances []model.Instance
	for trees := range slices.Chunk(slices.Collect(corpus.Trees(n)), treesPerSample) {
		for profile := range corpus.Profiles(n) {
			instances = append(instances, model.NewPaperInstance(trees[len(trees)/2], profile))
		}
	}
	exact := oracle.NewExact()
	run := func(name string, ask func(model.Instance) error) {
		b.Run(name, func(b *testing.B) {
			spent := processorTime(func() {
				for i := 0; b.Loop(); i++ {
					if err := ask(instances[i%len(instances)]); err != nil {
						b.Fatal(err)
					}
				}
			})
			b.ReportMetric(float64(spent.Nanoseconds())/float64(b.N), "cpu-ns/op")
		})
	}
	run("optimum", func(instance model.Instance) error {
		_, err := exact.(optimumOracle).Optimum(b.Context(), instance)
		return err
	})
	for name, query := range map[string]model.Query{
		"no-gap":     {Idleness: []model.Idleness{model.NoGap, model.NoGap}},
		"never-idle": {Idleness: []model.Idleness{model.NeverIdle, model.NoGap}},
		"load":       {Load: model.Load{Processor: 2, AtLeast: 5, AtMost: n}},
	} {
		run("optimum-and-"+name, func(instance model.Instance) (err error) {
			if query.Deadline, err = exact.(optimumOracle).Optimum(b.Context(), instance); err == nil {
				_, err = exact.Find(b.Context(), instance, query)
			}
			return err
		})
	}
}
