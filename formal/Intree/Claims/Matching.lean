import Intree.Basic.Subtree

/-! # Giving each turn a task of its own

A turn is an up slot in which Algorithm 4 looks for a task. If two turns want the same task, the
later one keeps it and the earlier one goes a step down the tree.
-/

namespace Intree

open Tree

variable {T : Tree} {Accepts : Nat → T.Task → Prop} {turns : Nat}

/-- The first so many turns each pick a different task that they accept. -/
structure Matching (Accepts : Nat → T.Task → Prop) (turns : Nat) (pick : Nat → T.Task) : Prop where
  accepts : ∀ i < turns, Accepts i (pick i)
  distinct : ∀ i < turns, ∀ j < turns, pick i = pick j → i = j

theorem count_picked_le (pick : Nat → T.Task) (turns : Nat) :
    T.count (fun x => ∃ i < turns, pick i = x) ≤ turns := by
  induction turns with
  | zero => exact Nat.le_of_eq (count_eq_zero.2 (by simp))
  | succ n ih =>
    have := count_single (pick n)
    have := count_le_add (R := fun x => ∃ i < n + 1, pick i = x)
      (P := fun x => ∃ i < n, pick i = x) (Q := (· = pick n)) (by grind)
    omega

/-- Turn `clash` may share its task `x`, but some task `free` of that subtree is no other turn's. -/
theorem Matching.of_clash
    (down : ∀ i j x c, i < j → Accepts i x → Accepts j x → T.successor c = some x → Accepts i c)
    (x free : T.Task) (below : T.InSubtree free x) (pick : Nat → T.Task) (clash : Nat)
    (lt : clash < turns) (picked : pick clash = x) (accepts : ∀ i < turns, Accepts i (pick i))
    (distinct : ∀ i < turns, ∀ j < turns, i ≠ clash → j ≠ clash → pick i = pick j → i = j)
    (unused : ∀ i < turns, i ≠ clash → pick i ≠ free) : ∃ new, Matching Accepts turns new := by
  induction x using induction_from_leaves generalizing pick clash with
  | step x ih =>
    by_cases shared : ∃ i < turns, i ≠ clash ∧ pick i = x
    · obtain ⟨other, otherLt, ne, same⟩ := shared
      obtain ⟨c, e, below⟩ := (inSubtree_iff_predecessor.1 below).resolve_left fun eq =>
        unused other otherLt ne (same.trans eq.symm)
      obtain ⟨first, second, order, both⟩ : ∃ first second, first < second ∧
          (first = other ∧ second = clash ∨ first = clash ∧ second = other) :=
        ⟨min other clash, max other clash, by omega, by omega⟩
      have ⟨pick1, pick2⟩ : pick first = x ∧ pick second = x := by
        rcases both with ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩ <;> constructor <;> assumption
      have accepted := down first second x c order (pick1 ▸ accepts first (by omega))
        (pick2 ▸ accepts second (by omega)) e
      -- To every turn but `first`, `other` stands in for `clash`.
      have stand i (h : i < turns) : ∃ k < turns, k ≠ clash ∧ pick k = pick i ∧
          (i = clash ∧ k = other ∨ k = i) :=
        if eq : i = clash then ⟨other, otherLt, ne, by rw [eq, same, picked], .inl ⟨eq, rfl⟩⟩
        else ⟨i, h, eq, rfl, .inr rfl⟩
      refine ih c e below (fun i => if i = first then c else pick i) first (by omega) (if_pos rfl)
        (fun i hi => ?_) (fun i hi j hj ni nj eq => ?_) fun i hi ni => ?_
      · split
        next eq => exact eq ▸ accepted
        · exact accepts i hi
      · obtain ⟨k, hk, nk, ek, _⟩ := stand i hi
        obtain ⟨l, hl, nl, el, _⟩ := stand j hj
        have := distinct k hk l hl nk nl (by simpa [ni, nj, ek, el] using eq)
        omega
      · obtain ⟨k, hk, nk, ek, _⟩ := stand i hi
        simpa [ni, ek] using unused k hk nk
    · refine ⟨pick, accepts, fun i hi j hj eq => ?_⟩
      have := distinct i hi j hj
      have := fun ni ej => shared ⟨i, hi, ni, ej⟩
      have := fun nj ei => shared ⟨j, hj, nj, ei⟩
      clear ih down distinct accepts unused shared
      grind

/-- One more turn can be matched if it accepts a task whose subtree is not all picked. -/
theorem Matching.extend {pick : Nat → T.Task} {x free : T.Task} (old : Matching Accepts turns pick)
    (down : ∀ i j x c, i < j → Accepts i x → Accepts j x → T.successor c = some x → Accepts i c)
    (accepts : Accepts turns x) (below : T.InSubtree free x) (unused : ∀ i < turns, pick i ≠ free) :
    ∃ new, Matching Accepts (turns + 1) new := by
  have := old.accepts
  have := old.distinct
  refine of_clash down x free below (fun i => if i = turns then x else pick i) turns
    (by omega) (by simp) ?_ ?_ ?_ <;> clear down <;> grind

/-- Below a task that is `steps` too heavy lies a light one, at most `steps` levels down, whose
subtree is not all picked. -/
theorem exists_light_unpicked (pick : Nat → T.Task) {limit : Nat} (room : turns < limit)
    (steps : Nat) (x free : T.Task) (weight : T.weight x ≤ limit + steps)
    (below : T.InSubtree free x) (unused : ∀ i < turns, pick i ≠ free) :
    ∃ y free, T.InSubtree y x ∧ T.weight y ≤ limit ∧ T.level y ≤ T.level x + steps ∧
      T.InSubtree free y ∧ ∀ i < turns, pick i ≠ free := by
  induction steps generalizing x free with
  | zero => exact ⟨x, free, inSubtree_refl x, weight, Nat.le_refl _, below, unused⟩
  | succ steps ih =>
    by_cases light : T.weight x ≤ limit
    · exact ⟨x, free, inSubtree_refl x, light, by omega, below, unused⟩
    have := count_picked_le pick turns
    have := (weight_eq_count x).trans (count_remove (inSubtree_refl x))
    obtain ⟨free, ⟨below, ne⟩, unused⟩ := exists_of_count_lt
      (P := fun y => ∃ i < turns, pick i = y) (Q := fun y => T.InSubtree y x ∧ y ≠ x) (by omega)
    obtain ⟨c, e, below⟩ := (inSubtree_iff_predecessor.1 below).resolve_left ne
    have := weight_lt e
    have := T.level_successor c x e
    obtain ⟨y, free, inC, light, _, rest⟩ :=
      ih c free (by omega) below fun i lt e => unused ⟨i, lt, e⟩
    exact ⟨y, free, inC.trans (inSubtree_of_successor e), light, by omega, rest⟩

end Intree
