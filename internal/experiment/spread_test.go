package experiment

import (
	"math"
	"testing"
)

func TestSpread(t *testing.T) {
	for _, test := range []struct {
		values []int
		want   Spread
	}{
		{[]int{7}, Spread{Count: 1, Mean: 7, Min: 7, P10: 7, P90: 7, Max: 7}},
		{[]int{4, 0, 2}, Spread{Count: 3, Mean: 2, Deviation: 2, Min: 0, P10: 0, P90: 4, Max: 4}},
		{[]int{11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1}, Spread{Count: 11, Mean: 6, Deviation: math.Sqrt(11), Min: 1, P10: 2, P90: 10, Max: 11}},
	} {
		if got := spreadOf(test.values); *got != test.want {
			t.Errorf("%v: got %+v, want %+v", test.values, *got, test.want)
		}
	}
}
