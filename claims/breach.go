package claims

import (
	"fmt"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// condition is C1 or C2.
type condition func(tree *model.Tree, p2 model.Profile, task model.Task, slot int) bool

// maxPins bounds the placements that one query may list.
const maxPins = 100_000

var errTooManyPins = fmt.Errorf("more than %d placements would break the condition, which is too many to ask about: %w", maxPins, oracle.ErrUndecided)

// breach looks for a schedule that meets the query and puts a task on P2 against
// the condition. It leaves every such placement in f.pins.
func (f *facts) breach(query model.Query, meets condition) (model.Schedule, model.Pin) {
	f.read(query.Deadline)
	f.pins = f.pins[:0]
	for slot := 1; slot <= query.Deadline && len(f.pins) <= maxPins; slot++ {
		if !f.p2.Up(slot) {
			continue
		}
		for task := range model.Task(f.tree.Len()) {
			if !meets(f.tree, f.p2, task, slot) {
				f.pins = append(f.pins, model.Pin{Task: task, Placement: model.Placement{Processor: 2, Slot: slot}})
			}
		}
	}
	if len(f.pins) > maxPins {
		f.fail(errTooManyPins)
	}
	if query.OneOf = f.pins; len(f.pins) == 0 {
		return nil, model.Pin{}
	}
	schedule := f.find(query)
	for _, pin := range f.pins {
		if schedule != nil && schedule[pin.Task] == pin.Placement {
			return schedule, pin
		}
	}
	return nil, model.Pin{}
}
