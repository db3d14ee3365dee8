import Intree.Basic.Schedule

/-! # Counting cells

A cell is a slot and a processor that is up in it. It holds at most one task.
-/

namespace Intree

open Tree

theorem upSlots_succ (up : Profile) (t : Nat) :
    upSlots up (t + 1) = upSlots up t + if up (t + 1) then 1 else 0 := rfl

@[simp] theorem upSlots_zero (up : Profile) : upSlots up 0 = 0 := rfl

@[simp] theorem upSlots_always (t : Nat) : upSlots (fun _ => true) t = t := by
  induction t <;> simp_all [upSlots_succ]

theorem upSlots_mono (up : Profile) {a b : Nat} (h : a ≤ b) : upSlots up a ≤ upSlots up b := by
  induction h <;> grind [upSlots_succ]

theorem upSlots_le_add (up : Profile) {a b : Nat} (h : a ≤ b) :
    upSlots up b + a ≤ upSlots up a + b := by
  induction h <;> grind [upSlots_succ]

theorem upSlots_le (up : Profile) (t : Nat) : upSlots up t ≤ t := by
  simpa using upSlots_le_add up (Nat.zero_le t)

theorem upSlots_of_up {up : Profile} {t : Nat} (pos : 1 ≤ t) (h : up t = true) :
    upSlots up t = upSlots up (t - 1) + 1 := by
  cases t <;> simp_all [upSlots_succ]

namespace Schedule

variable {T : Tree} {s : Schedule T} {up : Machine} {P : T.Task → Prop} {p : Processor}

theorem Valid.count_cell_le (valid : s.Valid up) {t : Nat}
    (h : ∀ x, P x → s.processor x = p ∧ s.slot x = t) : T.count P ≤ if up p t then 1 else 0 := by
  split
  · exact count_le_one fun x y hx hy => valid.no_overlap x y (by grind) (by grind)
  · exact Nat.le_of_eq (count_eq_zero.2 fun x hx => by have := valid.not_down x; grind)

/-- Tasks on one processor in the slots `a + 1, …, b` do not outnumber its up slots there. -/
theorem Valid.count_between_le (valid : s.Valid up) {a b : Nat} (le : a ≤ b)
    (h : ∀ x, P x → s.processor x = p ∧ a < s.slot x ∧ s.slot x ≤ b) :
    T.count P + upSlots (up p) a ≤ upSlots (up p) b := by
  induction le generalizing P with
  | refl => simp [count_eq_zero (P := P) |>.2 (by grind)]
  | @step b _ ih =>
    have := count_split P (s.slot · ≤ b)
    have := ih (P := fun x => P x ∧ s.slot x ≤ b) (by grind)
    have := valid.count_cell_le (P := fun x => P x ∧ ¬s.slot x ≤ b) (p := p) (t := b + 1) (by grind)
    rw [upSlots_succ]
    omega

theorem Valid.count_on_le (valid : s.Valid up) {t : Nat}
    (h : ∀ x, P x → s.processor x = p ∧ s.slot x ≤ t) : T.count P ≤ upSlots (up p) t :=
  valid.count_between_le (Nat.zero_le t) fun x hx => ⟨(h x hx).1, valid.slot_pos x, (h x hx).2⟩

/-- Tasks that `p` runs by slot `a`, or the other processor by slot `b`. -/
theorem Valid.count_le (valid : s.Valid up) (p : Processor) {a b : Nat}
    (own : ∀ x, P x → s.processor x = p → s.slot x ≤ a)
    (other : ∀ x, P x → s.processor x ≠ p → s.slot x ≤ b) :
    T.count P ≤ upSlots (up p) a + upSlots (up p.other) b := by
  rw [count_split P (s.processor · = p)]
  refine Nat.add_le_add (valid.count_on_le (by grind)) (valid.count_on_le fun x hx => ?_)
  exact ⟨by cases p <;> cases e : s.processor x <;> simp_all [Processor.other], by grind⟩

/-- The subtree of `y` fits the cells from which a result reaches `y` in time. -/
theorem Valid.weight_le (valid : s.Valid up) (y : T.Task) :
    T.weight y ≤ upSlots (up (s.processor y)) (s.slot y)
      + upSlots (up (s.processor y).other) (s.slot y - 2) :=
  weight_eq_count y ▸ valid.count_le _ (fun _ h _ => valid.slot_le h) fun _ h apart =>
    Nat.le_sub_of_add_le (valid.slot_add_two_le h apart)

theorem Valid.size_le (valid : s.Valid up) :
    T.size ≤ upSlots (up .P1) s.makespan + upSlots (up .P2) s.makespan :=
  count_eq_size (P := fun _ : T.Task => True) (by simp) ▸
    valid.count_le .P1 (fun x _ _ => s.slot_le_makespan x) fun x _ _ => s.slot_le_makespan x

theorem BusyUntil.mono {a b : Nat} (busy : s.BusyUntil up p b) (le : a ≤ b) :
    s.BusyUntil up p a :=
  fun t pos h => busy t pos (Nat.le_trans h le)

/-- A busy processor has run a task for each of its up slots. -/
theorem BusyUntil.le_count {t : Nat} (busy : s.BusyUntil up p t)
    (h : ∀ x, s.processor x = p → s.slot x ≤ t → P x) : upSlots (up p) t ≤ T.count P := by
  induction t generalizing P with
  | zero => simp
  | succ t ih =>
    have := count_split P (s.slot · ≤ t)
    have := ih (P := fun x => P x ∧ s.slot x ≤ t) (busy.mono (by omega)) (by grind)
    rw [upSlots_succ]
    split
    next isUp =>
      obtain ⟨x, _, _⟩ := busy (t + 1) (by omega) (by omega) isUp
      have : 0 < T.count fun x => P x ∧ ¬s.slot x ≤ t := count_pos.2 ⟨x, by grind⟩
      omega
    · omega

theorem NeverIdle.noGap (h : s.NeverIdle up p) : s.NoGap up p :=
  fun x _ => BusyUntil.mono h (s.slot_le_makespan x)

end Schedule

end Intree
