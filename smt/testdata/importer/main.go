// Importer asks Z3 one question.
package main

import (
	"context"
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/smt"
	_ "github.com/intree/intree/smt/testdata/importer/banner"
)

func main() {
	solver, err := smt.Start(context.Background(), smt.Z3, smt.Counted)
	if err != nil {
		fmt.Println(err)
		return
	}
	defer solver.Close()
	schedule, err := solver.Find(context.Background(), model.MustParse("0,1,2,1,4/0111"), model.Query{Deadline: 4})
	fmt.Println("makespan", schedule.Makespan(), err)
}
