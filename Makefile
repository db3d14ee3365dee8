GO ?= go

.PHONY: claims test build lint fuzz bench census slurm mutants dist

# A verdict on every claim of the paper: every instance of up to 8 tasks, and the corpus.
claims: build
	@bin/intree claims

test:
	@.ci/install z3 cvc5 cadical python3
	$(GO) test ./...

build:
	@$(GO) build -o bin/intree ./cmd/intree

lint:
	$(GO) vet -tags release ./...
	$(GO) run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0 run ./...

FUZZTIME ?= 3s
fuzz:
	@.ci/fuzz $(FUZZTIME)

# Rewrites the figures in docs/benchmarks.md, then times exact on a million tasks.
bench:
	@.ci/install z3 cvc5 minizinc
	$(GO) run ./internal/tools/bench
	GOMAXPROCS=1 $(GO) test ./oracle -run '^$$' -bench ExactMillion -benchtime 1x

# Runs the census again from the start, and rewrites docs/claims.md.
census: build
	@.ci/install z3
	mkdir -p build
	bin/intree claims --max-n 14 --state build/census.json >/dev/null
	mv build/census.json docs/census.json
	INTREE_UPDATE=1 $(GO) test -count=1 -run TestClaimsPage ./internal/render/verdicts

slurm: build
	@.ci/install slurmctld slurmd sbatch:slurm-client munged:munge
	.ci/slurm bin/intree

mutants:
	@.ci/install z3 cvc5 cadical
	$(GO) run ./internal/tools/mutants

dist:
	$(GO) run ./internal/tools/dist
