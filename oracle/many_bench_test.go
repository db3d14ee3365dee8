package oracle_test

import (
	"testing"
	"time"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/oracle"
)

// BenchmarkExactManyProcessors gives each instance of 10,000 tasks a tenth of the
// command's time limit, and reports how far the worst schedule is from its bound.
func BenchmarkExactManyProcessors(b *testing.B) {
	const seeds = 3
	exact := oracle.WithTimeout(oracle.NewExact(), time.Second)
	problems := []corpus.Problem{{Processors: 3}, {Processors: 4}, {Processors: 3, Holes: corpus.HolesOnAll}, {Processors: 4, Holes: corpus.HolesOnAll}}
	for _, family := range append(corpus.Families(), corpus.Twins) {
		b.Run(string(family), func(b *testing.B) {
			widest, proved := 0.0, 0
			for b.Loop() {
				for i := range seeds * len(problems) {
					instance, err := problems[i/seeds].Generate(family, 10_000, uint64(1+i%seeds))
					if err != nil {
						b.Fatal(err)
					}
					result, err := exact.Solve(b.Context(), instance)
					if err != nil {
						b.Fatal(err)
					}
					if result.Status() == oracle.Optimal {
						proved++
					}
					widest = max(widest, float64(result.Schedule.Makespan())/float64(result.LowerBound)-1)
				}
			}
			b.ReportMetric(100*widest, "worst-gap-%")
			b.ReportMetric(float64(proved)/float64(b.N), "optimal-of-12")
		})
	}
}
