import Intree.Basic.Cells

/-! # Scheduling backwards

When the slots after `t` are decided, what is left is a forest. `Runs up t A B` says that it fits
slots `1, …, t`, if in slot `t` the roots `A` may run only on P1, and the roots `B` only on P2.
-/

namespace Intree.Optimum

open List Tree

variable {T : Tree} {up : Profile} {t : Nat} {c : T.Task} {A B F A' B' F' : List T.Task}

/-- The number of tasks in the subtrees of these roots. -/
def total (F : List T.Task) : Nat := (F.map T.weight).sum

/-- The roots that appear when these have run. -/
def below (F : List T.Task) : List T.Task := F.flatMap T.predecessors

@[simp, grind =] theorem total_nil : total ([] : List T.Task) = 0 := rfl

@[simp, grind =] theorem total_cons : total (c :: F) = T.weight c + total F := rfl

@[simp, grind =] theorem total_append : total (A ++ B) = total A + total B := by simp [total]

@[simp, grind =] theorem below_nil : below ([] : List T.Task) = [] := rfl

@[simp, grind =] theorem below_cons : below (c :: F) = T.predecessors c ++ below F := rfl

theorem total_perm (h : A ~ B) : total A = total B := (h.map _).sum_nat

theorem total_predecessors (c : T.Task) : total (T.predecessors c) + 1 = T.weight c := by
  rw [weight_eq_sum, total, Nat.add_comm]

theorem total_below (F : List T.Task) : total (below F) + F.length = total F := by
  induction F <;> grind [total_predecessors]

theorem length_le_total (F : List T.Task) : F.length ≤ total F := by
  have := total_below F
  omega

theorem total_eq_zero : total F = 0 ↔ F = [] := by
  have := length_le_total F
  cases F <;> grind

theorem weight_le_total (h : c ∈ F) : T.weight c ≤ total F := by
  induction F <;> grind

theorem predecessors_of_leaf (leaf : T.weight c = 1) : T.predecessors c = [] :=
  total_eq_zero.1 (by have := total_predecessors c; omega)

/-- Slot `t + 1` runs at most one root `a` on P1 and one root `b` on P2. Their predecessors are
tied to the same processors, and each of the other roots may be tied anew to either. -/
def Runs (up : Profile) : Nat → List T.Task → List T.Task → Prop
  | 0, A, B => A = [] ∧ B = []
  | t + 1, A, B => ∃ a b A' B', A ~ a ++ A' ∧ B ~ b ++ B' ∧
      a.length ≤ 1 ∧ b.length ≤ (if up (t + 1) then 1 else 0) ∧
      ∃ F₁ F₂, A' ++ B' ~ F₁ ++ F₂ ∧ Runs up t (below a ++ F₁) (below b ++ F₂)

/-- `Runs`, with roots `F` that are free to take either processor. -/
def RunsWith (up : Profile) (t : Nat) (A B F : List T.Task) : Prop :=
  ∃ F₁ F₂, F ~ F₁ ++ F₂ ∧ Runs up t (A ++ F₁) (B ++ F₂)

/-- The subtree of `c` can be finished by slot `t`. -/
def Ends (up : Profile) (t : Nat) (c : T.Task) : Prop := Runs up t [c] [] ∨ Runs up t [] [c]

theorem Runs.perm (h : Runs up t A B) (left : A ~ A') (right : B ~ B') : Runs up t A' B' := by
  cases t with
  | zero => simp_all [Runs]
  | succ t =>
    obtain ⟨a, b, restA, restB, hA, hB, rest⟩ := h
    exact ⟨a, b, restA, restB, left.symm.trans hA, right.symm.trans hB, rest⟩

theorem RunsWith.perm (h : RunsWith up t A B F) (same : F ~ F') : RunsWith up t A B F' :=
  have ⟨F₁, F₂, split, runs⟩ := h
  ⟨F₁, F₂, same.symm.trans split, runs⟩

@[simp] theorem runsWith_nil : RunsWith up t A B [] ↔ Runs up t A B := by
  simp [RunsWith, and_assoc]

theorem runsWith_single :
    RunsWith up t A B [c] ↔ Runs up t (c :: A) B ∨ Runs up t A (c :: B) := by
  constructor
  · rintro ⟨F₁, F₂, split, runs⟩
    rcases append_eq_singleton_iff.1 (singleton_perm.1 split).symm with ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩
    · exact .inr (runs.perm (by simp) (by simp))
    · exact .inl (runs.perm (by simp) (by simp))
  · rintro (runs | runs)
    · exact ⟨[c], [], .rfl, runs.perm (perm_append_singleton ..).symm (by simp)⟩
    · exact ⟨[], [c], .rfl, runs.perm (by simp) (perm_append_singleton ..).symm⟩

theorem RunsWith.step (a b : List T.Task) (h : RunsWith up t (below a) (below b) (A ++ B))
    (left : a.length ≤ 1) (right : b.length ≤ if up (t + 1) then 1 else 0) :
    Runs up (t + 1) (a ++ A) (b ++ B) :=
  ⟨a, b, A, B, .rfl, .rfl, left, right, h⟩

/-- An idle slot frees every root. -/
theorem Runs.idle (h : Runs up t A B) (same : A' ++ B' ~ A ++ B) : Runs up (t + 1) A' B' :=
  RunsWith.step [] [] ⟨A, B, same, h⟩ (by simp) (by simp)

@[simp] theorem runs_nil : Runs up t ([] : List T.Task) [] := by
  induction t with
  | zero => exact ⟨rfl, rfl⟩
  | succ t ih => exact ih.idle .rfl

theorem Runs.mono {later : Nat} (h : Runs up t A B) (le : t ≤ later) : Runs up later A B := by
  induction le with
  | refl => exact h
  | step _ ih => exact ih.idle .rfl

theorem split_sublist (sub : F' <+ F) (split : F ~ A ++ B) :
    ∃ A' B', F' ~ A' ++ B' ∧ A' <+ A ∧ B' <+ B := by
  obtain ⟨L, same, sub⟩ := exists_perm_sublist sub split
  obtain ⟨A', B', rfl, subs⟩ := sublist_append_iff.1 sub
  exact ⟨A', B', same.symm, subs⟩

theorem below_sublist (sub : F' <+ F) : below F' <+ below F := by
  induction sub <;> grind

/-- Fewer trees are no harder. -/
theorem Runs.sublist (h : Runs up t A B) (left : A' <+ A) (right : B' <+ B) :
    Runs up t A' B' := by
  induction t generalizing A B A' B' with
  | zero => simp_all [Runs]
  | succ t ih =>
    obtain ⟨a, b, restA, restB, hA, hB, ha, hb, F₁, F₂, split, runs⟩ := h
    obtain ⟨a', restA', hA', sa, sA⟩ := split_sublist left hA
    obtain ⟨b', restB', hB', sb, sB⟩ := split_sublist right hB
    obtain ⟨F₁', F₂', split', s₁, s₂⟩ := split_sublist (sA.append sB) split
    exact ⟨a', b', restA', restB', hA', hB', Nat.le_trans sa.length_le ha,
      Nat.le_trans sb.length_le hb, F₁', F₂', split',
      ih runs ((below_sublist sa).append s₁) ((below_sublist sb).append s₂)⟩

theorem Runs.left (h : Runs up t A B) (mem : c ∈ A) : Runs up t [c] [] :=
  h.sublist (singleton_sublist.2 mem) (nil_sublist _)

theorem Runs.right (h : Runs up t A B) (mem : c ∈ B) : Runs up t [] [c] :=
  h.sublist (nil_sublist _) (singleton_sublist.2 mem)

/-- The cells that the forest can use, if slot `t + 1` is its last. -/
def usable (up : Profile) (t : Nat) (A B : List T.Task) : Nat :=
  t + upSlots up t + min 1 A.length + if up (t + 1) then min 1 B.length else 0

theorem usable_eq (left : 1 ≤ A.length) (right : 1 ≤ B.length) :
    usable up t A B = t + 1 + upSlots up (t + 1) := by
  grind [usable, upSlots_succ]

/-- Every task takes a cell. -/
theorem Runs.total_le (h : Runs up t A B) : total A + total B ≤ t + upSlots up t := by
  induction t generalizing A B with
  | zero => simp_all [Runs]
  | succ t ih =>
    obtain ⟨a, b, A', B', hA, hB, _, _, F₁, F₂, split, runs⟩ := h
    have := ih runs
    have := total_perm hA; have := total_perm hB; have := total_perm split
    have := total_below a; have := total_below b
    simp only [total_append, upSlots_succ] at *
    omega

theorem Runs.total_le_usable (h : Runs up (t + 1) A B) : total A + total B ≤ usable up t A B := by
  obtain ⟨a, b, A', B', hA, hB, _, _, F₁, F₂, split, runs⟩ := h
  have := runs.total_le
  have := total_perm hA; have := total_perm hB; have := total_perm split
  have := total_below a; have := total_below b
  have := hA.length_eq; have := hB.length_eq
  simp only [total_append, length_append, usable] at *
  split <;> simp only [*, if_true, if_false, Bool.false_eq_true] at * <;> omega

end Intree.Optimum
