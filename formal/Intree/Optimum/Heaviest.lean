import Intree.Optimum.Moves

/-! # One slot, heaviest roots first

`Merges` is the statement that `Merge.lean` proves for every slot. Here it is assumed for slot `t`,
and used to fill slot `t + 1`.
-/

namespace Intree.Optimum

open List Tree

variable {T : Tree} {up : Profile} {t : Nat} {c : T.Task} {A B F : List T.Task}

/-- The groups are `A`, `B` and each tree of `F`. -/
structure FitApart (up : Profile) (t : Nat) (A B F : List T.Task) : Prop where
  left : Runs up t A []
  right : Runs up t [] B
  free : ∀ c ∈ F, Ends up t c
  /-- A free tree that may need P2 finds it vacant. -/
  vacant : B = [] ∨ ∀ c ∈ F, T.weight c ≤ t
  room : total A + total B + total F ≤ t + upSlots up t

/-- A spare cell, or three groups. -/
def Loose (up : Profile) (t : Nat) (A B F : List T.Task) : Prop :=
  total A + total B + total F < t + upSlots up t ∨
    3 ≤ min 1 (total A) + min 1 (total B) + F.length

def Merges (T : Tree) (up : Profile) (t : Nat) : Prop :=
  ∀ A B F : List T.Task, FitApart up t A B F → Loose up t A B F ∨ (∃ c ∈ F, T.weight c = 1) →
    RunsWith up t A B F

/-- `a` holds a heaviest root, if there is any. -/
theorem exists_heaviest (A : List T.Task) :
    ∃ a A', A ~ a ++ A' ∧ a.length = min 1 A.length ∧ ∀ c ∈ A', T.weight c ≤ total a := by
  by_cases empty : A = []
  · exact ⟨[], [], by simp [empty]⟩
  obtain ⟨c, mem, most⟩ := exists_max T.weight (exists_mem_of_ne_nil A empty)
  exact ⟨[c], A.erase c, perm_cons_erase mem, by grind, fun d hd => most d (mem_of_mem_erase hd)⟩

theorem runs_below_left {a : List T.Task} (one : a.length ≤ 1)
    (h : ∀ c ∈ a, Runs up (t + 1) [c] []) : Runs up t (below a) [] :=
  match a with
  | [] => runs_nil
  | [c] => by simpa using (h c (.head _)).predecessors_left

theorem runs_below_right {b : List T.Task} (one : b.length ≤ 1)
    (h : ∀ c ∈ b, Runs up (t + 1) [] [c]) : Runs up t [] (below b) :=
  match b with
  | [] => runs_nil
  | [c] => by simpa using (h c (.head _)).predecessors_right

theorem leaf_of_le_one (h : ∀ c ∈ F, T.weight c ≤ 1) (some : 1 ≤ F.length) :
    ∃ c ∈ F, T.weight c = 1 :=
  have ⟨c, mem⟩ := exists_mem_of_length_pos some
  ⟨c, mem, Nat.le_antisymm (h c mem) (weight_pos c)⟩

/-- Each processor runs its heaviest root. That leaves three groups or a free leaf, unless there
were just two roots, or a processor had only a leaf. -/
theorem Merges.heaviest_first (ih : Merges T up t) (left : ∀ c ∈ A, Runs up (t + 1) [c] [])
    (right : ∀ c ∈ B, Runs up (t + 1) [] [c]) (room : total A + total B ≤ usable up t A B)
    (loose : total A + total B < usable up t A B ∨ 3 ≤ A.length + B.length ∧
      (total A ≠ 1 ∧ (up (t + 1) → total B ≠ 1) ∨ 2 ≤ A.length ∧ 1 ∈ A.map T.weight)) :
    Runs up (t + 1) A B := by
  obtain ⟨a, A', hA, lengthA, mostA⟩ := exists_heaviest A
  obtain ⟨b, B', hB, lengthB, mostB⟩ : ∃ b B', B ~ b ++ B' ∧
      b.length = (if up (t + 1) then min 1 B.length else 0) ∧
      (up (t + 1) → ∀ c ∈ B', T.weight c ≤ total b) := by
    by_cases isUp : up (t + 1)
    · simpa [isUp] using exists_heaviest B
    · exact ⟨[], B, by simp [isUp]⟩
  refine (RunsWith.step a b ?_ (by omega) (by grind)).perm hA.symm hB.symm
  have totalA := total_perm hA; have totalB := total_perm hB
  have countA := hA.length_eq; have countB := hB.length_eq
  have := total_below a; have := total_below b
  have := length_le_total A'; have := length_le_total B'; have := upSlots_le up t
  have noneA : A'.length = 0 → total A' = 0 := by simp +contextual
  have noneB : B'.length = 0 → total B' = 0 := by simp +contextual
  rw [total_append] at totalA totalB
  rw [length_append] at countA countB
  rw [usable, ← lengthA, ← lengthB] at room loose
  have : b.length ≤ 1 ∧ (up (t + 1) → b.length = min 1 B.length) ∧ (¬up (t + 1) → b = []) := by
    grind [length_eq_zero_iff]
  have lightA : ∀ c ∈ A', T.weight c ≤ t := fun c mem => by
    have := mostA c mem; have := weight_le_total mem; omega
  have lightB (isUp : up (t + 1)) : ∀ c ∈ B', T.weight c ≤ t := fun c mem => by
    have := mostB isUp c mem; have := weight_le_total mem; omega
  refine ih _ _ _ ⟨runs_below_left (by omega) fun c mem => left c (hA.mem_iff.2 (by simp [mem])),
    runs_below_right (by omega) fun c mem => right c (hB.mem_iff.2 (by simp [mem])),
    fun c mem => ?_, by grind, by rw [total_append]; omega⟩ ?_
  · rcases mem_append.1 mem with mem | mem
    · exact ends_of_light (lightA c mem)
    · rcases runs_single_right.1 (right c (hB.mem_iff.2 (by simp [mem]))) with ⟨isUp, -⟩ | ends
      · exact ends_of_light (lightB isUp c mem)
      · exact ends
  refine Classical.or_iff_not_imp_right.2 fun noLeaf => ?_
  have forkA : total a ≤ 1 → A'.length = 0 := fun _ => Nat.eq_zero_of_not_pos fun some =>
    have ⟨c, mem, leaf⟩ := leaf_of_le_one (fun c mem => by have := mostA c mem; omega) some
    noLeaf ⟨c, by simp [mem], leaf⟩
  have forkB (isUp : up (t + 1)) : total b ≤ 1 → B'.length = 0 := fun _ =>
    Nat.eq_zero_of_not_pos fun some =>
      have ⟨c, mem, leaf⟩ := leaf_of_le_one (fun c mem => by have := mostB isUp c mem; omega) some
      noLeaf ⟨c, by simp [mem], leaf⟩
  have : ¬(2 ≤ A.length ∧ 1 ∈ A.map T.weight) := by
    rw [mem_map]
    rintro ⟨_, c, mem, leaf⟩
    rcases mem_append.1 (hA.mem_iff.1 mem) with mem | mem
    · obtain ⟨d, rfl⟩ := length_eq_one_iff.1 (show a.length = 1 by omega)
      grind
    · exact noLeaf ⟨c, by simp [mem], leaf⟩
  simp only [this, or_false] at loose
  rw [Loose, total_append, length_append]
  by_cases isUp : up (t + 1)
  · have := forkB isUp
    simp only [isUp, if_true, forall_const] at loose lengthB
    omega
  · simp only [isUp, Bool.false_eq_true, if_false] at lengthB
    omega

theorem eq_leaf (h : total F = 1) : ∃ c, F = [c] ∧ T.weight c = 1 := by
  have := length_le_total F
  match F with
  | [c] => exact ⟨c, rfl, h⟩
  | _ :: _ :: _ => simp only [length_cons] at this; omega

/-- Two groups that are not both single trees. -/
theorem Merges.two_groups (ih : Merges T up t) (left : Runs up (t + 1) A [])
    (right : Runs up (t + 1) [] B) (room : total A + total B ≤ t + 1 + upSlots up (t + 1))
    (fork : ¬(A.length = 1 ∧ B.length = 1)) : Runs up (t + 1) A B := by
  by_cases emptyA : A = []
  · rwa [emptyA]
  by_cases emptyB : B = []
  · rwa [emptyB]
  by_cases leafA : total A = 1
  · obtain ⟨c, rfl, leaf⟩ := eq_leaf leafA
    exact right.add_leaf_left leaf
  by_cases leafB : up (t + 1) ∧ total B = 1
  · obtain ⟨c, rfl, leaf⟩ := eq_leaf leafB.2
    exact left.add_leaf_right leaf leafB.1
  have := length_pos_iff.2 emptyA; have := length_pos_iff.2 emptyB
  exact ih.heaviest_first (fun _ => left.left) (fun _ => right.right)
    (by grind [usable, upSlots_succ]) (.inr ⟨by omega, .inl ⟨leafA, by grind⟩⟩)

end Intree.Optimum
