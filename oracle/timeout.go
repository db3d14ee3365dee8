package oracle

import (
	"context"
	"time"

	"github.com/intree/intree/model"
)

// WithTimeout returns an oracle that gives each call of inner at most the limit.
// A limit of zero or less is no limit.
func WithTimeout(inner Oracle, limit time.Duration) Oracle {
	if limit <= 0 {
		return inner
	}
	return timed{inner, limit}
}

type timed struct {
	Oracle
	limit time.Duration
}

func (t timed) Solve(ctx context.Context, instance model.Instance) (Result, error) {
	ctx, cancel := context.WithTimeout(ctx, t.limit)
	defer cancel()
	return t.Oracle.Solve(ctx, instance)
}

func (t timed) Find(ctx context.Context, instance model.Instance, query model.Query) (model.Schedule, error) {
	ctx, cancel := context.WithTimeout(ctx, t.limit)
	defer cancel()
	return t.Oracle.Find(ctx, instance, query)
}
