package model_test

import (
	"fmt"

	"github.com/intree/intree/model"
)

func Example() {
	// Tasks 2 and 3 precede task 1, and P2 is down in slot 2.
	instance, err := model.Parse("0,1,1/10")
	if err != nil {
		panic(err)
	}
	schedule := model.Schedule{{Processor: 1, Slot: 2}, {Processor: 1, Slot: 1}, {Processor: 2, Slot: 1}}
	fmt.Println(instance.Validate(schedule))

	schedule[0].Slot = 3
	fmt.Println(instance.Validate(schedule), schedule.Makespan())
	// Output:
	// invalid schedule: delay: task 1 on P1 in slot 2 leaves no slot for the message from task 3 on P2 in slot 1
	// <nil> 3
}

func ExampleParseProfile() {
	profile, err := model.ParseProfile("01(110)")
	if err != nil {
		panic(err)
	}
	fmt.Println(profile.Up(5), profile.UpSlots(8))
	fmt.Println(profile.NthUp(4))
	// Output:
	// false 5
	// 6 true
}
