package model

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Profile says in which slots a processor is up. The zero value is always up.
type Profile struct {
	// Both hold a digit a slot. An empty cycle stands for "1".
	prefix, cycle string
}

// ParseProfile reads a digit a slot, 1 for up and 0 for down. Past the last
// digit the processor is up, unless the text ends in a group in parentheses,
// which repeats for ever: "01(110)".
func ParseProfile(text string) (Profile, error) {
	prefix, rest := cutDigits(text)
	if rest == "" {
		return Profile{prefix: prefix}, nil
	}
	fault := func(rest, cause string) (Profile, error) {
		return Profile{}, fmt.Errorf("character %d of the profile: %s", len(text)-len(rest)+1, cause)
	}
	if rest[0] != '(' {
		return fault(rest, notADigit(rest))
	}
	cycle, end := cutDigits(rest[1:])
	switch {
	case end == "":
		return fault(rest, `this "(" is never closed`)
	case end[0] != ')':
		return fault(end, notADigit(end))
	case cycle == "":
		return fault(rest, "the repeating group is empty")
	case end != ")":
		return fault(end[1:], "nothing may follow the repeating group")
	}
	return Profile{prefix: prefix, cycle: cycle}, nil
}

func cutDigits(text string) (digits, rest string) {
	rest = strings.TrimLeft(text, "01")
	return text[:len(text)-len(rest)], rest
}

func notADigit(rest string) string {
	found, _ := utf8.DecodeRuneInString(rest)
	return fmt.Sprintf("%q is neither 1 (up) nor 0 (down)", found)
}

// NewProfile returns the profile that follows prefix and then repeats cycle for
// ever; true is up. With no cycle, it stays up after the prefix.
func NewProfile(prefix, cycle []bool) Profile {
	return Profile{prefix: digitsOf(prefix), cycle: digitsOf(cycle)}
}

func digitsOf(slots []bool) string {
	digits := make([]byte, len(slots))
	for i, up := range slots {
		digits[i] = '0'
		if up {
			digits[i] = '1'
		}
	}
	return string(digits)
}

// Slots returns copies of the two parts from which [NewProfile] builds p.
func (p Profile) Slots() (prefix, cycle []bool) {
	return slotsOf(p.prefix), slotsOf(p.cycle)
}

func slotsOf(digits string) []bool {
	slots := make([]bool, len(digits))
	for i := range slots {
		slots[i] = digits[i] == '1'
	}
	return slots
}

// Up reports whether the processor is up in slot. It is down before slot 1.
func (p Profile) Up(slot int) bool {
	switch {
	case slot < 1:
		return false
	case slot <= len(p.prefix):
		return p.prefix[slot-1] == '1'
	}
	return p.cycle == "" || p.cycle[(slot-1-len(p.prefix))%len(p.cycle)] == '1'
}

// AlwaysUp reports whether the profile has no hole.
func (p Profile) AlwaysUp() bool {
	return !strings.Contains(p.prefix, "0") && !strings.Contains(p.cycle, "0")
}

// UpSlots counts the up slots from 1 to last, in time linear in the profile's
// text.
func (p Profile) UpSlots(last int) int {
	if last <= len(p.prefix) {
		return ones(p.prefix[:max(last, 0)])
	}
	cycle, beyond := p.repeated(), last-len(p.prefix)
	return ones(p.prefix) + beyond/len(cycle)*ones(cycle) + ones(cycle[:beyond%len(cycle)])
}

// NthUp returns the n-th up slot, counting from 1, or false if the processor is
// never up that often. It takes time linear in the profile's text.
func (p Profile) NthUp(n int) (slot int, ok bool) {
	digits := p.prefix
	if early := ones(p.prefix); n > early {
		digits = p.repeated()
		perCycle := ones(digits)
		if perCycle == 0 {
			return 0, false
		}
		cycles := (n - early - 1) / perCycle
		slot, n = len(p.prefix)+cycles*len(digits), n-early-cycles*perCycle
	}
	for i := 0; n > 0; i++ {
		slot++
		n -= int(digits[i] - '0')
	}
	return slot, slot > 0
}

func (p Profile) repeated() string {
	if p.cycle == "" {
		return "1"
	}
	return p.cycle
}

func ones(digits string) int { return strings.Count(digits, "1") }

// String returns the form that [ParseProfile] reads.
func (p Profile) String() string {
	if p.cycle == "" {
		return p.prefix
	}
	return p.prefix + "(" + p.cycle + ")"
}
