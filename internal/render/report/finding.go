package report

import (
	"html/template"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/render/draw"
	"github.com/intree/intree/internal/render/terminal"
	"github.com/intree/intree/internal/render/verdicts"
	"github.com/intree/intree/model"
)

// finding is the entry on one counterexample.
type finding struct {
	claims.Finding
	Anchor  string
	Row     row
	Command string
	// These are SVG, whose text package draw has escaped.
	Tree, Charts, Legend template.HTML
	// OpensFault says that this is the first entry on its claim's fault.
	OpensFault bool
}

func newFinding(found claims.Finding, anchor string, r row) *finding {
	f := &finding{Finding: found, Anchor: anchor, Row: r, Command: command("claims", "--claim", found.Claim.Name())}
	if !found.Claim.PerInstance() {
		return f
	}
	arguments := []string{"check", found.Instance.String(), "--claim", found.Claim.Name()}
	if found.Trace != nil {
		arguments = append(arguments, "--trace")
	}
	f.Command = command(arguments...)
	panels := draw.NewPicture(found.Instance, draw.Window{}, verdicts.Charts(&found)...).Panels()
	f.Tree, f.Charts, f.Legend = template.HTML(panels.Tree), template.HTML(panels.Charts), template.HTML(panels.Legend)
	return f
}

// Stored reports whether the counterexample comes from the corpus, and is larger
// than the sizes searched.
func (f *finding) Stored() bool { return f.Row.beyond(&f.Finding) }

// ShowsStep2 reports whether the failure lies in the moves of our reconstruction.
func (f *finding) ShowsStep2() bool {
	return f.Verdict == claims.RefutedAsReconstructed && f.Trace != nil && len(f.Trace.Decisions) > 0
}

// taskName is a task in a table, with the key by which the figure knows it.
type taskName struct {
	Key  int
	Name string
}

// Tasks names the tasks for a table.
func (f *finding) Tasks(tasks []model.Task) []taskName {
	var names []taskName
	for _, task := range tasks {
		if task != model.NoTask {
			names = append(names, taskName{int(task) + 1, terminal.Line(f.Instance.Tree().Name(task))})
		}
	}
	return names
}

// Task is like Tasks, for one task or none.
func (f *finding) Task(task model.Task) []taskName { return f.Tasks([]model.Task{task}) }
