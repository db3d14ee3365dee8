// Package notice lets code that waits tell the user why, without knowing where
// messages go.
package notice

import (
	"context"
	"sync"
)

type key struct{}

// With returns a context whose notices go to show, each different one once.
func With(ctx context.Context, show func(message string)) context.Context {
	var shown sync.Map
	return context.WithValue(ctx, key{}, func(message string) {
		if _, again := shown.LoadOrStore(message, true); !again {
			show(message)
		}
	})
}

// Give shows the message, if the context has a place for it.
func Give(ctx context.Context, message string) {
	if show, ok := ctx.Value(key{}).(func(string)); ok {
		show(message)
	}
}
