package audit

import (
	"cmp"
	"testing"
	"time"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/auditing"
	"github.com/intree/intree/model"
)

// Test runs an audit, and fails the test unless the verdict is [Holds]. It logs
// the report either way.
func Test(tb testing.TB, subject Subject, options Options) {
	tb.Helper()
	switch report, err := Run(tb.Context(), subject, options); {
	case err != nil:
		tb.Error(err)
	case report.Verdict != Holds:
		tb.Error(report)
	default:
		tb.Log(report)
	}
}

// The fuzzer kills a worker, without a word, on an input that takes 10 seconds.
const (
	fuzzTimeout    = 3 * time.Second
	fuzzShrinkTime = 2 * time.Second
)

// Fuzz is the whole body of a fuzz target. The fuzzer's bytes become instances,
// so coverage of the subject's own code guides the search. A failure is shrunk;
// keep its instance line, since the meaning of the bytes may change.
//
// Of the options it uses the problem, the guarantee, MaxTasks and Timeout, for
// which zero here means three seconds. It skips an instance that the oracle cannot
// decide in that time.
func Fuzz(f *testing.F, subject Subject, options Options) {
	f.Helper()
	options.Timeout, options.Only = cmp.Or(options.Timeout, fuzzTimeout), ""
	settings := options.settings()
	settings.ShrinkTime = fuzzShrinkTime
	if subject == nil {
		f.Fatal(errNoSubject)
	}
	if err := settings.Validate(); err != nil {
		f.Fatal(err)
	}
	const seeds = 24
	for seed := range seeds {
		instance, err := settings.Problem.Random(1+(min(settings.MaxTasks, 200)-1)*seed/(seeds-1), uint64(seed))
		if err != nil {
			f.Fatal(err)
		}
		f.Add(encodeTree(instance.Tree()), []byte{byte(37 * seed), byte(11 * seed)})
	}
	f.Fuzz(func(t *testing.T, tree, holes []byte) {
		instance, err := decode(settings.Problem, tree[:min(len(tree), settings.MaxTasks-1)], holes)
		if err != nil {
			t.Fatal(err)
		}
		switch found, err := auditing.AuditOne(t.Context(), subject.subject(settings.Timeout), settings, instance); {
		case err != nil:
			t.Fatal(err)
		case found.Finding != nil:
			t.Fatal(reportOf(found))
		case found.Verdict != auditing.Holds:
			t.Skip(reportOf(found))
		}
	})
}

// encodeTree gives, for each task but the root, how far back its successor is.
func encodeTree(tree *model.Tree) []byte {
	var distances []byte
	for task := model.Task(1); int(task) < tree.Len(); task++ {
		distances = append(distances, byte(task-1-tree.Successor(task)))
	}
	return distances
}

// decode makes an instance of any bytes. The bits of holes go slot by slot to the
// processors that may be down, and a set bit is a hole.
func decode(problem corpus.Problem, distances, holes []byte) (model.Instance, error) {
	successors := []model.Task{model.NoTask}
	for before, distance := range distances {
		successors = append(successors, model.Task(before-int(distance)%(before+1)))
	}
	tree, err := model.NewTree(successors)
	if err != nil {
		return model.Instance{}, err
	}
	profiles := make([]model.Profile, cmp.Or(problem.Processors, 2))
	holed := profiles[problem.Steady():]
	for i := range holed {
		var slots []bool
		for bit := i; bit < 8*len(holes) && len(slots) < 2*tree.Len(); bit += len(holed) {
			slots = append(slots, holes[bit/8]>>(bit%8)&1 == 0)
		}
		holed[i] = model.NewProfile(slots, nil)
	}
	delay := 1
	if problem.NoDelay {
		delay = 0
	}
	return model.NewInstance(tree, delay, profiles...)
}
