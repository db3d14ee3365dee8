package smt

import (
	"context"
	"slices"

	"github.com/intree/intree/model"
	"github.com/intree/intree/smt/internal/encode"
)

const (
	// A frame costs about as much to load as this many questions cost without one.
	questionsBeforeFrame = 4
	maxWitnesses         = 256
)

// reuse is what a solver keeps while questions about one small tree follow each
// other.
type reuse struct {
	tree      *model.Tree
	questions int
	// frame is loaded in the solver's process, unless it is nil.
	frame *encode.Frame
	// witnesses are the solver's schedules for the tree. Reading a model costs ten
	// times a verdict, so a "sat" takes an earlier schedule if one fits.
	witnesses []model.Schedule
}

// paysOff records a question and reports whether a frame should put it.
func (r *reuse) paysOff(instance model.Instance, query model.Query) bool {
	if !encode.SameTree(r.tree, instance.Tree()) {
		*r = reuse{tree: instance.Tree()}
	}
	r.questions++
	return r.questions > questionsBeforeFrame && encode.Framable(instance, query)
}

func (r *reuse) witness(instance model.Instance, query model.Query) model.Schedule {
	unusable := func(at model.Placement) bool {
		return at.Slot > query.Deadline || at.Processor > instance.Processors() || !instance.Up(at.Processor, at.Slot)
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
		s.reuse.frame = encode.NewFrame(instance, query)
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
	kept := s.reuse.witnesses[max(0, len(s.reuse.witnesses)+1-maxWitnesses):]
	s.reuse.witnesses = append(kept, slices.Clone(schedule))
	return schedule, nil
}
