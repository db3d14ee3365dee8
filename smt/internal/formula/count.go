package formula

import "fmt"

// AtMost asserts that no more than limit of the literals are true.
func (f *Formula) AtMost(limit int, literals ...Literal) {
	open, trues := appendOpen(nil, literals)
	switch limit -= trues; {
	case limit < 0:
		f.Clause()
	case limit >= len(open):
	case limit == 0:
		for _, literal := range open {
			f.Clause(literal.Not())
		}
	case limit == len(open)-1:
		f.Clause(Negated(open)...)
	case limit == 1 && len(open) <= 12 && !f.nativeCounts:
		for i, literal := range open {
			for _, other := range open[:i] {
				f.Implies(literal, other.Not())
			}
		}
	case f.nativeCounts:
		f.text = append(f.Append(fmt.Appendf(f.text, "(assert ((_ at-most %d)", limit), open...), "))\n"...)
	default:
		f.spellAtMost(limit, open)
	}
}

// spellAtMost is a sequential counter: reached[k] follows from k of the literals
// so far being true.
func (f *Formula) spellAtMost(limit int, literals []Literal) {
	reached := make([]Literal, limit+1)
	reached[0] = True
	for i, literal := range literals {
		f.Implies(literal, reached[limit].Not())
		// A count that the remaining literals cannot lift past the limit is of no use.
		remaining := len(literals) - i - 1
		for k := min(limit, i+1); k >= 1 && k+remaining > limit; k-- {
			next := f.Fresh()
			f.Implies(reached[k], next)
			f.Implies(literal, reached[k-1].Not(), next)
			reached[k] = next
		}
	}
}

// Tally is a count in unary. The zero value has counted nothing.
type Tally struct {
	// floor is the least value of the count; above[i] says that it passes floor+i.
	floor int
	above []Literal
}

// AtLeast is true exactly when the count has reached k.
func (t Tally) AtLeast(k int) Literal {
	if k <= t.floor || k > t.ceiling() {
		return Constant(k <= t.floor)
	}
	return t.above[k-t.floor-1]
}

// AtMost is true exactly when the count has not passed k.
func (t Tally) AtMost(k int) Literal { return t.AtLeast(min(k, t.ceiling()) + 1).Not() }

func (t Tally) ceiling() int { return t.floor + len(t.above) }

// Add returns the tally that also counts literal, and asserts that the sum lies
// between low and high.
func (f *Formula) Add(tally Tally, literal Literal, low, high int) Tally {
	low, high = max(low, tally.floor), min(high, tally.ceiling()+1)
	if low > high {
		f.Clause()
		return tally
	}
	sum := Tally{floor: low, above: make([]Literal, high-low)}
	for i := range sum.above {
		sum.above[i] = f.Fresh()
	}
	for k := low; k <= high+1; k++ {
		reached, already, nearly := sum.AtLeast(k), tally.AtLeast(k), tally.AtLeast(k-1)
		f.Implies(already, reached)
		f.Implies(literal, nearly.Not(), reached)
		f.Implies(reached, already, literal)
		f.Implies(reached, nearly)
	}
	return sum
}
