package paper

func theorem2(reading idlenessReading) Claim {
	claim := someOptimalSchedule(reading, reading.onBoth, reading.p1Rule+" and "+p2Rule)
	claim.ID, claim.Reading, claim.Title = "theorem2", reading.name, "Theorem 2"
	claim.Statement = "Idle time can be removed from both processors of an optimal schedule without making it longer."
	claim.Witness, claim.Fault = swappedChains, faultGap
	switch reading.name {
	case weak.name:
		claim.RefutedBy = "Intree.gapless_not_optimal"
		claim.Note = "The paper argues from Figure 9, which we have not seen, but offers a general dominance rule. " +
			"Its last step closes a gap on P1, which can open one on P2 again."
	case rootOnP1.name:
		claim.RefutedBy = "Intree.theorem2_root_on_p1_false"
	default:
		claim.RefutedBy = "Intree.theorem1_strict_false"
	}
	return claim
}
