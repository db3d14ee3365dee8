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
