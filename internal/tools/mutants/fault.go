package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// area is a package in which faults are planted.
type area struct {
	name, dir string
	// suites should catch them. Quick ones come first and whole packages last, so a
	// renamed test costs only time.
	suites []suite
}

// suite is the tests of a folder that match a pattern; the empty one matches all.
type suite struct{ dir, pattern string }

// change puts the text planted in the place of the text sound.
type change struct{ name, sound, planted string }

type fault struct {
	area area
	change
}

func (f fault) String() string { return f.area.name + ": " + f.name }

func (a area) faults(changes []change) []fault {
	faults := make([]fault, len(changes))
	for i, c := range changes {
		faults[i] = fault{a, c}
	}
	return faults
}

// mutant is a source file with a fault in it.
type mutant struct {
	fault  fault
	path   string
	source string
}

// plant finds the one place of the sound text in the package, whatever its file
// and its spacing, so that a fault outlives most edits.
func (f fault) plant(root string) (mutant, error) {
	sound := regexp.MustCompile(strings.Join(strings.Fields(regexp.QuoteMeta(f.sound)), `\s*`))
	dir, err := filepath.Abs(filepath.Join(root, f.area.dir))
	if err != nil {
		return mutant{}, err
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return mutant{}, err
	}
	var found []mutant
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			continue
		}
		source, err := os.ReadFile(path)
		if err != nil {
			return mutant{}, err
		}
		for _, at := range sound.FindAllIndex(source, -1) {
			found = append(found, mutant{f, path, string(source[:at[0]]) + f.planted + string(source[at[1]:])})
		}
	}
	if len(found) != 1 {
		return mutant{}, fmt.Errorf("%s has %d places with %q, and must have one", f.area.dir, len(found), f.sound)
	}
	return found[0], nil
}
