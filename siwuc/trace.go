package siwuc

import (
	"fmt"
	"slices"

	"github.com/intree/intree/model"
)

// Trace is one run of SIwUC, in the layout of the paper's Tables 1 and 2.
type Trace struct {
	// Iterations are the rows of Table 1, a slot each.
	Iterations []Iteration
	// Stop says in a sentence why Algorithm 4 ended.
	Stop string
	// Share is the R that Algorithm 4 returned.
	Share int
	// Decisions are the rows of Table 2.
	Decisions []Decision
	Schedule  model.Schedule
}

// Iteration is the state of Algorithm 4 after a slot.
type Iteration struct {
	Slot      int
	Up        bool
	MaxWeight int        // the paper's p
	Share     int        // the paper's R
	Taken     model.Task // [model.NoTask] while P2 is down
}

// Decision is one move of step 2.
type Decision struct {
	Level      int          // 0 when R is lowered
	List       []model.Task // the paper's L, in the order of the input
	Conditions []string
	Chosen     model.Task // or [model.NoTask]
	Share      int        // what is left of R
	Marked     []model.Task
}

// maxTraced bounds a trace, whose lists can grow with the square of N.
const maxTraced = 5000

// Run is like [Schedule], and records the trace. It takes up to 5,000 tasks.
func Run(instance model.Instance, rule StopRule) (*Trace, error) {
	if tree := instance.Tree(); tree != nil && tree.Len() > maxTraced {
		return nil, &model.UnsupportedError{Algorithm: "siwuc", Reason: fmt.Sprintf(
			"it has %d tasks, and the limit for a trace is %d", tree.Len(), maxTraced)}
	}
	trace := &Trace{}
	schedule, err := run(instance, rule, trace)
	if err != nil {
		return nil, err
	}
	trace.Schedule = schedule
	return trace, nil
}

const (
	allHeavier  = "All tasks in L have weights higher than R."
	atLastLevel = "NB(t(R)) = N - cl."
)

func (s *Solver) traceShare(share int, rule StopRule) {
	if s.trace == nil {
		return
	}
	last := s.lastSlot
	s.trace.Share = share
	s.trace.Stop = fmt.Sprintf("After slot %d, t + R = %d > N - %d = %d.",
		last, last+share, rule.margin(), s.tree.Len()-rule.margin())
	if share < len(s.turns) {
		stuck := s.turns[share]
		last = stuck.slot - 1
		s.trace.Stop = fmt.Sprintf("In slot %d, no unmarked task has w <= %d and level <= %d.",
			stuck.slot, stuck.maxWeight, stuck.maxLevel)
	}
	var row Iteration
	for row.Slot = 1; row.Slot <= last; row.Slot++ {
		row.Up, row.Taken = row.Share < share && s.turns[row.Share].slot == row.Slot, model.NoTask
		if row.Up {
			row.MaxWeight, row.Taken = s.turns[row.Share].maxWeight, s.taken[row.Share]
			row.Share++
		}
		s.trace.Iterations = append(s.trace.Iterations, row)
	}
}

func (s *Solver) traceRow(level, left int, chosen model.Task, conditions ...string) {
	if s.trace == nil {
		return
	}
	list := slices.DeleteFunc(slices.Clone(s.tasksOfLevel(level)), func(task model.Task) bool { return s.isOnP2[task] })
	slices.Sort(list)
	s.trace.Decisions = append(s.trace.Decisions,
		Decision{Level: level, List: list, Conditions: slices.Clone(conditions), Chosen: chosen, Share: left})
}

func (s *Solver) traceMark(task model.Task) {
	if s.trace != nil {
		row := &s.trace.Decisions[len(s.trace.Decisions)-1]
		row.Marked = append(row.Marked, task)
	}
}

func (s *Solver) traceLowering(share int) {
	if s.trace != nil {
		s.traceRow(0, share-1, model.NoTask, fmt.Sprintf("That leaves idleness, or ends after slot %d.", s.tree.Len()-share),
			"Unmark every task; R := R - 1.")
	}
}
