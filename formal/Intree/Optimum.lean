import Intree.Problem

/-!
# The algorithm

The optimum of the paper's problem, in one pass from the leaves. This file has no proofs; they are
in the folder `Optimum`, and docs/exact-proof.md explains them.

A *group* is the subtrees of some tasks that have one successor. It *fits* slot `t` on a processor
if it can run in slots `1, …, t` and use only that processor in slot `t`: that is, if the successor
could run there in slot `t + 1`.
-/

namespace Intree

namespace Optimum

/-- P2's profile, with a table of `upSlots`. -/
structure Calendar where
  up : Profile
  table : Array Nat

def Calendar.make (up : Profile) : (last : Nat) → Calendar
  | 0 => ⟨up, #[0]⟩
  | last + 1 =>
    let table := (make up last).table
    ⟨up, table.push (table.getD last 0 + if up (last + 1) then 1 else 0)⟩

/-- The number of cells in slots `1, …, t`. -/
def Calendar.cells (calendar : Calendar) (t : Nat) : Nat :=
  t + if h : t < calendar.table.size then calendar.table[t] else upSlots calendar.up t

/-- The number of cells open to a group that fits slot `t` on `p`. -/
def Calendar.room (calendar : Calendar) (p : Processor) : (t : Nat) → Nat
  | 0 => 0
  | t + 1 => calendar.cells t + if paperMachine calendar.up p (t + 1) then 1 else 0

/-- All that the rest of the tree needs to know of a group. -/
structure Group where
  /-- The number of its tasks. -/
  weight : Nat
  /-- The first slot that it fits on P1. -/
  onP1 : Nat
  /-- The first slot that it fits on P2. -/
  onP2 : Nat
  /-- If it is one tree: the number of its root, and the group of that root's predecessors. -/
  top : Option (Nat × Group)

def Group.on (group : Group) : Processor → Nat
  | .P1 => group.onP1
  | .P2 => group.onP2

/-- The first of `start, start + 1, …` that passes, or `start + steps` if no earlier one does. -/
def firstFrom (passes : Nat → Bool) (start : Nat) : (steps : Nat) → Nat
  | 0 => start
  | steps + 1 => if passes start then start else firstFrom passes (start + 1) steps

/-! ## The twin test

Two trees must fill every cell. A `Pair` is what is left of them when the slots after some slot
are filled: the first group is tied to P1 in that slot, and the second to P2.
-/

abbrev Pair : Type := Group × Group

/-- The pairs for slot `t`, if `rested` did not run in slot `t + 1` and P1 ran the other tree.
They can change places only if `other` rests in turn, while P2 is down. -/
def resume (up : Profile) (t : Nat) (other rested : Group) : List Pair :=
  if up t then [(other, rested)] else [(other, rested), (rested, other)]

/-- The pairs for slot `t` that two single trees leave when they fill slot `t + 1`. -/
def next (up : Profile) (t : Nat) (pair : Pair) : List Pair :=
  match pair.1.top, pair.2.top with
  | some (_, first), some (_, second) =>
    if up (t + 1) then [(first, second)] else resume up t first pair.2
  | _, _ => []

/-- `next` of each pair, once for each two roots: `seen` maps the first root to the second. -/
def advance (up : Profile) (t : Nat) (seen : Array (Option Nat)) : List Pair → List Pair
  | [] => []
  | pair :: pairs =>
    match pair.1.top, pair.2.top with
    | some (y, _), some (z, _) =>
      if seen[y]? = some (some z) then advance up t seen pairs
      else next up t pair ++ advance up t (seen.setIfInBounds y (some z)) pairs
    | _, _ => advance up t seen pairs

/-- Unless both groups are single trees, they fit together if they fit apart. -/
def settled (t : Nat) (pair : Pair) : Bool :=
  (pair.1.top.isNone || pair.2.top.isNone) && pair.1.onP1 ≤ t && pair.2.onP2 ≤ t

/-- Whether one of the pairs can fill slots `1, …, t`. The tree has `size` tasks. -/
def anyFills (up : Profile) (size : Nat) : (t : Nat) → List Pair → Bool
  | _, [] => false
  | 0, pairs => pairs.any (settled 0)
  | t + 1, pairs =>
    pairs.any (settled (t + 1)) || anyFills up size t (advance up t (.replicate size none) pairs)

/-- The pairs for slot `t`, if `first` takes the one cell that is open on `p` in slot `t + 1`. -/
def opening (up : Profile) (p : Processor) (t : Nat) (first second : Group) : List Pair :=
  match first.top, p with
  | none, _ => []
  | some (_, below), .P1 => resume up t below second
  | some (_, below), .P2 => if up (t + 1) then [(second, below)] else [(first, second)]

/-- Whether two trees that leave no cell spare fit slot `t` on `p`. -/
def twinTest (up : Profile) (size : Nat) (y z : Group) (p : Processor) : (t : Nat) → Bool
  | 0 => false
  | t + 1 => anyFills up size t (opening up p t y z ++ opening up p t z y)

/-! ## The recurrence -/

/-- The first slot for a task whose predecessors make up `below`. -/
def earliest (up : Profile) (below : Group) : Nat :=
  if below.onP2 < below.onP1 && up (below.onP2 + 1) then below.onP2 + 1 else below.onP1 + 1

/-- The subtree of `task` as a group. Its root runs in the last slot, or else sooner. -/
def single (up : Profile) (task : Nat) (below : Group) : Group :=
  let first (p : Processor) :=
    firstFrom (paperMachine up p) (below.on p + 1) (earliest up below - below.on p)
  ⟨below.weight + 1, first .P1, first .P2, some (task, below)⟩

/-- Whether trees that each fit slot `t` on `p` do so together: they need cells enough, and two
trees that need every cell must pass the twin test. -/
def fitTogether (calendar : Calendar) (size weight : Nat) (trees : List Group) (p : Processor)
    (t : Nat) : Bool :=
  match trees with
  | [y, z] => weight < calendar.room p t ||
      weight = calendar.room p t && twinTest calendar.up size y z p t
  | _ => weight ≤ calendar.room p t

/-- The group that some single trees make up. -/
def together (calendar : Calendar) (size : Nat) : List Group → Group
  | [tree] => tree
  | trees =>
    let weight := (trees.map (·.weight)).sum
    let first (p : Processor) :=
      firstFrom (fitTogether calendar size weight trees p) ((trees.map (·.on p)).foldr max 0)
        (weight + 1)
    ⟨weight, first .P1, first .P2, none⟩

/-- The predecessors of each of `tasks`' successors, by the number of the successor. -/
def predecessorTable (T : Tree) (tasks : List T.Task) : Array (List T.Task) :=
  tasks.foldr (init := .replicate T.size []) fun x table =>
    match T.successor x with
    | none => table
    | some y => table.modify y (x :: ·)

/-- The group of the predecessors of `x`, whose subtree is at most `height` tasks tall. -/
def groupBelow {size : Nat} (calendar : Calendar) (predecessors : Array (List (Fin size))) :
    (height : Nat) → (x : Fin size) → Group
  | 0, _ => together calendar size []
  | height + 1, x => together calendar size <| (predecessors.getD x []).map fun c =>
      single calendar.up c.val (groupBelow calendar predecessors height c)

end Optimum

open Optimum in
/-- The least makespan of `T` when P1 is always up and P2 has the profile `p2`. -/
def optimum (T : Tree) (p2 : Profile) : Nat :=
  earliest p2 <|
    groupBelow (.make p2 T.size) (predecessorTable T (List.finRange T.size)) T.size T.root

/-! ## A count that is within one slot -/

/-- k(x): the first slot `t` for `x` that leaves its subtree cells enough, which are `t` on its own
processor and, at best, P2's up slots among `1, …, t - 2`. -/
def countedSlot (T : Tree) (p2 : Profile) (x : T.Task) : Nat :=
  Optimum.firstFrom (fun t => T.weight x ≤ t + upSlots p2 (t - 2)) 1 (T.weight x)

/-- B: the greatest k(x) + level(x) - 1. -/
def countingBound (T : Tree) (p2 : Profile) : Nat :=
  ((List.finRange T.size).map fun x => countedSlot T p2 x + T.level x - 1).foldr max 0

end Intree
