package verify_test

import (
	"context"
	"fmt"

	"github.com/intree/intree/oracle/verify"
)

func ExampleOptimum() {
	// "intree certify 0,1,2,3,4,3,6,1/01110110" wrote this folder.
	certified, err := verify.Optimum(context.Background(), "testdata/v1/drat")
	if err != nil {
		panic(err)
	}
	fmt.Println(certified.Instance, certified.Schedule.Makespan(), certified.Proof)
	// Output: 0,1,2,3,4,3,6,1/01110110 7 drat
}
