package smt_test

import (
	"context"
	"fmt"
	"log"

	"github.com/intree/intree/model"
	"github.com/intree/intree/smt"
)

// The optimum of this instance is 4, but not if P1 must work in every slot.
func Example() {
	ctx := context.Background()
	solver, err := smt.Start(ctx, smt.Z3, smt.Counted)
	if err != nil {
		log.Fatal(err)
	}
	defer solver.Close()

	instance := model.MustParse("0,1,2,1,4/0111")
	for _, query := range []model.Query{
		{Deadline: 3},
		{Deadline: 4},
		{Deadline: 4, Idleness: []model.Idleness{model.NeverIdle}},
	} {
		schedule, err := solver.Find(ctx, instance, query)
		fmt.Println(schedule != nil, err)
	}
	// Output:
	// false <nil>
	// true <nil>
	// false <nil>
}
