package cli

import (
	"io"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/intree/intree/corpus"
)

// BenchmarkVerifyAgainstValidate times the two commands on the files of one
// counting certificate of a million tasks.
func BenchmarkVerifyAgainstValidate(b *testing.B) {
	timed := func(b *testing.B, args ...string) float64 {
		b.Helper()
		root, start := newRootCommand(), time.Now()
		root.SetArgs(args)
		root.SetOut(io.Discard)
		if err := root.ExecuteContext(b.Context()); err != nil {
			b.Fatal(err)
		}
		return time.Since(start).Seconds()
	}
	for _, family := range corpus.Families() {
		b.Run(string(family), func(b *testing.B) {
			// With this seed, twochains needs the count per processor.
			instance, err := corpus.Generate(family, 1_000_000, 2)
			if err != nil {
				b.Fatal(err)
			}
			dir := b.TempDir()
			input := filepath.Join(dir, "input.txt")
			if err := os.WriteFile(input, []byte(instance.String()), 0o644); err != nil {
				b.Fatal(err)
			}
			timed(b, "certify", input, "--out", dir)
			var verifying, validating float64
			for b.Loop() {
				verifying += timed(b, "verify", dir)
				validating += timed(b, "validate", input, filepath.Join(dir, "schedule.json"))
			}
			b.ReportMetric(verifying/validating, "verify/validate")
			b.ReportMetric(verifying/float64(b.N), "s/verify")
		})
	}
}
