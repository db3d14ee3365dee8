import Intree.Optimum

/-! # What the bits of `Ways` mean -/

namespace Intree.Optimum.Ways

variable {ways : Ways} {R S R' S' : Nat → Nat → Prop} {up : Profile} {t y z a b : Nat}

/-- Some way has run `i` tasks of Y and `j` of Z, with `R i j` if Y leads and `S i j` if Z does. -/
def Has (ways : Ways) (R S : Nat → Nat → Prop) : Prop :=
  ∃ i j, i + j = ways.used ∧ (ways.yLeads.testBit i ∧ R i j ∨ ways.zLeads.testBit i ∧ S i j)

def Bounded (ways : Ways) : Prop :=
  ∀ i, ways.yLeads.testBit i ∨ ways.zLeads.testBit i → i ≤ ways.used

theorem has_congr (h : ∀ i j, i + j = ways.used → (R i j ↔ R' i j) ∧ (S i j ↔ S' i j)) :
    ways.Has R S ↔ ways.Has R' S' :=
  exists_congr fun i => exists_congr fun j => and_congr_right fun sum => by
    rw [(h i j sum).1, (h i j sum).2]

theorem has_or : ways.Has R S ∨ ways.Has R' S' ↔
    ways.Has (fun i j => R i j ∨ R' i j) fun i j => S i j ∨ S' i j := by
  simp only [Has, ← exists_or]
  exact exists_congr fun i => exists_congr fun j => by grind only

theorem Has.ne_zero (h : ways.Has R S) : (ways.yLeads != 0 || ways.zLeads != 0) = true := by
  obtain ⟨i, _, -, ⟨bit, -⟩ | ⟨bit, -⟩⟩ := h <;> grind

theorem has_start : Has ⟨0, 1, 1⟩ R S ↔ R 0 0 ∨ S 0 0 := by simp [Has, and_assoc]

theorem bounded_start : Bounded ⟨0, 1, 1⟩ := by
  simp [Bounded, Nat.testBit_one_eq_true_iff_self_eq_zero]

theorem has_fill (bounded : ways.Bounded) : (ways.fill a b).Has R S ↔
    ways.Has (fun i j => R (i + a) (j + b)) fun i j => S (i + b) (j + a) := by
  simp only [Has, fill, Nat.testBit_shiftLeft, Bool.and_eq_true, decide_eq_true_eq]
  constructor
  · rintro ⟨i, j, sum, ⟨⟨le, bit⟩, h⟩ | ⟨⟨le, bit⟩, h⟩⟩
    · have := bounded _ (.inl bit)
      exact ⟨i - a, j - b, by omega, .inl ⟨bit, by
        rwa [Nat.sub_add_cancel le, Nat.sub_add_cancel (by omega)]⟩⟩
    · have := bounded _ (.inr bit)
      exact ⟨i - b, j - a, by omega, .inr ⟨bit, by
        rwa [Nat.sub_add_cancel le, Nat.sub_add_cancel (by omega)]⟩⟩
  · rintro ⟨i, j, sum, ⟨bit, h⟩ | ⟨bit, h⟩⟩
    · exact ⟨i + a, j + b, by omega, .inl ⟨by simpa, h⟩⟩
    · exact ⟨i + b, j + a, by omega, .inr ⟨by simpa, h⟩⟩

@[simp] theorem trade_used : (ways.trade up t).used = ways.used := by
  unfold trade; split <;> rfl

theorem has_trade : (ways.trade up t).Has R S ↔
    ways.Has (fun i j => R i j ∨ up t = false ∧ S i j) fun i j => S i j ∨ up t = false ∧ R i j := by
  refine exists_congr fun i => exists_congr fun j => ?_
  cases isUp : up t <;> simp only [trade, isUp, if_true, Bool.false_eq_true, if_false,
    Nat.testBit_or] <;> grind only

theorem testBit_window (bits least most i : Nat) :
    ((bits % 2 ^ most) >>> least <<< least).testBit i ↔ least ≤ i ∧ i < most ∧ bits.testBit i := by
  by_cases le : least ≤ i <;> simp [le]

theorem bounded_unended : (ways.unended y z).Bounded := by
  simp only [Bounded, unended, testBit_window]
  omega

theorem has_unended : (ways.unended y z).Has R S ↔
    ways.Has (fun i j => i < y ∧ j < z ∧ R i j) fun i j => i < y ∧ j < z ∧ S i j := by
  refine exists_congr fun i => exists_congr fun j => ?_
  simp only [unended, testBit_window, Nat.lt_min]
  grind only

theorem has_unended_congr
    (h : ∀ i j, i + j = ways.used → i < y → j < z → (R i j ↔ R' i j) ∧ (S i j ↔ S' i j)) :
    (ways.unended y z).Has R S ↔ (ways.unended y z).Has R' S' := by
  rw [has_unended, has_unended]
  exact has_congr fun i j sum => by have := h i j sum; grind only

theorem succeeds_iff {Y Z : Array Group} : ways.succeeds Y Z t ↔
    ways.Has (fun i j => (i = Y.size - 1 ∨ j = Z.size - 1) ∧ fitApart t Y[i]? Z[j]?)
      fun i j => (i = Y.size - 1 ∨ j = Z.size - 1) ∧ fitApart t Z[j]? Y[i]? := by
  simp only [succeeds, Has, List.any_eq_true, Prod.exists, List.mem_cons, Prod.mk.injEq,
    List.not_mem_nil, or_false, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq]
  exact exists_congr fun i => exists_congr fun j => by grind only

end Intree.Optimum.Ways
