package corpus_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
)

var problems = []corpus.Problem{
	{},
	{Holes: corpus.NoHoles},
	{Holes: corpus.HolesOnAll},
	{Processors: 3, NoDelay: true},
	{Processors: 5, Holes: corpus.HolesOnAll},
}

func check(tests int, property gopter.Prop) *gopter.TestResult {
	parameters := gopter.DefaultTestParametersWithSeed(1)
	parameters.MinSuccessfulTests = tests
	return property.Check(parameters)
}

func TestGenStaysWithinItsProblemAndSizes(t *testing.T) {
	for _, problem := range problems {
		result := check(1000, prop.ForAllNoShrink(func(instance model.Instance) bool {
			return problem.Contains(instance) && instance.Tree().Len() <= 12
		}, problem.Gen(1, 12)))
		if !result.Passed() {
			t.Errorf("%v: %v %v", problem, result.Error, result.Args)
		}
	}
}

func TestGenIsVaried(t *testing.T) {
	shapes, profiles := map[string]bool{}, map[string]bool{}
	var shuffled, repeating int
	check(4000, prop.ForAllNoShrink(func(instance model.Instance) bool {
		shapes[shapeOf(instance.Tree())] = true
		var slots []bool
		for slot := 1; slot <= 5; slot++ {
			slots = append(slots, instance.Up(2, slot))
		}
		profiles[model.NewProfile(slots, nil).String()] = true
		if instance.Tree().Root() != 0 {
			shuffled++
		}
		if strings.Contains(instance.String(), "(") {
			repeating++
		}
		return true
	}, corpus.Gen(6, 6)))
	if len(shapes) != 20 || len(profiles) != 32 || shuffled < 100 || repeating < 100 {
		t.Errorf("%d of 20 trees, %d of 32 profiles, %d shuffled, %d repeating", len(shapes), len(profiles), shuffled, repeating)
	}
}

func TestGenShrinks(t *testing.T) {
	result := check(100, prop.ForAll(func(instance model.Instance) bool {
		tree := instance.Tree()
		deep := slices.ContainsFunc(tree.TopDown(), func(task model.Task) bool { return tree.Level(task) == 7 })
		return !deep || instance.Profile(2).UpSlots(6) > 4
	}, corpus.Gen(30, 30)))
	if result.Status != gopter.TestFailed {
		t.Fatalf("status %v, error %v", result.Status, result.Error)
	}
	if got, want := result.Args[0].Arg.(model.Instance).String(), "0,1,2,3,4,5,6/001111"; got != want {
		t.Errorf("shrunk to %s, want %s", got, want)
	}
}

// Programs under audit rely on this form.
func TestRandomIsPlain(t *testing.T) {
	for _, problem := range problems {
		for seed := range uint64(500) {
			instance, err := problem.Random(1+int(seed%25), seed)
			if err != nil || !problem.Contains(instance) || strings.Contains(instance.String(), "(") {
				t.Fatalf("%v, seed %d: %v, %v", problem, seed, instance, err)
			}
			for _, task := range instance.Tree().TopDown() {
				if instance.Tree().Successor(task) >= task {
					t.Fatalf("%v has a successor that is a later task", instance)
				}
			}
		}
	}
}
