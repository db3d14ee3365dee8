package claims

import (
	"context"
	"fmt"
	"slices"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// jury is the oracles that judge a counterexample again.
type jury []oracle.Oracle

// check adds brute force where that is quick. It goes first, so that the schedules
// shown do not depend on the version of Z3.
func (j jury) check(ctx context.Context, instance model.Instance, claim Claim) ([]Finding, error) {
	const largestForBrute = 14
	if instance.Tree().Len() <= largestForBrute {
		return Check(ctx, oracle.CrossCheck(oracle.NewBrute(), j...), instance, claim)
	}
	return Check(ctx, oracle.CrossCheck(j[0], j[1:]...), instance, claim)
}

// replay judges a counterexample afresh, so that none is printed unconfirmed.
func replay(ctx context.Context, judge jury, claim Claim, line string, want Verdict) (*Finding, error) {
	instance, err := model.Parse(line)
	if err != nil {
		return nil, fmt.Errorf("the counterexample to %v: %w", claim, err)
	}
	findings, err := judge.check(ctx, instance, claim)
	if err != nil {
		return nil, err
	}
	if got := findings[0].Verdict; got != want {
		return nil, fmt.Errorf("%v on %s: the census counted %q, but judging it again gives %q", claim, line, want, got)
	}
	return &findings[0], nil
}

// worseInCorpus returns the smallest stored instance of more than size tasks that
// refutes the claim more firmly than the verdict does, or nil.
func worseInCorpus(ctx context.Context, judge jury, claim Claim, size int, verdict Verdict) (*Finding, error) {
	entries := corpus.Entries()
	slices.SortStableFunc(entries, func(a, b corpus.Entry) int { return a.Instance.Tree().Len() - b.Instance.Tree().Len() })
	var worst *Finding
	for _, entry := range entries {
		if verdict == Refuted || entry.Claim != claim.ID || entry.Reading != claim.Reading || entry.Instance.Tree().Len() <= size {
			continue
		}
		findings, err := judge.check(ctx, entry.Instance, claim)
		if err != nil {
			return nil, err
		}
		if found := findings[0].Verdict; found.Failed() && found != verdict {
			worst, verdict = &findings[0], found
		}
	}
	return worst, nil
}

// witness judges the claim's telling counterexample, unless it is one of those shown.
func witness(ctx context.Context, judge jury, claim Claim, shown ...*Finding) (*Finding, error) {
	if claim.Witness == "" {
		return nil, nil
	}
	instance, err := model.Parse(claim.Witness)
	if err != nil {
		return nil, fmt.Errorf("the witness against %v: %w", claim, err)
	}
	if slices.ContainsFunc(shown, func(found *Finding) bool { return found != nil && found.Instance.String() == instance.String() }) {
		return nil, nil
	}
	findings, err := judge.check(ctx, instance, claim)
	if err != nil || !findings[0].Verdict.Failed() {
		return nil, err
	}
	return &findings[0], nil
}
