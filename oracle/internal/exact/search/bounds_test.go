package search

import (
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle/internal/brute"
)

// drawChains favours a few chains of like depth and many holes, where the paced
// bound has work.
func drawChains(t *testing.T, random *rand.Rand, mostTasks int) model.Instance {
	t.Helper()
	n, profiles := mostTasks-random.IntN(mostTasks*2/3), make([]model.Profile, 2+random.IntN(3))
	successors, tips := []model.Task{model.NoTask}, []model.Task{0, 0}
	for forks := random.IntN(3); len(successors) < n; {
		tip := random.IntN(len(tips))
		if forks > 0 && random.IntN(n/2) == 0 {
			forks, tips = forks-1, append(tips, tips[tip])
		}
		successors = append(successors, tips[tip])
		if tips[tip] = model.Task(len(successors) - 1); len(tips) == 2 && tips[1-tip] == successors[tips[tip]] && random.IntN(3) == 0 {
			tips[1-tip] = tips[tip] // The stem grows.
		}
	}
	tenthsUp := 3 + random.IntN(6)
	for i := range profiles {
		slots := make([]bool, 2*n)
		for slot := range slots {
			slots[slot] = random.IntN(10) < tenthsUp
		}
		profiles[i] = model.NewProfile(slots, nil)
	}
	tree, err := model.NewTree(successors)
	if err != nil {
		t.Fatal(err)
	}
	instance, err := model.NewInstance(tree, min(random.IntN(5), 1), profiles...)
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

func TestBoundsAndPlansEncloseTheOptimum(t *testing.T) {
	t.Run("brute force", func(t *testing.T) {
		encloseOptima(t, 15, func(instance model.Instance, query model.Query) model.Schedule {
			best, err := brute.Shortest(t.Context(), instance, query)
			if err != nil {
				t.Fatal(err)
			}
			return best.Schedule
		})
	})
	// Find uses neither a plan nor a pace, and reaches sizes at which they do more.
	t.Run("the plain search", func(t *testing.T) {
		encloseOptima(t, 45, func(instance model.Instance, query model.Query) model.Schedule {
			schedule := make(model.Schedule, instance.Tree().Len())
			if exists, _ := new(Search).Find(t.Context(), instance, query, 1, schedule); !exists {
				t.Fatalf("%v has no schedule", instance)
			}
			return schedule
		})
	})
}

func encloseOptima(t *testing.T, mostTasks int, shortest func(model.Instance, model.Query) model.Schedule) {
	t.Helper()
	count := 400
	if setting, err := strconv.Atoi(os.Getenv("INTREE_EXACT_BOUNDS")); err == nil {
		count = setting
	}
	random, s := rand.New(rand.NewPCG(1, 2)), &Search{}
	raisedByLevels, raisedByPace, plannedBest := 0, 0, 0
	for range count {
		instance := drawChains(t, random, mostTasks)
		everything := model.Query{Deadline: 4 * instance.Tree().Len()}
		best := shortest(instance, everything)
		s.load(t.Context(), instance, everything)
		optimum, byLevels := s.steps.from(best.Makespan()), s.lowerBound()
		if byLevels > s.releases[s.tree.Root()].step {
			raisedByLevels++
		}
		plans, bound, planned := newPlanner(s), byLevels, len(s.steps)
		tops := plans.paths.longest(mostStrands, 1)
		for strands := 2; strands <= len(tops); strands++ {
			// The nearer the step high, the narrower the tables.
			high := min(optimum+1+random.IntN(2)*random.IntN(5), len(s.steps))
			bound = max(bound, s.pacedBound(t.Context(), plans.paths.skeleton(tops[:strands]), 1+random.IntN(5)/4, high))
		}
		if bound > optimum {
			t.Fatalf("%v, delay %d: the levels give step %d and the pace %d, but the optimum is step %d", instance, s.delay, byLevels, bound, optimum)
		}
		if bound > byLevels {
			raisedByPace++
		}
		for task, at := range best {
			if !s.releases[task].allows(s.steps.from(at.Slot), at.Processor-1) {
				t.Fatalf("%v, delay %d: the release of task %d excludes an optimal schedule", instance, s.delay, task+1)
			}
		}
		for strands := range len(tops) + 1 {
			schedule := make(model.Schedule, s.tree.Len())
			step := plans.plan(t.Context(), plainStyle(tops[:strands]), len(s.steps))
			s.write(schedule, plans.planned)
			if err := instance.Validate(schedule); err != nil || s.steps[step].slot != schedule.Makespan() {
				t.Fatalf("%v, delay %d: the plan with %d strands ends in step %d: %v", instance, s.delay, strands, step, err)
			}
			planned = min(planned, step)
		}
		if planned == optimum {
			plannedBest++
		}
	}
	t.Logf("of %d bounds the levels raised %d and the pace %d; %d plans were optimal", count, raisedByLevels, raisedByPace, plannedBest)
	if min(raisedByLevels, raisedByPace) == 0 || plannedBest < count/2 {
		t.Error("the instances leave a bound idle, or the plans are poor")
	}
}

func TestNarrowingLeavesUnderOnePercent(t *testing.T) {
	for _, family := range []corpus.Family{corpus.Chains, corpus.TwoChains, corpus.Narrow, corpus.Twins} {
		for seed := range uint64(4) {
			problem := corpus.Problem{Processors: 3 + int(seed%2), Holes: corpus.Holes(seed / 2 * 2)}
			instance, err := problem.Generate(family, 3000, seed)
			if err != nil {
				t.Fatal(err)
			}
			s, schedule := &Search{}, make(model.Schedule, 3000)
			s.load(t.Context(), instance, model.Query{Deadline: instance.Horizon()})
			b := s.narrow(t.Context(), bracket{s.lowerBound(), len(s.steps)}, newPlanner(s), schedule)
			if err := instance.Validate(schedule); err != nil || b.low > b.high || 100*schedule.Makespan() > 101*s.steps[b.low].slot {
				t.Errorf("%s, seed %d, %v: from step %d to %d: %v", family, seed, problem, b.low, b.high, err)
			}
		}
	}
}

// Here the path that joins last must get ahead while three chains are still running.
func TestTuningFindsTheStretchOfAPath(t *testing.T) {
	instance, err := corpus.Problem{Processors: 3}.Generate(corpus.Chains, 10_000, 14)
	if err != nil {
		t.Fatal(err)
	}
	s, schedule := &Search{}, make(model.Schedule, 10_000)
	s.load(t.Context(), instance, model.Query{Deadline: instance.Horizon()})
	plans := newPlanner(s)
	plain := plainStyle(plans.paths.longest(3, 1))
	planned := plans.plan(t.Context(), plain, len(s.steps))
	b := plans.tune(t.Context(), bracket{s.lowerBound(), planned}, plain, planned, schedule)
	if err := instance.Validate(schedule); err != nil || b.high > planned-25 || schedule.Makespan() != s.steps[b.high].slot {
		t.Errorf("tuning went from step %d to %d: %v", planned, b.high, err)
	}
}

func TestSolveGameFindsTheSaddlePoint(t *testing.T) {
	shares, value := solveGame([][]float64{{2, 0, 5}, {0, 1, 5}})
	for i, want := range []float64{1.0 / 3, 2.0 / 3, 0, 2.0 / 3} {
		if got := append(shares, value)[i]; got < want-1e-9 || got > want+1e-9 {
			t.Fatalf("got the shares %v and the value %v", shares, value)
		}
	}
}
