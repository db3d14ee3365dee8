import Intree.Claims.Conditions

/-!
# The results

The statements use the terms of `Problem.lean` and `Paper.lean`. The proofs are in the folders.
-/

namespace Intree

/-! ## Claims of the paper that hold for every instance -/

/-- **C1, strict reading.** If P1 works in every slot and P2 has no gap, then a task on P2 in
slot t has level ≤ N - NB(t). -/
theorem c1 (T : Tree) (p2 : Profile) (s : Schedule T) (valid : s.Valid (paperMachine p2))
    (busy : s.NeverIdle (paperMachine p2) .P1) (noGap : s.NoGap (paperMachine p2) .P2)
    (x : T.Task) (onP2 : s.processor x = .P2) : MeetsC1 T p2 x (s.slot x) :=
  valid.meetsC1 busy noGap onP2

/-- **C2.** In any schedule, a task on P2 in slot t has weight ≤ NB(t) - 2, or 1 if t = 1. -/
theorem c2 (T : Tree) (p2 : Profile) (s : Schedule T) (valid : s.Valid (paperMachine p2))
    (x : T.Task) (onP2 : s.processor x = .P2) : MeetsC2 T p2 x (s.slot x) :=
  valid.meetsC2 onP2

/-- **Algorithm 3.** No schedule ends before its bound. Both processors may have holes. -/
theorem capacity_bound (T : Tree) (up : Machine) (bound : Nat) (h : IsCapacityBound T up bound)
    (s : Schedule T) (valid : s.Valid up) : bound ≤ s.makespan :=
  valid.capacityBound_le h

end Intree
