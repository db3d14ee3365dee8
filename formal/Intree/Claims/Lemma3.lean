import Intree.Basic.Cells
import Intree.Paper

/-! # The second half of Lemma 3

A step down the tree costs one level and sheds at least one task. So a task that meets C1 and C2
has, in its subtree, one that meets them in any earlier slot.
-/

namespace Intree

open Tree

variable {T : Tree}

theorem Tree.exists_predecessor {x : T.Task} (heavy : 1 < T.weight x) :
    ∃ c, T.successor c = some x := by
  rw [weight_eq_sum] at heavy
  obtain ⟨c, mem⟩ := List.exists_mem_of_ne_nil (T.predecessors x) fun e => by simp [e] at heavy
  exact ⟨c, mem_predecessors.1 mem⟩

theorem Tree.exists_lighter (x : T.Task) (steps : Nat) :
    ∃ y, T.level y ≤ T.level x + steps ∧ (T.weight y + steps ≤ T.weight x ∨ T.weight y = 1) := by
  induction steps with
  | zero => exact ⟨x, by simp⟩
  | succ steps ih =>
    obtain ⟨y, _, _⟩ := ih
    by_cases heavy : 1 < T.weight y
    · obtain ⟨c, e⟩ := exists_predecessor heavy
      have := weight_lt e
      have := T.level_successor c y e
      exact ⟨c, by omega⟩
    · have := weight_pos y
      exact ⟨y, by omega⟩

theorem conditions_met_earlier {p2 : Profile} {t later : Nat} {x : T.Task} (pos : 1 ≤ t)
    (lt : t < later) (up : p2 t = true) (c1 : MeetsC1 T p2 x later) (c2 : MeetsC2 T p2 x later) :
    ∃ y, MeetsC1 T p2 y t ∧ MeetsC2 T p2 y t := by
  obtain ⟨y, _⟩ := exists_lighter x (NB p2 later - NB p2 t)
  have := upSlots_mono p2 (Nat.le_of_lt lt)
  have := upSlots_of_up pos up
  simp only [MeetsC1, MeetsC2, NB] at *
  exact ⟨y, by omega⟩

end Intree
