package smt

import (
	"context"
	"errors"

	"github.com/intree/intree/model"
	"github.com/intree/intree/smt/internal/encode"
)

// Question is a query about an instance.
type Question struct {
	Instance model.Instance
	Query    model.Query
}

// FindAny returns a schedule for one of the questions, with that question's index,
// or nil and -1 if none has a schedule. Errors are as for [Solver.Find].
//
// Neighbours with the same tree, number of processors and delay make one formula, in
// which the profiles are unknowns. For a small tree that is far quicker than asking
// each, and the formula is Boolean whatever the solver's encoding.
func (s *Solver) FindAny(ctx context.Context, questions []Question) (model.Schedule, int, error) {
	for first := 0; first < len(questions); {
		schedule, taken, err := s.findAmongFirst(ctx, questions[first:])
		if err != nil {
			return nil, -1, err
		}
		if schedule == nil {
			first += taken
			continue
		}
		for i, question := range questions[first : first+taken] {
			if question.Query.Check(question.Instance, schedule) == nil {
				return schedule, first + i, nil
			}
		}
		return nil, -1, s.wrong(errors.New("its schedule answers none of the questions"))
	}
	return nil, -1, nil
}

// findAmongFirst asks as many leading questions as fit in one batch, and at least one.
func (s *Solver) findAmongFirst(ctx context.Context, questions []Question) (schedule model.Schedule, taken int, err error) {
	batch := encode.NewBatch(questions[0].Instance)
	for _, question := range questions {
		if err := checkQuestion(question.Instance, question.Query); err != nil {
			return nil, 0, err
		}
		if !batch.Add(question.Instance, question.Query) {
			break
		}
		taken++
	}
	if taken == 0 {
		schedule, err = s.Find(ctx, questions[0].Instance, questions[0].Query)
		return schedule, 1, err
	}
	// Even a formula that has folded to false is sent, so that the verdict is the solver's.
	script := batch.Script(s.dialect)
	values, err := s.solve(ctx, script)
	if values == nil {
		return nil, taken, err
	}
	return script.Decode(values), taken, nil
}
