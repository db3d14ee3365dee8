package direct

import (
	"math/rand/v2"
	"testing"
)

func TestSubsetSumsMatchThePlainTable(t *testing.T) {
	const limit = 3000
	random := rand.New(rand.NewPCG(1, 1))
	var sums subsetSums
	for range 60 {
		sums.reset(limit)
		var reachable [limit + 1]bool
		reachable[0] = true
		unit, sizes := 1+random.Int32N(70), 2+random.Int32N(12)
		for size := unit; sums.total+size <= limit; size = unit*random.Int32N(sizes) + random.Int32N(20)/19 {
			sums.add(size)
			for sum := int32(limit); sum >= 0; sum-- {
				reachable[sum] = reachable[sum] || sum >= size && reachable[sum-size]
				if sums.has(sum) != reachable[sum] {
					t.Fatalf("items %v: has(%d) is %t", sums.items, sum, sums.has(sum))
				}
			}
		}
		for sum := range int32(limit) {
			if !reachable[sum] {
				continue
			}
			total, previous := int32(0), int32(len(sums.items))
			for item := range sums.subset(sum) {
				if item >= previous {
					t.Fatalf("items %v: the subset for %d has item %d after %d", sums.items, sum, item, previous)
				}
				total, previous = total+sums.items[item], item
			}
			if total != sum {
				t.Fatalf("items %v: the subset for %d totals %d", sums.items, sum, total)
			}
		}
	}
}
