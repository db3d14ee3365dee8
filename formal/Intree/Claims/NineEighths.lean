import Intree.Claims.TwinSchedules
import Intree.Paper

/-! # Two chains of 6k tasks, with P2 up in the even slots -/

namespace Intree.NineEighths

variable {k : Nat}

theorem upSlots_eq (t : Nat) : upSlots evenSlots t = t / 2 := by
  induction t with
  | zero => rfl
  | succ t ih => simp only [upSlots_succ, ih, evenSlots, decide_eq_true_eq]; split <;> omega

/-- The chains trade processors after slot 4k, in which P2 rests. -/
def trading (k : Nat) : Schedule (twinChains (6 * k)) where
  processor x := if 1 ≤ x.val ∧ x.val ≤ 2 * k ∨ 10 * k + 2 ≤ x.val then .P2 else .P1
  slot x :=
    if x.val ≤ 2 * k then 8 * k + 2 - 2 * x.val
    else if x.val ≤ 6 * k then 6 * k + 1 - x.val
    else if x.val ≤ 10 * k + 1 then 14 * k + 2 - x.val
    else 24 * k + 2 - 2 * x.val

theorem trading_valid (pos : 1 ≤ k) : (trading k).Valid (paperMachine evenSlots) := by
  refine Twins.valid_of_cells
    (fun x t => x = 0 ∧ t = 8 * k + 2 ∨ 2 * k < x ∧ x ≤ 6 * k ∧ t + x = 6 * k + 1 ∨
      6 * k < x ∧ x ≤ 10 * k + 1 ∧ t + x = 14 * k + 2)
    (fun x t => 1 ≤ x ∧ x ≤ 2 * k ∧ t + 2 * x = 8 * k + 2 ∨
      10 * k + 2 ≤ x ∧ t + 2 * x = 24 * k + 2)
    (fun x => ?_) (by simp only [evenSlots, decide_eq_true_eq]; omega) (by omega) (by omega)
  have : x.val < 2 * (6 * k) + 1 := x.isLt
  simp only [trading]
  repeat' split
  all_goals simp only [reduceCtorEq, true_and, false_and, or_false, false_or]; omega

theorem shortest (pos : 1 ≤ k) :
    IsShortest (twinChains (6 * k)) (paperMachine evenSlots) (fun _ => True) (8 * k + 2) := by
  refine ⟨⟨trading k, trading_valid pos, trivial, ?_⟩, fun s valid _ => ?_⟩
  · rw [(trading_valid pos).makespan_eq]
    simp [trading]
  · have := valid.size_le_by_root (Nat.le_refl _)
    simp only [upSlots_eq] at this
    omega

theorem shortest_gapless (pos : 1 ≤ k) : IsShortest (twinChains (6 * k)) (paperMachine evenSlots)
    (·.Gapless (paperMachine evenSlots)) (9 * k + 2) := by
  have up t (_ : t ≤ 6 * k) : evenSlots t = true ↔ t % 2 = 0 := by
    rw [evenSlots, decide_eq_true_eq]
  refine ⟨?_, fun s valid gapless => ?_⟩
  · rw [show 9 * k + 2 = 6 * k + 6 * k / 2 + 2 by omega]
    exact Twins.exists_gapless (by omega) (by omega) up
  · have := (shortest pos).2 s valid trivial
    have := valid.size_le_of_gapless gapless (twinChains_isTwins _) (by omega)
      (fun t le _ => (up t le).2) (by omega)
    simp only [upSlots_eq] at this
    omega

end Intree.NineEighths
