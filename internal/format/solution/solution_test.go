package solution_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/intree/intree/internal/format/solution"
	"github.com/intree/intree/model"
)

const schedule = `"schedule":[{"task":"2","processor":1,"slot":1},{"task":"1","processor":1,"slot":2}]`

func TestParseReadsWhatSolvePrints(t *testing.T) {
	got, err := solution.Parse([]byte(`{"tasks":2,"makespan":2,"lower_bound":1,"status":"feasible","solver":"x","new":[],` + schedule + "}\r\n"))
	if err != nil || got.Tasks != 2 || got.Makespan != 2 || got.LowerBound != 1 || got.Status != "feasible" || got.Solver != "x" ||
		len(got.Schedule) != 2 || got.Schedule[1] != (model.Entry{Task: "1", Processor: 1, Slot: 2}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestParseNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		" \n":                         "empty",
		`{"schedule":[`:               "not JSON: byte 13",
		`{"schedule":[]} {}`:          "not JSON: byte 17",
		`[]`:                          "found a JSON array",
		`null`:                        `no "schedule"`,
		`{"makespan":2}`:              `no "schedule"`,
		`{"schedule":null}`:           `no "schedule"`,
		`{"schedule":[{"slot":"1"}]}`: `slot" cannot be a JSON string`,
		`{"schedule":[{"slot":1.5}]}`: `slot" cannot be a JSON number`,
	} {
		if _, err := solution.Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", text, err, want)
		}
	}
}

func TestValidateHoldsASolutionToItsMakespan(t *testing.T) {
	for text, want := range map[string]model.Rule{
		`{` + schedule + `}`:              "",
		`{"makespan":2,` + schedule + `}`: "",
		`{"makespan":1,` + schedule + `}`: solution.RuleMakespan,
		`{"makespan":3,` + schedule + `}`: solution.RuleMakespan,
		`{"makespan":3,"schedule":[]}`:    model.RuleMissingTask,
	} {
		parsed, err := solution.Parse([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		var got model.Rule
		_, err = parsed.Validate(model.MustParse("0,1"))
		if invalid, ok := errors.AsType[*model.InvalidScheduleError](err); ok {
			got = invalid.Violations[0].Rule
		}
		if got != want || (err == nil) != (want == "") {
			t.Errorf("%s: got %v, want the rule %q", text, err, want)
		}
	}
}
