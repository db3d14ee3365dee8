package report

import (
	"slices"
	"strings"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/render/verdicts"
)

// claimRows are the readings of one claim.
type claimRows struct {
	claims.Claim
	Rows []row
}

type row struct {
	claims.Result
	Total   claims.SizeResult
	Caveats []string
	// Anchor is the id of the entry that explains the verdict.
	Anchor string
	// Beyond is the entry on a counterexample that is larger than the scope.
	Beyond *finding
}

func (r row) beyond(found *claims.Finding) bool {
	return found != nil && found.Claim.PerInstance() && found.Instance.Tree().Len() > r.Total.N
}

// RestsOnCorpus reports whether the verdict comes from a stored counterexample,
// which the count of failures leaves out.
func (r row) RestsOnCorpus() bool { return r.beyond(r.Counterexample) }

// ShortScope fits a column of the table.
func (r row) ShortScope() string {
	return strings.NewReplacer("every instance to N = ", "all N <= ", ", and the corpus", ", corpus").Replace(r.Scope)
}

// add puts a result in the table of verdicts, and in the section of its kind.
func (p *page) add(result claims.Result) error {
	r := row{
		Result: result, Total: verdicts.Total(result), Caveats: verdicts.Caveats(result),
		Anchor: strings.ReplaceAll(result.Claim.Name(), "/", "-"),
	}
	p.Counts[string(result.Verdict)]++
	if result.BeyondScope != nil {
		beyond, err := newFinding(*result.BeyondScope, r.Anchor+"-beyond", r)
		if err != nil {
			return err
		}
		r.Beyond = beyond
	}
	if result.Counterexample == nil {
		p.Standing = append(p.Standing, r)
	} else {
		found, err := newFinding(*result.Counterexample, r.Anchor, r)
		if err != nil {
			return err
		}
		p.file(found)
	}
	if r.Beyond != nil {
		p.file(r.Beyond)
	}
	if plot, ok := plotRates(r, func(size claims.SizeResult) int64 { return size.Failures }); ok && result.Verdict == claims.Refuted {
		p.Paper.Rates = append(p.Paper.Rates, plot)
	}
	if plot, ok := plotRates(r, func(size claims.SizeResult) int64 { return size.ReconstructionFailures }); ok {
		p.Reconstruction.Rates = append(p.Reconstruction.Rates, plot)
	}

	if last := len(p.Claims) - 1; last < 0 || p.Claims[last].ID != result.Claim.ID {
		p.Claims = append(p.Claims, claimRows{Claim: result.Claim})
	}
	group := &p.Claims[len(p.Claims)-1]
	group.Rows = append(group.Rows, r)
	return nil
}

func (p *page) file(found *finding) {
	kind := &p.Reconstruction
	if found.Verdict == claims.Refuted {
		kind = &p.Paper
	}
	kind.Findings = append(kind.Findings, found)
}

// leadWithOptimality moves the paper's main result ahead of the steps towards it.
// The headline is its last reading, the one most favourable to the paper.
func (p *page) leadWithOptimality() {
	var main, others []*finding
	for _, found := range p.Paper.Findings {
		if found.Claim.ID == "optimality" {
			main, p.Headline = append(main, found), found
		} else {
			others = append(others, found)
		}
	}
	p.Paper.Findings = slices.Concat(main, others)
}
