package refutation

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/evidence/certify"
	"github.com/intree/intree/internal/testkit/optional"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/oracle/verify"
)

// verifyAll returns the verdicts in a folder, or the first error.
func verifyAll(t *testing.T, dir string) ([]string, error) {
	t.Helper()
	listed, err := Listed(dir)
	if err != nil {
		return nil, err
	}
	var verdicts []string
	for _, claim := range listed {
		verified, err := VerifyListed(t.Context(), dir, claim)
		if err != nil {
			return nil, err
		}
		verdicts = append(verdicts, fmt.Sprintf("%s %s", claim.Name(), verified.Finding.Verdict))
	}
	return verdicts, nil
}

// testdata/v1 is never written again: it stands for the folders that users have kept.
func TestVersion1StillOpens(t *testing.T) {
	got, err := verifyAll(t, filepath.Join("testdata", "v1"))
	if want := []string{"theorem1/strict refuted", "lemma1/repaired refuted", "acbos-r/some refuted"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestEveryFailureOfAnInstanceIsCertified(t *testing.T) {
	optional.Need(t, "cadical")
	for line, among := range map[string]string{
		"0,1,2,3,1/0100":             "optimality/printed refuted",
		"0,1,2,3,1,5,6/011110":       "c1/weak refuted",
		"0,1,2,3,4,1,6,7,8/01011000": "optimality/gapless refuted",
		"0,1,2,3,1,5,6/101000":       "r-tight refuted",
	} {
		findings, err := claims.Check(t.Context(), oracle.NewBrute(), model.MustParse(line))
		if err != nil {
			t.Fatal(err)
		}
		findings = slices.DeleteFunc(findings, func(finding claims.Finding) bool { return !finding.Verdict.Failed() })
		var want []string
		for _, finding := range findings {
			want = append(want, fmt.Sprintf("%s %s", finding.Claim.Name(), finding.Verdict))
		}
		dir := t.TempDir()
		if err := Write(t.Context(), dir, certify.Writer{}, oracle.NewExact(), findings); err != nil {
			t.Fatal(err)
		}
		if got, err := verifyAll(t, dir); err != nil || !slices.Equal(got, want) || !slices.Contains(got, among) {
			t.Errorf("%s: got %q, %v; want %q, with %q", line, got, err, want, among)
		}
	}
}

func TestAClaimThatHoldsGetsNoRefutation(t *testing.T) {
	claim, _ := claimOf("theorem1/weak")
	pretended := []claims.Finding{{Claim: claim, Instance: model.MustParse("0,1,2,1,4/0111"), Verdict: claims.Refuted}}
	if err := Write(t.Context(), t.TempDir(), certify.Writer{}, oracle.NewExact(), pretended); err == nil || !strings.Contains(err.Error(), "holds") {
		t.Errorf("got %v", err)
	}
}

// An alteration changes a copy of the sample.
type alteration func(dir string) error

func replacing(name, old, text string) alteration {
	return func(dir string) error {
		content, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil || !strings.Contains(string(content), old) {
			return fmt.Errorf("no %q in %s (%w)", old, name, err)
		}
		return os.WriteFile(filepath.Join(dir, name), []byte(strings.ReplaceAll(string(content), old, text)), 0o644)
	}
}

func copying(from, to string) alteration {
	return func(dir string) error {
		content, err := os.ReadFile(filepath.Join(dir, from))
		return errors.Join(err, os.WriteFile(filepath.Join(dir, to), content, 0o644))
	}
}

func TestTheEvidenceMustFitTheClaim(t *testing.T) {
	optional.Need(t, "cadical")
	const theorem, lemma = "theorem1-strict/", "lemma1-repaired/"
	// A true proof, but of less than the claim needs.
	weaker := func(dir string) error {
		dir = filepath.Join(dir, theorem)
		query := model.Query{Deadline: 3, Idleness: []model.Idleness{model.NeverIdle}}
		_, err := certify.Writer{AlwaysDRAT: true}.Exclude(t.Context(), evidenceFolder(dir, 0), model.MustParse("0,1,2,1,4/0111"), query)
		return errors.Join(err, replacing(ManifestFile, `"deadline": 4`, `"deadline": 3`)(dir))
	}
	// A true certificate, but of an instance on which the lemma holds.
	innocent := func(dir string) error {
		return certify.Writer{}.Optimum(t.Context(), filepath.Join(dir, lemma), model.MustParse("0"), model.Schedule{{Processor: 1, Slot: 1}})
	}
	for name, test := range map[string]struct {
		alter    alteration
		rejected bool
		want     string
	}{
		"no evidence":         {replacing(theorem+ManifestFile, `"evidence"`, `"other"`), true, "no evidence says whether any schedule ends by slot 4 with P1 never idle"},
		"a weaker proof":      {weaker, true, "no evidence says whether any schedule ends by slot 4"},
		"another reading":     {replacing(theorem+ManifestFile, "theorem1/strict", "theorem1/weak"), true, "theorem1 (weak)"},
		"another false claim": {replacing(lemma+ManifestFile, "lemma1/repaired", "lemma1/printed"), true, "it refutes lemma1 (printed), not lemma1 (repaired)"},
		"another verdict":     {replacing(lemma+ManifestFile, `"refuted"`, `"refuted-as-reconstructed"`), true, `the evidence gives "refuted"`},
		"another instance":    {innocent, true, `the evidence gives "holds"`},
		"no failure is claimed": {func(dir string) error {
			return errors.Join(innocent(dir), replacing(lemma+ManifestFile, `"refuted"`, `"holds"`)(dir))
		}, true, `gives "holds"`},
		"another question":  {replacing(theorem+ManifestFile, "never-idle", "no-gap"), true, "formula.cnf: line"},
		"a proof cut short": {replacing(theorem+"evidence-1/proof.drat", "\n0\n", "\n"), true, "cut short"},
		"an idle schedule":  {copying(theorem+"schedule.json", theorem+"evidence-2/schedule.json"), true, "schedule.json: P1 is idle in slot"},
		"a longer optimum":  {copying(theorem+"evidence-2/schedule.json", theorem+"schedule.json"), true, "its makespan is 5"},

		"an unknown claim":    {replacing(lemma+ManifestFile, "lemma1/repaired", "lemma1"), false, `refutation.json: this intree knows no claim "lemma1"`},
		"an unknown idleness": {replacing(theorem+ManifestFile, "never-idle", "busy"), false, "refutation.json: it is damaged"},
		"a newer refutation":  {replacing(lemma+ManifestFile, `"version": 1`, `"version": 2`), false, "refutation.json: it has format version 2"},
		"a foreign index":     {copying(lemma+ManifestFile, IndexFile), false, "refutations.json: it is not a file of ours"},
		"a damaged index":     {replacing(IndexFile, "}", ""), false, "refutations.json: it is damaged"},
		"an empty index":      {replacing(IndexFile, `"claims"`, `"other"`), false, "it lists no claim"},
		"a missing folder":    {func(dir string) error { return os.RemoveAll(filepath.Join(dir, lemma)) }, false, "refutation.json: "},
	} {
		dir := t.TempDir()
		if err := errors.Join(os.CopyFS(dir, os.DirFS(filepath.Join("testdata", "v1"))), test.alter(dir)); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		_, err := verifyAll(t, dir)
		if _, rejected := errors.AsType[*verify.RejectedError](err); rejected != test.rejected || !strings.Contains(fmt.Sprint(err), test.want) {
			t.Errorf("%s: got %v (rejected: %t), want %q", name, err, rejected, test.want)
		}
	}
}

func TestAnExclusionAnswersOnlyItsOwnQuestion(t *testing.T) {
	queries := []model.Query{
		{Deadline: 4},
		{Deadline: 5},
		{Deadline: 4, Idleness: []model.Idleness{model.NoGap}},
		{Deadline: 4, Idleness: []model.Idleness{model.MayIdle, model.NoGap}},
		{Deadline: 4, OneOf: []model.Pin{{Task: 0, Placement: model.Placement{Processor: 2, Slot: 3}}}},
		{Deadline: 4, Load: model.Load{Processor: 2, AtLeast: 1, AtMost: 3}},
	}
	for i, stored := range queries {
		if again, err := questionOf(stored).query(); err != nil || fmt.Sprint(again) != fmt.Sprint(stored) {
			t.Errorf("%+v came back as %+v, %v", stored, again, err)
		}
		for j, asked := range queries {
			if questionOf(stored).equal(questionOf(asked)) != (i == j) {
				t.Errorf("%+v against %+v", stored, asked)
			}
		}
	}
}
