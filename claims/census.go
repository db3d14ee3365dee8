package claims

import (
	"cmp"
	"context"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
)

const (
	savePeriod = 2 * time.Second
	// lead is how many trees each worker may run ahead of the slowest.
	lead = 64
)

// job is one tree. Its position counts the trees of all sizes, from 0.
type job struct {
	size            *size
	index, position int64
	tree            *model.Tree
	tallies         chan []tally
}

// census sweeps the trees that the state still lacks. Workers finish in any
// order, but their tallies are added in the order of the trees, so the state is
// always that of an uninterrupted run up to some tree.
func (c Campaign) census(ctx context.Context, current *state, workers int) error {
	group, ctx := errgroup.WithContext(ctx)
	toSweep, toCount := make(chan job, lead*workers), make(chan job, lead*workers)
	start := *current
	group.Go(func() error {
		defer close(toSweep)
		defer close(toCount)
		return start.feed(ctx, toCount, toSweep)
	})
	for range workers {
		group.Go(func() error { return sweepAll(ctx, toSweep) })
	}
	group.Go(func() error { return c.count(ctx, current, toCount) })
	err := group.Wait()
	if err == nil {
		current.NextTree = current.Plan.trees()
	}
	return cmp.Or(current.save(c.StateFile), err)
}

// feed sends each tree of the shard that is not yet counted to all the queues.
func (s state) feed(ctx context.Context, queues ...chan<- job) error {
	var first int64
	for n := 1; n <= s.Plan.MaxN && len(s.Plan.claimsAt(n)) > 0; n++ {
		position := first
		if first += corpus.CountTrees(n); first <= s.NextTree {
			continue
		}
		size, index := s.Plan.size(n), int64(0)
		if err := s.Plan.proveWholeSize(ctx, size); err != nil {
			return err
		}
		for tree := range corpus.Trees(n) {
			if position >= s.NextTree && s.owns(position) {
				next := job{size: size, index: index, position: position, tree: tree, tallies: make(chan []tally, 1)}
				for _, queue := range queues {
					select {
					case queue <- next:
					case <-ctx.Done():
						return ctx.Err()
					}
				}
			}
			index, position = index+1, position+1
		}
	}
	return nil
}

func sweepAll(ctx context.Context, jobs <-chan job) error {
	worker := newSweeper()
	defer worker.close()
	// A context of its own keeps the workers from contending for one lock.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	for next := range jobs {
		tallies, err := worker.sweep(ctx, next.size, next.index, next.tree)
		if err != nil {
			return err
		}
		next.tallies <- tallies
	}
	return nil
}

// count adds the jobs' tallies to the state, and saves it now and then.
func (c Campaign) count(ctx context.Context, current *state, jobs <-chan job) error {
	done, total := current.work(current.NextTree), current.work(current.Plan.trees())
	var cost int64
	var costOf *size
	saved := time.Now()
	for next := range jobs {
		select {
		case tallies := <-next.tallies:
			for i, counts := range tallies {
				current.tallyOf(next.size.claims[i], next.size.n).add(counts)
			}
		case <-ctx.Done():
			return ctx.Err()
		}
		current.NextTree = next.position + 1
		if time.Since(saved) >= savePeriod {
			if err := current.save(c.StateFile); err != nil {
				return err
			}
			saved = time.Now()
		}
		if c.Progress != nil {
			if costOf != next.size {
				cost, costOf = current.Plan.treeCost(next.size.n), next.size
			}
			done += cost
			c.Progress(next.size.n, done, total)
		}
	}
	return nil
}
