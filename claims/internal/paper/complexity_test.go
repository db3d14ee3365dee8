package paper

import (
	"testing"

	"github.com/intree/intree/model"
)

func TestCubicGrowthIsRefuted(t *testing.T) {
	result, err := measureGrowth(func(n int) (int, model.Instance, error) { return n * n * n, model.MustParse("0"), nil })
	if err != nil || result.Finding.Outcome != failsAsReconstructed {
		t.Errorf("%+v, %v", result, err)
	}
}
