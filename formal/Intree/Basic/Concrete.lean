import Intree.Problem

/-! # Instances and schedules written out, and deciding the rules on them -/

namespace Intree

/-- The level of task `x`, where tasks count from 1 and 0 stands for no successor. -/
def levelIn (successors : List Nat) : (fuel x : Nat) → Nat
  | 0, _ | _, 0 => 0
  | fuel + 1, x + 1 => levelIn successors fuel (successors.getD x 0) + 1

def successorIn (successors : List Nat) (x : Fin successors.length) :
    Option (Fin successors.length) :=
  if h : 0 < successors[x] ∧ successors[x] ≤ successors.length
  then some ⟨successors[x] - 1, by omega⟩ else none

/-- The list describes an in-tree. -/
abbrev IsTree (successors : List Nat) : Prop :=
  successors.idxOf 0 < successors.length ∧
  levelIn successors successors.length (successors.idxOf 0 + 1) = 1 ∧
  (∀ x : Fin successors.length, successors[x] ≤ successors.length) ∧
  (∀ x, successorIn successors x = none ↔ x.val = successors.idxOf 0) ∧
  ∀ x, ∀ y ∈ successorIn successors x,
    levelIn successors successors.length (x + 1) = levelIn successors successors.length (y + 1) + 1

/-- The tree of an instance line: the i-th number is the successor of task i, and 0 marks the
root. Task i of the line is task `i - 1` here. -/
@[reducible] def Tree.ofList (successors : List Nat) (h : IsTree successors := by decide) :
    Tree where
  size := successors.length
  root := ⟨successors.idxOf 0, h.1⟩
  successor := successorIn successors
  successor_eq_none x := (h.2.2.2.1 x).trans (Fin.ext_iff (b := ⟨_, h.1⟩)).symm
  level x := levelIn successors successors.length (x + 1)
  level_root := h.2.1
  level_successor := h.2.2.2.2

/-- The profile of an instance line: 1 is up and 0 down, from slot 1, and up past the end. -/
def Profile.ofList (digits : List Nat) : Profile := fun t => digits.getD (t - 1) 1 != 0

/-- The i-th pair is the processor and the slot of the i-th task. -/
def Schedule.ofList (T : Tree) (cells : List (Processor × Nat)) : Schedule T where
  processor x := (cells.getD x (.P1, 0)).1
  slot x := (cells.getD x (.P1, 0)).2

namespace Schedule

variable {T : Tree} (s : Schedule T) (up : Machine) (p : Processor)

instance : Decidable (s.Valid up) :=
  decidable_of_iff
    ((∀ x, 1 ≤ s.slot x) ∧ (∀ x, up (s.processor x) (s.slot x) = true) ∧
      (∀ x y, s.processor x = s.processor y → s.slot x = s.slot y → x = y) ∧
      (∀ x, ∀ y ∈ T.successor x, s.slot x < s.slot y) ∧
      ∀ x, ∀ y ∈ T.successor x, s.slot y = s.slot x + 1 → s.processor x = s.processor y)
    ⟨fun ⟨a, b, c, d, e⟩ => ⟨a, b, c, d, e⟩, fun ⟨a, b, c, d, e⟩ => ⟨a, b, c, d, e⟩⟩

instance (last : Nat) : Decidable (s.BusyUntil up p last) :=
  decidable_of_iff (∀ t ≤ last, 1 ≤ t → up p t = true → ∃ x, s.processor x = p ∧ s.slot x = t)
    ⟨fun h t pos le => h t le pos, fun h t le pos => h t pos le⟩

instance : Decidable (s.NeverIdle up p) := by unfold NeverIdle; infer_instance

instance : Decidable (s.NoGap up p) := by unfold NoGap; infer_instance

instance : Decidable (s.Gapless up) := by unfold Gapless; infer_instance

end Schedule

end Intree
