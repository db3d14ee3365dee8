package claims_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/testkit/prooftest"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

func findingOf(t *testing.T, judge oracle.Oracle, claim, line string) claims.Finding {
	t.Helper()
	findings, err := claims.Check(t.Context(), judge, model.MustParse(line), prooftest.Select(t, claim)...)
	if err != nil {
		t.Fatalf("%s on %s: %v", claim, line, err)
	}
	return findings[0]
}

// boastful finds schedules that do not exist: one a slot shorter than the optimum,
// and one for any pin.
type boastful struct{ oracle.Oracle }

func (b boastful) Solve(ctx context.Context, instance model.Instance) (oracle.Result, error) {
	result, err := b.Oracle.Solve(ctx, instance)
	for task := range result.Schedule {
		result.Schedule[task].Slot--
	}
	result.LowerBound--
	return result, err
}

func (boastful) Find(_ context.Context, instance model.Instance, query model.Query) (model.Schedule, error) {
	schedule := make(model.Schedule, instance.Tree().Len())
	for _, pin := range query.OneOf {
		schedule[pin.Task] = pin.Placement
	}
	return schedule, nil
}

// No instance shows that the predicate of a true claim is able to fail.
func TestThePredicatesOfTrueClaimsCanFail(t *testing.T) {
	for _, test := range []struct {
		claim, line string
		want        claims.Verdict
	}{
		{"c1/strict", "0,1,1,1/", claims.Refuted},
		{"c2", "0,1,1,1/", claims.Refuted},
		{"bound", "0,1/(0)", claims.Refuted},
		{"cbos", "0,1,1,1/", claims.RefutedAsReconstructed},
	} {
		if got := findingOf(t, boastful{oracle.NewBrute()}, test.claim, test.line).Verdict; got != test.want {
			t.Errorf("%s: got %s, want %s", test.claim, got, test.want)
		}
	}
}

// listening notes the first question, and answers that there is no schedule.
type listening struct {
	oracle.Oracle
	first *string
}

func (l listening) Find(_ context.Context, _ model.Instance, query model.Query) (model.Schedule, error) {
	if *l.first == "" {
		*l.first = fmt.Sprintf("by %d:", query.Deadline)
		for _, pin := range query.OneOf {
			*l.first += fmt.Sprintf(" %d@%d", pin.Task+1, pin.Slot)
		}
	}
	return nil, nil
}

// A predicate that asked about too few placements would hold all the same.
func TestThePredicatesOfC1AndC2AskAboutEveryBreach(t *testing.T) {
	for _, test := range []struct{ claim, line, want string }{
		// NB is 2, 3, 5, 7, so C1 admits levels up to 2, 1, -1, -3.
		{"c1/strict", "0,1,2,3/10", "by 4: 3@1 4@1 1@3 2@3 3@3 4@3 1@4 2@4 3@4 4@4"},
		// Without a gap, P2 may still run the second task in slot 4.
		{"c1/weak", "0,1/001", "by 4: 1@3 2@3 1@4 2@4"},
		// C2 admits weights up to 1, 1, 3, 5, 7.
		{"c2", "0,1,2,3/10", "by 5: 1@1 2@1 3@1 1@3"},
	} {
		var got string
		if findingOf(t, listening{oracle.NewBrute(), &got}, test.claim, test.line); got != test.want {
			t.Errorf("%s on %s: asked %q, want %q", test.claim, test.line, got, test.want)
		}
	}
}

func TestPredicatesAtTheirEdges(t *testing.T) {
	const swappedChains = "0,1,2,3,4,1,6,7,8/01011000"
	for _, test := range []struct {
		claim, line string
		want        claims.Verdict
	}{
		{"theorem1/weak", swappedChains, claims.Holds},
		{"theorem2/weak", swappedChains, claims.Refuted},
		{"theorem2/strict", "0,1,2,1,4/0111", claims.Refuted},
		{"lemma1/repaired", "0,1,2,3,2,1/11000", claims.Holds},
		{"lemma2/strict", "0,1,2,3,1,5,6/011110", claims.RefutedAsReconstructed},
		{"lemma4/printed", "0,1,2,3,4,1,6,7,8/00011000", claims.RefutedAsReconstructed},
		{"lemma5/repaired", swappedChains, claims.Refuted},
		// It fails for the greatest R alone.
		{"lemma5/repaired", "0,1,2,3,4,2,6,1/0011000", claims.Holds},
		{"optimality/printed", "0,1,2,3,1/0100", claims.Refuted},
		{"acbos-r/some", "0,1,2,1,4/0111", claims.Refuted},
		{"acbos-r/every", "0,1,1,1/1(0)", claims.Holds},
	} {
		if got := findingOf(t, oracle.NewBrute(), test.claim, test.line).Verdict; got != test.want {
			t.Errorf("%s on %s: got %s, want %s", test.claim, test.line, got, test.want)
		}
	}
}

func TestThePredicateOfLemma4LeavesOutALoweredR(t *testing.T) {
	// Step 2 first lowers R, and then ends in one of the lemma's two ways.
	if got := findingOf(t, oracle.NewExact(), "lemma4/repaired", "0,1,2,3,4,5,1,7,8,9,10/10001100010"); !got.Vacuous {
		t.Errorf("got %s, with the premise met", got.Verdict)
	}
}
