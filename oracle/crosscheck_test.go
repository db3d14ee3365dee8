package oracle_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// scriptedOracle gives the same answers to every question.
type scriptedOracle struct {
	oracle.Oracle
	result oracle.Result
}

func (scriptedOracle) Name() string { return "scripted" }

func (s scriptedOracle) Solve(context.Context, model.Instance) (oracle.Result, error) {
	return s.result, nil
}

func (s scriptedOracle) Find(context.Context, model.Instance, model.Query) (model.Schedule, error) {
	return s.result.Schedule, nil
}

func onP1(slots ...int) (schedule model.Schedule) {
	for _, slot := range slots {
		schedule = append(schedule, model.Placement{Processor: 1, Slot: slot})
	}
	return schedule
}

func TestCrossCheckStopsWithTheInstance(t *testing.T) {
	instance := model.MustParse("0,1,2,1,4/0111")
	_, solveErr := oracle.CrossCheck(scriptedOracle{result: oracle.Result{Schedule: onP1(5, 4, 3, 2, 1), LowerBound: 5}}, oracle.NewBrute()).
		Solve(t.Context(), instance)
	_, findErr := oracle.CrossCheck(oracle.NewBrute(), scriptedOracle{}).Find(t.Context(), instance, model.Query{Deadline: 4})
	for _, err := range []error{solveErr, findErr} {
		clash, ok := errors.AsType[*oracle.DisagreementError](err)
		if !ok || clash.Finder != "brute" || clash.Denier != "scripted" || !strings.Contains(err.Error(), instance.String()) {
			t.Errorf("got %v", err)
		}
	}
}

func TestCrossCheckProvesOnlyWhatAllProve(t *testing.T) {
	result, err := oracle.CrossCheck(oracle.NewBrute(), scriptedOracle{result: oracle.Result{LowerBound: 3}}).
		Solve(t.Context(), model.MustParse("0,1,2,1,4/0111"))
	if err != nil || result.Status() != oracle.Feasible || result.LowerBound != 3 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestWrongAnswersAreErrors(t *testing.T) {
	instance := model.MustParse("0,1/")
	if _, err := oracle.CrossCheck(scriptedOracle{result: oracle.Result{Schedule: onP1(1, 2)}}).Solve(t.Context(), instance); err == nil {
		t.Error("an invalid schedule passed")
	}
	if _, err := oracle.CrossCheck(scriptedOracle{result: oracle.Result{Schedule: onP1(3, 1)}}).Find(t.Context(), instance, model.Query{Deadline: 2}); err == nil {
		t.Error("a schedule past the deadline passed")
	}
}

func TestWithTimeoutLeavesTheQuestionOpen(t *testing.T) {
	star := model.MustParse("0" + strings.Repeat(",1", 22))
	hurried := oracle.WithTimeout(oracle.NewBrute(), time.Nanosecond)
	if result, err := hurried.Solve(t.Context(), star); err != nil || result.Status() != oracle.Unknown {
		t.Errorf("Solve: %+v, %v", result, err)
	}
	if _, err := hurried.Find(t.Context(), star, model.Query{Deadline: 20}); !errors.Is(err, oracle.ErrUndecided) {
		t.Errorf("Find: %v", err)
	}
}
