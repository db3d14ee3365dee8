import Intree.Optimum.Twins

/-! # The recurrence is right -/

namespace Intree.Optimum

open List Tree

variable {T : Tree} {up : Profile} {t last : Nat} {c : T.Task} {G : List T.Task} {g : Group}
  {p : Processor}

@[simp] theorem Calendar.make_up : (Calendar.make up last).up = up := by cases last <;> rfl

theorem Calendar.make_table :
    (Calendar.make up last).table = ((range (last + 1)).map (upSlots up)).toArray := by
  induction last with
  | zero => rfl
  | succ last ih => rw [make, ih, range_succ (n := last + 1)]; simp [upSlots_succ]

theorem Calendar.make_room : (Calendar.make up last).room p (t + 1) =
    t + upSlots up t + if paperMachine up p (t + 1) then 1 else 0 := by
  simp [room, cells, make_table]

theorem firstFrom_le_iff {passes : Nat → Bool} {start steps : Nat} :
    firstFrom passes start steps ≤ t ↔
      start + steps ≤ t ∨ ∃ s, start ≤ s ∧ s ≤ t ∧ passes s := by
  fun_induction firstFrom passes start steps <;> grind

theorem Fits.mono {later : Nat} (h : Fits up t G p) (le : t ≤ later) : Fits up later G p := by
  cases p <;> exact Runs.mono h le

theorem Fits.idle (h : Fits up t G p) (q : Processor) : Fits up (t + 1) G q := by
  cases p <;> cases q <;> exact Runs.idle h (by simp)

theorem fits_zero : Fits up 0 G p ↔ G = [] := by cases p <;> simp [Fits, Runs]

theorem Fits.single (h : Fits up t G p) (mem : c ∈ G) : Fits up t [c] p := by
  cases p
  · exact Runs.left h mem
  · exact Runs.right h mem

theorem fits_single : Fits up (t + 1) [c] p ↔
    paperMachine up p (t + 1) ∧ Fits up t (T.predecessors c) p ∨ Ends up t c := by
  cases p <;> simp [Fits, runs_single_left, runs_single_right]

theorem Fits.total_le (h : Fits up (t + 1) G p) :
    total G ≤ t + upSlots up t + if paperMachine up p (t + 1) then 1 else 0 := by
  cases p <;> have := Runs.total_le_usable h <;>
    simp only [paperMachine_P1, paperMachine_P2] <;> grind [usable]

/-- Trees that fit apart fit together if there are cells enough, except perhaps for two trees that
need every cell. -/
theorem fits_of_apart (apart : ∀ c ∈ G, Fits up (t + 1) [c] p) {room : Nat}
    (eq : room = t + upSlots up t + if paperMachine up p (t + 1) then 1 else 0)
    (enough : total G ≤ room) (loose : G.length = 2 → total G < room) : Fits up (t + 1) G p := by
  match G with
  | [] => exact (fits_zero.2 rfl).mono (Nat.zero_le _)
  | [c] => exact apart c (.head _)
  | y :: z :: G =>
    have := length_le_total (y :: z :: G)
    generalize e : y :: z :: G = trees at *
    have : 2 ≤ trees.length := by simp [← e]
    cases p <;> simp only [paperMachine_P1, paperMachine_P2] at eq
    · have : usable up t trees [] = room := by grind [usable]
      exact (merges T up t).heaviest_first apart (by simp) (by grind) (by grind)
    · have : usable up t [] trees = room := by grind [usable]
      exact (merges T up t).heaviest_first (by simp) apart (by grind) (by grind)

theorem Describes.ends_iff (d : Describes up g (T.predecessors c)) :
    Ends up t c ↔ earliest up g ≤ t := by
  have close : g.onP1 ≤ g.onP2 + 1 :=
    (d.fits .P1 _).1 (((d.fits .P2 _).2 (Nat.le_refl _)).idle .P1)
  induction t with
  | zero => simp [Ends, Runs, earliest]; split <;> omega
  | succ t ih =>
    show Fits up (t + 1) [c] .P1 ∨ Fits up (t + 1) [c] .P2 ↔ _
    simp only [fits_single, ih, d.fits, Group.on, paperMachine, earliest]
    by_cases e : g.onP2 = t <;> grind only

theorem Describes.single (d : Describes up g (T.predecessors c)) :
    Describes up (single up g) [c] := by
  refine .one (by simp [Optimum.single, d.weight, total_predecessors]) (fun p t => ?_) rfl d
  have le : g.on p ≤ earliest up g := (d.fits p _).1 <| by
    cases p <;> exact (d.ends_iff.2 (Nat.le_refl _)).predecessors (by simp)
  have : (Optimum.single up g).on p =
      firstFrom (paperMachine up p) (g.on p + 1) (earliest up g - g.on p) := by cases p <;> rfl
  rw [this, firstFrom_le_iff]
  constructor
  · obtain _ | t := t
    · simp [fits_zero]
    rw [fits_single, d.fits, d.ends_iff]
    exact fun h => h.symm.imp (by omega) fun h => ⟨t + 1, by omega, by omega, h.1⟩
  · rintro (late | ⟨_ | s, _, le, isUp⟩)
    · exact (fits_single.2 (.inr (d.ends_iff.2 (Nat.le_refl _)))).mono (by omega)
    · omega
    · exact (fits_single.2 (.inl ⟨isUp, (d.fits p s).2 (by omega)⟩)).mono le

variable {tree : T.Task → Group}

theorem fitTogether_iff (d : ∀ c ∈ G, Describes up (tree c) [c])
    (apart : ∀ c ∈ G, Fits up t [c] p) :
    fitTogether (.make up last) (total G) (G.map tree) p t ↔ Fits up t G p := by
  obtain _ | t := t
  · obtain rfl : G = [] := eq_nil_iff_forall_not_mem.2 (by simpa [fits_zero] using apart)
    simp [fitTogether, fits_zero]
  have room := Calendar.make_room (up := up) (last := last) (p := p) (t := t)
  have enough (h : Fits up (t + 1) G p) := room ▸ h.total_le
  have fits := fits_of_apart apart room
  match G with
  | [y, z] =>
    have twins := twinTest_iff (t := t) (p := p) (d y (by simp)) (d z (by simp))
    simp only [fitTogether, map, Calendar.make_up, Bool.or_eq_true, Bool.and_eq_true,
      decide_eq_true_eq]
    rw [← room] at twins
    simp only [total_cons, total_nil, Nat.add_zero] at *
    grind only
  | [] | [_] | _ :: _ :: _ :: _ =>
    simp only [fitTogether, map, decide_eq_true_eq]
    exact ⟨(fits · (by simp)), enough⟩

theorem describes_together (d : ∀ c ∈ G, Describes up (tree c) [c]) :
    Describes up (together (.make up last) (G.map tree)) G := by
  by_cases one : G.length = 1
  · obtain ⟨c, rfl⟩ := length_eq_one_iff.1 one
    exact d c (.head _)
  have weight : ((G.map tree).map (·.weight)).sum = total G := by
    rw [map_map]
    exact congrArg sum (map_congr_left fun c mem => (d c mem).weight)
  have start (p t) : ((G.map tree).map (·.on p)).foldr max 0 ≤ t ↔ ∀ c ∈ G, Fits up t [c] p := by
    clear one weight
    induction G with
    | nil => simp
    | cons c G ih =>
      rw [forall_mem_cons] at d ⊢
      rw [← ih d.2, d.1.fits]
      exact Nat.max_le
  have first (p t) : Fits up t G p ↔ firstFrom (fitTogether (.make up last) (total G)
      (G.map tree) p) (((G.map tree).map (·.on p)).foldr max 0) (total G + 1) ≤ t := by
    rw [firstFrom_le_iff]
    refine ⟨fun h => .inr ⟨t, (start p t).2 fun _ => h.single, Nat.le_refl _,
      (fitTogether_iff d fun _ => h.single).2 h⟩, ?_⟩
    rintro (late | ⟨s, after, le, passes⟩)
    · exact (Fits.idle (p := .P1) (runs_on_P1 (Nat.le_refl _)) p).mono (by omega)
    · exact ((fitTogether_iff d ((start p s).1 after)).1 passes).mono le
  unfold together
  split
  next e => exact (one (by simpa using congrArg length e)).elim
  simp only [weight]
  exact .many rfl (fun p t => by cases p <;> exact first _ t) rfl one

theorem predecessorTable_getElem? (tasks : List T.Task) (y : T.Task) :
    (predecessorTable T tasks)[y.val]? = some (tasks.filter (T.successor · = some y)) := by
  induction tasks with
  | nil => simp [predecessorTable]
  | cons x tasks ih =>
    rw [predecessorTable] at ih ⊢
    cases e : T.successor x with
    | none => simpa [e] using ih
    | some z => by_cases same : z = y <;> simp [e, Array.getElem?_modify, ih, Fin.val_inj, same]

theorem describes_groupBelow {height : Nat} (x : T.Task) (tall : T.weight x ≤ height) :
    Describes up (groupBelow (.make up last) (predecessorTable T (finRange T.size)) height x)
      (T.predecessors x) := by
  induction height generalizing x with
  | zero => have := weight_pos x; omega
  | succ height ih =>
    rw [groupBelow, Array.getD_eq_getD_getElem?, predecessorTable_getElem?, Calendar.make_up]
    exact describes_together fun c mem =>
      (ih c (by have := weight_lt (mem_predecessors.1 mem); omega)).single

theorem ends_root_iff : Ends up t T.root ↔ optimum T up ≤ t :=
  (describes_groupBelow T.root (weight_le_size _)).ends_iff

end Intree.Optimum
