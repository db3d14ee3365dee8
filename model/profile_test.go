package model_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/intree/intree/model"
)

func TestProfileSlots(t *testing.T) {
	for text, want := range map[string]string{
		"":        "1111111111",
		"0100":    "0100111111",
		"01(110)": "0111011011",
		"(0)":     "0000000000",
		"11(0)":   "1100000000",
	} {
		profile, err := model.ParseProfile(text)
		if err != nil {
			t.Fatal(err)
		}
		for i, digit := range want {
			if profile.Up(i+1) != (digit == '1') {
				t.Errorf("%q: slot %d should be %c", text, i+1, digit)
			}
		}
	}
}

func TestParseProfileNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"012":    "character 3 of the profile: '2' is neither",
		"0é":     "character 2 of the profile: 'é' is neither",
		"0)":     "character 2 of the profile: ')' is neither",
		"0(1":    `character 2 of the profile: this "(" is never closed`,
		"0()":    "character 2 of the profile: the repeating group is empty",
		"(1(0))": "character 3 of the profile: '(' is neither",
		"(1)0":   "character 4 of the profile: nothing may follow",
	} {
		if _, err := model.ParseProfile(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", text, err, want)
		}
	}
}

// profileFault compares the closed forms with a walk over the slots.
func profileFault(profile model.Profile) string {
	last, up := 3*len(profile.String())+3, 0
	for slot := -1; slot <= last; slot++ {
		if profile.Up(slot) {
			up++
			if nth, ok := profile.NthUp(up); !ok || nth != slot {
				return fmt.Sprintf("%q: NthUp(%d) is %d, %t; want %d", profile, up, nth, ok, slot)
			}
		}
		if got := profile.UpSlots(slot); got != up {
			return fmt.Sprintf("%q: UpSlots(%d) is %d, want %d", profile, slot, got, up)
		}
	}
	next, more := profile.NthUp(up + 1)
	_, zeroth := profile.NthUp(0)
	switch {
	case zeroth || more != (profile.UpSlots(2*last) > up) || more && next <= last:
		return fmt.Sprintf("%q: NthUp is wrong at 0 or at %d", profile, up+1)
	case profile.AlwaysUp() != (up == last):
		return fmt.Sprintf("%q: AlwaysUp is wrong", profile)
	case model.NewProfile(profile.Slots()) != profile:
		return fmt.Sprintf("%q does not survive Slots", profile)
	}
	return ""
}

func TestProfileCountsAgreeWithItsSlots(t *testing.T) {
	forAll(t, 500, func(random *rand.Rand) string {
		return profileFault(model.NewProfile(randomSlots(random, 6), randomSlots(random, 4)))
	})
}

func FuzzParseProfile(f *testing.F) {
	for _, text := range []string{"", "0100", "01(110)", "1(0)", "(", "(1)1"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		profile, err := model.ParseProfile(text)
		if err != nil || len(text) > 1000 {
			return
		}
		if profile.String() != text {
			t.Errorf("%q is printed as %q", text, profile)
		}
		if fault := profileFault(profile); fault != "" {
			t.Error(fault)
		}
	})
}
