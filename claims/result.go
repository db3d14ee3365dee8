package claims

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/intree/intree/claims/internal/predicate"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/smt"
)

// Result is a campaign's verdict on one claim.
type Result struct {
	Claim   Claim
	Verdict Verdict
	// Scope says in words which instances were checked.
	Scope  string
	BySize []SizeResult
	// Counterexample is the failure behind a refutation: the first of the smallest
	// size, unless it comes from the corpus.
	Counterexample *Finding
	// BeyondScope is a stored counterexample, larger than the sizes checked, that
	// would make the verdict worse.
	BeyondScope *Finding
	// Witness is the failure on the claim's Witness, unless that is one of those two.
	Witness *Finding
	// ConfirmedByZ3 says that there is such a failure, and that Z3 judged each of them
	// again, and agreed.
	ConfirmedByZ3 bool
}

// SizeResult counts a claim's outcomes on the instances of one size.
type SizeResult struct {
	N          int   `json:"n"`
	Instances  int64 `json:"instances"`
	PremiseMet int64 `json:"premise_met"`
	// Failures counts those of the verdict's kind. Under [Refuted] it leaves out the
	// ones that show only in the reconstruction.
	Failures int64 `json:"failures"`
	// ReconstructionFailures counts those that show only in the reconstruction.
	ReconstructionFailures int64 `json:"reconstruction_failures"`
	Undecided              int64 `json:"undecided"`
	// Oracle judged every instance of the size, and Z3 judged Z3Sample of them again.
	// It is "z3+exact", "exact", or "z3-one-query" if one query covered the size.
	Oracle   string `json:"oracle,omitempty"`
	Z3Sample int64  `json:"z3_sample,omitempty"`
	// Z3Confirmed counts the instances on which Z3 confirmed every answer that the
	// outcome rests on, and Z3Optima those whose optimum it confirmed.
	Z3Confirmed int64 `json:"z3_confirmed,omitempty"`
	Z3Optima    int64 `json:"z3_optima,omitempty"`
	// Steps is SIwUC's greatest count of steps; only complexity has it.
	Steps int `json:"steps,omitempty"`
}

// conclude turns a whole campaign's tallies into verdicts.
func conclude(ctx context.Context, whole *state) ([]Result, error) {
	selected, err := Select(whole.Plan.Claims...)
	if err != nil {
		return nil, err
	}
	judge := jury{oracle.NewExact()}
	defer judge[0].Close()
	z3, err := oracle.NewZ3(ctx)
	if err == nil {
		defer z3.Close()
		judge = append(judge, oracle.WithTimeout(z3, z3Patience))
	} else if !errors.Is(err, smt.ErrNotInstalled) {
		return nil, err
	}
	results := make([]Result, len(selected))
	for i, claim := range selected {
		if !claim.PerInstance() {
			results[i], err = measured(claim)
		} else {
			results[i], err = whole.resultOf(ctx, claim, judge)
			results[i].ConfirmedByZ3 = z3 != nil && (results[i].Counterexample != nil || results[i].BeyondScope != nil || results[i].Witness != nil)
		}
		if err != nil {
			return nil, err
		}
	}
	return results, nil
}

func (s *state) resultOf(ctx context.Context, claim Claim, judge jury) (Result, error) {
	largest := s.Plan.largestSize(claim)
	result := Result{Claim: claim, Scope: fmt.Sprintf("every instance to N = %d", largest)}
	var err error
	var counterexample string
	if result.Verdict, counterexample = s.verdictOn(claim); counterexample != "" {
		if result.Counterexample, err = replay(ctx, judge, claim, counterexample, result.Verdict); err != nil {
			return Result{}, err
		}
	}
	if result.BeyondScope, err = worseInCorpus(ctx, judge, claim, largest, result.Verdict); err != nil {
		return Result{}, err
	}
	if stored := result.BeyondScope; stored != nil && s.Plan.UseCorpus {
		result.Verdict, result.Counterexample, result.BeyondScope = stored.Verdict, stored, nil
		result.Scope += ", and the corpus"
	}
	if result.Witness, err = witness(ctx, judge, claim, result.Counterexample, result.BeyondScope); err != nil {
		return Result{}, err
	}
	for n := 1; n <= largest; n++ {
		counts := s.tallyOf(claim, n)
		size := SizeResult{
			N: n, Instances: counts.Instances, PremiseMet: counts.PremiseMet, Undecided: counts.Undecided,
			Failures: counts.Certain.Count, ReconstructionFailures: counts.Reconstruction.Count,
			Oracle: "exact", Z3Sample: counts.Sampled, Z3Confirmed: counts.Sampled,
		}
		if result.Verdict == RefutedAsReconstructed {
			size.Failures = size.ReconstructionFailures
		}
		switch {
		case n <= s.Plan.Z3MaxN:
			size.Oracle = "z3+exact"
			size.Z3Confirmed = counts.Instances - counts.Undecided
		case s.Plan.inOneQuery(claim, n) && size.Failures == 0:
			size.Oracle = "z3-one-query"
		}
		result.BySize = append(result.BySize, size)
	}
	return result, nil
}

// verdictOn judges a claim by the tallies alone.
func (s *state) verdictOn(claim Claim) (verdict Verdict, counterexample string) {
	var total tally
	var certain, reconstruction string
	for n := s.Plan.largestSize(claim); n >= 1; n-- {
		counts := s.tallyOf(claim, n)
		total.add(*counts)
		certain, reconstruction = cmp.Or(counts.Certain.First, certain), cmp.Or(counts.Reconstruction.First, reconstruction)
	}
	switch {
	case total.Certain.Count > 0:
		return Refuted, certain
	case total.Reconstruction.Count > 0:
		return RefutedAsReconstructed, reconstruction
	case total.Undecided > 0 || total.PremiseMet == 0:
		return Unknown, ""
	}
	return Holds, ""
}

func measured(claim Claim) (Result, error) {
	measurement, err := predicate.ExtrasOf((*predicate.Claim)(&claim)).Measure()
	result := Result{Claim: claim, Verdict: Holds, Scope: measurement.Scope}
	if failure := findingOf(claim, measurement.Worst, measurement.Finding); failure.Verdict.Failed() {
		result.Counterexample, result.Verdict = &failure, failure.Verdict
	}
	for _, size := range measurement.Sizes {
		counts := SizeResult{N: size.N, Instances: int64(size.Instances), PremiseMet: int64(size.Instances), Steps: size.Steps}
		if size.TooSteep {
			counts.Failures, counts.ReconstructionFailures = 1, 1
		}
		result.BySize = append(result.BySize, counts)
	}
	return result, err
}
