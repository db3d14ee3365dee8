package paper

// Point is a paragraph of the account of what survives of the paper.
type Point struct {
	Heading, Text string
	// False and True name the claims on whose verdicts it rests.
	False, True []string
}

// Account returns the points, the main finding first.
func Account() []Point {
	const gapless = "optimality/gapless"
	return []Point{{
		Heading: "SIwUC is not optimal, or it breaks its own Lemma 2 or 3.",
		Text: "They say that its schedule is gapless: neither processor idles before its own last task. On the nine tasks " + swappedChains +
			" the optimum is 7, and every gapless schedule takes 8. On longer chains the ratio can approach 6/5. " +
			"The argument needs neither Algorithm 4 nor the flowchart.",
		False: []string{gapless},
	}, {
		Heading: "False in every reading.",
		Text: "Theorem 2, as a rule that idle time can be removed from both processors at no cost, even with the root on P1. " +
			"The proof of optimality falls with it, at Lemma 5. Nor is R a tight bound, but nothing rests on that.",
		False: []string{"theorem2/strict", "theorem2/weak", "theorem2/root-on-p1", "lemma5/printed", "lemma5/repaired", "r-tight"},
	}, {
		Heading: "A likely misprint.",
		Text:    "Algorithm 4 stops at N - 5, where the paper's Example 2 needs N - 4. As printed, it breaks Lemma 1.",
		False:   []string{"lemma1/printed"},
	}, {
		Heading: "True once repaired.",
		Text: "With that mended, and the root on P1 as Lemma 1's proof assumes, Theorem 1, C1 and Lemma 1 (for the greatest R) are proved for every N. " +
			"C2 needs no repair. With the root free, Lemma 1 can be one slot off. " +
			"To N = 14 that is one family: a chain above two chains of two, at most one stray leaf, and P2 down in slot 1.",
		False: []string{"lemma1/repaired"},
		True:  []string{"theorem1/root-on-p1", "c1/strict", "lemma1/root-on-p1", "c2"},
	}, {
		Heading: "What replaces it.",
		Text:    "The problem is polynomial, as the paper says: our solver finds an optimum in O(N^1.5) time.",
		False:   []string{gapless},
	}}
}
