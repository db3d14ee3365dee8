package experiment

import (
	"math"
	"slices"
)

// Spread sums up one measure over some instances.
type Spread struct {
	Count int     `json:"count"`
	Mean  float64 `json:"mean"`
	// Deviation is the sample standard deviation, and 0 for a single value.
	Deviation float64 `json:"sd"`
	Min       int     `json:"min"`
	// P10 and P90 are percentiles by nearest rank.
	P10 int `json:"p10"`
	P90 int `json:"p90"`
	Max int `json:"max"`
}

// spreadOf returns nil for no values: they have no mean.
func spreadOf(values []int) *Spread {
	count := len(values)
	if count == 0 {
		return nil
	}
	sorted := slices.Sorted(slices.Values(values))
	percentile := func(percent int) int { return sorted[(count*percent+99)/100-1] }
	var sum, squares float64
	for _, value := range sorted {
		sum += float64(value)
	}
	mean := sum / float64(count)
	for _, value := range sorted {
		squares += (float64(value) - mean) * (float64(value) - mean)
	}
	return &Spread{
		Count: count, Mean: mean, Deviation: math.Sqrt(squares / float64(max(count-1, 1))),
		Min: sorted[0], P10: percentile(10), P90: percentile(90), Max: sorted[count-1],
	}
}
