// Package model defines the scheduling problem: in-trees of unit tasks,
// processors that are sometimes down, and schedules.
//
// Slots and processors count from 1, as in the literature. A [Task] is an index
// and counts from 0; [Tree.Name] gives the name that users see. Trees, profiles
// and instances never change once built, so goroutines may share them.
//
// [Instance.Validate] is the one definition of a valid schedule.
package model
