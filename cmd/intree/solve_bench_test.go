package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/intree/intree/corpus"
)

// BenchmarkSolveMillion sets the whole of "solve --json" against reading the same
// file, which is all that "solve --pick 2" does before it finds no second instance.
func BenchmarkSolveMillion(b *testing.B) {
	type cost struct{ cpu, wall time.Duration }
	spend := func(b *testing.B, total *cost, wantExit int, arguments ...string) {
		b.Helper()
		command, start := exec.Command("intree", arguments...), time.Now()
		if err := command.Run(); command.ProcessState.ExitCode() != wantExit {
			b.Fatalf("%q: %v, want exit status %d", arguments, err, wantExit)
		}
		total.wall += time.Since(start)
		total.cpu += command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	}
	for _, family := range corpus.Families() {
		b.Run(string(family), func(b *testing.B) {
			instance, err := corpus.Generate(family, 1_000_000, 1)
			if err != nil {
				b.Fatal(err)
			}
			path := filepath.Join(b.TempDir(), "instance.txt")
			if err := os.WriteFile(path, []byte(instance.String()+"\n"), 0o644); err != nil {
				b.Fatal(err)
			}
			var reading, solving cost
			for b.Loop() {
				spend(b, &reading, 2, "solve", path, "--pick", "2")
				spend(b, &solving, 0, "solve", path, "--json")
			}
			b.ReportMetric(float64(solving.cpu)/float64(reading.cpu), "cpu-ratio")
			b.ReportMetric(float64(solving.wall)/float64(reading.wall), "wall-ratio")
			b.ReportMetric(solving.wall.Seconds()/float64(b.N), "s/solve")
			b.ReportMetric(solving.cpu.Seconds()/float64(b.N), "cpu-s/solve")
		})
	}
}
