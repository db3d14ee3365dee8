//go:build unix

package oracle_test

import (
	"runtime"
	"testing"
	"time"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/testkit/cases"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// solvingCost sums up the runs of a new oracle on some instances.
type solvingCost struct {
	total, slowest time.Duration
	// allocated is the most for one instance, and so bounds the solver's heap from above.
	allocated uint64
}

func (c *solvingCost) add(b *testing.B, instance model.Instance) {
	b.Helper()
	var before, after runtime.MemStats
	var result oracle.Result
	var err error
	runtime.ReadMemStats(&before)
	spent := processorTime(func() { result, err = oracle.NewExact().Solve(b.Context(), instance) })
	runtime.ReadMemStats(&after)
	if err != nil || result.Status() != oracle.Optimal {
		b.Fatalf("got %s, %v", result.Status(), err)
	}
	c.total, c.slowest, c.allocated = c.total+spent, max(c.slowest, spent), max(c.allocated, after.TotalAlloc-before.TotalAlloc)
}

func (c *solvingCost) report(b *testing.B) {
	b.Helper()
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(c.slowest.Seconds()*1000, "slowest-cpu-ms")
	b.ReportMetric(float64(c.allocated)/1e6, "MB")
}

func twoSidedCost(b *testing.B, family corpus.Family, tasks int, seeds uint64) (cost solvingCost) {
	b.Helper()
	for seed := range seeds {
		instance, err := twoSided.Generate(family, tasks, seed+1)
		if err != nil {
			b.Fatal(err)
		}
		cost.add(b, instance)
	}
	return cost
}

func BenchmarkTwoSidedTwins(b *testing.B) {
	b.Run("listed", func(b *testing.B) {
		var cost solvingCost
		for b.Loop() {
			for _, known := range cases.Twins() {
				cost.add(b, known.Instance)
			}
		}
		cost.report(b)
	})
	b.Run("30000", func(b *testing.B) {
		var cost solvingCost
		for b.Loop() {
			cost = twoSidedCost(b, corpus.Twins, 30_000, 50)
		}
		cost.report(b)
	})
}

func BenchmarkTwoSidedMillion(b *testing.B) {
	for _, family := range corpus.Families() {
		b.Run(string(family), func(b *testing.B) {
			var cost solvingCost
			for b.Loop() {
				cost = twoSidedCost(b, family, 1_000_000, 5)
			}
			cost.report(b)
		})
	}
}

// BenchmarkTwoSidedGrowth compares the total time of ten seeds of the hard family with that for
// a tenth of the tasks.
func BenchmarkTwoSidedGrowth(b *testing.B) {
	var costs [3]solvingCost
	for b.Loop() {
		for i, tasks := range []int{10_000, 100_000, 1_000_000} {
			costs[i] = twoSidedCost(b, corpus.Twins, tasks, 10)
		}
	}
	costs[2].report(b)
	b.ReportMetric(costs[1].total.Seconds()/costs[0].total.Seconds(), "x-growth-to-100k")
	b.ReportMetric(costs[2].total.Seconds()/costs[1].total.Seconds(), "x-growth-to-1M")
}
