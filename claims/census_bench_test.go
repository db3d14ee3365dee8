package claims

import (
	"runtime"
	"testing"
	"time"

	"github.com/intree/intree/claims/internal/predicate"
	"github.com/intree/intree/corpus"
	"github.com/intree/intree/oracle"
)

// BenchmarkCensusAgainstZ3 judges lemma1 on every profile of some trees, spread
// over the whole size: once as the census does, and once by Z3 alone. Z3 is at its
// best at 12 tasks, the largest size for which it encodes a tree only once.
func BenchmarkCensusAgainstZ3(b *testing.B) {
	b.Run("N=12", func(b *testing.B) { compareWithZ3(b, 12, 20) })
	b.Run("N=14", func(b *testing.B) { compareWithZ3(b, 14, 4) })
}

func compareWithZ3(b *testing.B, n, trees int) {
	b.Helper()
	size := plan{MaxN: n, CostlyMaxN: n, Claims: []string{"lemma1"}}.size(n)
	z3, err := oracle.NewZ3(b.Context())
	if err != nil {
		b.Fatal(err)
	}
	defer z3.Close()
	worker := newSweeper()
	defer worker.close()
	var byCensus, byZ3 time.Duration
	for b.Loop() {
		index, stride := int64(0), corpus.CountTrees(n)/int64(trees)
		for tree := range corpus.Trees(n) {
			if index++; index%stride != stride/2 {
				continue
			}
			start := time.Now()
			if _, err := worker.sweep(b.Context(), size, 0, tree); err != nil {
				b.Fatal(err)
			}
			byCensus += time.Since(start)

			start = time.Now()
			f := predicate.NewFacts(b.Context(), z3, size.instance(tree, 0))
			for profile := range size.instances {
				predicate.MoveTo(f, size.instance(tree, profile), 0)
				for i := range size.claims {
					if _, _, err := predicate.Judge(f, (*predicate.Claim)(&size.claims[i])); err != nil {
						b.Fatal(err)
					}
				}
			}
			byZ3 += time.Since(start)
		}
	}
	instances := float64(b.N * trees * len(size.instances))
	b.ReportMetric(instances/byCensus.Seconds(), "census-instances/s")
	b.ReportMetric(instances/byZ3.Seconds(), "z3-instances/s")
	b.ReportMetric(byZ3.Seconds()/byCensus.Seconds(), "times-z3")
}

// BenchmarkCensusOnTwoCores runs one census on one core and on two.
func BenchmarkCensusOnTwoCores(b *testing.B) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var took [3]time.Duration
	for b.Loop() {
		for cores := 1; cores <= 2; cores++ {
			runtime.GOMAXPROCS(cores)
			start := time.Now()
			counts := newState(plan{MaxN: 13, CostlyMaxN: 13, Claims: []string{"lemma1"}}, 1, 1)
			if err := (Campaign{}).census(b.Context(), counts, cores); err != nil {
				b.Fatal(err)
			}
			took[cores] += time.Since(start)
		}
	}
	b.ReportMetric(took[1].Seconds()/took[2].Seconds(), "times-one-core")
}
