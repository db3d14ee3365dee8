// Package experiment measures the paper's algorithms against the true optimum:
// [Gaps] redoes its Figures 3 and 4, and [Accuracy] says how wrong SIwUC is.
//
// An instance whose optimum was not proved in time is counted, and enters no
// figure that needs the optimum.
package experiment

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// Every is a family beyond the corpus's: every instance of a size, not samples.
const Every corpus.Family = "every"

// LargestEvery is the last size of [Every]: it has 540 million instances.
const LargestEvery = 14

// Holes says which of the two processors have holes.
type Holes corpus.Holes

// The values of [Holes].
const (
	HolesOnP2   = Holes(corpus.HolesExceptP1)
	NoHoles     = Holes(corpus.NoHoles)
	HolesOnBoth = Holes(corpus.HolesOnAll)
)

// String returns the label of a row, as its JSON and CSV have it.
func (h Holes) String() string {
	return []string{HolesOnP2: "p2", NoHoles: "none", HolesOnBoth: "both"}[h]
}

// Plan says which instances to draw.
type Plan struct {
	Families []corpus.Family
	Sizes    []int
	// Samples is the number of instances of each family and size.
	Samples int
	Seed    uint64
}

func (p Plan) validate() error {
	const mostSamples = 10_000_000
	switch {
	case len(p.Families) == 0:
		return errors.New("no family was given")
	case len(p.Sizes) == 0:
		return errors.New("no size was given")
	case p.Samples < 1 || p.Samples > mostSamples:
		return fmt.Errorf("the number of samples is %d: it must be from 1 to %d", p.Samples, mostSamples)
	}
	for _, size := range p.Sizes {
		if size < 1 || size > model.MaxTasks {
			return fmt.Errorf("the size %d must be from 1 to %d", size, model.MaxTasks)
		}
		if size > LargestEvery && slices.Contains(p.Families, Every) {
			return fmt.Errorf("size %d has too many instances for the family %q: the limit is %d", size, Every, LargestEvery)
		}
	}
	return errors.Join(repeated("family", p.Families), repeated("size", p.Sizes))
}

func repeated[T comparable](what string, values []T) error {
	for i, value := range values {
		if slices.Contains(values[:i], value) {
			return fmt.Errorf("the %s %v is given twice", what, value)
		}
	}
	return nil
}

// instances yields the instances of one row. They do not depend on the plan's
// other rows, and more samples extend fewer.
func (p Plan) instances(family corpus.Family, holes Holes, size int) iter.Seq2[model.Instance, error] {
	return func(yield func(model.Instance, error) bool) {
		if family == Every {
			for instance := range corpus.Instances(size) {
				if !yield(instance, nil) {
					return
				}
			}
			return
		}
		// Seed, Seed + 1 and so on would make neighbouring seeds share most samples.
		seeds := rand.NewPCG(p.Seed, 0)
		for range p.Samples {
			if !yield(corpus.Problem{Holes: corpus.Holes(holes)}.Generate(family, size, seeds.Uint64())) {
				return
			}
		}
	}
}

// optimumOf returns the least makespan, if the oracle proves it in time.
func optimumOf(ctx context.Context, prover oracle.Oracle, instance model.Instance) (makespan int, proved bool, err error) {
	result, err := prover.Solve(ctx, instance)
	if err == nil {
		err = ctx.Err() // An interrupted search is not one that ran out of time.
	}
	return result.LowerBound, err == nil && result.Status() == oracle.Optimal, err
}
