package auditing

import (
	"context"
	"fmt"
	"iter"
	"runtime/debug"
	"slices"
	"time"

	"github.com/intree/intree/model"
)

// Function is an [Algorithm] in this process.
type Function struct {
	Schedule func(model.Instance) (model.Schedule, error)
	Timeout  time.Duration
}

// Schedules implements [Algorithm].
func (f Function) Schedules(ctx context.Context, instances []model.Instance) iter.Seq2[model.Schedule, error] {
	return func(yield func(model.Schedule, error) bool) {
		for _, instance := range instances {
			schedule, err := guarded(ctx, f.Timeout, instance, func() (model.Schedule, error) { return f.Schedule(instance) })
			if err == nil {
				// The function may reuse the slice while a finding still holds it.
				schedule = slices.Clone(schedule)
				err = instance.Validate(schedule)
			}
			if !yield(schedule, err) {
				return
			}
		}
	}
}

// Finish implements [Algorithm].
func (Function) Finish() Ending { return Ending{} }

// guarded runs a user's function, and turns an error, a panic or a hang into a
// fault. Go cannot stop a goroutine, so one that hangs is left behind.
func guarded[T any](ctx context.Context, timeout time.Duration, instance model.Instance, call func() (T, error)) (T, error) {
	var value, none T
	var failure string
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				failure = fmt.Sprintf("the function panicked: %v\n%s", cause, debug.Stack())
			}
		}()
		failure = "the function ended its goroutine without returning"
		var err error
		if value, err = call(); err == nil {
			failure = ""
		} else {
			failure = "the function returned an error: " + err.Error()
		}
	}()
	timer := time.NewTimer(timeout)
	defer timer.Stop()
	select {
	case <-ctx.Done():
		return none, ctx.Err()
	case <-timer.C:
		return none, &Fault{Kind: Timeout, Message: fmt.Sprintf("the function did not return within %v", timeout), Instance: instance}
	case <-done:
	}
	if failure != "" {
		return none, &Fault{Kind: Crash, Message: failure, Recoverable: true, Instance: instance}
	}
	return value, nil
}
