package cli

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/auditing"
	"github.com/intree/intree/internal/render/terminal"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

// auditResult is the JSON of audit.
type auditResult struct {
	Verdict        auditing.Verdict `json:"verdict"`
	Counterexample string           `json:"counterexample,omitempty"`
	Claim          string           `json:"claim,omitempty"`
	Scope          string           `json:"scope,omitempty"`
	Instances      int              `json:"instances,omitempty"`
	findingJSON
}

// findingJSON is what audit and worst say of a failure.
type findingJSON struct {
	Failure      auditing.Kind     `json:"failure,omitempty"`
	Message      string            `json:"message,omitempty"`
	Instance     string            `json:"instance,omitempty"`
	Smallest     bool              `json:"smallest,omitempty"`
	Makespan     int               `json:"makespan,omitempty"`
	Optimum      int               `json:"optimum,omitempty"`
	Z3           auditing.Z3Status `json:"z3,omitempty"`
	Violations   []model.Violation `json:"violations,omitempty"`
	Schedule     []model.Entry     `json:"schedule,omitempty"`
	BestSchedule []model.Entry     `json:"best_schedule,omitempty"`
	Undecided    []string          `json:"undecided,omitempty"`
	Stderr       string            `json:"stderr,omitempty"`
	Notes        []string          `json:"notes,omitempty"`
	Replay       string            `json:"replay,omitempty"`
	Saved        string            `json:"saved,omitempty"`
}

// record describes the report's finding, and saves it if --save asks for that.
// The description is whole even if saving fails.
func (f *subjectFlags) record(report auditing.Report, replayArguments ...string) (described findingJSON, err error) {
	described.Notes = report.Notes
	for _, instance := range report.Undecided {
		described.Undecided = append(described.Undecided, instance.String())
	}
	finding := report.Finding
	if finding == nil {
		return described, nil
	}
	tree := finding.Instance.Tree()
	described.Failure, described.Message, described.Instance = finding.Kind, finding.Message, finding.Instance.String()
	described.Smallest, described.Z3, described.Stderr = report.Smallest, report.Z3, report.Stderr
	described.Makespan, described.Violations = finding.Schedule.Makespan(), finding.Violations
	described.Schedule, described.BestSchedule = tree.Entries(finding.Schedule), tree.Entries(finding.Best.Schedule)
	if finding.Best.Status() == oracle.Optimal {
		described.Optimum = finding.Best.LowerBound
	}
	described.Replay = f.replay(finding.Instance, replayArguments...)
	if f.saveDir != "" {
		described.Saved, err = saveFinding(f.saveDir, finding)
	}
	return described, err
}

// saveFinding names the entry after its content, so that one finding is kept once
// and two never collide.
func saveFinding(dir string, finding *auditing.Outcome) (path string, err error) {
	if finding.Best.Status() != oracle.Optimal {
		return "", errors.New("the finding is not saved: an entry needs a proved optimum")
	}
	entry := corpus.Entry{
		Claim: "audit", Note: "Under audit, " + terminal.Line(finding.Message) + ".",
		Instance: finding.Instance, Optimum: finding.Best.LowerBound, Witness: finding.Best.Schedule,
	}
	hash := sha256.Sum256(fmt.Append(nil, entry.Instance, entry.Instance.Delay(), entry.Note, entry.Witness))
	entry.Name = fmt.Sprintf("audit-%d-%x", entry.Instance.Tree().Len(), hash[:4])
	if err := corpus.Save(dir, entry); err != nil {
		return "", err
	}
	return filepath.Join(dir, entry.Name+".txt"), nil
}

func (f findingJSON) footer() string {
	var text strings.Builder
	if f.Saved != "" {
		fmt.Fprintln(&text, "Saved:", f.Saved)
	}
	if f.Replay != "" {
		fmt.Fprintln(&text, "Replay:", f.Replay)
	}
	return terminal.Text(text.String())
}

// write ends on a line of JSON either way, which is short after the text.
func (r auditResult) write(w io.Writer, report auditing.Report, asJSON bool) error {
	if asJSON {
		return terminal.WriteJSON(w, r)
	}
	if _, err := io.WriteString(w, report.String()+r.footer()); err != nil {
		return err
	}
	short := auditResult{Verdict: r.Verdict, Counterexample: r.Counterexample}
	switch r.Verdict {
	case auditing.Holds:
		short.Scope = r.Scope
	case auditing.Unknown:
		short.Failure, short.Instance = r.Failure, r.Instance
	case auditing.Refuted:
	}
	return terminal.WriteJSON(w, short)
}
