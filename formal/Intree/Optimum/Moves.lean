import Intree.Optimum.Runs

/-! # The easy forests: one processor, one tree, and one more leaf -/

namespace Intree.Optimum

open List Tree

variable {T : Tree} {up : Profile} {t : Nat} {c : T.Task} {A B F : List T.Task}

/-- P1 alone. -/
theorem runs_on_P1 (h : total A ≤ t) : Runs up t A [] := by
  induction t generalizing A with
  | zero => simp_all [total_eq_zero]
  | succ t ih =>
    obtain _ | ⟨c, A⟩ := A
    · exact runs_nil
    · exact RunsWith.step (B := []) [c] [] ⟨A, [], .rfl, ih (by grind [total_predecessors])⟩
        (by simp) (by simp)

/-- P2 alone. -/
theorem runs_on_P2 (h : total B ≤ upSlots up t) : Runs up t [] B := by
  induction t generalizing B with
  | zero => simp_all [total_eq_zero]
  | succ t ih =>
    rw [upSlots_succ] at h
    obtain _ | ⟨c, B⟩ := B
    · exact runs_nil
    by_cases isUp : up (t + 1)
    · exact RunsWith.step (A := []) [] [c] ⟨[], B, .rfl, ih (by grind [total_predecessors])⟩
        (by simp) (by simp [isUp])
    · exact (ih (by grind)).idle .rfl

theorem ends_of_light (h : T.weight c ≤ t) : Ends up t c := .inl (runs_on_P1 (by simpa))

theorem ends_iff : Ends up t c ↔ RunsWith up t [] [] [c] := runsWith_single.symm

/-- The two ways to treat a lone root: run it or wait. -/
theorem perm_single {a : List T.Task} (h : [c] ~ a ++ A) : a = [] ∧ A = [c] ∨ a = [c] ∧ A = [] :=
  append_eq_singleton_iff.1 (singleton_perm.1 h).symm

theorem runs_single_left :
    Runs up (t + 1) [c] [] ↔ Runs up t (T.predecessors c) [] ∨ Ends up t c := by
  rw [ends_iff]
  constructor
  · rintro ⟨a, b, A, B, hA, hB, -, -, (runs : RunsWith ..)⟩
    obtain ⟨rfl, rfl⟩ : b = [] ∧ B = [] := by simpa using hB
    rcases perm_single hA with ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩ <;> simp_all
  · rintro (h | h)
    · exact RunsWith.step (A := []) (B := []) [c] [] (by simpa) (by simp) (by simp)
    · exact RunsWith.step (B := []) [] [] h (by simp) (by simp)

theorem runs_single_right :
    Runs up (t + 1) [] [c] ↔ up (t + 1) ∧ Runs up t [] (T.predecessors c) ∨ Ends up t c := by
  rw [ends_iff]
  constructor
  · rintro ⟨a, b, A, B, hA, hB, -, hb, (runs : RunsWith ..)⟩
    obtain ⟨rfl, rfl⟩ : a = [] ∧ A = [] := by simpa using hA
    rcases perm_single hB with ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩
    · exact .inr runs
    · exact .inl ⟨by grind, by simpa using runs⟩
  · rintro (⟨isUp, h⟩ | h)
    · exact RunsWith.step (A := []) (B := []) [] [c] (by simpa) (by simp) (by simp [isUp])
    · exact RunsWith.step (A := []) [] [] h (by simp) (by simp)

/-- A root that can end by slot `t` can wait, and run on either processor in slot `t + 1`. -/
theorem Ends.predecessors (h : Ends up t c) (same : A ++ B ~ T.predecessors c) :
    Runs up t A B := by
  induction t with
  | zero => simp [Ends, Runs] at h
  | succ t ih =>
    rw [Ends, runs_single_left, runs_single_right] at h
    rcases h with (h | h) | (⟨-, h⟩ | h)
    · exact h.idle (by simpa)
    · exact (ih h).idle .rfl
    · exact h.idle (by simpa)
    · exact (ih h).idle .rfl

theorem Runs.predecessors_left (h : Runs up (t + 1) [c] []) : Runs up t (T.predecessors c) [] :=
  (runs_single_left.1 h).elim id (·.predecessors (by simp))

theorem Runs.predecessors_right (h : Runs up (t + 1) [] [c]) : Runs up t [] (T.predecessors c) :=
  (runs_single_right.1 h).elim (·.2) (·.predecessors (by simp))

/-- A free leaf takes any idle cell. -/
theorem Runs.add_leaf (h : Runs up t A B) (leaf : T.weight c = 1)
    (spare : total A + total B < t + upSlots up t) :
    Runs up t (c :: A) B ∨ Runs up t A (c :: B) := by
  have none := predecessors_of_leaf leaf
  induction t generalizing A B with
  | zero => simp at spare
  | succ t ih =>
    obtain ⟨a, b, A', B', hA, hB, ha, hb, F₁, F₂, split, runs⟩ := h
    by_cases idle₁ : a = []
    · exact .inl ⟨[c], b, A', B', by simp_all, hB, by simp, hb, F₁, F₂, split, by simp_all⟩
    by_cases idle₂ : b = [] ∧ up (t + 1)
    · exact .inr ⟨a, [c], A', B', hA, by simp_all, ha, by simp_all, F₁, F₂, split, by simp_all⟩
    have : total (below a ++ F₁) + total (below b ++ F₂) < t + upSlots up t := by
      have := total_perm hA; have := total_perm hB; have := total_perm split
      have := total_below a; have := total_below b
      grind [upSlots_succ, length_eq_zero_iff]
    refine .inl ⟨a, b, c :: A', B', (hA.cons c).trans perm_middle.symm, hB, ha, hb, ?_⟩
    rcases ih runs this with runs | runs
    · exact ⟨c :: F₁, F₂, split.cons c, runs.perm perm_middle.symm .rfl⟩
    · exact ⟨F₁, c :: F₂, (split.cons c).trans perm_middle.symm, runs.perm .rfl perm_middle.symm⟩

theorem RunsWith.add_leaf (h : RunsWith up t A B F) (leaf : T.weight c = 1)
    (spare : total A + total B + total F < t + upSlots up t) : RunsWith up t A B (c :: F) := by
  obtain ⟨F₁, F₂, split, runs⟩ := h
  rcases runs.add_leaf leaf (by have := total_perm split; grind) with runs | runs
  · exact ⟨c :: F₁, F₂, split.cons c, runs.perm perm_middle.symm .rfl⟩
  · exact ⟨F₁, c :: F₂, (split.cons c).trans perm_middle.symm, runs.perm .rfl perm_middle.symm⟩

/-- A leaf tied to P1 takes the last cell, which the roots tied to P2 cannot use. -/
theorem Runs.add_leaf_left (h : Runs up (t + 1) [] B) (leaf : T.weight c = 1) :
    Runs up (t + 1) [c] B := by
  obtain ⟨a, b, A', B', hA, hB, -, hb, rest⟩ := h
  obtain ⟨rfl, rfl⟩ : a = [] ∧ A' = [] := by simpa using hA
  exact ⟨[c], b, [], B', .rfl, hB, by simp, hb, by simpa [predecessors_of_leaf leaf] using rest⟩

theorem Runs.add_leaf_right (h : Runs up (t + 1) A []) (leaf : T.weight c = 1)
    (isUp : up (t + 1)) : Runs up (t + 1) A [c] := by
  obtain ⟨a, b, A', B', hA, hB, ha, -, rest⟩ := h
  obtain ⟨rfl, rfl⟩ : b = [] ∧ B' = [] := by simpa using hB
  exact ⟨a, [c], A', [], hA, .rfl, ha, by simp [isUp],
    by simpa [predecessors_of_leaf leaf] using rest⟩

end Intree.Optimum
