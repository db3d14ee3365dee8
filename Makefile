GO ?= go

.PHONY: claims test build

# A verdict on every claim of the paper, over every instance of up to 8 tasks.
claims: build
	@bin/intree claims --max-n 8

test:
	@.ci/install z3 cvc5 cadical
	$(GO) test ./...

build:
	@$(GO) build -o bin/intree ./cmd/intree
