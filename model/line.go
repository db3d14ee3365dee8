package model

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Parse reads an instance line such as "0,1,2,3,1/0100". The i-th number is the
// successor of task i, and 0 marks the root. One profile after the tree is
// P2's, beside a P1 that is always up; with more, each processor has its own.
// The delay is 1.
func Parse(line string) (Instance, error) {
	treeText, profilesText, _ := strings.Cut(line, "/")
	tree, err := parseTree(treeText)
	if err != nil {
		return Instance{}, err
	}
	texts := strings.Split(profilesText, "/")
	if len(texts) == 1 {
		texts = []string{"", texts[0]}
	}
	profiles := make([]Profile, len(texts))
	for i, text := range texts {
		if profiles[i], err = ParseProfile(strings.TrimSpace(text)); err != nil {
			return Instance{}, fmt.Errorf("P%d: %w", i+1, err)
		}
	}
	return NewInstance(tree, 1, profiles...)
}

// MustParse is like [Parse] but panics on an error. It is for lines written in
// source code.
func MustParse(line string) Instance {
	instance, err := Parse(line)
	if err != nil {
		panic(err)
	}
	return instance
}

func parseTree(text string) (*Tree, error) {
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("the instance line has no tasks")
	}
	count := strings.Count(text, ",") + 1
	if count > MaxTasks {
		return nil, errTooManyTasks
	}
	successors := make([]Task, 0, count)
	for field := range strings.SplitSeq(text, ",") {
		field = strings.TrimSpace(field)
		number, err := strconv.ParseUint(field, 10, 31)
		if err != nil {
			return nil, fmt.Errorf("the successor of task %d is %.20q: it must be a task from 1 to %d, or 0 for the root",
				len(successors)+1, field, count)
		}
		successors = append(successors, Task(number)-1)
	}
	return buildTree(successors, nil)
}

// String returns the tree as an instance line has it, without the names.
func (t *Tree) String() string {
	var text []byte
	for task, successor := range t.successors {
		if task > 0 {
			text = append(text, ',')
		}
		text = strconv.AppendInt(text, int64(successor)+1, 10)
	}
	return string(text)
}

// String returns the instance line, which holds neither the names nor the
// delay. A lone processor is written beside one that is never up.
func (in Instance) String() string {
	if in.tree == nil {
		return ""
	}
	profiles := in.profiles
	switch {
	case len(profiles) == 1:
		profiles = []Profile{profiles[0], {cycle: "0"}}
	case len(profiles) == 2 && profiles[0] == Profile{}:
		profiles = profiles[1:]
	}
	parts := []string{in.tree.String()}
	for _, profile := range profiles {
		parts = append(parts, profile.String())
	}
	return strings.Join(parts, "/")
}
