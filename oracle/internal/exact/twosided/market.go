package twosided

import (
	"cmp"
	"context"
	"math/big"
	"slices"
)

// market holds the tariffs of one pair of paths. Any prices give a true bound, so how they
// are chosen affects only the speed.
type market struct {
	// paths lists each path's tasks from its leaf. They are empty if there are no tariffs.
	paths   [2][]node
	goals   []goal
	tariffs []tariff
	// While aiming, guide has the first tariff's prices times scale, and a little more for one path.
	aiming bool
	guide  tariff
	scale  int64
}

const (
	forksPerPath = 2
	// mostRounds caps the search for one goal's prices, which usually takes about ten.
	mostRounds = 40
	// Tilted prices differ by one part in so many. Closer ones steer too weakly.
	tilt = 16
)

func (m *market) close() {
	m.paths[0], m.paths[1], m.tariffs = m.paths[0][:0], m.paths[1][:0], m.tariffs[:0]
}

// covers reports whether the tariffs are those of the paths on which two tasks lie.
func (m *market) covers(s *Solver, next [2]node) bool {
	for path, x := range next {
		if length := int(s.tasks[x].length); length == 0 || length > len(m.paths[path]) || m.paths[path][length-1] != x {
			return false
		}
	}
	return true
}

// affords is false only if the position cannot be finished from slot t.
func (m *market) affords(s *Solver, at position, t int32) bool {
	for i := range m.tariffs {
		if slack, _ := m.tariffs[i].slack(s, at, t); slack < 0 {
			return false
		}
	}
	return true
}

func (m *market) risk(s *Solver, at position, t int32) (total float64) {
	for i := range m.tariffs {
		f := &m.tariffs[i]
		if slack, applies := f.slack(s, at, t); applies {
			total += risk(float64(slack) / float64(max(f.prices[0], f.prices[1])))
		}
	}
	return total
}

// aim makes the guide prefer one path among the moves that earn the most under the first tariff.
// It only ranks positions, so even an overflow would cost nothing but time.
func (m *market) aim(path int, t int32) {
	prices := m.tariffs[0].prices
	m.aiming, m.scale = true, int64(t)+1
	m.guide.prices = [2]int64{prices[0] * m.scale, prices[1] * m.scale}
	m.guide.prices[path]++
	m.guide.restart()
}

// offAim ranks a position by the slack that it has lost, and then by its distance from the corner.
func (m *market) offAim(s *Solver, at position, t int32) float64 {
	slack, _ := m.tariffs[0].slack(s, at, t)
	guided, _ := m.guide.slack(s, at, t)
	distance := guided - slack*m.scale
	if distance < 0 {
		distance = m.scale - distance
	}
	return float64(distance - 2*m.scale*slack)
}

// price chooses the tariffs that suit a position at slot t, and reports whether they afford it.
func (m *market) price(ctx context.Context, s *Solver, at position, t int32) bool {
	if !m.covers(s, at.next) {
		m.open(s, at.next)
	}
	if !m.affords(s, at, t) {
		return false
	}
	m.tariffs = m.tariffs[:0]
	for _, g := range m.goals {
		if g.tasksOf(s, at)[g.path] <= 0 || t <= g.from {
			continue
		}
		for _, prices := range s.haggle(ctx, g, at, t) {
			// The rows of a tariff that was dropped serve again.
			m.tariffs = slices.Grow(m.tariffs, 1)[:len(m.tariffs)+1]
			f := &m.tariffs[len(m.tariffs)-1]
			f.goal, f.prices, f.rows = g, prices, slices.Grow(f.rows[:0], int(t-g.from+t/8))
			f.restart()
			if slack, _ := f.slack(s, at, t); slack < 0 {
				return false
			}
		}
	}
	return true
}

// open lists the paths from two tasks. The goals are their ends, and the forks at which most
// branches off.
func (m *market) open(s *Solver, next [2]node) {
	m.close()
	for path, x := range next {
		for ; x != noNode; x = s.tasks[x].heaviest {
			m.paths[path] = append(m.paths[path], x)
		}
		slices.Reverse(m.paths[path])
	}
	m.goals = append(m.goals[:0], goal{})
	branches := func(x node) int32 { return s.tasks[x].weight - 1 - s.tasks[s.tasks[x].heaviest].weight }
	for path, tasks := range m.paths {
		forks := slices.DeleteFunc(slices.Clone(tasks), func(x node) bool { return branches(x) == 0 })
		slices.SortStableFunc(forks, func(x, y node) int { return cmp.Compare(branches(y), branches(x)) })
		for _, fork := range forks[:min(len(forks), forksPerPath)] {
			g := goal{path: path, fork: fork, from: s.tasks[fork].earliest - 1, other: m.paths[1-path]}
			g.beyond[path] = s.tasks[fork].length - 1
			m.goals = append(m.goals, g)
		}
	}
}

// haggle returns the prices under which a position comes closest to the earnings, and then
// the same tilted to either side, which steer a beam.
//
// The incomes that moves can earn, as points in the plane, have a convex hull. Two of its
// corners enclose the position's tasks. Prices at right angles to the line between them
// find a corner beyond it, which replaces one of the two, until the line is an edge.
func (s *Solver) haggle(ctx context.Context, g goal, at position, t int32) [][2]int64 {
	earn := func(prices [2]int64) [2]int32 {
		f := tariff{goal: g, prices: prices}
		for f.restart(); f.last.t < t; {
			f.advance(s)
		}
		return f.last.best[ties(at.open)].tasks
	}
	wanted, steep := g.tasksOf(s, at), int64(t)+1
	lopsided := [2][2]int64{{steep, 1}, {1, steep}}
	corners := [2][2]int32{earn(lopsided[0]), earn(lopsided[1])}
	for path, corner := range corners {
		if corner[1-path] >= wanted[1-path] {
			// The other path fits beside this one at its fastest.
			return [][2]int64{lopsided[path]}
		}
	}
	for range mostRounds {
		f := tariff{prices: [2]int64{int64(corners[1][1] - corners[0][1]), int64(corners[0][0] - corners[1][0])}}
		if f.prices[0] <= 0 || f.prices[1] <= 0 || ctx.Err() != nil {
			break
		}
		corner := earn(f.prices)
		if f.worth(corner) <= f.worth(corners[0]) {
			divisor := new(big.Int).GCD(nil, nil, big.NewInt(f.prices[0]), big.NewInt(f.prices[1])).Int64()
			first, second := f.prices[0]/divisor, f.prices[1]/divisor
			return [][2]int64{{first, second}, {first * (tilt + 1), second * tilt}, {first * tilt, second * (tilt + 1)}}
		}
		// The corner replaces the one on its side of the wanted tasks.
		side := 1
		if corner[0]-corner[1] > wanted[0]-wanted[1] {
			side = 0
		}
		corners[side] = corner
	}
	return lopsided[:]
}
