import Intree.Optimum
import Intree.Optimum.Merge
import Intree.Optimum.Tight

/-! # The twin test is right -/

namespace Intree.Optimum

open List Tree

variable {T : Tree} {up : Profile} {t size : Nat} {y z : T.Task} {A B G : List T.Task}
  {g h : Group} {p : Processor} {pair : Pair} {pairs : List Pair}

/-- The trees `G` fit slots `1, …, t` with only `p` in slot `t`. -/
def Fits (up : Profile) (t : Nat) (G : List T.Task) : Processor → Prop
  | .P1 => Runs up t G []
  | .P2 => Runs up t [] G

/-- Every field of `g` says the truth about the trees `G`. -/
inductive Describes (up : Profile) : Group → List T.Task → Prop
  | many {g : Group} {G : List T.Task} : g.weight = total G → (∀ p t, Fits up t G p ↔ g.on p ≤ t) →
    g.top = none → G.length ≠ 1 → Describes up g G
  | one {g inner : Group} {c : T.Task} : g.weight = total [c] → (∀ p t, Fits up t [c] p ↔ g.on p ≤ t) →
    g.top = some (c.val, inner) → Describes up inner (T.predecessors c) → Describes up g [c]

theorem Describes.weight (d : Describes up g G) : g.weight = total G := by cases d <;> assumption

theorem Describes.fits (d : Describes up g G) : ∀ p t, Fits up t G p ↔ g.on p ≤ t := by
  cases d <;> assumption

theorem Describes.top_eq_none (d : Describes up g G) : g.top = none ↔ G.length ≠ 1 := by
  cases d <;> simp [*]

theorem Describes.top (d : Describes up g [y]) :
    ∃ inner, g.top = some (y.val, inner) ∧ Describes up inner (T.predecessors y) := by
  cases d with
  | many _ _ _ ne => simp at ne
  | one _ _ e inner => exact ⟨_, e, inner⟩

/-- The pair stands for two groups that need every cell of slots `1, …, t`. -/
structure Stands (up : Profile) (t : Nat) (pair : Pair) (A B : List T.Task) : Prop where
  first : Describes up pair.1 A
  second : Describes up pair.2 B
  tight : total A + total B = t + upSlots up t

/-- `anyFills` for one pair, without dropping repeats. -/
def Fill (up : Profile) : Nat → Pair → Prop
  | 0, pair => settled 0 pair
  | t + 1, pair => settled (t + 1) pair ∨ ∃ after ∈ next up t pair, Fill up t after

/-- The pairs are tight, and one of them fills its slots exactly if `goal` holds. -/
structure Decides (T : Tree) (up : Profile) (t : Nat) (pairs : List Pair) (goal : Prop) : Prop where
  stands : ∀ pair ∈ pairs, ∃ A B : List T.Task, Stands up t pair A B
  iff : (∃ pair ∈ pairs, Fill up t pair) ↔ goal

theorem Decides.append {P Q : Prop} {more : List Pair} (left : Decides T up t pairs P)
    (right : Decides T up t more Q) : Decides T up t (pairs ++ more) (P ∨ Q) :=
  ⟨forall_mem_append.2 ⟨left.stands, right.stands⟩, by
    simp only [← left.iff, ← right.iff, mem_append, or_and_right, exists_or]⟩

/-- `Fill` is right at slot `t`. -/
def FillIsRight (T : Tree) (up : Profile) (t : Nat) : Prop :=
  ∀ ⦃pair⦄ ⦃A B : List T.Task⦄, Stands up t pair A B → (Fill up t pair ↔ Runs up t A B)

theorem FillIsRight.single (right : FillIsRight T up t) (stands : Stands up t pair A B) :
    Decides T up t [pair] (Runs up t A B) :=
  ⟨by simpa using ⟨A, B, stands⟩, by simpa using right stands⟩

theorem FillIsRight.resume (right : FillIsRight T up t) (stands : Stands up t (g, h) A [z]) :
    Decides T up t (resume up t g h) (RunsWith up t A [] [z]) := by
  rw [runsWith_rested stands.tight, Optimum.resume]
  cases up t
  · simpa using (right.single stands).append (right.single (pair := (h, g))
      ⟨stands.second, stands.first, Nat.add_comm .. ▸ stands.tight⟩)
  · simpa using right.single stands

theorem FillIsRight.next (right : FillIsRight T up t) (stands : Stands up (t + 1) pair [y] [z]) :
    Decides T up t (next up t pair) (Runs up (t + 1) [y] [z]) := by
  obtain ⟨_, topY, belowY⟩ := stands.first.top
  obtain ⟨_, topZ, belowZ⟩ := stands.second.top
  have tight : T.weight y + T.weight z = _ := stands.tight
  have := total_predecessors y; have := total_predecessors z; have := upSlots_succ up t
  simp only [runs_singles tight, Optimum.next, topY, topZ]
  split
  · exact right.single ⟨belowY, belowZ, by grind⟩
  · exact right.resume ⟨belowY, stands.second, by grind⟩

theorem next_eq_nil (h : pair.1.top = none ∨ pair.2.top = none) : next up t pair = [] := by
  unfold next
  split <;> simp_all

theorem Stands.settled_iff (stands : Stands up t pair A B) :
    settled t pair ↔ ¬(A.length = 1 ∧ B.length = 1) ∧ Runs up t A [] ∧ Runs up t [] B := by
  have := stands.first.fits .P1 t; have := stands.second.fits .P2 t
  have := stands.first.top_eq_none; have := stands.second.top_eq_none
  simp only [Fits, Group.on] at *
  simp only [settled, Bool.and_eq_true, Bool.or_eq_true, Option.isNone_iff_eq_none,
    decide_eq_true_eq]
  grind only

/-- Two single trees, or else a pair that `next` drops. -/
theorem Stands.singles_or (stands : Stands up t pair A B) :
    (∃ y z, A = [y] ∧ B = [z]) ∨
      ¬(A.length = 1 ∧ B.length = 1) ∧ (pair.1.top = none ∨ pair.2.top = none) := by
  rw [stands.first.top_eq_none, stands.second.top_eq_none]
  by_cases singles : A.length = 1 ∧ B.length = 1
  · exact .inl (by simpa [length_eq_one_iff] using singles)
  · exact .inr ⟨singles, by omega⟩

theorem fillIsRight (T : Tree) (up : Profile) (t : Nat) : FillIsRight T up t := by
  induction t with
  | zero =>
    intro pair A B stands
    obtain ⟨rfl, rfl⟩ : A = [] ∧ B = [] := by simpa [total_eq_zero] using stands.tight
    simp [Fill, stands.settled_iff]
  | succ t ih =>
    intro pair A B stands
    rw [Fill, stands.settled_iff]
    obtain ⟨y, z, rfl, rfl⟩ | ⟨fork, ended⟩ := stands.singles_or
    · rw [(ih.next stands).iff]; simp
    · simp only [next_eq_nil ended, not_mem_nil, false_and, exists_false, or_false]
      exact ⟨fun ⟨_, left, right⟩ =>
          (merges T up t).two_groups left right (Nat.le_of_eq stands.tight) fork,
        fun h => ⟨fork, h.sublist (.refl _) (nil_sublist _), h.sublist (nil_sublist _) (.refl _)⟩⟩

theorem mem_advance {seen : Array (Option Nat)} {after : Pair}
    (mem : after ∈ advance up t seen pairs) : ∃ pair ∈ pairs, after ∈ next up t pair := by
  fun_induction advance up t seen pairs <;> grind

/-- A repeat is dropped only after a pair with the same roots, which fares the same. -/
theorem advance_complete {seen : Array (Option Nat)}
    (stands : ∀ pair ∈ pairs, ∃ A B : List T.Task, Stands up (t + 1) pair A B)
    (failed : ∀ y z : T.Task, seen[y.val]? = some (some z.val) → ¬Runs up (t + 1) [y] [z])
    (none : ¬∃ after ∈ advance up t seen pairs, Fill up t after) :
    ∀ pair ∈ pairs, ¬∃ after ∈ next up t pair, Fill up t after := by
  induction pairs generalizing seen with
  | nil => simp
  | cons pair pairs ih =>
    obtain ⟨⟨A, B, head⟩, stands⟩ := forall_mem_cons.1 stands
    rw [forall_mem_cons]
    obtain ⟨y, z, rfl, rfl⟩ | ⟨-, ended⟩ := head.singles_or
    · obtain ⟨_, topY, -⟩ := head.first.top
      obtain ⟨_, topZ, -⟩ := head.second.top
      have iff := ((fillIsRight T up t).next head).iff
      simp only [advance, topY, topZ] at none
      split at none
      next repeated => exact ⟨mt iff.1 (failed y z repeated), ih stands failed none⟩
      simp only [mem_append, or_and_right, exists_or, not_or] at none
      refine ⟨none.1, ih stands (fun y' z' entry => ?_) none.2⟩
      by_cases same : y = y'
      · obtain rfl : z = z' := Fin.ext (by grind only [Array.getElem?_setIfInBounds])
        exact same ▸ mt iff.2 none.1
      · exact failed y' z' (by rwa [Array.getElem?_setIfInBounds_ne (mt Fin.ext same)] at entry)
    · refine ⟨by simp [next_eq_nil ended], ih stands failed ?_⟩
      unfold advance at none
      split at none
      · simp_all
      · exact none

theorem anyFills_iff (stands : ∀ pair ∈ pairs, ∃ A B : List T.Task, Stands up t pair A B) :
    anyFills up size t pairs ↔ ∃ pair ∈ pairs, Fill up t pair := by
  fun_induction anyFills up size t pairs with
  | case1 => simp
  | case2 => simp only [any_eq_true, Fill]
  | case3 t pairs _ ih =>
    rw [Bool.or_eq_true, any_eq_true, ih]
    · simp only [Fill, and_or_left, exists_or]
      refine or_congr_right ⟨fun ⟨after, mem, fill⟩ => ?_, fun ⟨pair, mem, fills⟩ => ?_⟩
      · exact (mem_advance mem).imp fun _ h => ⟨h.1, after, h.2, fill⟩
      · exact Classical.byContradiction fun none =>
          advance_complete stands (by simp [Array.getElem?_replicate]) none pair mem fills
    · intro after mem
      obtain ⟨pair, mem, isNext⟩ := mem_advance mem
      obtain ⟨A, B, stands⟩ := stands pair mem
      obtain ⟨y, z, rfl, rfl⟩ | ⟨-, ended⟩ := stands.singles_or
      · exact ((fillIsRight T up t).next stands).stands after isNext
      · simp [next_eq_nil ended] at isNext

theorem twinTest_iff (first : Describes up g [y]) (second : Describes up h [z])
    (tight : T.weight y + T.weight z =
      t + upSlots up t + if paperMachine up p (t + 1) then 1 else 0) :
    twinTest up size g h p (t + 1) ↔ Fits up (t + 1) [y, z] p := by
  suffices h : Decides T up t (opening up p t g h ++ opening up p t h g) (Fits up (t + 1) [y, z] p)
    from (anyFills_iff h.stands).trans h.iff
  have right : FillIsRight T up t := fillIsRight T up t
  obtain ⟨_, topY, belowY⟩ := first.top
  obtain ⟨_, topZ, belowZ⟩ := second.top
  have := total_predecessors y; have := total_predecessors z
  cases p <;> simp only [opening, topY, topZ, Fits, paperMachine_P1, paperMachine_P2] at tight ⊢
  · rw [runs_twins_left tight]
    exact (right.resume ⟨belowY, second, by grind⟩).append (right.resume ⟨belowZ, first, by grind⟩)
  cases isUp : up (t + 1) <;> simp only [isUp, if_true, Bool.false_eq_true, if_false] at tight ⊢
  · rw [runs_twins_down isUp tight]
    exact (right.single ⟨first, second, by grind⟩).append (right.single ⟨second, first, by grind⟩)
  · rw [runs_twins_right isUp tight]
    exact (right.single ⟨second, belowY, by grind⟩).append (right.single ⟨first, belowZ, by grind⟩)

end Intree.Optimum
