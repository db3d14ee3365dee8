//go:build unix

package claims_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/sys/notice"
	"github.com/intree/intree/internal/testkit/prooftest"
)

// clueless speaks as Z3 does, and answers "unknown" to every question.
const clueless = `#!/bin/sh
while IFS= read -r line; do
	case $line in *"(get-info :name)"*) echo '(:name "Z3")' ;; esac
	case $line in *"(check-sat"*) echo unknown ;; esac
	case $line in *'(echo "'*) line=${line##*'(echo "'} && echo "${line%%\"*}" ;; esac
done
`

func useCluelessZ3(t *testing.T) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "z3")
	if err := os.WriteFile(path, []byte(clueless), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("INTREE_Z3", path)
}

func TestAZ3ThatNeverAnswersIsCreditedWithNothing(t *testing.T) {
	campaign := claims.NewCampaign(3)
	campaign.Claims, campaign.UseCorpus = prooftest.Select(t, "c1", "c2", "lemma2/strict", "bound"), true
	campaign.Z3MaxN, campaign.Z3OptimaMaxN, campaign.StateFile = 1, 2, filepath.Join(t.TempDir(), "state.json")
	t.Run("clueless", func(t *testing.T) {
		useCluelessZ3(t)
		var said string
		results, err := campaign.Run(notice.With(t.Context(), func(message string) { said = message }))
		if err != nil || !strings.Contains(said, "state.json is unfinished") {
			t.Fatalf("got %v, and the notice %q", err, said)
		}
		for _, result := range results {
			if result.Verdict == claims.Holds || result.ConfirmedByZ3 || result.BySize[0].Undecided != 1 {
				t.Errorf("%v: %+v", result.Claim, result)
			}
			for _, size := range result.BySize {
				if size.Oracle != "exact" || size.Z3Sample+size.Z3Confirmed+size.Z3Optima != 0 {
					t.Errorf("%v: %+v", result.Claim, size)
				}
			}
		}
	})

	// The state holds none of that, so a working Z3 is asked everything.
	results, err := campaign.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	bound := results[len(results)-1]
	for i, want := range []claims.SizeResult{
		{N: 1, Instances: 1, PremiseMet: 1, Oracle: "z3+exact", Z3Confirmed: 1, Z3Optima: 1},
		{N: 2, Instances: 2, PremiseMet: 2, Oracle: "exact", Z3Sample: 2, Z3Confirmed: 2, Z3Optima: 2},
		{N: 3, Instances: 8, PremiseMet: 8, Oracle: "exact", Z3Sample: 8, Z3Confirmed: 8},
	} {
		if bound.Verdict != claims.Holds || bound.BySize[i] != want {
			t.Errorf("%s with %+v, want %+v", bound.Verdict, bound.BySize[i], want)
		}
	}
}
