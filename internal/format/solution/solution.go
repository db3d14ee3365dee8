// Package solution is the JSON that "intree solve" prints and that other
// commands read back.
package solution

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/intree/intree/model"
)

// Solution is one result. Only Schedule is required of other people's programs.
type Solution struct {
	Tasks      int           `json:"tasks"`
	Makespan   int           `json:"makespan"`
	LowerBound int           `json:"lower_bound"`
	Status     string        `json:"status"`
	Solver     string        `json:"solver"`
	Schedule   []model.Entry `json:"schedule"`
}

// Parse reads one JSON object, which must have a schedule.
func Parse(text []byte) (Solution, error) {
	// Windows shells save redirected output with a byte-order mark, often as UTF-16.
	if len(text) > 0 && text[0] >= utf8.RuneSelf {
		if decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), text); err == nil {
			text = decoded
		}
	}
	var parsed Solution
	err := json.Unmarshal(text, &parsed)
	var syntax *json.SyntaxError
	var mismatch *json.UnmarshalTypeError
	switch {
	case len(bytes.TrimSpace(text)) == 0:
		return Solution{}, errors.New("it is empty")
	case errors.As(err, &syntax):
		return Solution{}, fmt.Errorf("not JSON: byte %d: %w", syntax.Offset, err)
	case errors.As(err, &mismatch) && mismatch.Field == "":
		return Solution{}, fmt.Errorf(`found a JSON %s, expected an object with "schedule"`, mismatch.Value)
	case errors.As(err, &mismatch):
		return Solution{}, fmt.Errorf(`byte %d: %q cannot be a JSON %s; the form is {"schedule":[{"task":"1","processor":1,"slot":1}]}`,
			mismatch.Offset, mismatch.Field, mismatch.Value)
	case err != nil:
		return Solution{}, err
	case parsed.Schedule == nil:
		return Solution{}, errors.New(`the object has no "schedule"`)
	}
	return parsed, nil
}

// RuleMakespan is broken by a solution that misstates its own makespan.
const RuleMakespan model.Rule = "makespan"

// Validate returns the schedule, and a [*model.InvalidScheduleError] if it breaks
// a rule or does not have the makespan stated.
func (s Solution) Validate(instance model.Instance) (model.Schedule, error) {
	schedule, err := instance.ScheduleOf(s.Schedule)
	if err == nil && s.Makespan != 0 && s.Makespan != schedule.Makespan() {
		err = &model.InvalidScheduleError{Violations: []model.Violation{{
			Rule:    RuleMakespan,
			Message: fmt.Sprintf("the stated makespan is %d, but the last slot used is %d", s.Makespan, schedule.Makespan()),
		}}}
	}
	return schedule, err
}
