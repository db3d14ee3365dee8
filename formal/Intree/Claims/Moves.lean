import Intree.Basic.Cells

/-! # Two ways to move work to P1 -/

namespace Intree.Schedule

open Tree

variable {T : Tree} {s : Schedule T} {p2 : Profile} {t : Nat}

/-- `y` runs on P1 in slot `t` instead. -/
def moveToP1 (s : Schedule T) (y : T.Task) (t : Nat) : Schedule T where
  slot x := if x = y then t else s.slot x
  processor x := if x = y then .P1 else s.processor x

/-- The predecessors and the successor of `y` let it run on P1 in slot `t`. -/
structure Movable (s : Schedule T) (y : T.Task) (t : Nat) : Prop where
  before : ∀ x, T.successor x = some y → s.slot x < t ∧ (s.slot x + 1 = t → s.processor x = .P1)
  after : ∀ z, T.successor y = some z → t < s.slot z ∧ (s.slot z = t + 1 → s.processor z = .P1)

theorem Valid.moveToP1 {y : T.Task} (valid : s.Valid (paperMachine p2)) (pos : 1 ≤ t)
    (idle : ∀ x, s.processor x = .P1 → s.slot x ≠ t) (movable : s.Movable y t) :
    (s.moveToP1 y t).Valid (paperMachine p2) where
  slot_pos x := by have := valid.slot_pos x; grind [Schedule.moveToP1]
  not_down x := by have := valid.not_down x; grind [Schedule.moveToP1, paperMachine]
  no_overlap a b := by have := valid.no_overlap a b; grind [Schedule.moveToP1]
  precedence a b e := by
    have := valid.precedence a b e
    have := movable.before a
    have := movable.after b
    grind [Schedule.moveToP1]
  delay a b e := by
    have := valid.delay a b e
    have := movable.before a
    have := movable.after b
    grind [Schedule.moveToP1]

/-- The tasks from slot `t` on run on P1 instead, each as late as its level allows. -/
def moveTailToP1 (s : Schedule T) (t : Nat) : Schedule T where
  slot x := if t ≤ s.slot x then s.makespan + 1 - T.level x else s.slot x
  processor x := if t ≤ s.slot x then .P1 else s.processor x

/-- That is valid if those tasks lie on the way from `c` to the root, with a slot to spare. -/
theorem Valid.moveTailToP1 {c : T.Task} (valid : s.Valid (paperMachine p2))
    (path : ∀ x, t ≤ s.slot x → T.InSubtree c x) (spare : t + T.level c ≤ s.makespan) :
    (s.moveTailToP1 t).Valid (paperMachine p2) := by
  have late x (h : t ≤ s.slot x) : t + T.level x ≤ s.makespan := by
    have := (path x h).level_le
    omega
  constructor <;> simp only [Schedule.moveTailToP1]
  · intro x
    have := valid.slot_pos x
    grind
  · intro x
    have := valid.not_down x
    grind [paperMachine]
  · intro a b
    have := valid.no_overlap a b
    have := fun ha hb => (path a ha).eq_of_level_eq (path b hb)
    have := late a
    have := late b
    grind
  · intro a b e
    have := valid.precedence a b e
    have := T.level_successor a b e
    grind
  · intro a b e
    have := valid.precedence a b e
    have := valid.delay a b e
    grind

end Intree.Schedule
