import Intree.Basic.Cells
import Intree.Paper

/-! # C1, C2 and the capacity bound, each by counting cells -/

namespace Intree.Schedule

open Tree

variable {T : Tree} {s : Schedule T} {p2 : Profile} {x : T.Task}

/-- A task on P2 in slot `t` leaves the cell of P1 in slot `t + 1` to no successor of it. -/
theorem Valid.meetsC1 (valid : s.Valid (paperMachine p2))
    (busy : s.NeverIdle (paperMachine p2) .P1) (noGap : s.NoGap (paperMachine p2) .P2)
    (onP2 : s.processor x = .P2) : MeetsC1 T p2 x (s.slot x) := by
  have beforeEnd : s.slot x < s.makespan := by
    obtain ⟨y, onP1, last⟩ := busy s.makespan
      (Nat.le_trans (valid.slot_pos x) (s.slot_le_makespan x)) (Nat.le_refl _) rfl
    have := valid.slot_lt (inSubtree_root y)
    have := valid.slot_lt (inSubtree_root x)
    have := valid.makespan_eq
    grind
  let early1 y := s.processor y = .P1 ∧ s.slot y ≤ s.slot x + 1
  let early2 y := s.processor y = .P2 ∧ s.slot y ≤ s.slot x
  let later y := T.InSubtree x y ∧ y ≠ x
  have on1 := (BusyUntil.mono busy beforeEnd).le_count (P := early1) fun _ a b => ⟨a, b⟩
  have on2 := (noGap x onP2).le_count (P := early2) fun _ a b => ⟨a, b⟩
  have path : T.level x = T.count later + 1 :=
    (level_eq_count x).trans (count_remove (inSubtree_refl x))
  have early : T.count (fun y => early1 y ∨ early2 y) = T.count early1 + T.count early2 :=
    count_eq_add (fun _ => .rfl) (by grind)
  have all : T.count later + T.count (fun y => early1 y ∨ early2 y) ≤ T.count fun _ => True :=
    add_le_count (by simp) (by simp) fun y ⟨above, ne⟩ => by
      have := valid.slot_lt above (Ne.symm ne)
      have := valid.slot_add_two_le above
      grind
  have := T.count_le_size fun _ => True
  simp only [paperMachine_P1, paperMachine_P2, upSlots_always] at on1 on2
  simp only [MeetsC1, NB]
  omega

theorem Valid.meetsC2 (valid : s.Valid (paperMachine p2)) (onP2 : s.processor x = .P2) :
    MeetsC2 T p2 x (s.slot x) := by
  have fits := valid.weight_le x
  simp only [onP2, Processor.other, paperMachine_P1, paperMachine_P2, upSlots_always] at fits
  have := upSlots_le p2 (s.slot x)
  have := valid.slot_pos x
  have := weight_pos x
  simp only [MeetsC2, NB]
  omega

theorem Valid.capacityBound_le {up : Machine} {bound : Nat} (valid : s.Valid up)
    (h : IsCapacityBound T up bound) : bound ≤ s.makespan :=
  Nat.le_of_not_lt fun lt => Nat.not_le_of_lt (h.2 _ lt) valid.size_le

end Intree.Schedule
