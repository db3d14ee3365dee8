package claims_test

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/testkit/prooftest"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

func ExampleClaim() {
	rootOnP1 := claims.Claim{
		ID:        "root-on-p1",
		Statement: "Some optimal schedule runs the root on P1.",
		Premise:   "The tree is not a chain.",
		Given:     func(f *claims.Facts) bool { return f.Tree().Height() < f.Tree().Len() },
		Judge: func(f *claims.Facts) claims.Outcome {
			root := model.Pin{Task: f.Tree().Root(), Placement: model.Placement{Processor: 1, Slot: f.Optimum()}}
			return claims.Fails.Unless(f.Find(model.Query{Deadline: f.Optimum(), OneOf: []model.Pin{root}}) != nil)
		},
	}
	campaign := claims.NewCampaign(6)
	campaign.Claims = []claims.Claim{rootOnP1}
	results, err := campaign.Run(context.Background())
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(results[0].Verdict, "by", results[0].Counterexample.Instance)
	// Output: refuted by 0,1,2,1,4/0111
}

func always(outcome claims.Outcome) func(*claims.Facts) claims.Outcome {
	return func(*claims.Facts) claims.Outcome { return outcome }
}

func campaignOf(maxN int, own ...claims.Claim) claims.Campaign {
	campaign := claims.NewCampaign(maxN)
	campaign.Claims, campaign.Z3MaxN, campaign.Sample = own, 2, 0
	return campaign
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestAFaultyClaimGetsAnErrorThatNamesTheFault(t *testing.T) {
	for want, claim := range map[string]claims.Claim{
		"has no ID":               {Judge: always(claims.Satisfied)},
		"has no Judge function":   {ID: "mine"},
		"number of processors":    {ID: "mine", Judge: always(claims.Satisfied), Problem: corpus.Problem{Processors: 1}},
		"which is no outcome":     {ID: "mine", Judge: always(9)},
		"predicate panicked on 0": {ID: "mine", Judge: func(*claims.Facts) claims.Outcome { panic("oops") }},
		"mine: my own": {ID: "mine", Judge: func(f *claims.Facts) claims.Outcome {
			f.Fail(errors.New("my own"))
			return claims.Satisfied
		}},
		`the exhibit "Nothing`: {ID: "mine", Judge: always(claims.Fails), Explain: func(_ *claims.Facts, failure *claims.Failure) {
			failure.Show("Nothing", nil)
		}},
	} {
		_, err := claims.Check(t.Context(), oracle.NewExact(), model.MustParse("0"), claim)
		wantError(t, err, want)
		_, err = campaignOf(1, claim).Run(t.Context())
		wantError(t, err, want)
	}
	_, err := campaignOf(1, claims.Claim{ID: "mine", Witness: "0,x", Judge: always(9)}).Run(t.Context())
	wantError(t, err, "the counterexample to mine")
	mine := claims.Claim{ID: "mine", Judge: always(claims.Satisfied), Problem: corpus.Problem{Processors: 3}}
	_, err = campaignOf(2, mine, mine).Run(t.Context())
	wantError(t, err, `two claims have the name "mine"`)
	_, err = campaignOf(11, mine).Run(t.Context())
	wantError(t, err, "its largest size is 10, not 11")
	_, err = claims.Check(t.Context(), oracle.NewExact(), model.MustParse("0"), mine)
	wantError(t, err, "speaks only of 3 processors")
}

func TestAPredicateThatEndsItsGoroutineEndsTheCampaign(t *testing.T) {
	campaign := campaignOf(5, claims.Claim{ID: "mine", Judge: func(f *claims.Facts) claims.Outcome {
		if f.Optimum() == 4 {
			runtime.Goexit()
		}
		return claims.Satisfied
	}})
	for _, campaign.Workers = range []int{1, 4} {
		_, err := campaign.Run(t.Context())
		wantError(t, err, "ended its goroutine")
	}
}

func TestAnAlteredCopyOfOurClaimIsJudgedAsItsOwn(t *testing.T) {
	// One query to Z3 proves c2 itself for each size above 2.
	altered := prooftest.Select(t, "c2")[0]
	altered.Explain, altered.Judge = nil, func(f *claims.Facts) claims.Outcome { return claims.Fails.Unless(f.Tree().Len() < 3) }
	campaign := campaignOf(3, altered)
	campaign.StateFile = filepath.Join(t.TempDir(), "state.json")
	if results, err := campaign.Run(t.Context()); err != nil || results[0].Verdict != claims.Refuted {
		t.Fatalf("got %+v, %v", results, err)
	}
	_, err := claims.Merge(t.Context(), campaign.StateFile)
	wantError(t, err, "a claim c2 of its own")
	campaign.Claims[0].Subject = "version 2"
	_, err = campaign.Run(t.Context())
	wantError(t, err, `not a claim c2 on "version 2"`)
	campaign.Claims = prooftest.Select(t, "c2")
	_, err = campaign.Run(t.Context())
	wantError(t, err, "not the built-in claim c2")
}

func TestABareNameStandsForOurClaim(t *testing.T) {
	results, err := campaignOf(5, claims.Claim{ID: "lemma1", Reading: "printed"}).Run(t.Context())
	if err != nil || results[0].Verdict != claims.Refuted {
		t.Errorf("got %+v, %v", results, err)
	}
}

func TestAWitnessCountsAsAStoredCounterexample(t *testing.T) {
	campaign := campaignOf(2, claims.Claim{
		ID: "short", Witness: "0,1,1,1/", Problem: corpus.Problem{Holes: corpus.NoHoles, NoDelay: true},
		Judge: func(f *claims.Facts) claims.Outcome { return claims.Fails.Unless(f.Optimum() < 3) },
	})
	results, err := campaign.Run(t.Context())
	if err != nil || results[0].Verdict != claims.Holds || results[0].BeyondScope.Instance.Delay() != 0 || results[0].Witness != nil {
		t.Errorf("to 2 tasks: got %+v, %v", results, err)
	}
	campaign.MaxN = 4
	results, err = campaign.Run(t.Context())
	if err != nil || results[0].Counterexample.Instance.String() != "0,1,2/" || results[0].Witness.Instance.String() != "0,1,1,1/" {
		t.Errorf("to 4 tasks: got %+v, %v", results, err)
	}
}

func TestAnUndecidedQuestionIsNeverSavedAsDone(t *testing.T) {
	stalls := true
	campaign := campaignOf(5, claims.Claim{ID: "moody", Judge: func(f *claims.Facts) claims.Outcome {
		if stalls && f.Instance().String() == "0,1,1,1/010" {
			f.Fail(oracle.ErrUndecided)
		}
		return claims.Satisfied
	}})
	campaign.StateFile = filepath.Join(t.TempDir(), "state.json")
	results, err := campaign.Run(t.Context())
	if err != nil || results[0].Verdict != claims.Unknown || results[0].BySize[3].Undecided != 1 || !strings.HasPrefix(results[0].Scope, "186 of the 187") {
		t.Fatalf("got %+v, %v", results, err)
	}
	_, err = campaign.Merge(t.Context(), campaign.StateFile)
	wantError(t, err, "is unfinished")

	// The tree of that instance is the eighth.
	shard := campaign
	shard.Shard, shard.Shards, shard.StateFile = 2, 2, campaign.StateFile+".2"
	if _, err := shard.Run(t.Context()); !errors.Is(err, oracle.ErrUndecided) {
		t.Errorf("the shard ends with %v", err)
	}

	stalls = false
	results, err = campaign.Run(t.Context())
	if err != nil || results[0].Verdict != claims.Holds || results[0].BySize[3].Instances != 32 {
		t.Errorf("asked again: got %+v, %v", results, err)
	}
}

func TestASecondCampaignOnOneStateFileIsRefused(t *testing.T) {
	second := campaignOf(1, prooftest.Select(t, "bound")...)
	second.StateFile = filepath.Join(t.TempDir(), "state.json")
	first := second
	var refusal error
	first.Progress = func(int, int64, int64) { _, refusal = second.Run(t.Context()) }
	if _, err := first.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	wantError(t, refusal, "another campaign is using "+second.StateFile)
	if _, err := second.Run(t.Context()); err != nil {
		t.Errorf("after the first has ended: %v", err)
	}
	if left, err := filepath.Glob(filepath.Join(filepath.Dir(second.StateFile), "*")); err != nil || len(left) != 1 {
		t.Errorf("the folder holds %v (%v)", left, err)
	}
}
