import Intree.Claims.Moves
import Intree.Paper

/-! # Theorem 1, in the two readings in which it is true

Let P1 have a gap in slot t. Either one task can move into it, from P2 or from a later slot, or
the tasks from slot t on form one path that starts on P2. That path comes back to P1, which costs
it a slot, so P1 can run all of it in the same time. Each move takes a task from P2 or runs one
earlier, so the moves end.
-/

namespace Intree.Schedule

open Tree

variable {T : Tree} {s : Schedule T} {p2 : Profile} {up : Machine} {t : Nat}

/-- `y` runs in slot `t` or later, and none of its predecessors does. -/
def FirstFrom (s : Schedule T) (t : Nat) (y : T.Task) : Prop :=
  t ≤ s.slot y ∧ ∀ x, T.successor x = some y → s.slot x < t

theorem exists_firstFrom (x : T.Task) (late : t ≤ s.slot x) :
    ∃ y, s.FirstFrom t y ∧ T.InSubtree y x := by
  induction x using induction_from_leaves with
  | step x ih =>
    by_cases first : ∀ c, T.successor c = some x → s.slot c < t
    · exact ⟨x, ⟨late, first⟩, inSubtree_refl x⟩
    · obtain ⟨c, e, late⟩ : ∃ c, T.successor c = some x ∧ t ≤ s.slot c := by grind
      obtain ⟨y, first, below⟩ := ih c e late
      exact ⟨y, first, below.trans (inSubtree_of_successor e)⟩

/-- If no task can fill the idle slot, then a first task from there on is held on P2, by a
predecessor in the slot before or by its successor in the slot after. -/
theorem Valid.held {y : T.Task} (valid : s.Valid up)
    (idle : ∀ x, s.processor x = .P1 → s.slot x ≠ t)
    (stuck : ∀ y, t < s.slot y ∨ s.processor y = .P2 → ¬s.Movable y t) (first : s.FirstFrom t y) :
    s.processor y = .P2 ∧ s.slot y ≤ t + 1 ∧
      ((∃ x, T.successor x = some y ∧ s.slot x + 1 = t ∧ s.processor x = .P2) ∨
        ∃ z, T.successor y = some z ∧ s.slot z = t + 1 ∧ s.processor z = .P2) := by
  obtain ⟨late, early⟩ := first
  have := (s.processor y).eq_or
  have := idle y
  by_cases tied : ∃ x, T.successor x = some y ∧ s.slot x + 1 = t ∧ s.processor x = .P2
  · suffices s.processor y = .P2 ∧ s.slot y ≤ t + 1 from ⟨this.1, this.2, .inl tied⟩
    obtain ⟨x, e, _, onP2⟩ := tied
    refine Classical.byContradiction fun _ => stuck x (.inr onP2) ⟨fun w ew => ?_, by grind⟩
    have := valid.precedence w x ew
    omega
  · suffices next : ∃ z, T.successor y = some z ∧ s.slot z = t + 1 ∧ s.processor z = .P2 by
      refine and_assoc.1 ⟨?_, .inr next⟩
      obtain ⟨z, e, _, _⟩ := next
      have := valid.precedence y z e
      grind
    refine Classical.byContradiction fun _ => stuck y (by grind) ⟨fun x e => ?_, fun z e => ?_⟩
    · have := (s.processor x).eq_or
      grind
    · have := (s.processor z).eq_or
      have := valid.precedence y z e
      grind

/-- So there is only one such task, and all later work lies on its way to the root. -/
theorem Valid.exists_path {w : T.Task} (valid : s.Valid up)
    (idle : ∀ x, s.processor x = .P1 → s.slot x ≠ t)
    (stuck : ∀ y, t < s.slot y ∨ s.processor y = .P2 → ¬s.Movable y t) (late : t ≤ s.slot w) :
    ∃ c, s.processor c = .P2 ∧ t ≤ s.slot c ∧ ∀ x, t ≤ s.slot x → T.InSubtree c x := by
  have ordered a b (ha : s.FirstFrom t a) (hb : s.FirstFrom t b) : s.slot b ≤ s.slot a := by
    obtain ⟨_, _, holdA⟩ := valid.held idle stuck ha
    obtain ⟨_, _, holdB⟩ := valid.held idle stuck hb
    have := ha.1
    refine Nat.le_of_not_lt fun _ => ?_
    rcases holdB with ⟨x, _, _, _⟩ | ⟨z, e, _, _⟩
    · rcases holdA with ⟨x', _, _, _⟩ | ⟨z, e, _, _⟩
      · have := valid.no_overlap x x'
        grind
      · have := valid.no_overlap z b
        have := hb.2 a
        grind
    · have := valid.precedence b z e
      omega
  obtain ⟨c, first, _⟩ := exists_firstFrom w late
  have onP2 := (valid.held idle stuck first).1
  refine ⟨c, onP2, first.1, fun x late => ?_⟩
  obtain ⟨y, alsoFirst, below⟩ := exists_firstFrom x late
  exact valid.no_overlap y c ((valid.held idle stuck alsoFirst).1.trans onP2.symm)
    (Nat.le_antisymm (ordered c y first alsoFirst) (ordered y c alsoFirst first)) ▸ below

/-- A path that changes processor loses a slot. -/
theorem Valid.slot_add_level_lt {x y : T.Task} (valid : s.Valid up) (h : T.InSubtree x y) :
    s.processor x ≠ s.processor y → s.slot x + T.level x < s.slot y + T.level y := by
  refine h.induction (motive := fun x => s.processor x ≠ s.processor y →
    s.slot x + T.level x < s.slot y + T.level y) (by simp) fun a b e below ih => ?_
  have := valid.slot_add_level_le below
  have := valid.precedence a b e
  have := valid.delay a b e
  have := T.level_successor a b e
  grind

noncomputable def tasksOnP2 (s : Schedule T) : Nat := T.count (s.processor · = .P2)

def slotSum (s : Schedule T) : Nat := ((List.finRange T.size).map s.slot).sum

theorem slotSum_moveToP1_lt {y : T.Task} (earlier : t < s.slot y) :
    (s.moveToP1 y t).slotSum < s.slotSum := by
  suffices ∀ tasks : List T.Task,
      (tasks.map (s.moveToP1 y t).slot).sum + (if y ∈ tasks then 1 else 0)
        ≤ (tasks.map s.slot).sum by simpa [slotSum] using! this (List.finRange T.size)
  intro tasks
  induction tasks with
  | nil => simp
  | cons x rest ih =>
    have : (s.moveToP1 y t).slot x = if x = y then t else s.slot x := rfl
    simp only [List.map_cons, List.sum_cons, List.mem_cons]
    grind

/-- `s` is valid, no longer than `old`, and keeps on P1 all that `old` has there. -/
structure Replaces (s old : Schedule T) (p2 : Profile) : Prop where
  valid : s.Valid (paperMachine p2)
  makespan_le : s.makespan ≤ old.makespan
  keeps : ∀ x, old.processor x = .P1 → s.processor x = .P1

theorem Replaces.tasksOnP2_le {old : Schedule T} (h : s.Replaces old p2) :
    s.tasksOnP2 ≤ old.tasksOnP2 :=
  count_mono fun x => by have := h.keeps x; have := (old.processor x).eq_or; grind

theorem Replaces.tasksOnP2_lt {old : Schedule T} (h : s.Replaces old p2) (y : T.Task)
    (was : old.processor y = .P2) (now : s.processor y = .P1) : s.tasksOnP2 < old.tasksOnP2 :=
  count_lt (fun x => by have := h.keeps x; have := (old.processor x).eq_or; grind) y was
    (by simp [now])

theorem Valid.improve (valid : s.Valid (paperMachine p2)) (gap : ¬s.NoGap (paperMachine p2) .P1) :
    ∃ new : Schedule T, new.Replaces s p2 ∧
      (new.tasksOnP2 < s.tasksOnP2 ∨ new.slotSum < s.slotSum) := by
  obtain ⟨w, t, onP1, pos, late, idle⟩ : ∃ w t, s.processor w = .P1 ∧ 1 ≤ t ∧ t ≤ s.slot w ∧
      ∀ x, s.processor x = .P1 → s.slot x ≠ t := by
    simpa [NoGap, BusyUntil] using gap
  have := s.slot_le_makespan w
  by_cases stuck : ∀ y, t < s.slot y ∨ s.processor y = .P2 → ¬s.Movable y t
  · obtain ⟨c, onP2, lateC, path⟩ := valid.exists_path idle stuck late
    have := valid.slot_add_level_lt (path w late) (by simp [onP1, onP2])
    have := valid.slot_add_level_le (inSubtree_root w)
    have := valid.makespan_eq
    have := T.level_root
    have replaces : (s.moveTailToP1 t).Replaces s p2 :=
      ⟨valid.moveTailToP1 path (by omega), makespan_le_iff.2 fun x => by
        have := level_pos x
        simp only [Schedule.moveTailToP1]
        split <;> omega, fun x h => by simp [Schedule.moveTailToP1, h]⟩
    exact ⟨_, replaces, .inl (replaces.tasksOnP2_lt c onP2 (if_pos lateC))⟩
  · obtain ⟨y, gain, movable⟩ : ∃ y, (t < s.slot y ∨ s.processor y = .P2) ∧ s.Movable y t := by
      simpa using stuck
    have replaces : (s.moveToP1 y t).Replaces s p2 :=
      ⟨valid.moveToP1 pos idle movable, makespan_le_iff.2 fun x => by
        have := s.slot_le_makespan x
        simp only [Schedule.moveToP1]
        split <;> omega, fun x h => by simp [Schedule.moveToP1, h]⟩
    exact ⟨_, replaces, gain.symm.imp (replaces.tasksOnP2_lt y · (if_pos rfl)) slotSum_moveToP1_lt⟩

/-- The gaps on P1 can be removed from any schedule. -/
theorem Valid.exists_noGap {s : Schedule T} (valid : s.Valid (paperMachine p2)) :
    ∃ new : Schedule T, new.Replaces s p2 ∧ new.NoGap (paperMachine p2) .P1 := by
  by_cases noGap : s.NoGap (paperMachine p2) .P1
  · exact ⟨s, ⟨valid, Nat.le_refl _, fun _ h => h⟩, noGap⟩
  · obtain ⟨next, step, _⟩ := valid.improve noGap
    have := step.tasksOnP2_le
    obtain ⟨new, rest, noGap⟩ := Valid.exists_noGap step.valid
    exact ⟨new, ⟨rest.valid, Nat.le_trans rest.makespan_le step.makespan_le,
      fun x h => rest.keeps x (step.keeps x h)⟩, noGap⟩
termination_by (s.tasksOnP2, s.slotSum)
decreasing_by rw [Prod.lex_def]; omega

/-- P1 alone can run any tree: the lightest tasks first. -/
theorem exists_valid (T : Tree) (p2 : Profile) :
    ∃ s : Schedule T, s.Valid (paperMachine p2) ∧ s.processor T.root = .P1 := by
  have before (a b : T.Task) (lt : T.weight a < T.weight b) :
      T.size * T.weight a + a < T.size * T.weight b := by
    have := Nat.mul_le_mul_left T.size lt
    grind
  refine ⟨⟨fun x => T.size * T.weight x + x + 1, fun _ => .P1⟩, ⟨?_, ?_, ?_, ?_, ?_⟩, rfl⟩
  · simp
  · simp
  · intro a b _ same
    have := before a b
    have := before b a
    grind
  · intro a b e
    have := before a b (weight_lt e)
    grind
  · simp

theorem exists_optimal (T : Tree) (p2 : Profile) : ∃ s : Schedule T, s.Optimal (paperMachine p2) :=
  (exists_valid T p2).elim fun _ h => exists_min (P := (·.Valid (paperMachine p2))) makespan h.1

theorem exists_optimal_noGap (T : Tree) (p2 : Profile) :
    ∃ s : Schedule T, s.Optimal (paperMachine p2) ∧ s.NoGap (paperMachine p2) .P1 := by
  obtain ⟨s, valid, least⟩ := exists_optimal T p2
  obtain ⟨new, h, noGap⟩ := valid.exists_noGap
  exact ⟨new, ⟨h.valid, fun other v => Nat.le_trans h.makespan_le (least other v)⟩, noGap⟩

theorem exists_optimalWithRootOnP1_neverIdle (T : Tree) (p2 : Profile) :
    ∃ s : Schedule T,
      s.OptimalWithRootOnP1 (paperMachine p2) ∧ s.NeverIdle (paperMachine p2) .P1 := by
  obtain ⟨_, some⟩ := exists_valid T p2
  obtain ⟨s, ⟨valid, onP1⟩, least⟩ :=
    exists_min (P := fun s => s.Valid (paperMachine p2) ∧ s.processor T.root = .P1) makespan some
  obtain ⟨new, h, noGap⟩ := valid.exists_noGap
  refine ⟨new, ⟨h.valid, h.keeps _ onP1, fun other v root =>
    Nat.le_trans h.makespan_le (least other ⟨v, root⟩)⟩, ?_⟩
  rw [NeverIdle, h.valid.makespan_eq]
  exact noGap _ (h.keeps _ onP1)

end Intree.Schedule
