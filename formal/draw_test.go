//go:build lean

package formal_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/parts"
	"github.com/intree/intree/internal/testkit/cases"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// drawer makes seeded questions.
type drawer struct {
	t      *testing.T
	random *rand.Rand
}

func newDrawer(t *testing.T, seed uint64) drawer {
	t.Helper()
	return drawer{t, rand.New(rand.NewPCG(seed, 0))}
}

func (d drawer) must(instance model.Instance, err error) model.Instance {
	if err != nil {
		d.t.Fatal(err)
	}
	return instance
}

// shuffled numbers the tasks anew, since the generators put successors first.
func (d drawer) shuffled(instance model.Instance) model.Instance {
	order := slices.Clone(instance.Tree().TopDown())
	d.random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	return d.must(parts.Build(parts.Renumbered(parts.Successors(instance.Tree()), order), 1, instance.Profiles()))
}

func (d drawer) instance(problem corpus.Problem, minTasks, maxTasks int) model.Instance {
	return d.shuffled(d.must(problem.Random(minTasks+d.random.IntN(maxTasks-minTasks+1), d.random.Uint64())))
}

// optima draws random and tight instances in turn.
func (d drawer) optima(count, maxTasks int) []question {
	questions := make([]question, count)
	for i := range questions {
		if i%2 == 0 {
			questions[i].instance = d.instance(corpus.Problem{}, 1, maxTasks)
		} else {
			questions[i].instance = d.shuffled(cases.TightTwins(d.random, maxTasks))
		}
	}
	return questions
}

// shares keeps to sizes at which Lean can try every choice.
func (d drawer) shares(count int) []question {
	questions := make([]question, count)
	for i := range questions {
		questions[i].instance = d.instance(corpus.Problem{}, 5, 12)
	}
	return questions
}

// schedules draws optimal schedules, each with up to two small edits.
func (d drawer) schedules(count int) []question {
	exact := oracle.NewExact()
	defer exact.Close()
	questions := make([]question, count)
	for i := range questions {
		problem := []corpus.Problem{{}, {Holes: corpus.HolesOnAll}}[i%2]
		instance := d.instance(problem, 1, 12)
		result, err := exact.Solve(d.t.Context(), instance)
		if err != nil {
			d.t.Fatalf("%v: %v", instance, err)
		}
		questions[i] = question{instance, slices.Clone(result.Schedule)}
		for range d.random.IntN(3) {
			d.edit(questions[i].schedule)
		}
	}
	return questions
}

func (d drawer) edit(schedule model.Schedule) {
	at, other := &schedule[d.random.IntN(len(schedule))], &schedule[d.random.IntN(len(schedule))]
	switch d.random.IntN(5) {
	case 0:
		at.Processor = 3 - at.Processor
	case 1:
		at.Slot++
	case 2:
		at.Slot = max(at.Slot-1, 0)
	case 3:
		*at, *other = *other, *at
	default:
		*at = model.Placement{Processor: 1 + d.random.IntN(2), Slot: d.random.IntN(schedule.Makespan() + 3)}
	}
}
