package paper

func theorem2(reading idlenessReading) Claim {
	claim := someOptimalSchedule(reading, reading.onBoth, reading.p1Rule+" and "+p2Rule)
	claim.ID, claim.Reading, claim.Title = "theorem2", reading.name, "Theorem 2"
	claim.Statement = "Idle time can be removed from both processors of an optimal schedule without making it longer."
	claim.Witness, claim.Fault = swappedChains, faultGap
	if reading.name == weak.name {
		claim.Note = "The proof fills P2's idle slot with a task from P1, and then calls on Theorem 1 to close the gap on P1. That can open one on P2 again."
	}
	return claim
}
