package auditing

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
)

const (
	// Batches grow while they are this quick, which saves a fast program the round
	// trips and never leaves a slow one with much to finish after a failure.
	quickBatch = 200 * time.Millisecond
	maxBatch   = 1024
	// maxUndecided ends the audit, since later instances are only larger.
	maxUndecided = 3
	maxShrinks   = 20_000
)

// audit is one run.
type audit struct {
	*Judge
	settings  Settings
	report    Report
	batchSize int
	// passed lists the stages that the subject passed, in words.
	passed []string
	// coveredTasks is the size up to which every instance passed.
	coveredTasks int
}

// Audit tries the corpus, every small instance and random ones, until one fails.
// It finishes the subject. If ctx ends, the report says how far it came.
func Audit(ctx context.Context, subject Subject, settings Settings) (Report, error) {
	return run(ctx, subject, settings, (*audit).search)
}

// AuditOne is like [Audit] for one instance, which it shrinks if it fails.
func AuditOne(ctx context.Context, subject Subject, settings Settings, instance model.Instance) (Report, error) {
	return run(ctx, subject, settings, func(a *audit, ctx context.Context) error {
		if err := a.tryOne(ctx, instance); err != nil {
			return err
		}
		return a.shrink(ctx)
	})
}

func run(ctx context.Context, subject Subject, settings Settings, search func(*audit, context.Context) error) (Report, error) {
	a := &audit{Judge: New(subject, settings.Guarantee, settings.Timeout), settings: settings, batchSize: 1}
	err := settings.Validate()
	if err == nil {
		err = search(a, ctx)
	}
	a.report.Scope = a.scope()
	a.report.Smallest = a.report.Finding != nil && settings.Problem.Holes != corpus.HolesOnAll &&
		a.report.Finding.Instance.Tree().Len() == a.coveredTasks+1
	return a.Conclude(ctx, a.report, err)
}

func (a *audit) search(ctx context.Context) error {
	if a.settings.Only != "" {
		instance, err := a.settings.onlyInstance()
		if err != nil {
			return err
		}
		return a.tryOne(ctx, instance)
	}
	for _, stage := range []func(context.Context) error{a.tryStored, a.tryEvery, a.tryRandom} {
		if err := stage(ctx); err != nil || a.fault != nil || len(a.report.Undecided) >= maxUndecided {
			return err
		}
	}
	return nil
}

func (a *audit) tryOne(ctx context.Context, instance model.Instance) error {
	swept, err := a.sweep(ctx, slices.Values([]model.Instance{instance}))
	if swept.passed > 0 {
		a.passed = append(a.passed, "the one instance "+instance.String())
	}
	return err
}

func (a *audit) tryStored(ctx context.Context) error {
	swept, err := a.sweep(ctx, a.settings.stored())
	if swept.passed > 0 {
		a.passed = append(a.passed, count(swept.passed, "corpus instance"))
	}
	if err != nil {
		return err
	}
	return a.shrink(ctx)
}

// tryEvery also runs after a failure in the corpus, to look for a smaller one.
func (a *audit) tryEvery(ctx context.Context) (err error) {
	last, earlier := a.settings.exhaustiveTasks(), a.report.Finding
	if earlier != nil {
		last = min(last, earlier.Instance.Tree().Len()-1)
	}
	var swept sweep
	total := 0
	for n := 1; n <= last; n++ {
		if swept, err = a.sweep(ctx, a.settings.Problem.Instances(n)); !swept.complete {
			break
		}
		a.coveredTasks, total = n, total+swept.passed
	}
	if total > 0 {
		stage := fmt.Sprintf("every instance of up to %s (%d)", count(a.coveredTasks, "task"), total)
		if a.settings.Problem.Holes == corpus.HolesOnAll {
			stage += " with no hole after slot N-1"
		}
		a.passed = append(a.passed, stage)
	}
	if err != nil || a.report.Finding == earlier {
		return err
	}
	return a.shrink(ctx)
}

func (a *audit) tryRandom(ctx context.Context) error {
	if a.report.Finding != nil {
		return nil
	}
	swept, err := a.sweep(ctx, a.settings.random())
	if swept.passed > 0 {
		a.passed = append(a.passed, fmt.Sprintf("%s of %d to %d tasks (seed %d)",
			count(swept.passed, "random or near-tight instance"), swept.fewestTasks, swept.mostTasks, a.settings.Seed))
	}
	if err != nil {
		return err
	}
	return a.shrink(ctx)
}

func (a *audit) scope() string {
	return cmp.Or(strings.Join(a.passed, "; "), "no instance") + "; with " + a.settings.Problem.String()
}

// sweep counts the instances that passed.
type sweep struct {
	passed, fewestTasks, mostTasks int
	// complete says that all of them did.
	complete bool
}

// sweep tries instances until one fails, which becomes the report's finding.
func (a *audit) sweep(ctx context.Context, instances iter.Seq[model.Instance]) (swept sweep, err error) {
	stopped, undecided := false, len(a.report.Undecided)
	visit := func(outcome Outcome) bool {
		a.report.Tried++
		switch n := outcome.Instance.Tree().Len(); {
		case outcome.Kind != "":
			a.found(outcome)
			stopped = true
		case outcome.Undecided:
			a.report.Undecided = append(a.report.Undecided, outcome.Instance)
			stopped = len(a.report.Undecided) >= maxUndecided
		default:
			if swept.passed++; swept.passed == 1 {
				swept.fewestTasks = n
			}
			swept.mostTasks = n
		}
		return !stopped
	}
	var batch []model.Instance
	for instance := range instances {
		if batch = append(batch, instance); len(batch) < a.batchSize {
			continue
		}
		if err = a.tryBatch(ctx, batch, visit); err != nil || stopped {
			return swept, err
		}
		batch = nil
	}
	if len(batch) > 0 {
		err = a.tryBatch(ctx, batch, visit)
	}
	swept.complete = err == nil && !stopped && len(a.report.Undecided) == undecided
	return swept, err
}

func (a *audit) tryBatch(ctx context.Context, batch []model.Instance, visit func(Outcome) bool) error {
	start := time.Now()
	err := a.tryAll(ctx, batch, visit)
	if time.Since(start) < quickBatch && !a.settings.LockStep {
		a.batchSize = min(4*a.batchSize, maxBatch)
	} else {
		a.batchSize = max(a.batchSize/2, 1)
	}
	if a.settings.Progress != nil {
		a.settings.Progress(a.report.Tried)
	}
	return err
}

// found records a failure, but never trades a counterexample for a mere fault.
func (a *audit) found(outcome Outcome) {
	if earlier := a.report.Finding; earlier == nil || outcome.Kind.Refutes() || !earlier.Kind.Refutes() {
		a.report.Finding, a.report.Original, a.report.askedAgain = &outcome, outcome.Instance, false
	}
}

// shrink replaces the finding, if there is one, with the simplest that it reaches.
func (a *audit) shrink(ctx context.Context) error {
	if a.report.Finding == nil || a.fault != nil {
		return nil
	}
	// Asking again also collects the answers that were still under way, which shows
	// whether the failing one was in step.
	again, err := a.Try(ctx, a.report.Finding.Instance)
	a.report.askedAgain = a.fault == nil
	if err != nil || a.fault != nil {
		return err
	}
	if again.Kind == "" && !again.Undecided {
		a.report.note("Asked again, it passed: its answers vary, so a replay may pass too.")
	}
	shrinking, stop := context.WithCancel(ctx)
	defer stop()
	refutes, tries, undecided, start := a.report.Finding.Kind.Refutes(), 0, 0, time.Now()
	corpus.ShrinkContext(shrinking, a.report.Finding.Instance, func(candidate model.Instance) bool {
		var outcome Outcome
		if outcome, err = a.Try(ctx, candidate); err != nil || a.fault != nil {
			stop()
			return false
		}
		if tries++; outcome.Undecided {
			undecided++
		}
		if limit := a.settings.ShrinkTime; tries == maxShrinks || undecided == maxUndecided || limit > 0 && time.Since(start) > limit {
			a.report.note(fmt.Sprintf("Shrinking stopped after %s.", count(tries, "attempt")))
			stop()
		}
		fails := outcome.Kind != "" && outcome.Kind.Refutes() == refutes
		if fails {
			a.report.Finding = &outcome
		}
		return fails
	})
	return cmp.Or(err, ctx.Err())
}
