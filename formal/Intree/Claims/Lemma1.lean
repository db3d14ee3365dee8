import Intree.Claims.Algorithm4
import Intree.Claims.Matching
import Intree.Claims.Theorem1

/-! # Lemma 1, with the root on P1 and the repaired stop rule

Take a schedule of makespan M. P2 runs at least N - M tasks. The i-th of them runs no earlier than
P2's i-th up slot, and its subtree holds a task that is light enough for that slot. These tasks can
be made distinct, and only the last can be at the level limit, so Algorithm 4 can take them all.
-/

namespace Intree

open Tree Algorithm4

variable {T : Tree} {s : Schedule T} {p2 : Profile} {t i : Nat}

/-- Slot `t` is the turn in which R is `i`. -/
structure IsTurn (p2 : Profile) (i t : Nat) : Prop where
  pos : 1 ≤ t
  up : p2 t = true
  earlier : upSlots p2 (t - 1) = i

theorem IsTurn.upSlots_eq (h : IsTurn p2 i t) : upSlots p2 t = i + 1 :=
  h.earlier ▸ upSlots_of_up h.pos h.up

theorem IsTurn.le_iff (h : IsTurn p2 i t) {last : Nat} : t ≤ last ↔ i < upSlots p2 last := by
  have := h.upSlots_eq
  have := h.earlier
  have := upSlots_mono p2 (a := t) (b := last)
  have := upSlots_mono p2 (a := last) (b := t - 1)
  omega

theorem exists_turn {last : Nat} (h : i < upSlots p2 last) : ∃ t, IsTurn p2 i t := by
  induction last with
  | zero => simp at h
  | succ last ih =>
    by_cases sooner : i < upSlots p2 last
    · exact ih sooner
    · rw [upSlots_succ] at h
      exact ⟨last + 1, by omega, by grind, by grind⟩

/-- Turn `i` admits the weight of `x`, and leaves it time to reach the root on P1 by `deadline`. -/
def InTime (T : Tree) (p2 : Profile) (deadline i : Nat) (x : T.Task) : Prop :=
  ∃ t, IsTurn p2 i t ∧ T.weight x ≤ max (i + (t - 1)) 1 ∧ t + max (T.level x) 2 ≤ deadline

theorem InTime.down {deadline j : Nat} {x c : T.Task} (lt : i < j)
    (early : InTime T p2 deadline i x) (late : InTime T p2 deadline j x)
    (e : T.successor c = some x) : InTime T p2 deadline i c := by
  obtain ⟨t, turn, _, _⟩ := early
  obtain ⟨t', turn', _, _⟩ := late
  have := turn.le_iff.2 (turn'.earlier ▸ lt)
  have := turn'.pos
  have := weight_lt e
  have := T.level_successor c x e
  exact ⟨t, turn, by omega, by omega⟩

namespace Schedule

/-- The number of tasks that P2 runs by slot `last`. -/
noncomputable def doneOnP2 (s : Schedule T) (last : Nat) : Nat :=
  T.count fun x => s.processor x = .P2 ∧ s.slot x ≤ last

theorem Valid.weight_le_done {x : T.Task} (valid : s.Valid (paperMachine p2))
    (onP2 : s.processor x = .P2) : T.weight x ≤ s.slot x - 2 + s.doneOnP2 (s.slot x) := by
  have onP1 := valid.count_on_le (P := fun y => s.processor y = .P1 ∧ s.slot y ≤ s.slot x - 2)
    fun _ h => h
  rw [paperMachine_P1, upSlots_always] at onP1
  refine Nat.le_trans (weight_eq_count x ▸ count_le_add fun y below => ?_)
    (Nat.add_le_add_right onP1 _)
  have := valid.slot_le below
  have := valid.slot_add_two_le below
  have := (s.processor y).eq_or
  grind

/-- The tasks that P2 runs by slot `last` give a matching of as many turns. -/
theorem Valid.exists_matching (valid : s.Valid (paperMachine p2))
    (root : s.processor T.root = .P1) (last : Nat) :
    ∃ pick, Matching (fun i x => InTime T p2 s.makespan i x ∧ s.slot x ≤ last)
      (s.doneOnP2 last) pick := by
  induction last with
  | zero =>
    have : s.doneOnP2 0 = 0 := count_eq_zero.2 fun x => by have := valid.slot_pos x; omega
    exact ⟨fun _ => T.root, by simp [this], by simp [this]⟩
  | succ last ih =>
    obtain ⟨pick, old⟩ := ih
    have kept : Matching (fun i x => InTime T p2 s.makespan i x ∧ s.slot x ≤ last + 1)
        (s.doneOnP2 last) pick :=
      ⟨fun i lt => (old.accepts i lt).imp_right Nat.le_succ_of_le, old.distinct⟩
    by_cases busy : ∃ x, s.processor x = .P2 ∧ s.slot x = last + 1
    case neg =>
      rw [show s.doneOnP2 (last + 1) = s.doneOnP2 last from count_congr (by grind)]
      exact ⟨pick, kept⟩
    obtain ⟨x, onP2, slot⟩ := busy
    have done : s.doneOnP2 (last + 1) = s.doneOnP2 last + 1 := by
      refine Eq.trans ?_ (congrArg (s.doneOnP2 last + ·) (count_single x))
      exact count_eq_add (fun y => by have := valid.no_overlap y x; grind) (by grind)
    have fits : s.doneOnP2 (last + 1) ≤ upSlots p2 (last + 1) :=
      valid.count_on_le (p := .P2) fun _ h => h
    obtain ⟨t, turn⟩ := exists_turn (done ▸ fits)
    have := turn.le_iff.2 (done ▸ fits)
    have := turn.upSlots_eq ▸ upSlots_le p2 t
    have weight := valid.weight_le_done onP2
    rw [slot, done] at weight
    obtain ⟨y, free, inX, light, _, below, unused⟩ :=
      exists_light_unpicked (turns := s.doneOnP2 last) pick
        (limit := max (s.doneOnP2 last + (t - 1)) 1) (by omega) (last + 1 - t) x x (by omega)
        (inSubtree_refl x) fun i lt e => by have := (old.accepts i lt).2; grind
    have := valid.slot_add_level_lt (inSubtree_root x) (by simp [onP2, root])
    have := valid.slot_add_two_le (inSubtree_root x) (by simp [onP2, root])
    have := valid.makespan_eq
    have := T.level_root
    refine done ▸ kept.extend (fun i j a c lt early late e => ⟨early.1.down lt late.1 e, ?_⟩)
      ⟨⟨t, turn, light, by omega⟩, slot ▸ valid.slot_le inX⟩ below unused
    exact Nat.le_trans (Nat.le_of_lt (valid.precedence c a e)) early.2

end Schedule

/-- Algorithm 4 can follow a matching of N - deadline turns to its end. -/
theorem Matching.exists_run {deadline turns : Nat} {pick : Nat → T.Task}
    (matching : Matching (InTime T p2 deadline) turns pick) (size : deadline + turns = T.size)
    (marked : T.Task → Bool) (t R : Nat) (share : upSlots p2 t = R) (more : R < turns)
    (unmarked : ∀ i < turns, R ≤ i → marked (pick i) = false) :
    ∃ result, turns ≤ result ∧ Run T p2 .repaired marked (t + 1) R result := by
  have margin : StopRule.repaired.margin = 4 := rfl
  have goesOn i (lt : i < turns) last (h : upSlots p2 last = i) : last + 3 ≤ deadline := by
    obtain ⟨_, turn, _, _⟩ := matching.accepts i lt
    have := turn.le_iff (last := last)
    omega
  have := goesOn R more t share
  have next := upSlots_succ p2 t
  cases up : p2 (t + 1) <;> simp only [up, Bool.false_eq_true, if_false, if_true] at next
  · have := goesOn R more (t + 1) (by omega)
    obtain ⟨result, le, run⟩ := matching.exists_run size marked (t + 1) R (by omega) more unmarked
    exact ⟨result, le, .skip up (by omega) run⟩
  obtain ⟨t', turn, _, _⟩ := matching.accepts R more
  obtain rfl : t' = t + 1 := by
    have := turn.le_iff (last := t)
    have := turn.le_iff (last := t + 1)
    omega
  have := upSlots_le p2 t
  have admits : Admits T marked (t + 1) R (pick R) :=
    ⟨unmarked R more (Nat.le_refl _), by split <;> omega, by omega⟩
  by_cases last : R + 1 = turns
  · by_cases stop : T.size < t + 1 + (R + 1) + StopRule.repaired.margin
    · exact ⟨R + 1, by omega, .takeAndStop _ up admits stop⟩
    · obtain ⟨result, le, run⟩ := Algorithm4.exists_run T p2 .repaired
        (mark T marked (t + 1) R (pick R)) (t + 1 + 1) (R + 1)
      exact ⟨result, by omega, .take _ up admits (by omega) run⟩
  have := goesOn (R + 1) (by omega) (t + 1) (by omega)
  obtain ⟨result, le, run⟩ := matching.exists_run size (mark T marked (t + 1) R (pick R))
    (t + 1) (R + 1) (by omega) (by omega) fun i lt later => by
      have other : pick i ≠ pick R := fun e => by have := matching.distinct i lt R more e; omega
      have loose : T.level (pick R) + (t + 1 + R + 1) ≠ T.size := by omega
      simp [mark, unmarked i lt (by omega), other, loose]
  exact ⟨result, le, .take _ up admits (by omega) run⟩
termination_by deadline - t

namespace Schedule

theorem Valid.exists_share (valid : s.Valid (paperMachine p2)) (root : s.processor T.root = .P1) :
    ∃ R, CanReturn T p2 .repaired R ∧ T.size ≤ s.makespan + R := by
  by_cases long : T.size ≤ s.makespan
  · obtain ⟨R, _, run⟩ := exists_run T p2 .repaired (fun _ => false) 1 0
    exact ⟨R, run, by omega⟩
  have onP1 := valid.count_on_le (P := (s.processor · = .P1)) fun x h => ⟨h, s.slot_le_makespan x⟩
  rw [paperMachine_P1, upSlots_always] at onP1
  have onP2 : T.count (¬s.processor · = .P1) ≤ s.doneOnP2 s.makespan :=
    count_mono fun x h => ⟨(s.processor x).eq_or.resolve_left h, s.slot_le_makespan x⟩
  have := count_add_count_not (s.processor · = .P1)
  obtain ⟨pick, all⟩ := valid.exists_matching root s.makespan
  have matching : Matching (InTime T p2 s.makespan) (T.size - s.makespan) pick :=
    ⟨fun i _ => (all.accepts i (by omega)).1, fun i _ j _ => all.distinct i (by omega) j (by omega)⟩
  obtain ⟨R, _, run⟩ := matching.exists_run (by omega) (fun _ => false) 0 0 rfl (by omega) (by simp)
  exact ⟨R, run, by omega⟩

/-- The root can go to P1 at the cost of a slot. -/
theorem Valid.exists_share_within_one (valid : s.Valid (paperMachine p2)) :
    ∃ R, CanReturn T p2 .repaired R ∧ T.size ≤ s.makespan + 1 + R := by
  have moved := valid.moveToP1 (y := T.root) (t := s.makespan + 1) (by omega)
    (fun x _ => by have := s.slot_le_makespan x; omega)
    ⟨fun x e => by have := valid.precedence x _ e; have := valid.makespan_eq; omega, by simp⟩
  have share := moved.exists_share (if_pos rfl)
  rwa [moved.makespan_eq, show (s.moveToP1 _ _).slot _ = _ from if_pos rfl] at share

end Schedule

end Intree
