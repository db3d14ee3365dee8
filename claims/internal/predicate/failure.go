package predicate

import (
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/siwuc"
)

// Failure is what a claim's Explain fills in.
type Failure struct {
	// Explanation says why the claim fails.
	Explanation string
	// Exhibits are the schedules of which the explanation speaks.
	Exhibits []Exhibit
	// Trace is a run of SIwUC, if the failure concerns it.
	Trace *siwuc.Trace
	// Recomputed names what the failure rests on beside the oracle's answers, and so
	// what no certificate covers.
	Recomputed string
}

// Exhibit is a valid schedule with a caption.
type Exhibit struct {
	Title    string
	Schedule model.Schedule
}

// Show adds an exhibit, with its makespan after the title.
func (failure *Failure) Show(title string, schedule model.Schedule) {
	failure.Exhibits = append(failure.Exhibits, Exhibit{
		Title:    fmt.Sprintf("%s, makespan %d", title, schedule.Makespan()),
		Schedule: schedule,
	})
}
