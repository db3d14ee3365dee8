package smt

import (
	"context"
	"slices"

	"github.com/intree/intree/model"
	"github.com/intree/intree/smt/internal/encode"
)

const maxWitnesses = 256

// reuse is what a solver keeps while questions about one small tree follow each
// other. The zero value holds nothing.
type reuse struct {
	// frame is loaded in the solver's process.
	frame *encode.Frame
	// witnesses are the frame's schedules so far. Reading a model costs ten times
	// a verdict, so a "sat" takes an earlier schedule if one fits.
	witnesses []model.Schedule
}

func (r *reuse) witness(instance model.Instance, query model.Query) model.Schedule {
	unusable := func(at model.Placement) bool {
		return at.Slot > query.Deadline || !instance.Up(at.Processor, at.Slot)
	}
	for _, schedule := range slices.Backward(r.witnesses) {
		if !slices.ContainsFunc(schedule, unusable) && query.Check(instance, schedule) == nil {
			return slices.Clone(schedule)
		}
	}
	return nil
}

func (s *Solver) findInFrame(ctx context.Context, instance model.Instance, query model.Query) (model.Schedule, error) {
	var commands []byte
	if s.reuse.frame == nil || !s.reuse.frame.Serves(instance, query) {
		s.reuse = reuse{frame: encode.NewFrame(instance, query)}
		commands = s.clear(s.dialect.Incremental)
	}
	frame := s.reuse.frame
	if found, err := s.satisfiable(ctx, append(commands, frame.Ask(instance, query)...)); !found {
		return nil, err
	}
	if schedule := s.reuse.witness(instance, query); schedule != nil {
		return schedule, nil
	}
	reading := frame.Reading(query)
	values, err := s.values(ctx, reading.Unknowns)
	if err != nil {
		return nil, err
	}
	schedule := reading.Decode(values)
	if len(s.reuse.witnesses) == maxWitnesses {
		s.reuse.witnesses = s.reuse.witnesses[1:]
	}
	s.reuse.witnesses = append(s.reuse.witnesses, slices.Clone(schedule))
	return schedule, nil
}
