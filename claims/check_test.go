package claims_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/testkit/prooftest"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

func ExampleCheck() {
	optimality, err := claims.Select("optimality/repaired")
	if err != nil {
		fmt.Println(err)
		return
	}
	findings, err := claims.Check(context.Background(), oracle.NewExact(), model.MustParse("0,1,2,1,4/0111"), optimality...)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(findings[0].Verdict)
	for _, exhibit := range findings[0].Exhibits {
		fmt.Println(exhibit.Title)
	}
	// Output:
	// refuted
	// SIwUC (repaired stop rule, R = 0), makespan 5
	// An optimal schedule, makespan 4
}

func TestEveryFailureIsExplainedWithValidSchedules(t *testing.T) {
	for _, entry := range corpus.Entries() {
		findings, err := claims.Check(t.Context(), prooftest.Z3(t), entry.Instance)
		if err != nil {
			t.Fatal(err)
		}
		for _, found := range findings {
			if found.Verdict.Failed() != (found.Explanation != "" && len(found.Exhibits) > 0) {
				t.Errorf("%s: %v is %s, with %d exhibits and %q", entry.Name, found.Claim, found.Verdict, len(found.Exhibits), found.Explanation)
			}
			for _, exhibit := range found.Exhibits {
				if err := entry.Instance.Validate(exhibit.Schedule); err != nil {
					t.Errorf("%s: %v: %s: %v", entry.Name, found.Claim, exhibit.Title, err)
				}
			}
		}
	}
}

func TestVerdictsOnSingleInstances(t *testing.T) {
	for _, test := range []struct {
		claim, line string
		verdict     claims.Verdict
		vacuous     bool
	}{
		// R is 1 or 2 and only the lesser is too small, so no choice-free failure.
		{"optimality/repaired", "0,1,2,3,2,1/11000", claims.Holds, false},
		{"optimality/repaired", "0,1,2,3,1,5,5/011000", claims.RefutedAsReconstructed, false},
		{"lemma1/repaired", "0,1,2,3,1,5,5/011000", claims.Holds, false},
		// N - R lies below OPT, so lowering R is right.
		{"lemma5/repaired", "0,1,2,3,1,5,6/101000", claims.Holds, false},
		{"lemma5/repaired", "0,1,2,3,1,5,6/011", claims.Holds, true},
		{"lemma4/repaired", "0,1,2,3,1,5,6/011", claims.Holds, false},
		{"lemma4/repaired", "0,1,1,1,1,1/", claims.Holds, true},
		{"lemma3/repaired", "0,1,1,1,1,1/", claims.Holds, false},
		{"lemma3/repaired", "0,1,2/", claims.Holds, true},
		{"lemma2/weak", "0,1,2/", claims.Holds, true},
		{"c1/strict", "0,1,2/", claims.Holds, true},
		{"c1/strict", "0,1,1,1/", claims.Holds, false},
		{"c1/weak", "0,1,2/(0)", claims.Holds, true},
		{"c2", "0,1,2/(0)", claims.Holds, true},
		{"cbos", "0,1,1,1/101", claims.Holds, true},
		{"acbos-r/some", "0/0/1", claims.Refuted, false},
		{"bound", "0,1,1/01/10/11", claims.Holds, false},
	} {
		findings, err := claims.Check(t.Context(), oracle.NewBrute(), model.MustParse(test.line), prooftest.Select(t, test.claim)...)
		if err != nil || findings[0].Verdict != test.verdict || findings[0].Vacuous != test.vacuous {
			t.Errorf("%+v: got %+v, %v", test, findings, err)
		}
	}
}

// outOfTime never finishes a search.
type outOfTime struct{ oracle.Oracle }

func (outOfTime) Solve(context.Context, model.Instance) (oracle.Result, error) {
	return oracle.Result{LowerBound: 1}, nil
}

func (outOfTime) Find(context.Context, model.Instance, model.Query) (model.Schedule, error) {
	return nil, oracle.ErrUndecided
}

func TestATimeOutIsNeverAVerdict(t *testing.T) {
	needOracle := prooftest.Select(t, "theorem1", "theorem2", "c1", "c2", "lemma1", "optimality", "acbos-r", "bound")
	findings, err := claims.Check(t.Context(), outOfTime{oracle.NewBrute()}, model.MustParse("0,1,2,1,4/0111"), needOracle...)
	if err != nil {
		t.Fatal(err)
	}
	for _, found := range findings {
		if found.Verdict != claims.Unknown || found.Explanation == "" {
			t.Errorf("%v is %s: %q", found.Claim, found.Verdict, found.Explanation)
		}
	}
}

func TestInstancesOutsideTheProblemAreRefused(t *testing.T) {
	huge, err := corpus.Generate(corpus.Recursive, 5001, 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, instance := range []model.Instance{model.MustParse("0,1/01/11"), model.MustParse("0,1/1/1/1"), huge, {}} {
		_, err := claims.Check(t.Context(), oracle.NewExact(), instance)
		if _, typed := errors.AsType[*model.UnsupportedError](err); !typed {
			t.Errorf("%.30v: got %v, want an UnsupportedError", instance, err)
		}
	}
}
