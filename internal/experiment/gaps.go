package experiment

import (
	"context"
	"errors"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/siwuc"
)

// GapRow holds the makespans of one family, kind of holes and size, in slots. A
// measure that no instance has is nil: SIwUC needs a P1 without holes, and the
// last two cover only the proved optima.
type GapRow struct {
	Family  corpus.Family `json:"family"`
	Holes   Holes         `json:"holes"`
	Size    int           `json:"n"`
	Samples int           `json:"samples"`
	Proved  int           `json:"proved"`

	Bound              *Spread `json:"bound"`
	ACBoSAboveBound    *Spread `json:"acbos_above_bound"`
	PrintedAboveBound  *Spread `json:"siwuc_printed_above_bound"`
	RepairedAboveBound *Spread `json:"siwuc_repaired_above_bound"`
	// OptimumAboveBound is the bound's part of ACBoS's gap.
	OptimumAboveBound *Spread `json:"optimum_above_bound"`
	// ACBoSAboveOptimum is the heuristic's part.
	ACBoSAboveOptimum *Spread `json:"acbos_above_optimum"`
}

// Unproved counts the instances whose optimum was not proved in time.
func (r GapRow) Unproved() int { return r.Samples - r.Proved }

// HeuristicShare returns the fraction of the gap between ACBoS and the bound that
// lies above the optimum, or false if the proved instances have no gap.
func (r GapRow) HeuristicShare() (float64, bool) {
	if r.Proved == 0 {
		return 0, false
	}
	gap := r.ACBoSAboveOptimum.Mean + r.OptimumAboveBound.Mean
	if gap == 0 {
		return 0, false
	}
	return r.ACBoSAboveOptimum.Mean / gap, true
}

// Gaps measures ACBoS, SIwUC and the optimum against the capacity bound, and
// hands each row to emit as soon as it is complete.
func Gaps(ctx context.Context, judge oracle.Oracle, plan Plan, holes []Holes, emit func(GapRow) error) error {
	if err := errors.Join(plan.validate(), validateHoles(holes)); err != nil {
		return err
	}
	for _, where := range holes {
		for _, family := range plan.Families {
			for _, size := range plan.Sizes {
				row, err := plan.gapRow(ctx, judge, family, where, size)
				if err == nil {
					err = emit(row)
				}
				if err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func validateHoles(holes []Holes) error {
	if len(holes) == 0 {
		return errors.New("no kind of holes was given")
	}
	return repeated("kind of holes", holes)
}

func (p Plan) gapRow(ctx context.Context, judge oracle.Oracle, family corpus.Family, holes Holes, size int) (GapRow, error) {
	var bounds, acbosGaps, boundParts, heuristicParts []int
	siwucGaps := map[siwuc.StopRule][]int{}
	for instance, err := range p.instances(family, holes, size) {
		if err != nil {
			return GapRow{}, err
		}
		bound := siwuc.CapacityBound(instance)
		acbos, err := makespanOf("acbos", siwuc.ACBoS, instance)
		if err != nil {
			return GapRow{}, err
		}
		bounds, acbosGaps = append(bounds, bound), append(acbosGaps, acbos-bound)
		optimum, proved, err := p.optimum(ctx, judge, instance)
		if err != nil {
			return GapRow{}, err
		}
		if proved {
			boundParts, heuristicParts = append(boundParts, optimum-bound), append(heuristicParts, acbos-optimum)
		}
		if holes == HolesOnBoth {
			continue
		}
		for _, rule := range stopRules {
			makespan, err := siwucMakespan(instance, rule)
			if err != nil {
				return GapRow{}, err
			}
			siwucGaps[rule] = append(siwucGaps[rule], makespan-bound)
		}
	}
	return GapRow{
		Family: family, Holes: holes, Size: size, Samples: len(bounds), Proved: len(boundParts),
		Bound:              spreadOf(bounds),
		ACBoSAboveBound:    spreadOf(acbosGaps),
		PrintedAboveBound:  spreadOf(siwucGaps[siwuc.Printed]),
		RepairedAboveBound: spreadOf(siwucGaps[siwuc.Repaired]),
		OptimumAboveBound:  spreadOf(boundParts),
		ACBoSAboveOptimum:  spreadOf(heuristicParts),
	}, nil
}

var stopRules = []siwuc.StopRule{siwuc.Printed, siwuc.Repaired}

func siwucMakespan(instance model.Instance, rule siwuc.StopRule) (int, error) {
	return makespanOf("siwuc", func(instance model.Instance) (model.Schedule, error) {
		return siwuc.Schedule(instance, rule)
	}, instance)
}
