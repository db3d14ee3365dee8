package twosided

// rank orders subtrees by weight, and equal ones by their roots, which it also names.
type rank int64

func (r rank) root() node { return node(-r) }

// heap holds subtrees with the heaviest first. Unlike container/heap it compares without a
// call, which is most of the work on a bushy tree.
type heap []rank

func (h *heap) add(r rank) {
	*h = append(*h, r)
	ranks, i := *h, len(*h)-1
	for ; i > 0 && ranks[(i-1)/2] < r; i = (i - 1) / 2 {
		ranks[i] = ranks[(i-1)/2]
	}
	ranks[i] = r
}

// takeAny removes a subtree, or returns noNode if there is none.
func (h *heap) takeAny() node {
	if len(*h) == 0 {
		return noNode
	}
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last.root()
}

// takeHeaviest removes the first subtree, which must exist.
func (h *heap) takeHeaviest() node {
	ranks, last := *h, len(*h)-1
	first, i := ranks[0], 0
	for child := 1; child < last; child = 2*i + 1 {
		if child+1 < last && ranks[child+1] > ranks[child] {
			child++
		}
		if ranks[child] < ranks[last] {
			break
		}
		ranks[i], i = ranks[child], child
	}
	ranks[i], *h = ranks[last], ranks[:last]
	return first.root()
}
