/-!
# The problem

Unit tasks in an in-tree, two processors that may be down, and a unit delay between them.
Slots count from 1. This file knows no algorithm.
-/

namespace Intree

/-- An in-tree on the tasks `0, …, size - 1`, in any order. -/
structure Tree where
  size : Nat
  root : Fin size
  /-- The task that waits for this one. -/
  successor : Fin size → Option (Fin size)
  /-- The root has no successor, and every other task has one. -/
  successor_eq_none : ∀ x, successor x = none ↔ x = root
  /-- The number of tasks from this one to the root, both included. The successors determine
  it, and it exists exactly if they form no cycle. -/
  level : Fin size → Nat
  level_root : level root = 1
  level_successor : ∀ x y, successor x = some y → level x = level y + 1

abbrev Tree.Task (T : Tree) : Type := Fin T.size

/-- The task that lies so many steps from `x` towards the root. -/
def Tree.ahead (T : Tree) : Nat → T.Task → Option T.Task
  | 0, x => some x
  | steps + 1, x => (T.successor x).bind (T.ahead steps)

/-- `x` is in the subtree of `y`: it is `y`, or `y` lies on its way to the root. -/
abbrev Tree.InSubtree (T : Tree) (x y : T.Task) : Prop :=
  ∃ steps < T.level x, T.ahead steps x = some y

/-- w(y), the number of tasks in the subtree of `y`. -/
def Tree.weight (T : Tree) (y : T.Task) : Nat :=
  (List.finRange T.size).countP fun x => T.InSubtree x y

inductive Processor where
  | P1
  | P2
  deriving DecidableEq

/-- Whether a processor is up in each slot. The value at 0 means nothing. -/
abbrev Profile : Type := Nat → Bool

/-- The number of up slots among `1, …, t`. -/
def upSlots (up : Profile) : Nat → Nat
  | 0 => 0
  | t + 1 => upSlots up t + if up (t + 1) then 1 else 0

/-- A profile for each processor. -/
abbrev Machine : Type := Processor → Profile

/-- The paper's machine: P1 is always up, and P2 has the given profile. -/
def paperMachine (p2 : Profile) : Machine
  | .P1 => fun _ => true
  | .P2 => p2

/-- A slot and a processor for every task. -/
structure Schedule (T : Tree) where
  slot : T.Task → Nat
  processor : T.Task → Processor

namespace Schedule

variable {T : Tree}

/-- The rules. -/
structure Valid (s : Schedule T) (up : Machine) : Prop where
  /-- Slots count from 1. -/
  slot_pos : ∀ x, 1 ≤ s.slot x
  /-- A processor runs nothing while it is down. -/
  not_down : ∀ x, up (s.processor x) (s.slot x) = true
  /-- A processor runs at most one task in a slot. -/
  no_overlap : ∀ x y, s.processor x = s.processor y → s.slot x = s.slot y → x = y
  /-- A task runs before its successor. -/
  precedence : ∀ x y, T.successor x = some y → s.slot x < s.slot y
  /-- A message takes a slot: a successor in the very next slot is on the same processor. -/
  delay : ∀ x y, T.successor x = some y → s.slot y = s.slot x + 1 → s.processor x = s.processor y

/-- The last slot used. -/
def makespan (s : Schedule T) : Nat :=
  ((List.finRange T.size).map s.slot).foldr max 0

/-- Valid, and no valid schedule is shorter. -/
def Optimal (s : Schedule T) (up : Machine) : Prop :=
  s.Valid up ∧ ∀ other : Schedule T, other.Valid up → s.makespan ≤ other.makespan

/-- Processor `p` runs a task in each of its up slots among `1, …, last`. -/
def BusyUntil (s : Schedule T) (up : Machine) (p : Processor) (last : Nat) : Prop :=
  ∀ t, 1 ≤ t → t ≤ last → up p t = true → ∃ x, s.processor x = p ∧ s.slot x = t

/-- The strict meaning of "no idleness": `p` leaves no up slot unused until the schedule ends. -/
def NeverIdle (s : Schedule T) (up : Machine) (p : Processor) : Prop :=
  s.BusyUntil up p s.makespan

/-- The weak meaning: `p` leaves no up slot unused before its own last task. -/
def NoGap (s : Schedule T) (up : Machine) (p : Processor) : Prop :=
  ∀ x, s.processor x = p → s.BusyUntil up p (s.slot x)

/-- Neither processor has a gap. -/
def Gapless (s : Schedule T) (up : Machine) : Prop :=
  s.NoGap up .P1 ∧ s.NoGap up .P2

end Schedule

end Intree
