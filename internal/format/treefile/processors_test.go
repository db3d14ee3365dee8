package treefile

import (
	"strings"
	"testing"

	"github.com/intree/intree/internal/format/treefile/graph"
)

func checkProfile(t *testing.T, typed string, p Processors, err error, want string) {
	t.Helper()
	item := p.Apply(ParseLine("0", graph.Options{}))
	got := strings.Join(append([]string{item.Instance.Profile(2).String()}, item.Notes...), "; ")
	if err != nil {
		got = "!" + err.Error()
	}
	if got != want && (want[0] != '!' && !strings.Contains(want, "--") || !strings.Contains(got, want[1:])) {
		t.Errorf("%q gave %.200s, want %s", typed, got, want)
	}
}

func TestDownSlots(t *testing.T) {
	for typed, want := range map[string]string{
		"2 5": "10110", "2;5": "10110", "[2, 5]": "10110", "5..7": "1111000", "5–7": "1111000", "5 - 7,2,6": "1011000", "1-2|4": "0010",
		"200000000": "; --down: the slots after 20000000 are not used", "200000001": "!slots run from 1", "-3": "!neither a slot", "2 -5": "10000",
		"5:7": "!nor a range such as 5-7", "2.5": "!neither a slot", "011": "11111111110; --down 011 is slot 11",
	} {
		var p Processors
		err := p.SetDown(strings.Split(typed, "|"))
		checkProfile(t, typed, p, err, want)
	}
}

func TestTypedProfiles(t *testing.T) {
	for typed, want := range map[string]string{
		"0 1 1 1": "0111", "[0, 1, 1]": "011", "01 (110)": "01(110)", "0110 1001": "01101001", "2,5": "!use --down", "1,10": "!use --down", "0 2": `!read as "02"`,
	} {
		var p Processors
		err := p.SetProfile(typed)
		checkProfile(t, typed, p, err, want)
	}
}
