// Package words holds the bits of English that several outputs need.
package words

import "strconv"

// Count returns the number with a noun whose plural ends in s: "1 task", "2 tasks".
func Count[N int | int64](number N, noun string) string {
	if number != 1 {
		noun += "s"
	}
	return strconv.FormatInt(int64(number), 10) + " " + noun
}
