package corpus

import (
	"math/rand/v2"
	"slices"
)

// pattern draws a processor's first slots; true is up.
type pattern func(random *rand.Rand, slots int) []bool

var allPatterns = []pattern{runHoles, narrowHoles, coinHoles, periodicHoles, oneLongHole, fewHoles, lateStart}

// alternate fills the slots with runs that are up and down by turns.
func alternate(random *rand.Rand, slots int, upRun, hole func() int) []bool {
	drawn := make([]bool, 0, slots)
	for up := random.IntN(2) == 0; len(drawn) < slots; up = !up {
		length := hole
		if up {
			length = upRun
		}
		for range min(length(), slots-len(drawn)) {
			drawn = append(drawn, up)
		}
	}
	return drawn
}

// runHoles and narrowHoles draw the longest run once for the whole profile, so
// that profiles differ in density however long they are.
func runHoles(random *rand.Rand, slots int) []bool {
	longestUp, longestHole := between(random, 1, 8), between(random, 1, 3)
	return alternate(random, slots,
		func() int { return between(random, 1, longestUp) },
		func() int { return between(random, 1, longestHole) })
}

func narrowHoles(random *rand.Rand, slots int) []bool { return singleHoles(random, slots, 6) }

// singleHoles makes nearly every hole one slot long.
func singleHoles(random *rand.Rand, slots, mostUp int) []bool {
	longestUp, holesPerWideOne := between(random, 1, mostUp), pick(random, []int{50, 200, 1000})
	return alternate(random, slots,
		func() int { return between(random, 1, longestUp) },
		func() int {
			if random.IntN(holesPerWideOne) == 0 {
				return 2
			}
			return 1
		})
}

func coinHoles(random *rand.Rand, slots int) []bool {
	tenthsUp, drawn := between(random, 1, 9), make([]bool, slots)
	for i := range drawn {
		drawn[i] = random.IntN(10) < tenthsUp
	}
	return drawn
}

func periodicHoles(random *rand.Rand, slots int) []bool {
	upRun, hole := between(random, 1, 5), between(random, 1, 3)
	return alternate(random, slots, func() int { return upRun }, func() int { return hole })
}

func oneLongHole(random *rand.Rand, slots int) []bool {
	drawn, start := allUp(slots), random.IntN(slots)/2
	clear(drawn[start:between(random, start+1, slots)])
	return drawn
}

func fewHoles(random *rand.Rand, slots int) []bool {
	drawn := allUp(slots)
	for range random.IntN(4) {
		drawn[random.IntN(slots)*2/3] = false
	}
	return drawn
}

func lateStart(random *rand.Rand, slots int) []bool {
	drawn := allUp(slots)
	clear(drawn[:between(random, 1, slots)])
	return drawn
}

func allUp(slots int) []bool { return slices.Repeat([]bool{true}, slots) }
