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
	// SIwUC (reconstructed; repaired stop rule, R = 0), makespan 5
	// An optimal schedule, makespan 4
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

// noDelay solves every instance as if messages took no time.
type noDelay struct{ oracle.Oracle }

func (o noDelay) Solve(ctx context.Context, instance model.Instance) (oracle.Result, error) {
	easier, err := model.NewInstance(instance.Tree(), 0, instance.Profiles()...)
	if err != nil {
		return oracle.Result{}, err
	}
	return o.Oracle.Solve(ctx, easier)
}

func (o noDelay) Optimum(ctx context.Context, instance model.Instance) (int, error) {
	result, err := o.Solve(ctx, instance)
	return result.LowerBound, err
}

func TestTheSchedulesOfACallersOracleAreValidated(t *testing.T) {
	findings, err := claims.Check(t.Context(), noDelay{oracle.NewBrute()}, model.MustParse("0,1,1/"), prooftest.Select(t, "lemma1")...)
	if _, invalid := errors.AsType[*model.InvalidScheduleError](err); !invalid {
		t.Errorf("got %+v and %v, want an invalid schedule", findings, err)
	}
}
