//go:build unix && !linux

package external

// Here the command's process group is all that can be found.

func adoptOrphans() {}

func children() []int { return nil }
