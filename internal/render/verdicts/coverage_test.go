package verdicts_test

import (
	"strings"
	"testing"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/render/verdicts"
	"github.com/intree/intree/internal/testkit/prooftest"
)

func TestCoverageSaysOnlyWhatWasRecorded(t *testing.T) {
	type size = claims.SizeResult
	whole := size{Instances: 8, Oracle: "z3+exact", Z3Confirmed: 8, Z3Optima: 8}
	for want, sizes := range map[string][2]size{
		"Z3 confirmed every claim's outcome on every instance.":                          {whole, whole},
		"an oracle gave no answer on some instances, which are undecided.":               {whole, {Instances: 8, Oracle: "z3+exact", Undecided: 8}},
		"exact judged every instance, and Z3 did not confirm.":                           {{Instances: 8, Oracle: "z3+exact"}, {Instances: 8}},
		"exact judged every instance. Z3 confirmed every optimum.":                       {whole, {Instances: 8}},
		"exact judged every instance. Z3 confirmed c2 on every instance.":                {{Instances: 8, Oracle: "z3-one-query"}, {Instances: 8}},
		"exact judged every instance. Z3 confirmed every claim on a seeded sample of 3.": {{Instances: 8, Z3Confirmed: 3}, {Instances: 8, Z3Confirmed: 3}},
	} {
		var results []claims.Result
		for i, claim := range prooftest.Select(t, "c2", "bound") {
			results = append(results, claims.Result{Claim: claim, BySize: sizes[i : i+1]})
		}
		if got := strings.Join(verdicts.Coverage(results), " "); got != "N = 1: "+want {
			t.Errorf("got %q, want %q", got, want)
		}
		if got := verdicts.Undecided(results); got != strings.Contains(want, "undecided") {
			t.Errorf("%s: undecided is %t", want, got)
		}
	}
}

func TestCoverageNamesTheClaimsThatReachASize(t *testing.T) {
	selected, sizes := prooftest.Select(t, "lemma1/printed", "bound"), []claims.SizeResult{{Instances: 1, Z3Confirmed: 1}, {Instances: 2, Z3Confirmed: 2}}
	got := verdicts.Coverage([]claims.Result{{Claim: selected[0], BySize: sizes}, {Claim: selected[1], BySize: sizes[:1]}})
	if len(got) != 2 || !strings.HasPrefix(got[1], "N = 2, for lemma1 alone: ") {
		t.Errorf("got %q", got)
	}
}

func TestOneUnconfirmedCounterexampleIsNamed(t *testing.T) {
	var results []claims.Result
	for i, claim := range prooftest.Select(t, "lemma1/printed", "lemma1/repaired") {
		results = append(results, claims.Result{Claim: claim, Counterexample: &claims.Finding{}, ConfirmedByZ3: i == 0})
	}
	if got := strings.Join(verdicts.Coverage(results), " "); !strings.HasSuffix(got, "Z3 did not confirm those to lemma1/repaired.") {
		t.Errorf("got %q", got)
	}
}
