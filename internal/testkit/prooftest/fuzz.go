package prooftest

import (
	"context"
	"testing"
	"time"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
)

// Fuzz runs target on instances of up to maxTasks tasks, starting from the corpus.
// A byte chooses each task's successor among the earlier tasks, and each of P2's
// slots. The last number is the target's to use.
//
// The context ends well before the 10 s after which the fuzzer kills a worker.
func Fuzz(f *testing.F, maxTasks int, target func(ctx context.Context, t *testing.T, instance model.Instance, extra uint64)) {
	f.Helper()
	for i, entry := range corpus.Entries() {
		tree := entry.Instance.Tree()
		var successors, slots []byte
		for task := range model.Task(tree.Len()) {
			successors = append(successors, byte(task-1-tree.Successor(task)))
			slots = append(slots, byte(entry.Instance.Profile(2).UpSlots(int(task)+1)-entry.Instance.Profile(2).UpSlots(int(task))))
		}
		f.Add(successors[1:], slots, uint64(i)*0x9e3779b97f4a7c15)
	}
	f.Fuzz(func(t *testing.T, stepsBack, slots []byte, extra uint64) {
		successors := []model.Task{model.NoTask}
		for i, back := range stepsBack[:min(len(stepsBack), maxTasks-1)] {
			successors = append(successors, model.Task(i-int(back)%(i+1)))
		}
		tree, err := model.NewTree(successors)
		if err != nil {
			t.Fatal(err)
		}
		up := make([]bool, min(len(slots), 2*maxTasks))
		for i := range up {
			up[i] = slots[i]%2 == 1
		}
		ctx, cancel := context.WithTimeout(t.Context(), 3*time.Second)
		defer cancel()
		target(ctx, t, model.NewPaperInstance(tree, model.NewProfile(up, nil)), extra)
	})
}
