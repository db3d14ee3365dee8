package jsontree

import (
	"io"
	"slices"
	"strconv"

	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/internal/render/terminal"
	"github.com/intree/intree/model"
)

const (
	ownFormat  = "intree"
	ownVersion = 1
)

// ownForm leaves out the paper's processors and delay, so that flags can still
// set them.
type ownForm struct {
	Format   string    `json:"format"`
	Version  int       `json:"version"`
	Profiles []string  `json:"profiles,omitempty"`
	Delay    *int      `json:"delay,omitempty"`
	Tasks    []ownTask `json:"tasks"`
}

type ownTask struct {
	Name      string  `json:"name"`
	Successor *string `json:"successor"`
}

// Write writes an instance in our own form, on one line.
func Write(w io.Writer, instance model.Instance) error {
	tree := instance.Tree()
	form := ownForm{Format: ownFormat, Version: ownVersion, Tasks: make([]ownTask, tree.Len())}
	if !slices.Equal(instance.Profiles(), make([]model.Profile, 2)) {
		for _, profile := range instance.Profiles() {
			form.Profiles = append(form.Profiles, profile.String())
		}
	}
	if instance.Delay() != 1 {
		form.Delay = new(instance.Delay())
	}
	for task := range model.Task(tree.Len()) {
		if form.Tasks[task].Name = tree.Name(task); task != tree.Root() {
			form.Tasks[task].Successor = &form.Tasks[tree.Successor(task)].Name
		}
	}
	return terminal.WriteJSON(w, form)
}

func readOwn(g *graph.Graph, top value) {
	g.Kind = graph.Hierarchy
	switch version, err := strconv.Atoi(top.get("version").raw()); {
	case err != nil || version < 1:
		top.fail(`"version" must be %d`, ownVersion)
	case version > ownVersion:
		top.fail("this is version %d of the form, from a newer intree; this one reads version %d", version, ownVersion)
	}
	refuseOtherKeys(top, "format", "version", "profiles", "delay", "tasks")
	tasks := top.list("tasks")
	if !g.Expect(count(tasks.elements())) {
		return
	}
	for task := range tasks.elements() {
		refuseOtherKeys(task, "name", "successor")
		declare(g, task, task.get("name"))
	}
	for task := range tasks.elements() {
		if name := task.get("successor"); !name.isNull() {
			successor, known := g.Find(name.text())
			if !known {
				name.fail("unknown successor: no task is named %s", text.Quote(name.text()))
				return
			}
			g.Connect(g.Task(task.get("name").text()), successor, task.line())
		}
	}
	readProcessors(g, top)
}

func readProcessors(g *graph.Graph, top value) {
	if profiles := top.list("profiles"); !profiles.isNull() {
		g.Profiles = []model.Profile{}
		for element := range profiles.elements() {
			profile, err := model.ParseProfile(element.text())
			if g.Profiles = append(g.Profiles, profile); !element.isString() {
				element.fail(`P%d: a profile is a string, such as "01(110)"`, len(g.Profiles))
			} else if err != nil {
				element.fail("P%d: %v", len(g.Profiles), err)
			}
		}
	}
	if given := top.get("delay"); !given.isNull() {
		delay, err := strconv.Atoi(given.raw())
		if g.Delay = &delay; err != nil {
			given.fail(`"delay" must be 0 or 1`)
		}
	}
}

// refuseOtherKeys keeps a misspelt key from changing the instance unnoticed.
func refuseOtherKeys(object value, keys ...string) {
	for key := range object.members() {
		if !slices.Contains(keys, key.text()) {
			key.fail("unknown key %s: the keys here are %q", text.Quote(key.text()), keys)
		}
	}
}
