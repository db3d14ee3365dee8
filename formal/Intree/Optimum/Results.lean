import Intree.Optimum.Recurrence
import Intree.Optimum.Schedules

/-! # `optimum` is the optimum, and within one slot of the count B -/

namespace Intree.Optimum

open List Tree

variable {T : Tree} {up : Profile} {s : Schedule T} {t : Nat}

theorem le_makespan (valid : s.Valid (paperMachine up)) : optimum T up ≤ s.makespan :=
  ends_root_iff.1 (ends_root valid)

theorem attained (T : Tree) (up : Profile) :
    ∃ s : Schedule T, s.Valid (paperMachine up) ∧ s.makespan = optimum T up :=
  have ⟨s, valid, le⟩ := (ends_root_iff.2 (Nat.le_refl (optimum T up))).exists_valid
  ⟨s, valid, Nat.le_antisymm le (le_makespan valid)⟩

theorem countedSlot_le_iff (x : T.Task) :
    countedSlot T up x ≤ t ↔ T.weight x ≤ t + upSlots up (t - 2) := by
  rw [countedSlot, firstFrom_le_iff]
  constructor
  · rintro (late | ⟨s, -, le, enough⟩)
    · omega
    · have := upSlots_mono up (Nat.sub_le_sub_right le 2)
      have := of_decide_eq_true enough
      omega
  · have := weight_pos x; have := upSlots_le up (t - 2)
    exact fun enough => .inr ⟨t, by omega, Nat.le_refl _, decide_eq_true enough⟩

theorem countingBound_le_iff :
    countingBound T up ≤ t ↔ ∀ x, countedSlot T up x + T.level x ≤ t + 1 := by
  refine (Schedule.makespan_le_iff (s := ⟨_, fun _ => .P1⟩)).trans (forall_congr' fun x => ?_)
  exact Nat.sub_le_iff_le_add

theorem countingBound_le (valid : s.Valid (paperMachine up)) : countingBound T up ≤ s.makespan := by
  refine countingBound_le_iff.2 fun x => ?_
  have : countedSlot T up x ≤ s.slot x := (countedSlot_le_iff x).2 <| by
    have := upSlots_le_add up (Nat.sub_le (s.slot x) 2)
    have cells := valid.weight_le x
    cases e : s.processor x <;> simp [e, Processor.other] at cells <;> omega
  have := valid.slot_add_level_le (inSubtree_root x)
  have := T.level_root; have := valid.makespan_eq
  omega

/-- One slot later than the count allows, every task has a spare cell on P1. -/
theorem fits_after_count (x : T.Task) (slot : t + T.level x = countingBound T up + 1) :
    Fits up t (T.predecessors x) .P1 := by
  have enough (x : T.Task) (t) (slot : t + T.level x = countingBound T up + 1) :=
    (countedSlot_le_iff (up := up) (t := t) x).1 <| by
      have := countingBound_le_iff.1 (Nat.le_refl (countingBound T up)) x; omega
  induction t generalizing x with
  | zero => have := enough x 0 slot; have := weight_pos x; simp_all
  | succ t ih =>
    have := enough x _ slot; have := total_predecessors x
    have := upSlots_mono up (show t + 1 - 2 ≤ t by omega)
    refine fits_of_apart (room := t + upSlots up t + 1) (fun c mem => ?_) rfl (by omega) (by omega)
    have := T.level_successor c x (mem_predecessors.1 mem)
    exact fits_single.2 (.inl ⟨rfl, ih c (by omega)⟩)

theorem within_one (T : Tree) (up : Profile) :
    optimum T up = countingBound T up ∨ optimum T up = countingBound T up + 1 := by
  obtain ⟨s, valid, best⟩ := attained T up
  have := countingBound_le valid
  have : optimum T up ≤ countingBound T up + 1 := ends_root_iff.1 <| .inl <|
    runs_single_left.2 (.inl (fits_after_count T.root (by rw [T.level_root])))
  omega

end Intree.Optimum
