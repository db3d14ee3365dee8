package prooftest

import (
	"context"
	"testing"
	"time"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/testkit/fuzzing"
	"github.com/intree/intree/model"
)

// Fuzz runs target on instances of up to maxTasks tasks, starting from the corpus.
// The context ends well before the 10 s after which the fuzzer kills a worker.
func Fuzz(f *testing.F, maxTasks int, target func(ctx context.Context, t *testing.T, instance model.Instance, salt uint64)) {
	f.Helper()
	var seeds []model.Instance
	for _, entry := range corpus.Entries() {
		seeds = append(seeds, entry.Instance)
	}
	fuzzing.Run(f, corpus.Problem{}, maxTasks, seeds, func(t *testing.T, instance model.Instance, salt uint64) {
		t.Helper()
		ctx, cancel := context.WithTimeout(t.Context(), 3*time.Second)
		defer cancel()
		target(ctx, t, instance, salt)
	})
}
