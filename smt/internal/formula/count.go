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

// Tally is a count in unary: element k is true exactly when the count is above k.
type Tally []Literal

// AtMost is true exactly when the count has not passed k.
func (t Tally) AtMost(k int) Literal { return t.AtLeast(min(k, len(t)) + 1).Not() }

// AtLeast is true exactly when the count has reached k.
func (t Tally) AtLeast(k int) Literal {
	if k < 1 || k > len(t) {
		return Constant(k < 1)
	}
	return t[k-1]
}

// Add returns the tally that also counts literal, and asserts that it does not
// pass limit.
func (f *Formula) Add(tally Tally, literal Literal, limit int) Tally {
	if literal == False {
		return tally
	}
	f.Implies(literal, tally.AtLeast(limit).Not())
	sum := make(Tally, max(0, min(limit, len(tally)+1)))
	for i := range sum {
		sum[i] = f.Fresh()
		already, nearly := tally.AtLeast(i+1), tally.AtLeast(i)
		f.Implies(already, sum[i])
		f.Implies(literal, nearly.Not(), sum[i])
		f.Implies(sum[i], already, literal)
		f.Implies(sum[i], nearly)
	}
	return sum
}
