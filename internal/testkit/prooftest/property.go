package prooftest

import (
	"hash/crc32"
	"strings"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
)

// ForAll tries a property on seeded instances of the problem. The property returns
// what is wrong, or "". If it fails, ForAll reports the shrunk instance and
// returns it with false.
func ForAll(t *testing.T, problem corpus.Problem, maxTasks int, property func(model.Instance) string) (model.Instance, bool) {
	t.Helper()
	// Each test has a stream of its own, so that it replays by itself.
	seed := Setting(t, "INTREE_SEED", 1)
	parameters := gopter.DefaultTestParametersWithSeed(int64(seed)<<32 | int64(crc32.ChecksumIEEE([]byte(t.Name()))))
	parameters.MinSuccessfulTests = Setting(t, "INTREE_RUNS", 40)
	parameters.Workers = 1
	generator := problem.Gen(1, Setting(t, "INTREE_MAX_TASKS", maxTasks))
	result := prop.ForAll(property, generator).Check(parameters)
	if result.Passed() {
		return model.Instance{}, true
	}
	if result.Error != nil || len(result.Args) == 0 {
		t.Fatalf("seed %d: %v: %v\n%s", seed, result.Status, result.Error, result.ErrorStack)
	}
	shrunk := result.Args[0].Arg.(model.Instance)
	t.Errorf("seed %d: fails on %v with delay %d: %s", seed, shrunk, shrunk.Delay(), strings.Join(result.Labels, "; "))
	return shrunk, false
}
