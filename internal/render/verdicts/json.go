// Package verdicts prints what package claims finds: as text, JSON and Markdown.
package verdicts

import (
	"io"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/render/terminal"
	"github.com/intree/intree/model"
)

type resultJSON struct {
	Claim          string              `json:"claim"`
	Reading        string              `json:"reading"`
	Verdict        claims.Verdict      `json:"verdict"`
	Counterexample string              `json:"counterexample,omitempty"`
	BySize         []claims.SizeResult `json:"by_size"`
	Scope          string              `json:"scope"`
	Statement      string              `json:"statement"`
	Predicate      string              `json:"predicate"`
	Premise        string              `json:"premise,omitempty"`
	Note           string              `json:"note,omitempty"`
	Explanation    string              `json:"explanation,omitempty"`
	BeyondScope    string              `json:"counterexample_beyond_scope,omitempty"`
	ConfirmedByZ3  bool                `json:"confirmed_by_z3"`
}

// WriteJSON writes a line for each result.
func WriteJSON(w io.Writer, results []claims.Result) error {
	for _, result := range results {
		claim := result.Claim
		line := resultJSON{
			Claim: claim.ID, Reading: claim.Reading, Verdict: result.Verdict, BySize: result.BySize, Scope: result.Scope,
			Statement: claim.Statement, Predicate: claim.Predicate, Premise: claim.Premise, Note: claim.Note,
			ConfirmedByZ3: result.ConfirmedByZ3,
		}
		if found := result.Counterexample; found != nil {
			line.Counterexample, line.Explanation = found.Instance.String(), found.Explanation
		}
		if stored := result.BeyondScope; stored != nil {
			line.BeyondScope = stored.Instance.String()
		}
		if err := terminal.WriteJSON(w, line); err != nil {
			return err
		}
	}
	return nil
}

type checkJSON struct {
	Instance string        `json:"instance"`
	Oracle   string        `json:"oracle"`
	Claims   []findingJSON `json:"claims"`
}

type findingJSON struct {
	Claim       string         `json:"claim"`
	Reading     string         `json:"reading"`
	Verdict     claims.Verdict `json:"verdict"`
	Vacuous     bool           `json:"vacuous,omitempty"`
	Explanation string         `json:"explanation,omitempty"`
	Exhibits    []exhibitJSON  `json:"exhibits,omitempty"`
}

type exhibitJSON struct {
	Title    string        `json:"title"`
	Schedule []model.Entry `json:"schedule"`
}

// WriteCheckJSON writes one instance's findings as a line.
func WriteCheckJSON(w io.Writer, instance model.Instance, oracle string, findings []claims.Finding) error {
	line := checkJSON{Instance: instance.String(), Oracle: oracle}
	for _, found := range findings {
		entry := findingJSON{Claim: found.Claim.ID, Reading: found.Claim.Reading, Verdict: found.Verdict, Vacuous: found.Vacuous, Explanation: found.Explanation}
		for _, exhibit := range found.Exhibits {
			entry.Exhibits = append(entry.Exhibits, exhibitJSON{exhibit.Title, instance.Tree().Entries(exhibit.Schedule)})
		}
		line.Claims = append(line.Claims, entry)
	}
	return terminal.WriteJSON(w, line)
}
