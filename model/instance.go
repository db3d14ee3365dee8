package model

import (
	"errors"
	"fmt"
	"slices"
)

// MaxHorizon is the greatest [Instance.Horizon].
const MaxHorizon = 200_000_000

// Instance is a tree, the processors' profiles and the delay between processors.
type Instance struct {
	tree     *Tree
	profiles []Profile
	delay    int
}

// NewInstance returns the instance with a processor for each profile and a
// delay of 0 or 1. Some processor must be up often enough to run every task by
// itself, so that each instance has a schedule.
func NewInstance(tree *Tree, delay int, profiles ...Profile) (Instance, error) {
	switch {
	case tree == nil || tree.Len() == 0:
		return Instance{}, errors.New("the instance has no tree")
	case delay != 0 && delay != 1:
		return Instance{}, fmt.Errorf("the delay is %d: it must be 0 or 1", delay)
	case len(profiles) == 0:
		return Instance{}, errors.New("the instance has no processor")
	}
	instance := Instance{tree: tree, profiles: slices.Clone(profiles), delay: delay}
	switch horizon := instance.Horizon(); {
	case horizon == 0:
		return Instance{}, fmt.Errorf("every processor goes down for ever before it has been up for %d slots, one for each task", tree.Len())
	case horizon > MaxHorizon:
		return Instance{}, fmt.Errorf("the processors are up too rarely: the best of them needs %d slots for all the tasks, and the limit is %d", horizon, MaxHorizon)
	}
	return instance, nil
}

// NewPaperInstance returns the instance of the paper's problem: P1 is always
// up, P2 follows the profile, and the delay is 1.
func NewPaperInstance(tree *Tree, p2 Profile) Instance {
	return Instance{tree: tree, profiles: []Profile{{}, p2}, delay: 1}
}

// WithTree returns the instance with another tree and the same processors.
func (in Instance) WithTree(tree *Tree) (Instance, error) {
	if tree == nil || in.tree == nil || tree.Len() != in.tree.Len() {
		return NewInstance(tree, in.delay, in.profiles...)
	}
	in.tree = tree
	return in, nil
}

// Tree returns the tasks.
func (in Instance) Tree() *Tree { return in.tree }

// Processors returns the number of processors.
func (in Instance) Processors() int { return len(in.profiles) }

// Profile returns the profile of a processor, counting from 1.
func (in Instance) Profile(processor int) Profile { return in.profiles[processor-1] }

// Profiles returns a copy of all the profiles, P1's first.
func (in Instance) Profiles() []Profile { return slices.Clone(in.profiles) }

// Up reports whether a processor is up in slot.
func (in Instance) Up(processor, slot int) bool { return in.profiles[processor-1].Up(slot) }

// Delay returns the number of slots that a message between processors takes.
func (in Instance) Delay() int { return in.delay }

// Horizon returns the least makespan of running every task on one processor,
// which bounds the optimum from above.
func (in Instance) Horizon() int {
	horizon := 0
	for _, profile := range in.profiles {
		if slot, ok := profile.NthUp(in.tree.Len()); ok && (horizon == 0 || slot < horizon) {
			horizon = slot
		}
	}
	return horizon
}

// UnsupportedError says that an instance lies outside an algorithm's problem or
// passes its size limit.
type UnsupportedError struct {
	Algorithm string
	Reason    string
}

func (e *UnsupportedError) Error() string {
	return e.Algorithm + " cannot take this instance: " + e.Reason
}
