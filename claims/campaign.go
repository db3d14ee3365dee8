package claims

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/intree/intree/oracle"
	"github.com/intree/intree/smt"
)

// maxCensus is the largest size of a campaign. The table of a size's profiles
// doubles with each task, and this keeps it far below 1 GB.
const maxCensus = 20

// Campaign judges claims on every instance of the paper's problem up to a size.
// Start from [NewCampaign], and change what you need.
type Campaign struct {
	// MaxN is the largest size, from 1 to 20.
	MaxN   int
	Claims []Claim
	// CostlyMaxN is the largest size for every claim but lemma1.
	CostlyMaxN int
	// Z3MaxN is the largest size at which Z3 judges every instance, with exact as a
	// second opinion. Beyond it exact judges, and Z3 judges a sample again.
	Z3MaxN int
	// Sample is the number of such instances for each size, and Seed chooses them.
	Sample int
	Seed   uint64
	// UseCorpus lets the stored counterexamples of more than MaxN tasks decide a
	// verdict. Otherwise they are only reported, as [Result.BeyondScope].
	UseCorpus bool
	// Workers is the number of cores to use; 0 means all.
	Workers int
	// StateFile, if set, is where the campaign saves its progress every few
	// seconds, and resumes from.
	StateFile string
	// Shard, from 1 to Shards, is the part to run. A part needs a StateFile, and
	// has no results until [Merge] joins all the parts.
	Shard, Shards int
	// Progress, if set, is called after each tree with its size, and the work done
	// and in all, in units that take about equal time.
	Progress func(n int, done, total int64)
}

// NewCampaign returns the default campaign: every claim, on every instance of up
// to maxN tasks.
func NewCampaign(maxN int) Campaign {
	return Campaign{MaxN: maxN, Claims: All(), CostlyMaxN: 12, Z3MaxN: 8, Sample: 100, Seed: 1, Shard: 1, Shards: 1}
}

// Run returns a result for each claim, or none for one shard of several. If Z3 is
// not installed, the built-in oracles do all the work, and the results say so. If
// two oracles disagree, it stops with the instance.
func (c Campaign) Run(ctx context.Context) ([]Result, error) {
	if err := c.validate(); err != nil {
		return nil, err
	}
	hasZ3, err := z3Installed(ctx)
	if err != nil {
		return nil, err
	}
	current, err := resume(c.StateFile, newState(c.plan(hasZ3), c.Shard, c.Shards))
	if err != nil {
		return nil, err
	}
	if err := c.census(ctx, current, cmp.Or(c.Workers, runtime.GOMAXPROCS(0))); err != nil || c.Shards > 1 {
		return nil, err
	}
	return conclude(ctx, current)
}

func (c Campaign) validate() error {
	switch {
	case c.MaxN < 1 || c.MaxN > maxCensus:
		return fmt.Errorf("the largest size is %d: it must be from 1 to %d", c.MaxN, maxCensus)
	case c.CostlyMaxN < 1:
		return fmt.Errorf("the largest size for costly claims is %d: it must be at least 1", c.CostlyMaxN)
	case len(c.Claims) == 0:
		return errors.New("the campaign has no claims")
	case c.Z3MaxN < 0 || c.Sample < 0 || c.Workers < 0:
		return errors.New("the largest size for Z3, the sample and the number of workers cannot be negative")
	case c.Shard < 1 || c.Shard > c.Shards:
		return fmt.Errorf("there is no shard %d of %d: shards count from 1", c.Shard, c.Shards)
	case c.Shards > 1 && c.StateFile == "":
		return errors.New("a shard needs a state file to leave its counts in")
	}
	_, err := Select(keys(c.Claims)...)
	return err
}

func (c Campaign) plan(hasZ3 bool) plan {
	selected, _ := Select(keys(c.Claims)...) // validate has checked the names.
	p := plan{MaxN: c.MaxN, CostlyMaxN: min(c.CostlyMaxN, c.MaxN), Claims: keys(selected), Seed: c.Seed, UseCorpus: c.UseCorpus}
	if hasZ3 {
		p.WithZ3, p.Z3MaxN, p.Sample = true, min(c.Z3MaxN, c.MaxN), c.Sample
	}
	return p
}

func z3Installed(ctx context.Context) (bool, error) {
	z3, err := oracle.NewZ3(ctx)
	switch {
	case errors.Is(err, smt.ErrNotInstalled):
		return false, nil
	case err != nil:
		return false, err
	}
	return true, z3.Close()
}
