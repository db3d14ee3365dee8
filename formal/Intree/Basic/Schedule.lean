import Intree.Basic.Subtree

/-! # The makespan, and the order of tasks in a valid schedule -/

namespace Intree

/-- The other processor. -/
def Processor.other : Processor → Processor
  | .P1 => .P2
  | .P2 => .P1

theorem Processor.eq_or (p : Processor) : p = .P1 ∨ p = .P2 := by cases p <;> simp

@[simp] theorem paperMachine_P1 (p2 : Profile) : paperMachine p2 .P1 = fun _ => true := rfl

@[simp] theorem paperMachine_P2 (p2 : Profile) : paperMachine p2 .P2 = p2 := rfl

namespace Schedule

variable {T : Tree} {s : Schedule T} {up : Machine} {x y : T.Task}

theorem slot_le_makespan (s : Schedule T) (x : T.Task) : s.slot x ≤ s.makespan :=
  Tree.le_foldr_max s.slot x

theorem makespan_le_iff {t : Nat} : s.makespan ≤ t ↔ ∀ x, s.slot x ≤ t := by
  refine ⟨fun h x => Nat.le_trans (s.slot_le_makespan x) h, fun h => ?_⟩
  unfold makespan
  induction List.finRange T.size <;> grind

/-- Each step towards the root takes a slot. -/
theorem Valid.slot_add_level_le (valid : s.Valid up) (h : T.InSubtree x y) :
    s.slot x + T.level x ≤ s.slot y + T.level y :=
  h.induction (motive := fun x => s.slot x + T.level x ≤ s.slot y + T.level y) (Nat.le_refl _)
    fun a b e _ _ => by
      have := valid.precedence a b e
      have := T.level_successor a b e
      omega

theorem Valid.slot_le (valid : s.Valid up) (h : T.InSubtree x y) : s.slot x ≤ s.slot y := by
  have := valid.slot_add_level_le h
  have := h.level_le
  omega

theorem Valid.slot_lt (valid : s.Valid up) (h : T.InSubtree x y) (ne : x ≠ y) :
    s.slot x < s.slot y := by
  have := valid.slot_add_level_le h
  have := h.level_lt ne
  omega

/-- A task of the subtree of `y` on the other processor is two slots or more before `y`. -/
theorem Valid.slot_add_two_le (valid : s.Valid up) (h : T.InSubtree x y)
    (apart : s.processor x ≠ s.processor y) : s.slot x + 2 ≤ s.slot y := by
  obtain ⟨z, e, rest⟩ := (Tree.inSubtree_iff_successor.1 h).resolve_left fun e => apart (e ▸ rfl)
  have := valid.precedence x z e
  have := valid.delay x z e
  by_cases same : z = y
  · grind
  · have := valid.slot_lt rest same
    omega

theorem Valid.makespan_eq (valid : s.Valid up) : s.makespan = s.slot T.root :=
  Nat.le_antisymm (makespan_le_iff.2 fun x => valid.slot_le (Tree.inSubtree_root x))
    (s.slot_le_makespan _)

/-- Among the schedules with a property, one has the least measure. -/
theorem exists_min {P : Schedule T → Prop} (measure : Schedule T → Nat) (h : P s) :
    ∃ best, P best ∧ ∀ other, P other → measure best ≤ measure other := by
  induction e : measure s using Nat.strongRecOn generalizing s with
  | _ n ih =>
    by_cases less : ∃ other, P other ∧ measure other < n
    · obtain ⟨other, ho, lt⟩ := less
      exact ih _ lt ho rfl
    · exact ⟨s, h, by grind⟩

end Schedule

end Intree
