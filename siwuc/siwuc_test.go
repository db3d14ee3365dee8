package siwuc_test

import (
	"errors"
	"fmt"
	"os"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/siwuc"
)

// The paper's Example 1, whose trace is its Tables 1 and 2.
func ExampleRun() {
	instance := model.MustParse("0,1,2,3,4,4,4,4,4,4,3,11,12,12,12,12/101111")
	trace, err := siwuc.Run(instance, siwuc.Printed)
	if err == nil {
		err = trace.WriteText(os.Stdout, instance.Tree())
	}
	fmt.Println("makespan", trace.Schedule.Makespan(), err)
	// Output:
	// Algorithm 4
	// Iteration (t)  P2(t)  p Value  R Value  Task Taken
	// 1              true   1        1        16
	// 2              false  1        1        -
	// 3              true   3        2        15
	// 4              true   5        3        14
	// 5              true   7        4        13
	// 6              true   9        5        11
	// In slot 7, no unmarked task has w <= 11 and level <= 3. R = 5.
	//
	// Step 2, as reconstructed
	// Level  List L                   Satisfied Condition                             Chosen Task  R  Marked Tasks
	// 2      {2}                      1. All tasks in L have weights higher than R.   -            5  -
	//                                 2. NB(t(R)) < N - cl.
	//                                 3. cl := cl + 1.
	// 3      {3}                      1. All tasks in L have weights higher than R.   -            5  -
	//                                 2. NB(t(R)) < N - cl.
	//                                 3. cl := cl + 1.
	// 4      {4, 11}                  1. All tasks in L have weights higher than R.   -            5  -
	//                                 2. NB(t(R)) < N - cl.
	//                                 3. cl := cl + 1.
	// 5      {5, 6, 7, 8, 9, 10, 12}  1. In L exists a task Ti such that w(Ti) <= R.  12           0  {12, 13, 14, 15, 16}
	// makespan 11 <nil>
}

// The paper's Example 2 needs the repaired stop rule.
func ExampleSchedule() {
	instance := model.MustParse("0,1,2,3,1,5,6/011")
	for _, rule := range []siwuc.StopRule{siwuc.Printed, siwuc.Repaired} {
		schedule, err := siwuc.Schedule(instance, rule)
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Printf("%v: makespan %d, root on P%d\n", rule, schedule.Makespan(), schedule[instance.Tree().Root()].Processor)
	}
	// Output:
	// printed: makespan 6, root on P1
	// repaired: makespan 5, root on P2
}

func TestEveryReadingOfExample2FollowsThePaper(t *testing.T) {
	for _, line := range []string{"0,1,2,3,1,5,6/011", "0,1,2,3,1,5,5/011", "0,1,2,3,1,5,6/101"} {
		instance := model.MustParse(line)
		solver, p2 := siwuc.NewSolver(instance.Tree()), instance.Profile(2)
		share := solver.Share(p2, siwuc.Repaired)
		built := solver.Construct(p2, share)
		if share != 2 || built.Share != 2 || built.Schedule.Makespan() != 5 {
			t.Errorf("%s: R = %d, %+v; want R = 2 and makespan 5", line, share, built)
		}
		for task, want := range []int{2, 2, 2, 2, 1, 1, 1} {
			if got := built.Schedule[task].Processor; got != want {
				t.Errorf("%s: task %d runs on P%d, want P%d", line, task+1, got, want)
			}
		}
	}
}

func TestShareDependsOnTheChoice(t *testing.T) {
	instance := model.MustParse("0,1,2,3,2,1/11000")
	solver, p2 := siwuc.NewSolver(instance.Tree()), instance.Profile(2)
	if least, greatest := solver.LeastShare(p2, siwuc.Repaired), solver.GreatestShare(p2, siwuc.Repaired); least != 1 || greatest != 2 {
		t.Errorf("R ranges from %d to %d, want 1 to 2", least, greatest)
	}
}

func TestEachBranchOfStep2(t *testing.T) {
	for _, test := range []struct {
		line        string
		share, left int
		ending      siwuc.Ending
	}{
		{"0,1,1,1,1,1/11", 2, 2, siwuc.WholeClusters},
		{"0,1,2,3,1,5,6/000100", 1, 1, siwuc.SplitCluster},
		{"0,1,2,3,1,5,6/011", 2, 2, siwuc.RootOnP2},
		{"0,1,2,3,1,5,6/101000", 2, 1, siwuc.WholeClusters},
		{"0,1,2,3,4/1111", 0, 0, siwuc.WholeClusters},
	} {
		instance := model.MustParse(test.line)
		solver, p2 := siwuc.NewSolver(instance.Tree()), instance.Profile(2)
		share := solver.Share(p2, siwuc.Repaired)
		if built := solver.Construct(p2, share); share != test.share || built.Share != test.left || built.Ending != test.ending {
			t.Errorf("%s: R = %d, then %+v; want %+v", test.line, share, built, test)
		}
	}
}

func TestStep2IsValidFromAnyShare(t *testing.T) {
	for n := 1; n <= 8; n++ {
		for instance := range corpus.Instances(n) {
			solver := siwuc.NewSolver(instance.Tree())
			for share := -1; share <= n; share++ {
				built := solver.Construct(instance.Profile(2), share)
				if err := instance.Validate(built.Schedule); err != nil || built.Schedule.Makespan() != n-built.Share {
					t.Fatalf("%v from R = %d: %+v: %v", instance, share, built, err)
				}
			}
		}
	}
}

func TestConditions(t *testing.T) {
	instance := model.MustParse("0,1,2,3,1,5,6/1011")
	for _, test := range []struct {
		task, slot int
		c1, c2     bool
	}{
		{4, 1, true, true}, {3, 1, true, false}, {4, 2, false, false},
		{2, 3, true, true}, {3, 3, false, true}, {1, 4, false, false},
	} {
		tree, p2, task := instance.Tree(), instance.Profile(2), model.Task(test.task-1)
		if c1, c2 := siwuc.MeetsC1(tree, p2, task, test.slot), siwuc.MeetsC2(tree, p2, task, test.slot); c1 != test.c1 || c2 != test.c2 {
			t.Errorf("%+v: C1 is %t and C2 is %t", test, c1, c2)
		}
	}
}

func TestOtherProblemsAreRefused(t *testing.T) {
	paper := model.MustParse("0,1/1")
	noDelay, err := model.NewInstance(paper.Tree(), 0, paper.Profiles()...)
	if err != nil {
		t.Fatal(err)
	}
	for _, instance := range []model.Instance{model.MustParse("0,1/01/1"), model.MustParse("0,1/1/1/1"), noDelay, {}} {
		_, err := siwuc.Schedule(instance, siwuc.Repaired)
		if _, typed := errors.AsType[*model.UnsupportedError](err); !typed {
			t.Errorf("%v: got %v, want an UnsupportedError", instance, err)
		}
	}
}

func TestMillionTaskChain(t *testing.T) {
	const tasks = 1_000_000
	for chain := range corpus.Trees(tasks) {
		schedule, err := siwuc.Schedule(model.NewPaperInstance(chain, model.Profile{}), siwuc.Repaired)
		if err != nil || schedule.Makespan() != tasks {
			t.Errorf("makespan %d, %v", schedule.Makespan(), err)
		}
		break
	}
}

// This is the family on which step 2 is quadratic.
func TestTwinChainsLowerTheShareOften(t *testing.T) {
	for _, tasks := range []int{201, 401} {
		line := "0,1"
		for task := 3; task <= tasks; task++ {
			line += fmt.Sprint(",", task-2)
		}
		instance := model.MustParse(line + "/(10)")
		solver, p2 := siwuc.NewSolver(instance.Tree()), instance.Profile(2)
		share := solver.Share(p2, siwuc.Repaired)
		if lowered := share - solver.Construct(p2, share).Share; lowered < tasks/20 {
			t.Errorf("N = %d: R = %d was lowered only %d times", tasks, share, lowered)
		}
	}
}

// The notes on c1 and lemma2 rest on this.
func TestExample2BreaksWeakC1AndLeavesP1Idle(t *testing.T) {
	instance := model.MustParse("0,1,2,3,1,5,6/011")
	schedule, err := siwuc.Schedule(instance, siwuc.Repaired)
	if err != nil {
		t.Fatal(err)
	}
	gapless := model.Query{Deadline: 5, Idleness: []model.Idleness{model.NoGap, model.NoGap}}
	if err := gapless.Check(instance, schedule); err != nil || siwuc.MeetsC1(instance.Tree(), instance.Profile(2), 2, schedule[2].Slot) {
		t.Errorf("task 3 of %v should break C1 in a schedule without a gap: %v", schedule, err)
	}
	if slot, _ := instance.FirstIdleSlot(schedule, 1, model.NeverIdle); slot != 4 {
		t.Errorf("P1 is first idle in slot %d, want 4", slot)
	}
}
