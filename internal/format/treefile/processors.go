package treefile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

// Processors are the user's word on the instances that do not state their own.
type Processors struct {
	// Delay is nil unless the user gave one.
	Delay *int
	// AllSlots keeps the slots of --down that only someone else's schedule can reach.
	AllSlots bool

	p2 model.Profile
	// flag is the one that gave p2, or empty.
	flag  string
	notes []string
}

// Apply gives an item the profile and the delay, unless it has its own.
func (p Processors) Apply(item Item) Item {
	if item.Err != nil || p.flag == "" && p.Delay == nil {
		return item
	}
	profiles, delay := item.Instance.Profiles(), item.Instance.Delay()
	if p.flag != "" && item.OwnProfile {
		item.Notes = append(item.Notes, p.flag+" is not used for an instance that has a profile of its own")
	} else if p.flag != "" {
		profiles[1], item.Notes = p.p2, append(item.Notes, p.notes...)
	}
	if p.Delay != nil && item.OwnDelay && *p.Delay != delay {
		item.Notes = append(item.Notes, "--delay is not used for an instance that has a delay of its own")
	} else if p.Delay != nil {
		delay = *p.Delay
	}
	item.Instance, item.Err = model.NewInstance(item.Instance.Tree(), delay, profiles...)
	return item
}

// unwrapList takes the brackets off a list that was copied from a program.
func unwrapList(list string) string {
	list = strings.TrimSpace(list)
	if strings.HasPrefix(list, "[") && strings.HasSuffix(list, "]") || strings.HasPrefix(list, "{") && strings.HasSuffix(list, "}") {
		return list[1 : len(list)-1]
	}
	return list
}

func isListSeparator(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }

// commaBesideDigits is a list such as "1,10", which names slots and is no profile.
var commaBesideDigits = regexp.MustCompile(`\d\d\s*[,;]|[,;]\s*\d\d`)

// SetProfile reads --profile, whose digits may stand apart as in "0 1 1 1".
func (p *Processors) SetProfile(typed string) (err error) {
	p.flag = "--profile"
	digits := strings.Join(strings.FieldsFunc(unwrapList(typed), isListSeparator), "")
	if p.p2, err = model.ParseProfile(digits); err != nil || commaBesideDigits.MatchString(typed) {
		if _, listErr := parseSlots(typed); listErr == nil && strings.ContainsAny(typed, ",;-.") {
			return fmt.Errorf("--profile takes a digit a slot, 1 for up and 0 for down; if %s lists the slots in which P2 is down, use --down", text.Quote(typed))
		}
		if err == nil {
			_, err = model.ParseProfile(typed)
		}
		if digits != typed {
			return fmt.Errorf("--profile, read as %s: %w", text.Quote(digits), err)
		}
		return fmt.Errorf("--profile: %w", err)
	}
	return nil
}

var looksLikeProfile = regexp.MustCompile(`^(0[01]{2,}|[01]{4,})$`)

// SetDown reads each --down: slots and ranges, such as "2,5-7".
func (p *Processors) SetDown(lists []string) error {
	p.flag = "--down"
	var holes []slotRange
	for _, list := range lists {
		ranges, err := parseSlots(list)
		if err != nil {
			return fmt.Errorf("--down: %w", err)
		}
		if len(ranges) == 1 && looksLikeProfile.MatchString(list) {
			p.notes = append(p.notes, fmt.Sprintf("--down %s is slot %d; if it is a digit a slot, use --profile", list, ranges[0].first))
		}
		holes = append(holes, ranges...)
	}
	slices.SortFunc(holes, func(a, b slotRange) int { return cmp.Compare(a.first, b.first) })
	var digits strings.Builder
	for _, hole := range holes {
		// A profile takes a byte a slot, so one far slot would cost more than the tree.
		if hole.last > model.MaxTasks && !p.AllSlots {
			hole.last = model.MaxTasks
			p.notes = append(p.notes, fmt.Sprintf("--down: the slots after %d are not used, since P1 alone ends any tree by then", model.MaxTasks))
		}
		if hole.first <= hole.last {
			digits.Grow(max(hole.last-digits.Len(), 0))
			for digits.Len() < hole.first-1 {
				digits.WriteByte('1')
			}
			for digits.Len() < hole.last {
				digits.WriteByte('0')
			}
		}
	}
	var err error
	p.p2, err = model.ParseProfile(digits.String())
	return err
}

type slotRange struct{ first, last int }

// rangeMark is a hyphen, any dash, or the dots of "5..7". A colon is not among
// them, since 5:7 holds slot 7 in MATLAB and R but not in Python.
var rangeMark = regexp.MustCompile(`[\s\p{Zs}]*(\.\.\.?|…|[\p{Pd}−])[\s\p{Zs}]*`)

func parseSlots(list string) ([]slotRange, error) {
	var ranges []slotRange
	for field := range strings.FieldsFuncSeq(rangeMark.ReplaceAllString(unwrapList(list), "-"), isListSeparator) {
		from, to, isRange := strings.Cut(field, "-")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.Atoi(from)
		last, lastErr := strconv.Atoi(to)
		switch {
		case firstErr != nil || lastErr != nil:
			return nil, fmt.Errorf("%s is neither a slot such as 2 nor a range such as 5-7", text.Quote(field))
		case first < 1 || max(first, last) > model.MaxHorizon:
			return nil, fmt.Errorf("%s: slots run from 1 to %d", text.Quote(field), model.MaxHorizon)
		case last < first:
			return nil, fmt.Errorf("the range %s ends before it starts", text.Quote(field))
		}
		ranges = append(ranges, slotRange{first, last})
	}
	return ranges, nil
}
