package claims

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/intree/intree/claims/internal/census"
	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// jury judges afresh each counterexample that a campaign shows.
type jury struct {
	exact oracle.Oracle
	// z3 is nil if it is not installed, or has got stuck.
	z3       oracle.Oracle
	patience time.Duration
}

// ruling is a finding of the jury. The zero value is none.
type ruling struct {
	*Finding
	confirmedByZ3 bool
}

func newJury(ctx context.Context) (*jury, error) {
	z3, err := startZ3(ctx)
	if err != nil {
		return nil, err
	}
	return &jury{exact: oracle.NewExact(), z3: z3, patience: census.Patience}, nil
}

// startZ3 returns nil if Z3 is not installed.
func startZ3(ctx context.Context) (z3 oracle.Oracle, err error) {
	err = census.Patiently(ctx, census.Patience, func(ctx context.Context) error {
		z3, err = oracle.Z3IfInstalled(ctx, 0)
		return err
	})
	return z3, err
}

func (j *jury) close() {
	_ = j.exact.Close()
	if j.z3 != nil {
		_ = j.z3.Close()
	}
}

// check falls back on the built-in oracles if Z3 gives no answer.
func (j *jury) check(ctx context.Context, instance model.Instance, claim Claim) (ruling, error) {
	// Brute force goes first, so that the schedules shown do not depend on the version of Z3.
	const largestForBrute = 14
	builtIn := j.exact
	if instance.Tree().Len() <= largestForBrute && instance.Processors() == 2 {
		builtIn = oracle.CrossCheck(oracle.NewBrute(), j.exact)
	}
	var findings []Finding
	if j.z3 != nil {
		err := census.Patiently(ctx, j.patience, func(ctx context.Context) (err error) {
			findings, err = Check(ctx, oracle.CrossCheck(builtIn, j.z3), instance, claim, optimumIsReached)
			if err == nil && slices.ContainsFunc(findings, func(found Finding) bool { return found.Verdict == Unknown }) {
				return oracle.ErrUndecided
			}
			return err
		})
		if err == nil {
			return ruling{&findings[0], true}, nil
		}
		if _, unsupported := errors.AsType[*model.UnsupportedError](err); !unsupported && !errors.Is(err, oracle.ErrUndecided) {
			return ruling{}, err
		}
		// It would hold up each further counterexample as long.
		if errors.Is(err, census.ErrStuck) {
			_ = j.z3.Close()
			j.z3 = nil
		}
	}
	findings, err := Check(ctx, builtIn, instance, claim)
	if err != nil {
		return ruling{}, err
	}
	return ruling{&findings[0], false}, nil
}

// optimumIsReached is judged beside a claim, so that Z3 has confirmed at least the
// optimum of a counterexample whose predicate asks it nothing.
var optimumIsReached = Claim{
	ID:      "the optimum",
	Accepts: func(model.Instance) error { return nil },
	Judge:   func(f *Facts) Outcome { return Fails.Unless(f.OptimalSchedule() != nil) },
}

// replay judges the census's counterexample, if it has one.
func (j *jury) replay(ctx context.Context, claim Claim, line string, want Verdict) (ruling, error) {
	if line == "" {
		return ruling{}, nil
	}
	instance, err := instanceOf(claim, line)
	if err != nil {
		return ruling{}, err
	}
	found, err := j.check(ctx, instance, claim)
	switch {
	case err != nil:
		return ruling{}, err
	case found.Verdict == Unknown:
		return ruling{}, fmt.Errorf("judging %v again on %s is %w. %s", claim, line, oracle.ErrUndecided, found.Explanation)
	case found.Verdict != want:
		return ruling{}, fmt.Errorf("%v on %s: the census counted %q, but judging it again gives %q", claim, line, want, found.Verdict)
	}
	return found, nil
}

// instanceOf reads an instance line, which has no room for the claim's delay.
func instanceOf(claim Claim, line string) (model.Instance, error) {
	instance, err := model.Parse(line)
	if err == nil && claim.Problem.NoDelay {
		instance, err = model.NewInstance(instance.Tree(), 0, instance.Profiles()...)
	}
	if err != nil {
		return model.Instance{}, fmt.Errorf("the counterexample to %v: %w", claim, err)
	}
	return instance, nil
}

// worseBeyond returns the smallest known counterexample of more than size tasks that
// refutes the claim more firmly than the verdict does.
func (j *jury) worseBeyond(ctx context.Context, claim Claim, size int, verdict Verdict) (worst ruling, err error) {
	known, err := knownCounterexamples(claim)
	if err != nil {
		return ruling{}, err
	}
	for _, instance := range known {
		if verdict == Refuted || instance.Tree().Len() <= size {
			continue
		}
		found, err := j.check(ctx, instance, claim)
		if err != nil {
			return ruling{}, err
		}
		if found.Verdict.Failed() && found.Verdict != verdict {
			worst, verdict = found, found.Verdict
		}
	}
	return worst, nil
}

// knownCounterexamples returns those of the corpus and the claim's own, smallest first.
func knownCounterexamples(claim Claim) ([]model.Instance, error) {
	var known []model.Instance
	for _, entry := range corpus.Entries() {
		if entry.Claim == claim.ID && entry.Reading == claim.Reading && claim.Problem.Contains(entry.Instance) {
			known = append(known, entry.Instance)
		}
	}
	if claim.Witness != "" {
		instance, err := instanceOf(claim, claim.Witness)
		if err != nil {
			return nil, err
		}
		known = append(known, instance)
	}
	slices.SortStableFunc(known, func(a, b model.Instance) int { return a.Tree().Len() - b.Tree().Len() })
	return known, nil
}

// witness judges the claim's telling counterexample, unless it is one of those shown.
func (j *jury) witness(ctx context.Context, claim Claim, shown ...ruling) (ruling, error) {
	if claim.Witness == "" {
		return ruling{}, nil
	}
	instance, err := instanceOf(claim, claim.Witness)
	if err != nil || slices.ContainsFunc(shown, func(r ruling) bool { return r.Finding != nil && r.Instance.String() == instance.String() }) {
		return ruling{}, err
	}
	found, err := j.check(ctx, instance, claim)
	if err != nil || !found.Verdict.Failed() {
		return ruling{}, err
	}
	return found, nil
}

// allConfirmed reports whether there is a ruling, and Z3 confirmed each.
func allConfirmed(rulings ...ruling) bool {
	rulings = slices.DeleteFunc(rulings, func(r ruling) bool { return r.Finding == nil })
	return len(rulings) > 0 && !slices.ContainsFunc(rulings, func(r ruling) bool { return !r.confirmedByZ3 })
}
