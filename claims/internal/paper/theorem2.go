package paper

func theorem2(reading idlenessReading) Claim {
	claim := someOptimalSchedule(reading.onBoth, reading.p1Rule+" and "+p2Rule)
	claim.ID, claim.Reading, claim.Title = "theorem2", reading.name, "Theorem 2"
	claim.Statement = "Idle time can be removed from both processors of an optimal schedule without making it longer."
	return claim
}
