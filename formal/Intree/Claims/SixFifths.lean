import Intree.Claims.TwinSchedules
import Intree.Paper

/-! # Two chains of 4k tasks, with P2 up in the even slots to 4k and then in all to 5k -/

namespace Intree.SixFifths

variable {k : Nat}

theorem upSlots_eq (t : Nat) :
    upSlots (evenThenUp k) t = min t (4 * k) / 2 + (min t (5 * k) - 4 * k) := by
  induction t with
  | zero => simp
  | succ t ih => simp only [upSlots_succ, ih, evenThenUp, decide_eq_true_eq]; split <;> omega

/-- The chains trade processors after slot 2k, in which P2 rests. -/
def trading (k : Nat) : Schedule (twinChains (4 * k)) where
  processor x := if 1 ≤ x.val ∧ x.val ≤ 2 * k ∨ 7 * k + 2 ≤ x.val then .P2 else .P1
  slot x :=
    if x.val = 0 then 5 * k + 2
    else if x.val ≤ k then 5 * k + 1 - x.val
    else if x.val ≤ 2 * k then 6 * k + 2 - 2 * x.val
    else if x.val ≤ 4 * k then 4 * k + 1 - x.val
    else if x.val ≤ 7 * k + 1 then 9 * k + 2 - x.val
    else 16 * k + 2 - 2 * x.val

theorem trading_valid (pos : 1 ≤ k) : (trading k).Valid (paperMachine (evenThenUp k)) := by
  refine Twins.valid_of_cells
    (fun x t => x = 0 ∧ t = 5 * k + 2 ∨ 2 * k < x ∧ x ≤ 4 * k ∧ t + x = 4 * k + 1 ∨
      4 * k < x ∧ x ≤ 7 * k + 1 ∧ t + x = 9 * k + 2)
    (fun x t => 1 ≤ x ∧ x ≤ k ∧ t + x = 5 * k + 1 ∨ k < x ∧ x ≤ 2 * k ∧ t + 2 * x = 6 * k + 2 ∨
      7 * k + 2 ≤ x ∧ t + 2 * x = 16 * k + 2)
    (fun x => ?_) (by simp only [evenThenUp, decide_eq_true_eq]; omega) (by omega) (by omega)
  have : x.val < 2 * (4 * k) + 1 := x.isLt
  simp only [trading]
  repeat' split
  all_goals simp only [reduceCtorEq, true_and, and_true, false_and, or_false, false_or]; omega

theorem shortest (pos : 1 ≤ k) :
    IsShortest (twinChains (4 * k)) (paperMachine (evenThenUp k)) (fun _ => True) (5 * k + 2) := by
  refine ⟨⟨trading k, trading_valid pos, trivial, ?_⟩, fun s valid _ => ?_⟩
  · rw [(trading_valid pos).makespan_eq]
    simp [trading]
  · have := valid.size_le_by_root (Nat.le_refl _)
    simp only [upSlots_eq] at this
    omega

theorem shortest_gapless (pos : 1 ≤ k) : IsShortest (twinChains (4 * k)) (paperMachine (evenThenUp k))
    (·.Gapless (paperMachine (evenThenUp k))) (6 * k + 2) := by
  have up t (_ : t ≤ 4 * k) : evenThenUp k t = true ↔ t % 2 = 0 := by
    rw [evenThenUp, decide_eq_true_eq]
    omega
  refine ⟨?_, fun s valid gapless => ?_⟩
  · rw [show 6 * k + 2 = 4 * k + 4 * k / 2 + 2 by omega]
    exact Twins.exists_gapless (by omega) (by omega) up
  · have := (shortest pos).2 s valid trivial
    have := valid.size_le_of_gapless gapless (twinChains_isTwins _) (by omega)
      (fun t le _ => (up t le).2) (by omega)
    simp only [upSlots_eq] at this
    omega

end Intree.SixFifths
