package model_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/intree/intree/model"
)

func TestParse(t *testing.T) {
	for _, test := range []struct {
		line, printed              string
		tasks, processors, horizon int
	}{
		{"0", "0/", 1, 2, 1},
		{"0,1,2,3,1/0100", "0,1,2,3,1/0100", 5, 2, 5},
		{"3,3,0/01(110)", "3,3,0/01(110)", 3, 2, 3},
		{" 0 , 1 / 01 \r", "0,1/01", 2, 2, 2},
		{"0,1//01", "0,1/01", 2, 2, 2},
		{"0,1/001/(01)", "0,1/001/(01)", 2, 2, 4},
		{"0,1/(0)/1(0)/01", "0,1/(0)/1(0)/01", 2, 3, 3},
	} {
		instance, err := model.Parse(test.line)
		if err != nil {
			t.Errorf("%q: %v", test.line, err)
			continue
		}
		got := fmt.Sprint(instance, instance.Tree().Len(), instance.Processors(), instance.Horizon(), instance.Delay())
		if want := fmt.Sprintf("%s %d %d %d 1", test.printed, test.tasks, test.processors, test.horizon); got != want {
			t.Errorf("%q: got %s, want %s", test.line, got, want)
		}
	}
}

func TestParseNamesTheFault(t *testing.T) {
	rarelyUp := "/(" + strings.Repeat("0", 100_000) + "1)"
	for line, want := range map[string]string{
		"":                        "no tasks",
		"/01":                     "no tasks",
		"0,,1":                    `task 2 is ""`,
		"0,-1":                    `task 2 is "-1"`,
		"0,+1":                    `task 2 is "+1"`,
		"0,1.5":                   `task 2 is "1.5"`,
		"0,4294967297":            `task 2 is "4294967297"`,
		"0,3":                     "task 2 has the unknown successor 3",
		"0,0":                     "neither task 1 nor task 2",
		"1":                       "no root",
		"0,2":                     "cycle: 2 -> 2",
		"0,3,4,3":                 "cycle: 3 -> 4 -> 3",
		"2,3,4,5,6,7,8,9,10,11,1": "8 -> ... -> 1",
		"0/012":                   "P2: character 3",
		"0/x/1":                   "P1: character 1",
		"0,1/1(0)/1(0)":           "down for ever",
		"0" + strings.Repeat(",1", 3000) + rarelyUp + rarelyUp: "up too rarely",
	} {
		if _, err := model.Parse(line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want an error with %q", line, err, want)
		}
	}
}

func TestNewInstanceRefusesWhatIsNoInstance(t *testing.T) {
	tree := model.MustParse("0,1").Tree()
	for _, test := range []struct {
		tree     *model.Tree
		delay    int
		profiles []model.Profile
		want     string
	}{
		{nil, 1, []model.Profile{{}}, "no tree"},
		{&model.Tree{}, 1, []model.Profile{{}}, "no tree"},
		{tree, 2, []model.Profile{{}}, "delay is 2"},
		{tree, -1, []model.Profile{{}}, "delay is -1"},
		{tree, 1, nil, "no processor"},
	} {
		if _, err := model.NewInstance(test.tree, test.delay, test.profiles...); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want an error with %q", err, test.want)
		}
	}
}

func TestWithTreeChecksThatTheProcessorsSuffice(t *testing.T) {
	instance := withDelay("0,1/11(0)/(0)", 0)
	if other, err := instance.WithTree(model.MustParse("2,0").Tree()); err != nil || other.String() != "2,0/11(0)/(0)" || other.Delay() != 0 {
		t.Errorf("got %v, %v", other, err)
	}
	if _, err := instance.WithTree(model.MustParse("0,1,1").Tree()); err == nil {
		t.Error("three tasks were given two slots")
	}
}

// lineDiffers says how an instance differs from its line, read back.
func lineDiffers(instance model.Instance) string {
	again, err := model.Parse(instance.String())
	if err != nil || again.Tree().String() != instance.Tree().String() || again.Processors() != max(instance.Processors(), 2) {
		return fmt.Sprintf("%v came back as %v, %v", instance, again, err)
	}
	for processor := 1; processor <= again.Processors(); processor++ {
		for slot := 1; slot <= 30; slot++ {
			if again.Up(processor, slot) != (processor <= instance.Processors() && instance.Up(processor, slot)) {
				return fmt.Sprintf("%v: P%d changed in slot %d", instance, processor, slot)
			}
		}
	}
	return ""
}

func TestAnInstanceSurvivesItsLine(t *testing.T) {
	forAll(t, 500, func(random *rand.Rand) string { return lineDiffers(randomInstance(random, 12)) })
}

func FuzzParse(f *testing.F) {
	for _, line := range []string{"0,1,2,3,1/0100", "3,3,0/01(110)", "0,1/(01)/1(0)/", "0,3,2", "0/(", ""} {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		instance, err := model.Parse(line)
		if err != nil {
			return
		}
		if fault := lineDiffers(instance) + treeFault(instance.Tree()); fault != "" {
			t.Error(fault)
		}
	})
}
