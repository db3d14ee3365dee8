package claims

import (
	"context"
	"fmt"
	"hash/crc32"
	"strings"

	"github.com/intree/intree/claims/internal/predicate"
	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/siwuc"
)

// Finding is the verdict on one claim for one instance.
type Finding struct {
	Claim    Claim
	Instance model.Instance
	Verdict  Verdict
	// Vacuous says that the claim holds only because its premise is not met.
	Vacuous bool
	// Explanation says why the claim fails, or why it is unknown.
	Explanation string
	// Exhibits are the schedules of which the explanation speaks.
	Exhibits []Exhibit
	// Trace is a run of SIwUC, if the failure concerns it.
	Trace *siwuc.Trace
	// Recomputed names what the failure rests on beside the oracle's answers.
	Recomputed string
}

// Exhibit is a valid schedule with a caption.
type Exhibit struct {
	Title    string
	Schedule model.Schedule
}

func findingOf(claim Claim, instance model.Instance, found predicate.Finding) Finding {
	finding := Finding{
		Claim: claim, Instance: instance, Verdict: verdictOf(found.Outcome), Vacuous: found.Outcome == Vacuous,
		Explanation: found.Explanation, Trace: found.Trace, Recomputed: found.Recomputed,
	}
	for _, exhibit := range found.Exhibits {
		finding.Exhibits = append(finding.Exhibits, Exhibit(exhibit))
	}
	return finding
}

// Entry returns a failure as a corpus entry, ready for [corpus.Save]. Its name
// depends only on the claim and the instance.
func (finding *Finding) Entry(ctx context.Context) (corpus.Entry, error) {
	if !finding.Verdict.Failed() {
		return corpus.Entry{}, fmt.Errorf("%v does not fail on %v", finding.Claim, finding.Instance)
	}
	exact := oracle.NewExact()
	defer exact.Close()
	best, err := exact.Solve(ctx, finding.Instance)
	if err != nil {
		return corpus.Entry{}, err
	}
	if best.Status() != oracle.Optimal {
		return corpus.Entry{}, fmt.Errorf("the optimum of %v: %w", finding.Instance, oracle.ErrUndecided)
	}
	return corpus.Entry{
		Name: fmt.Sprintf("%s-n%d-%08x", strings.ReplaceAll(finding.Claim.Name(), "/", "-"),
			finding.Instance.Tree().Len(), crc32.ChecksumIEEE([]byte(finding.Instance.String()))),
		Claim: finding.Claim.ID, Reading: finding.Claim.Reading,
		Note:     "Verdict: " + string(finding.Verdict) + ".",
		Instance: finding.Instance, Optimum: best.LowerBound, Witness: best.Schedule,
	}, nil
}
