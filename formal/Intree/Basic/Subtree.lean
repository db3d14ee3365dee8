import Intree.Basic.Count

/-! # Levels, subtrees and weights -/

namespace Intree.Tree

variable {T : Tree} {x y z c : T.Task}

theorem size_pos (T : Tree) : 0 < T.size := T.root.pos

@[simp] theorem successor_root (T : Tree) : T.successor T.root = none :=
  (T.successor_eq_none _).2 rfl

theorem exists_successor (h : x ≠ T.root) : ∃ y, T.successor x = some y :=
  Option.ne_none_iff_exists'.1 (mt (T.successor_eq_none x).1 h)

theorem level_pos (x : T.Task) : 1 ≤ T.level x := by
  by_cases h : x = T.root
  · simp [h, T.level_root]
  · obtain ⟨y, hy⟩ := exists_successor h
    simp [T.level_successor x y hy]

/-- Induction from the root towards the leaves. -/
theorem induction_from_root {motive : T.Task → Prop} (root : motive T.root)
    (step : ∀ x y, T.successor x = some y → motive y → motive x) (x : T.Task) : motive x := by
  induction e : T.level x using Nat.strongRecOn generalizing x with
  | _ n ih =>
    by_cases h : x = T.root
    · exact h ▸ root
    · obtain ⟨y, hy⟩ := exists_successor h
      exact step x y hy (ih _ (by have := T.level_successor x y hy; omega) y rfl)

theorem inSubtree_refl (x : T.Task) : T.InSubtree x x := ⟨0, level_pos x, rfl⟩

theorem InSubtree.step (h : T.successor x = some y) (rest : T.InSubtree y z) :
    T.InSubtree x z := by
  obtain ⟨steps, lt, e⟩ := rest
  exact ⟨steps + 1, by have := T.level_successor x y h; omega, by simp [ahead, h, e]⟩

theorem inSubtree_of_successor (h : T.successor x = some y) : T.InSubtree x y :=
  .step h (inSubtree_refl y)

/-- The recursion on the lower task. -/
theorem inSubtree_iff_successor :
    T.InSubtree x z ↔ x = z ∨ ∃ y, T.successor x = some y ∧ T.InSubtree y z := by
  constructor
  · rintro ⟨_ | steps, lt, e⟩
    · exact .inl (Option.some.inj e)
    · obtain ⟨y, hy, e⟩ := Option.bind_eq_some_iff.1 e
      exact .inr ⟨y, hy, steps, by have := T.level_successor x y hy; omega, e⟩
  · rintro (rfl | ⟨y, hy, rest⟩)
    · exact inSubtree_refl x
    · exact .step hy rest

/-- Induction down the subtree of `z`. -/
theorem InSubtree.induction {motive : T.Task → Prop} (top : motive z)
    (step : ∀ x y, T.successor x = some y → T.InSubtree y z → motive y → motive x)
    (h : T.InSubtree x z) : motive x := by
  induction x using induction_from_root with
  | root => rcases inSubtree_iff_successor.1 h with rfl | ⟨_, e, _⟩ <;> simp_all
  | step x y hy ih =>
    rcases inSubtree_iff_successor.1 h with rfl | ⟨y', e, rest⟩
    · exact top
    · obtain rfl : y = y' := by simpa [hy] using e
      exact step x y hy rest (ih rest)

theorem InSubtree.trans (h : T.InSubtree x y) (rest : T.InSubtree y z) : T.InSubtree x z :=
  h.induction (motive := (T.InSubtree · z)) rest fun _ _ e _ ih => .step e ih

theorem inSubtree_root (x : T.Task) : T.InSubtree x T.root :=
  induction_from_root (motive := (T.InSubtree · T.root)) (inSubtree_refl _)
    (fun _ _ e ih => .step e ih) x

/-- The recursion on the upper task. -/
theorem inSubtree_iff_predecessor :
    T.InSubtree x z ↔ x = z ∨ ∃ c, T.successor c = some z ∧ T.InSubtree x c := by
  constructor
  · refine InSubtree.induction
      (motive := fun x => x = z ∨ ∃ c, T.successor c = some z ∧ T.InSubtree x c) (.inl rfl) ?_
    rintro x y e _ (rfl | ⟨c, hc, rest⟩)
    · exact .inr ⟨x, e, inSubtree_refl x⟩
    · exact .inr ⟨c, hc, .step e rest⟩
  · rintro (rfl | ⟨c, hc, h⟩)
    · exact inSubtree_refl x
    · exact h.trans (inSubtree_of_successor hc)

theorem InSubtree.level_le (h : T.InSubtree x y) : T.level y ≤ T.level x :=
  h.induction (motive := (T.level y ≤ T.level ·)) (Nat.le_refl _) fun a b e _ _ => by
    have := T.level_successor a b e; omega

theorem InSubtree.level_lt (h : T.InSubtree x y) (ne : x ≠ y) : T.level y < T.level x := by
  obtain ⟨z, e, rest⟩ := (inSubtree_iff_successor.1 h).resolve_left ne
  have := T.level_successor x z e
  have := InSubtree.level_le rest
  omega

theorem InSubtree.antisymm (h : T.InSubtree x y) (back : T.InSubtree y x) : x = y :=
  Decidable.byContradiction fun ne => Nat.not_le_of_lt (h.level_lt ne) back.level_le

theorem not_inSubtree_of_successor (h : T.successor x = some y) : ¬T.InSubtree y x := fun back => by
  have := InSubtree.level_le back
  have := T.level_successor x y h
  omega

/-- Two subtrees that share a task are nested. -/
theorem InSubtree.total (hy : T.InSubtree x y) (hz : T.InSubtree x z) :
    T.InSubtree y z ∨ T.InSubtree z y := by
  refine hy.induction (motive := fun x => T.InSubtree x z → T.InSubtree y z ∨ T.InSubtree z y)
    .inl (fun a b e hb ih ha => ?_) hz
  rcases inSubtree_iff_successor.1 ha with rfl | ⟨b', e', rest⟩
  · exact .inr (.step e hb)
  · obtain rfl : b = b' := by simpa [e] using e'
    exact ih rest

theorem InSubtree.eq_of_level_eq (hy : T.InSubtree x y) (hz : T.InSubtree x z)
    (same : T.level y = T.level z) : y = z :=
  Decidable.byContradiction fun ne => by
    rcases hy.total hz with h | h
    · have := InSubtree.level_lt h ne; omega
    · have := InSubtree.level_lt h (Ne.symm ne); omega

/-- The subtrees of two predecessors of one task are disjoint. -/
theorem InSubtree.eq_of_siblings (hy : T.InSubtree x y) (hz : T.InSubtree x z)
    (ey : T.successor y = some c) (ez : T.successor z = some c) : y = z :=
  hy.eq_of_level_eq hz (by rw [T.level_successor y c ey, T.level_successor z c ez])

theorem weight_eq_count (y : T.Task) : T.weight y = T.count (T.InSubtree · y) :=
  (count_eq_countP _).symm

theorem weight_pos (y : T.Task) : 1 ≤ T.weight y :=
  weight_eq_count y ▸ count_pos.2 ⟨y, inSubtree_refl y⟩

theorem weight_le_size (y : T.Task) : T.weight y ≤ T.size :=
  weight_eq_count y ▸ count_le_size _

@[simp] theorem weight_root (T : Tree) : T.weight T.root = T.size :=
  (weight_eq_count _).trans (count_eq_size inSubtree_root)

theorem InSubtree.weight_le (h : T.InSubtree x y) : T.weight x ≤ T.weight y := by
  rw [weight_eq_count, weight_eq_count]
  exact count_mono fun _ below => InSubtree.trans below h

theorem weight_lt (h : T.successor x = some y) : T.weight x < T.weight y := by
  rw [weight_eq_count, weight_eq_count]
  exact count_lt (fun _ below => InSubtree.trans below (inSubtree_of_successor h)) y
    (inSubtree_refl y) (not_inSubtree_of_successor h)

/-- Induction from the leaves towards the root. -/
theorem induction_from_leaves {motive : T.Task → Prop}
    (step : ∀ y, (∀ x, T.successor x = some y → motive x) → motive y) (y : T.Task) : motive y := by
  induction e : T.weight y using Nat.strongRecOn generalizing y with
  | _ n ih => exact step y fun x h => ih _ (e ▸ weight_lt h) x rfl

/-- The tasks that `y` waits for. -/
def predecessors (T : Tree) (y : T.Task) : List T.Task :=
  (List.finRange T.size).filter (T.successor · = some y)

@[simp] theorem mem_predecessors : x ∈ T.predecessors y ↔ T.successor x = some y := by
  simp [predecessors]

theorem nodup_predecessors (y : T.Task) : (T.predecessors y).Nodup :=
  (List.nodup_finRange _).filter _

theorem count_siblings (siblings : List T.Task) (nodup : siblings.Nodup)
    (h : ∀ c ∈ siblings, T.successor c = some y) :
    T.count (fun x => ∃ c ∈ siblings, T.InSubtree x c) = (siblings.map T.weight).sum := by
  induction siblings with
  | nil => exact count_eq_zero.2 (by simp)
  | cons c rest ih =>
    rw [List.nodup_cons] at nodup
    rw [List.map_cons, List.sum_cons, ← ih nodup.2 fun d hd => h d (.tail _ hd), weight_eq_count]
    refine count_eq_add (fun x => by simp only [List.mem_cons, exists_eq_or_imp]) ?_
    rintro x hc ⟨d, mem, hd⟩
    exact nodup.1 (InSubtree.eq_of_siblings hc hd (h c (.head _)) (h d (.tail _ mem)) ▸ mem)

theorem weight_eq_sum (y : T.Task) : T.weight y = 1 + ((T.predecessors y).map T.weight).sum := by
  rw [← count_siblings (y := y) _ (nodup_predecessors y) (by simp), ← count_single y,
    weight_eq_count]
  refine count_eq_add (fun x => ?_) ?_
  · simp only [mem_predecessors]; exact inSubtree_iff_predecessor
  · rintro x rfl ⟨c, mem, h⟩
    exact not_inSubtree_of_successor (mem_predecessors.1 mem) h

/-- The level counts the tasks on the way to the root. -/
theorem level_eq_count (x : T.Task) : T.level x = T.count (T.InSubtree x ·) := by
  induction x using induction_from_root with
  | root =>
    rw [T.level_root, ← count_single T.root]
    exact count_congr fun y => by rw [inSubtree_iff_successor]; simp [eq_comm]
  | step x y e ih =>
    rw [T.level_successor x y e, ih, ← count_single x]
    refine (count_eq_add (fun z => ?_) fun z h (eq : z = x) =>
      not_inSubtree_of_successor e (eq ▸ h)).symm
    rw [inSubtree_iff_successor (x := x)]
    simp only [e, Option.some.injEq, exists_eq_left', eq_comm (a := x), or_comm]

theorem level_add_weight_le (x : T.Task) : T.level x + T.weight x ≤ T.size + 1 := by
  induction x using induction_from_root with
  | root => simp [T.level_root, Nat.add_comm]
  | step x y e ih =>
    have := weight_lt e
    have := T.level_successor x y e
    omega

end Intree.Tree
