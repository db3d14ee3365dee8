import Intree.Claims.Twins

/-! # Schedules of two chains, for every length -/

namespace Intree.Twins

variable {n : Nat} {p2 : Profile}

/-- The rules as arithmetic, for a schedule whose cells on P1 and on P2 are known. -/
theorem valid_of_cells {s : Schedule (twinChains n)} (On1 On2 : (x t : Nat) → Prop)
    (cells : ∀ x, s.processor x = .P1 ∧ On1 x (s.slot x) ∨ s.processor x = .P2 ∧ On2 x (s.slot x))
    (up : ∀ x t, x ≤ 2 * n → (On1 x t → 1 ≤ t) ∧ (On2 x t → 1 ≤ t ∧ p2 t = true))
    (alone : ∀ x y t, On1 x t ∧ On1 y t ∨ On2 x t ∧ On2 y t → x = y)
    (order : ∀ x y a b, x = n + 1 ∧ y = 0 ∨ x ≠ n + 1 ∧ x = y + 1 →
      (On1 x a ∧ On1 y b ∨ On2 x a ∧ On2 y b → a < b) ∧
      (On1 x a ∧ On2 y b ∨ On2 x a ∧ On1 y b → a + 1 < b)) :
    s.Valid (paperMachine p2) := by
  have edge x y (e : (twinChains n).successor x = some y) :=
    order x y (s.slot x) (s.slot y) (by clear cells up alone order; grind)
  have up (x : (twinChains n).Task) := up x (s.slot x) (Nat.le_of_lt_succ x.isLt)
  refine ⟨fun x => ?_, fun x => ?_, fun x y p t => Fin.ext (alone x y (s.slot x) ?_),
    fun x y e => ?_, fun x y e => ?_⟩
  · exact (cells x).elim (fun h => (up x).1 h.2) fun h => ((up x).2 h.2).1
  · rcases cells x with ⟨p, h⟩ | ⟨p, h⟩ <;> rw [p]
    · rfl
    · exact ((up x).2 h).2
  · have := cells x
    have := cells y
    clear cells up alone order edge
    grind
  all_goals
    have := cells x
    have := cells y
    have := edge x y e
    clear cells up alone order edge e
    grind

/-- P2 starts the second chain in the even slots, and stops in time for P1 to finish it. -/
def stopping (n : Nat) : Schedule (twinChains n) where
  processor x := if n + n / 2 + 2 ≤ x.val then .P2 else .P1
  slot x :=
    if x.val = 0 then n + n / 2 + 2
    else if x.val ≤ n then n + 1 - x.val
    else if x.val ≤ n + n / 2 + 1 then 2 * n + n / 2 + 2 - x.val
    else 4 * n + 2 - 2 * x.val

theorem stopping_valid (even : n % 2 = 0) (up : ∀ t ≤ n, (p2 t = true ↔ t % 2 = 0)) :
    (stopping n).Valid (paperMachine p2) := by
  refine valid_of_cells
    (fun x t => x = 0 ∧ t = n + n / 2 + 2 ∨ 0 < x ∧ x ≤ n ∧ t + x = n + 1 ∨
      n < x ∧ x ≤ n + n / 2 + 1 ∧ t + x = 2 * n + n / 2 + 2)
    (fun x t => n + n / 2 + 2 ≤ x ∧ t + 2 * x = 4 * n + 2) (fun x => ?_)
    (fun x t _ => ⟨by omega, fun _ => ⟨by omega, (up t (by omega)).2 (by omega)⟩⟩)
    (by omega) (by omega)
  have : x.val < 2 * n + 1 := x.isLt
  simp only [stopping]
  repeat' split
  all_goals simp only [reduceCtorEq, true_and, and_true, false_and, or_false, false_or]; omega

theorem stopping_gapless (pos : 1 ≤ n) (even : n % 2 = 0)
    (up : ∀ t ≤ n, (p2 t = true ↔ t % 2 = 0)) : (stopping n).Gapless (paperMachine p2) := by
  constructor <;> intro x on t _ le isUp
  · have : t ≤ n + n / 2 + 2 := by clear up; grind [stopping]
    clear on le up
    by_cases t ≤ n
    · exact ⟨⟨n + 1 - t, by simp only; omega⟩, by grind [stopping]⟩
    by_cases t ≤ n + n / 2 + 1
    · exact ⟨⟨2 * n + n / 2 + 2 - t, by simp only; omega⟩, by grind [stopping]⟩
    · exact ⟨⟨0, by simp⟩, by grind [stopping]⟩
  · have : t ≤ n - 2 := by clear up; grind [stopping]
    have : t % 2 = 0 := (up t (by omega)).1 isUp
    clear on le up
    exact ⟨⟨2 * n + 1 - t / 2, by simp only; omega⟩, by grind [stopping]⟩

theorem exists_gapless (pos : 1 ≤ n) (even : n % 2 = 0) (up : ∀ t ≤ n, (p2 t = true ↔ t % 2 = 0)) :
    ∃ s : Schedule (twinChains n), s.Valid (paperMachine p2) ∧ s.Gapless (paperMachine p2) ∧
      s.makespan = n + n / 2 + 2 :=
  have valid := stopping_valid even up
  ⟨_, valid, stopping_gapless pos even up, valid.makespan_eq⟩

end Intree.Twins
