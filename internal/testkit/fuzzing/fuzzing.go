// Package fuzzing turns the bytes of Go's fuzzer into instances.
package fuzzing

import (
	"flag"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
)

// Run is the body of a fuzz target over a problem's instances of up to maxTasks
// tasks. It starts from the seeds, whose tasks must each come after their
// successor, and from twin subtrees. The salt is the target's to use.
func Run(f *testing.F, problem corpus.Problem, maxTasks int, seeds []model.Instance, target func(t *testing.T, instance model.Instance, salt uint64)) {
	f.Helper()
	stopMinimising(f)
	for i, seed := range seeds {
		f.Add(encode(problem, seed, byte(i)))
	}
	for i := range byte(8) {
		tree := make([]byte, max(min(maxTasks, 64)-1-int(i%4), 1))
		tree[0] = i<<saltShift | i&singleHoles | twins
		f.Add(tree, []byte{0xa5 + i, 0xff - 37*i})
	}
	f.Fuzz(func(t *testing.T, tree, holes []byte) {
		instance, err := decode(problem, tree[:min(len(tree), maxTasks-1)], holes)
		if err != nil {
			t.Fatal(err)
		}
		target(t, instance, uint64(modeOf(tree)>>saltShift))
	})
}

// stopMinimising keeps the fuzzer at work. Unless told otherwise it spends up to a
// minute shortening each input that reaches new code, and tries nothing else
// meanwhile. Shorter bytes are of no use: a failure is reported as an instance.
func stopMinimising(tb testing.TB) {
	tb.Helper()
	if limit := flag.Lookup("test.fuzzminimizetime"); limit != nil && limit.Value.String() == limit.DefValue {
		if err := limit.Value.Set("0s"); err != nil {
			tb.Fatal(err)
		}
	}
}
