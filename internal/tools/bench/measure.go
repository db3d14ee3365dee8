package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

type plan struct {
	sizes []int
	seed  uint64
	limit time.Duration
	log   io.Writer
}

// outcome is an attempt without its schedule.
type outcome struct {
	// seconds is the limit if a solver did not prove its answer within it.
	seconds  float64
	proved   bool
	makespan int
}

// row holds the outcomes at one size by contestant, one for each family.
type row struct {
	tasks    int
	outcomes map[string][]outcome
}

type results struct {
	plan
	rows []row
}

func contestants() []contestant {
	return slices.Concat([]contestant{exact}, peers, []contestant{heuristic})
}

func (p plan) measure(ctx context.Context) (results, error) {
	all := results{plan: p}
	for _, tasks := range p.sizes {
		r := row{tasks: tasks, outcomes: map[string][]outcome{}}
		for _, family := range corpus.Families() {
			fmt.Fprintf(p.log, "%d tasks, %s\n", tasks, family)
			instance, err := corpus.Generate(family, tasks, p.seed)
			if err == nil {
				err = p.race(ctx, instance, r.outcomes)
			}
			if err != nil {
				return results{}, fmt.Errorf("%s, %d tasks, seed %d: %w", family, tasks, p.seed, err)
			}
		}
		all.rows = append(all.rows, r)
	}
	return all, nil
}

// race runs each contestant in turn, and fails if their answers conflict.
func (p plan) race(ctx context.Context, instance model.Instance, outcomes map[string][]outcome) error {
	lower, upper := 0, math.MaxInt
	for _, c := range contestants() {
		if instance.Tree().Len() > c.largest {
			continue
		}
		a, err := c.solve(ctx, instance, p.limit)
		if err == nil && a.Schedule != nil {
			upper, err = min(upper, a.Schedule.Makespan()), instance.Validate(a.Schedule)
		}
		if err = errors.Join(ctx.Err(), err); err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		if lower = max(lower, a.LowerBound); lower > upper {
			return fmt.Errorf("%s conflicts with an earlier solver: makespan %d is below the bound %d", c.name, upper, lower)
		}
		o := outcome{a.elapsed.Seconds(), a.Status() == oracle.Optimal && a.elapsed <= p.limit, a.Schedule.Makespan()}
		if !o.proved && c.name != heuristic.name {
			o.seconds = p.limit.Seconds()
		}
		outcomes[c.name] = append(outcomes[c.name], o)
	}
	return nil
}

func geometricMean(outcomes []outcome) float64 {
	sum := 0.0
	for _, o := range outcomes {
		sum += math.Log(o.seconds)
	}
	return math.Exp(sum / float64(len(outcomes)))
}

func countProved(outcomes []outcome) (count int) {
	for _, o := range outcomes {
		if o.proved {
			count++
		}
	}
	return count
}

// fastestPeers returns the quickest peer's outcome on each instance.
func (r row) fastestPeers() []outcome {
	fastest := slices.Clone(r.outcomes[peers[0].name])
	for _, peer := range peers[1:] {
		for i, o := range r.outcomes[peer.name] {
			if o.seconds < fastest[i].seconds {
				fastest[i] = o
			}
		}
	}
	return fastest
}
