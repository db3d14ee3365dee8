package claims

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/intree/intree/claims/internal/paper"
	"github.com/intree/intree/model"
)

// About returns Lemmas 2 to 5 and optimality, or those of them that are named as for
// [Select], as claims about the schedules of your own SIwUC. Their verdicts are then
// about that algorithm, which subject names.
//
// The algorithm is called for one instance at a time, and must always give an
// instance the same schedule. An error or an invalid schedule ends the run.
func About(subject string, algorithm func(context.Context, model.Instance) (model.Schedule, error), names ...string) ([]Claim, error) {
	program := &rememberedProgram{algorithm: algorithm, schedules: map[string]model.Schedule{}}
	about := converted[Claim](paper.About(subject, program.schedule))
	if _, err := Select(names...); err != nil || len(names) == 0 {
		return about, err
	}
	// A claim with one reading here answers to the names of all of ours.
	answers := func(claim Claim, name string) bool {
		return hasName(claim, name) || claim.Reading == "" && strings.HasPrefix(name, claim.ID+"/")
	}
	for _, name := range names {
		if !slices.ContainsFunc(about, func(claim Claim) bool { return answers(claim, name) }) {
			return nil, fmt.Errorf("%s does not speak of SIwUC's schedule: name one of %s", name, strings.Join(keys(about), ", "))
		}
	}
	return slices.DeleteFunc(about, func(claim Claim) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return answers(claim, name) })
	}), nil
}

// rememberedProgram lets the claims share each call of an algorithm.
type rememberedProgram struct {
	algorithm func(context.Context, model.Instance) (model.Schedule, error)
	mutex     sync.Mutex
	schedules map[string]model.Schedule
}

func (p *rememberedProgram) schedule(f *Facts) (model.Schedule, error) {
	// That is room for every instance of up to 9 tasks.
	const mostRemembered = 1 << 17
	instance := f.Instance()
	line := instance.String()
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if schedule, known := p.schedules[line]; known {
		return schedule, nil
	}
	schedule, err := p.algorithm(f.Context(), instance)
	if err == nil {
		err = instance.Validate(schedule)
	}
	if err != nil {
		return nil, fmt.Errorf("on %s: %w", line, err)
	}
	if len(p.schedules) == mostRemembered {
		clear(p.schedules)
	}
	p.schedules[line] = slices.Clone(schedule)
	return p.schedules[line], nil
}
