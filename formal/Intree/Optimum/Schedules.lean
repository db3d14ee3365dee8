import Intree.Optimum.Moves

/-! # Scheduling backwards finds exactly the valid schedules -/

namespace Intree.Optimum

open List Tree

variable {T : Tree} {up : Profile} {t : Nat} {x : T.Task} {A B F : List T.Task}

theorem mem_below : x ∈ below F ↔ ∃ y ∈ F, T.successor x = some y := by simp [below]

theorem nodup_below (h : F.Nodup) : (below F).Nodup := by
  induction F with
  | nil => simp
  | cons c F ih => grind [nodup_predecessors, mem_below, mem_predecessors]

/-- `roots` lists once each task that is left and whose successor is not. -/
structure RootsOf (left : T.Task → Prop) (roots : List T.Task) : Prop where
  closed : ∀ x y, T.successor x = some y → left y → left x
  nodup : roots.Nodup
  mem : ∀ x, x ∈ roots ↔ left x ∧ ∀ y, T.successor x = some y → ¬left y

variable {left : T.Task → Prop}

theorem rootsOf_all : RootsOf (fun _ => True) [T.root] :=
  ⟨by simp, by simp, fun x => by
    rw [mem_singleton, ← T.successor_eq_none]; cases T.successor x <;> simp⟩

theorem RootsOf.perm (h : RootsOf left A) (same : A ~ B) : RootsOf left B :=
  ⟨h.closed, same.nodup h.nodup, fun x => same.mem_iff.symm.trans (h.mem x)⟩

theorem RootsOf.not_left (h : RootsOf left []) (x : T.Task) : ¬left x := by
  induction x using induction_from_root with
  | root => simpa using h.mem T.root
  | step x y e ih => simpa [e, ih] using h.mem x

/-- What is left when the roots `A` have run. -/
theorem RootsOf.run (h : RootsOf left (A ++ F)) :
    RootsOf (fun x => left x ∧ x ∉ A) (below A ++ F) := by
  obtain ⟨closed, nodup, mem⟩ := h
  simp only [mem_append] at mem
  obtain ⟨nodupA, nodupF, apart⟩ := nodup_append.1 nodup
  refine ⟨by grind, nodup_append.2 ⟨nodup_below nodupA, nodupF, by grind [mem_below]⟩, fun x => ?_⟩
  rw [mem_append, mem_below]
  cases e : T.successor x <;> grind

theorem below_append : below (A ++ B) = below A ++ below B := flatMap_append

theorem perm_interchange {a b : List T.Task} : a ++ A ++ (b ++ B) ~ a ++ b ++ (A ++ B) := by
  simp only [perm_iff_count, count_append]; omega

theorem RootsOf.step {a b A' B' F₁ F₂ : List T.Task} (h : RootsOf left (A ++ B))
    (hA : A ~ a ++ A') (hB : B ~ b ++ B') (split : A' ++ B' ~ F₁ ++ F₂) :
    RootsOf (fun x => left x ∧ x ∉ a ++ b) (below a ++ F₁ ++ (below b ++ F₂)) :=
  (h.perm (((hA.append hB).trans perm_interchange).trans (split.append_left _))).run.perm
    (below_append ▸ perm_interchange.symm)

/-- A valid schedule, read backwards. -/
theorem runs_of_valid {s : Schedule T} (valid : s.Valid (paperMachine up))
    (roots : RootsOf left (A ++ B)) (early : ∀ x, left x → s.slot x ≤ t)
    (onP1 : ∀ x ∈ A, s.slot x = t → s.processor x = .P1)
    (onP2 : ∀ x ∈ B, s.slot x = t → s.processor x = .P2) : Runs up t A B := by
  induction t generalizing left A B with
  | zero =>
    refine append_eq_nil_iff.1 (eq_nil_iff_forall_not_mem.2 fun x mem => ?_)
    have := early x ((roots.mem x).1 mem).1; have := valid.slot_pos x
    omega
  | succ t ih =>
    have split (L : List T.Task) (P : T.Task → Bool) := (filter_append_perm P L).symm
    have one {L : List T.Task} {p} (nodup : L.Nodup)
        (h : ∀ x ∈ L, s.slot x = t + 1 ∧ s.processor x = p) :
        L.length ≤ if paperMachine up p (t + 1) then 1 else 0 :=
      match L with
      | [] => Nat.zero_le _
      | [x] => by have := valid.not_down x; simp_all
      | x :: y :: _ => by have := valid.no_overlap x y; simp_all
    obtain ⟨nodupA, nodupB, -⟩ := nodup_append.1 roots.nodup
    have hA := split A (s.slot · = t + 1); have hB := split B (s.slot · = t + 1)
    refine ⟨_, _, _, _, hA, hB, one (p := .P1) (nodupA.filter _) (by simp +contextual [onP1]),
      one (p := .P2) (nodupB.filter _) (by simp +contextual [onP2]),
      _, _, split _ (s.processor · = .P1),
      ih (roots.step hA hB (split _ _)) (fun x ⟨isLeft, waits⟩ => ?_) (fun x mem last => ?_)
        fun x mem last => ?_⟩
    · refine Nat.le_of_lt_succ (Nat.lt_of_le_of_ne (early x isLeft) fun last => waits ?_)
      have := (roots.mem x).2 ⟨isLeft, fun y e h => by
        have := early y h; have := valid.precedence x y e; omega⟩
      simpa [last] using this
    all_goals
      simp only [mem_append, mem_below, mem_filter, decide_eq_true_eq] at mem
      obtain ⟨y, ⟨mem, slot⟩, e⟩ | ⟨-, on⟩ := mem
      · rw [valid.delay x y e (by omega)]
        first | exact onP1 y mem slot | exact onP2 y mem slot
      · revert on; cases s.processor x <;> simp

/-- The rules, for the tasks that are left. -/
structure ValidOn (s : Schedule T) (up : Profile) (left : T.Task → Prop) (t : Nat) : Prop where
  cell : ∀ x, left x → 1 ≤ s.slot x ∧ s.slot x ≤ t ∧ (s.processor x = .P2 → up (s.slot x))
  no_overlap : ∀ x y, left x → left y → s.processor x = s.processor y → s.slot x = s.slot y → x = y
  order : ∀ x y, left y → T.successor x = some y →
    s.slot x < s.slot y ∧ (s.slot y = s.slot x + 1 → s.processor x = s.processor y)

theorem Runs.validOn (h : Runs up t A B) (roots : RootsOf left (A ++ B)) :
    ∃ s : Schedule T, ValidOn s up left t ∧ (∀ x ∈ A, s.slot x = t → s.processor x = .P1) ∧
      ∀ x ∈ B, s.slot x = t → s.processor x = .P2 := by
  induction t generalizing left A B with
  | zero =>
    obtain ⟨rfl, rfl⟩ := h
    have := roots.not_left
    exact ⟨⟨fun _ => 0, fun _ => .P1⟩, ⟨by grind, by grind, by grind⟩, by simp, by simp⟩
  | succ t ih =>
    obtain ⟨a, b, A', B', hA, hB, ha, hb, F₁, F₂, split, runs⟩ := h
    obtain ⟨s, ⟨cell, no_overlap, order⟩, onP1, onP2⟩ := ih runs (roots.step hA hB split)
    obtain ⟨closed, nodup, mem⟩ := roots
    have apart := (nodup_append.1 nodup).2.2
    have inA : ∀ x ∈ a, x ∈ A := fun x h => hA.mem_iff.2 (by simp [h])
    have inB : ∀ x ∈ b, x ∈ B := fun x h => hB.mem_iff.2 (by simp [h])
    have one {L : List T.Task} (h : L.length ≤ 1) : ∀ x ∈ L, ∀ y ∈ L, x = y :=
      match L with | [] | [_] => by simp
    have oneA := one ha; have oneB := one (L := b) (by grind)
    have isUp : ∀ x ∈ b, up (t + 1) := fun x h => by have := length_pos_of_mem h; grind
    replace onP1 := fun x y e (h : y ∈ a) => onP1 x (mem_append_left _ (mem_below.2 ⟨y, h, e⟩))
    replace onP2 := fun x y e (h : y ∈ b) => onP2 x (mem_append_left _ (mem_below.2 ⟨y, h, e⟩))
    simp only [mem_append] at cell no_overlap order mem
    clear ih runs hA hB ha hb split nodup one
    refine ⟨⟨fun x => if x ∈ a ∨ x ∈ b then t + 1 else s.slot x,
      fun x => if x ∈ a then .P1 else if x ∈ b then .P2 else s.processor x⟩,
      ⟨fun x => ?_, fun x y => ?_, fun x y isLeft e => ?_⟩, fun x => ?_, fun x => ?_⟩ <;> dsimp only
    · have := cell x; grind only
    · have := cell x; have := cell y; have := no_overlap x y
      have := oneA x; have := oneB x
      clear cell no_overlap order mem closed apart
      grind
    · have : ¬(x ∈ a ∨ x ∈ b) := fun h => ((mem x).1 (h.imp (inA x) (inB x))).2 y e isLeft
      have := cell x ⟨closed x y e isLeft, this⟩; have := order x y
      have := onP1 x y e; have := onP2 x y e
      grind only
    all_goals
      have := cell x; have := mem x; have := apart x; have := inA x; have := inB x
      grind only

theorem ends_root {s : Schedule T} (valid : s.Valid (paperMachine up)) :
    Ends up s.makespan T.root := by
  have early (x : T.Task) (_ : True) := s.slot_le_makespan x
  rcases (s.processor T.root).eq_or with on | on
  · exact .inl (runs_of_valid valid rootsOf_all early (by simp [on]) (by simp))
  · exact .inr (runs_of_valid valid rootsOf_all early (by simp) (by simp [on]))

theorem Ends.exists_valid (h : Ends up t T.root) :
    ∃ s : Schedule T, s.Valid (paperMachine up) ∧ s.makespan ≤ t := by
  obtain ⟨s, ⟨cell, no_overlap, order⟩⟩ : ∃ s, ValidOn (T := T) s up (fun _ => True) t := by
    rcases h with h | h <;> exact (h.validOn rootsOf_all).imp fun _ => And.left
  simp only [forall_const] at cell no_overlap order
  refine ⟨s, ⟨fun x => (cell x).1, fun x => ?_, no_overlap, fun x y e => (order x y e).1,
    fun x y e => (order x y e).2⟩, Schedule.makespan_le_iff.2 fun x => (cell x).2.1⟩
  have := (cell x).2.2
  cases e : s.processor x <;> simp_all

end Intree.Optimum
