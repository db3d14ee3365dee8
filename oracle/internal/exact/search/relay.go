package search

// relay is a few endless chains, the strands, that share the processors. A state
// says of each strand on which processor it runs in a step, or that it rests: the
// strand's digit is the processor's number, or 0. With a delay, a strand must rest
// to change processors. The rule reads the same backwards in time.
type relay struct {
	strands, base, delay int
	// uses and clashes are indexed by state.
	uses    []processorSet
	clashes []bool
}

const (
	mostStrands = 4
	mostStates  = 700
	// impossible is the value of a state that a step does not allow.
	impossible = -1
)

// strandsWithin returns the most strands that a relay can follow on so many processors.
func strandsWithin(processors int) (strands int) {
	for states := processors + 1; states <= mostStates && strands < mostStrands && processors <= 64; states *= processors + 1 {
		strands++
	}
	return strands
}

func newRelay(strands, processors, delay int) relay {
	r := relay{strands: strands, base: processors + 1, delay: delay, uses: []processorSet{0}, clashes: []bool{false}}
	for range strands {
		fewer := len(r.uses)
		for p := range processors {
			for state := range fewer {
				r.uses = append(r.uses, r.uses[state]|only(p))
				r.clashes = append(r.clashes, r.clashes[state] || r.uses[state]&only(p) != 0)
			}
		}
	}
	return r
}

func (r *relay) states() int { return len(r.uses) }

// place returns what one in the strand's digit adds to a state.
func (r *relay) place(strand int) int {
	place := 1
	for range strand {
		place *= r.base
	}
	return place
}

func (r *relay) digit(state, strand int) int { return state / r.place(strand) % r.base }

// gains returns for each state the sum of the weights of the strands that run.
// It reuses the given slice.
func (r *relay) gains(gains, weights []int32) []int32 {
	gains = append(gains[:0], 0)
	for _, weight := range weights {
		fewer := len(gains)
		for range r.base - 1 {
			for _, gain := range gains[:fewer] {
				gains = append(gains, gain+weight)
			}
		}
	}
	return gains
}

// advance gives each state of a step its gain plus the best value that can stand
// next to it in the neighbouring step.
func (r *relay) advance(values, neighbours, gains []int32, open processorSet) {
	copy(values, neighbours)
	for place := 1; place < len(values); place *= r.base {
		for block := values; len(block) > 0; block = block[place*r.base:] {
			for rest := range place {
				r.relax(block[rest:place*r.base], place)
			}
		}
	}
	for state, uses := range r.uses {
		if uses&^open != 0 || r.clashes[state] {
			values[state] = impossible
		} else {
			values[state] += gains[state]
		}
	}
}

// relax applies the rule to one strand, whose digits lie a stride apart.
func (r *relay) relax(values []int32, stride int) {
	floor := values[0]
	if r.delay == 0 {
		for at := stride; at < len(values); at += stride {
			floor = max(floor, values[at])
		}
	}
	best := floor
	for at := stride; at < len(values); at += stride {
		value := max(values[at], floor)
		values[at], best = value, max(best, value)
	}
	values[0] = best
}

// bestBeside returns the state of greatest value that can stand next to the given
// one. With only the first values, the later strands rest.
func (r *relay) bestBeside(values []int32, given int) int {
	var choose func(state, place int) int
	choose = func(state, place int) int {
		if place == len(values) {
			return state
		}
		best, tie := choose(state, place*r.base), given/place%r.base*r.delay
		for digit := 1; digit < r.base; digit++ {
			if tie != 0 && tie != digit {
				continue
			}
			if other := choose(state+digit*place, place*r.base); values[other] > values[best] {
				best = other
			}
		}
		return best
	}
	return choose(0, 1)
}
