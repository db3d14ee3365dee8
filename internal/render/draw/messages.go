package draw

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/intree/intree/model"
)

// Messages run in the gaps between the rows of a band, so they never cover a
// task. Gap i lies below processor i. Each gap has as many lanes as its messages
// need, and messages for one task share a lane.
const (
	laneSpacing = 5
	gapMargin   = 12
	stubLength  = 13
)

type message struct {
	task     model.Task
	from, to model.Placement
}

func (m message) down() bool { return m.from.Processor < m.to.Processor }

// gap is the one next to the sender.
func (m message) gap() int {
	if m.down() {
		return m.from.Processor
	}
	return m.from.Processor - 1
}

type laneKey struct {
	gap int
	to  model.Placement
}

type routes struct {
	messages []message
	lanes    map[laneKey]int
	// laneEnds holds, for each gap, the last slot taken in each lane.
	laneEnds map[int][]int
}

// route finds the messages that start or end in a band, and gives a lane to those
// that do both.
func (g *gantt) route(chart grid, slots Window) routes {
	r := routes{lanes: map[laneKey]int{}, laneEnds: map[int][]int{}}
	for offset := range slots.slots() {
		for processor := 1; processor <= g.processors; processor++ {
			if tasks := chart.cells[model.Placement{Processor: processor, Slot: slots.First + offset}]; len(tasks) > 0 {
				r.messages = append(r.messages, g.messagesOf(chart.Schedule, tasks[0], slots)...)
			}
		}
	}
	slices.SortStableFunc(r.messages, func(a, b message) int { return cmp.Compare(a.from.Slot, b.from.Slot) })
	for _, m := range r.messages {
		key := laneKey{m.gap(), m.to}
		if _, shared := r.lanes[key]; shared || !slots.holds(m.from.Slot) || !slots.holds(m.to.Slot) {
			continue
		}
		ends := r.laneEnds[key.gap]
		lane := slices.IndexFunc(ends, func(last int) bool { return last < min(m.from.Slot, m.to.Slot) })
		if lane < 0 {
			lane, ends = len(ends), append(ends, 0)
		}
		ends[lane] = max(m.from.Slot, m.to.Slot)
		r.lanes[key], r.laneEnds[key.gap] = lane, ends
	}
	return r
}

// messagesOf returns the message that a task sends, and one that it gets from
// outside the band. It also returns an edge within a processor if that breaks
// precedence.
func (g *gantt) messagesOf(schedule model.Schedule, task model.Task, slots Window) []message {
	var found []message
	consider := func(sender, receiver model.Task) bool {
		if receiver == model.NoTask || !placed(g.instance, schedule, sender) || !placed(g.instance, schedule, receiver) {
			return false
		}
		m := message{sender, schedule[sender], schedule[receiver]}
		if m.from.Processor == m.to.Processor && !g.late(m) || max(m.from.Processor, m.to.Processor) > g.processors {
			return false
		}
		found = append(found, m)
		return true
	}
	consider(task, g.tree.Successor(task))
	for _, predecessor := range g.tree.Predecessors(task) {
		if placed(g.instance, schedule, predecessor) && !slots.holds(schedule[predecessor].Slot) && consider(predecessor, task) {
			break
		}
	}
	return found
}

// late reports whether the receiver runs before the message has arrived.
func (g *gantt) late(m message) bool {
	if m.from.Processor == m.to.Processor {
		return m.to.Slot <= m.from.Slot
	}
	return m.to.Slot-m.from.Slot <= g.instance.Delay()
}

func (r routes) gapHeight(gap int) float64 {
	return 2*gapMargin + laneSpacing*float64(max(len(r.laneEnds[gap])-1, 0))
}

func (r routes) draw(rows rows) []group {
	var groups []group
	for _, m := range r.messages {
		stroke := ink
		if rows.late(m) {
			stroke, rows.broken = alarm, true
			if rows.slots.holds(m.to.Slot) {
				groups = append(groups, alarmFrame(rows.box(m.to)))
			}
		}
		if m.from.Processor == m.to.Processor {
			continue
		}
		rows.messages = true
		groups = append(groups, group{
			role: messageRole,
			key:  int(m.task) + 1,
			tooltip: fmt.Sprintf("%s sends its result from P%d after slot %d to P%d, which uses it in slot %d",
				rows.describe(m.task), m.from.Processor, m.from.Slot, m.to.Processor, m.to.Slot),
			paths: arrow(stroke, r.points(m, rows)...),
		})
	}
	return groups
}

// points leaves the sender near its right end and enters the receiver near its
// left, at other points upwards than downwards so that the two never merge. A
// message with an end outside the band is a stub.
func (r routes) points(m message, rows rows) []point {
	from, to := rows.box(m.from), rows.box(m.to)
	exit, entry, sign := point{from.x + from.width - 6, from.y}, point{to.x + 7, to.y + tileHeight}, -1.0
	if m.down() {
		exit, entry, sign = point{from.x + from.width - 11, from.y + tileHeight}, point{to.x + 14, to.y}, 1
	}
	approach := entry.y - sign*(gapMargin-2)
	switch {
	case !rows.slots.holds(m.to.Slot):
		y := exit.y + sign*gapMargin/2
		return []point{exit, {exit.x, y}, {exit.x + stubLength, y}}
	case !rows.slots.holds(m.from.Slot):
		return []point{{entry.x - stubLength/2, approach}, {entry.x, approach}, entry}
	}
	y := rows.tops[m.gap()-1] + tileHeight + gapMargin + laneSpacing*float64(r.lanes[laneKey{m.gap(), m.to}])
	if distance := m.from.Processor - m.to.Processor; distance == 1 || distance == -1 {
		return []point{exit, {exit.x, y}, {entry.x, y}, entry}
	}
	// Other rows are crossed in the gutter before the receiver.
	x := to.x - rows.gutter/2 + sign*rows.gutter/6
	return []point{exit, {exit.x, y}, {x, y}, {x, approach}, {entry.x, approach}, entry}
}
