package oracle_test

import (
	"context"
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

func ExampleNewExact() {
	exact := oracle.NewExact()
	defer exact.Close()

	// Two chains of three tasks under a root. P2 is down in slots 2, 4, 5 and 6.
	result, err := exact.Solve(context.Background(), model.MustParse("0,1,2,3,1,5,6/101000"))
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(result.Status(), result.Schedule.Makespan())
	// Output: optimal 6
}
