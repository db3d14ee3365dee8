package claims

import (
	"context"
	"fmt"
	"hash/crc32"
	"strings"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/oracle"
)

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
