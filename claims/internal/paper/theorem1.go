package paper

func theorem1(reading idlenessReading) Claim {
	claim := someOptimalSchedule(reading, reading.onP1, reading.p1Rule)
	claim.ID, claim.Reading, claim.Title = "theorem1", reading.name, "Theorem 1"
	claim.Statement = "Idle time on P1 can be removed from an optimal schedule without making it longer."
	switch reading.name {
	case weak.name:
		claim.ProvedBy = "Intree.theorem1_weak"
	case rootOnP1.name:
		claim.ProvedBy = "Intree.theorem1_root_on_p1"
	default:
		claim.Fault, claim.RefutedBy = faultRoot, "Intree.theorem1_strict_false"
		claim.Note = "It fails only where the optimum needs the root on P2, as it does in the paper's own Example 2."
	}
	return claim
}
