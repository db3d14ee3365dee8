package prooftest

import (
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// Select returns the named claims.
func Select(tb testing.TB, names ...string) []claims.Claim {
	tb.Helper()
	selected, err := claims.Select(names...)
	if err != nil {
		tb.Fatal(err)
	}
	return selected
}

// Split returns the claims about single instances that the corpus does not refute,
// and those that it does.
func Split() (standing, refuted []claims.Claim) {
	entries := corpus.Entries()
	for _, claim := range claims.All() {
		if slices.ContainsFunc(entries, func(entry corpus.Entry) bool { return entry.Claim == claim.ID && entry.Reading == claim.Reading }) {
			refuted = append(refuted, claim)
		} else if claim.PerInstance() {
			standing = append(standing, claim)
		}
	}
	return standing, refuted
}

// search runs a campaign for one claim.
func search(t *testing.T, claim claims.Claim, maxN, z3MaxN int) claims.Result {
	t.Helper()
	campaign := claims.NewCampaign(maxN)
	campaign.Claims, campaign.CostlyMaxN, campaign.Z3MaxN, campaign.Sample = []claims.Claim{claim}, maxN, z3MaxN, 10
	results, err := campaign.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return results[0]
}

// Holds tests a claim against Z3: on the corpus, on every small instance, and on
// seeded larger ones.
func Holds(t *testing.T, name string) {
	t.Helper()
	claim := Select(t, name)[0]
	judge := oracle.WithTimeout(Z3(t), time.Minute)
	result := search(t, claim, MaxN(t), Setting(t, "INTREE_Z3_MAX_N", MaxN(t)))
	if result.Verdict != claims.Holds {
		t.Errorf("%v is %s over %s", claim, result.Verdict, result.Scope)
	}
	if result.Counterexample != nil {
		Report(t, *result.Counterexample)
	}
	t.Logf("%v: %s over %s", claim, result.Verdict, result.Scope)
	if !claim.PerInstance() {
		return
	}
	for _, entry := range corpus.Entries() {
		if found := check(t, judge, entry.Instance, claim); found.Verdict != claims.Holds {
			Report(t, found)
		}
	}
	// Random holes would seldom meet a premise that there are none.
	for _, problem := range []corpus.Problem{{}, {Holes: corpus.NoHoles}} {
		holdsAtRandom(t, judge, claim, problem)
	}
}

func holdsAtRandom(t *testing.T, judge oracle.Oracle, claim claims.Claim, problem corpus.Problem) {
	t.Helper()
	shrunk, passed := ForAll(t, problem, 14, func(instance model.Instance) string {
		found := check(t, judge, instance, claim)
		if found.Verdict == claims.Unknown {
			// A time-out must never become the counterexample.
			t.Logf("%v is unknown on %v", claim, instance)
			return ""
		}
		return found.Explanation
	})
	if !passed {
		Report(t, check(t, judge, shrunk, claim))
	}
}

// Refuted tests that the search finds a claim's smallest counterexample, that Z3
// confirms it, and that the corpus has it.
func Refuted(t *testing.T, name string, verdict claims.Verdict, counterexample string) {
	t.Helper()
	claim, instance := Select(t, name)[0], model.MustParse(counterexample)
	result := search(t, claim, instance.Tree().Len(), 5)
	if result.Verdict != verdict || result.Counterexample.Instance.String() != counterexample {
		t.Fatalf("%v is %s by %+v; want %s by %s", claim, result.Verdict, result.Counterexample, verdict, counterexample)
	}
	found := check(t, Z3(t), instance, claim)
	if found.Verdict != verdict {
		t.Fatalf("by Z3, %v is %s on %s; want %s", claim, found.Verdict, counterexample, verdict)
	}
	if !slices.ContainsFunc(corpus.Entries(), func(entry corpus.Entry) bool {
		return entry.Claim == claim.ID && entry.Reading == claim.Reading && entry.Instance.String() == counterexample
	}) {
		t.Errorf("the corpus lacks %s for %v", counterexample, claim)
	}
	t.Logf("%v is %s by %s. %s", claim, verdict, counterexample, found.Explanation)
}

// Replay tests that a corpus entry still refutes its claim.
func Replay(t *testing.T, judge oracle.Oracle, entry corpus.Entry) {
	t.Helper()
	claim := Select(t, strings.TrimSuffix(entry.Claim+"/"+entry.Reading, "/"))[0]
	if found := check(t, judge, entry.Instance, claim); !found.Verdict.Failed() {
		t.Errorf("%s: %v is %s on it", entry.Name, claim, found.Verdict)
	}
}

func check(tb testing.TB, judge oracle.Oracle, instance model.Instance, claim claims.Claim) claims.Finding {
	tb.Helper()
	findings, err := claims.Check(tb.Context(), judge, instance, claim)
	if err != nil {
		tb.Fatalf("%v: %v", instance, err)
	}
	return findings[0]
}

// Report fails the test with a finding, and saves it in the folder that INTREE_SAVE
// names.
func Report(tb testing.TB, found claims.Finding) {
	tb.Helper()
	tb.Errorf("%v is %s on %v. %s", found.Claim, found.Verdict, found.Instance, found.Explanation)
	if dir := os.Getenv("INTREE_SAVE"); dir != "" && found.Verdict.Failed() {
		entry, err := found.Entry(tb.Context())
		if err == nil {
			err = corpus.Save(dir, entry)
		}
		if err != nil {
			tb.Errorf("saving it: %v", err)
		}
	}
}
