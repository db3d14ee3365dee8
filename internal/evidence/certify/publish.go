package certify

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/intree/intree/oracle/verify"
)

// ErrOccupied says that a file would be overwritten.
var ErrOccupied = errors.New("exists already")

// Publish has fill write files in a hidden folder, and moves them into dir only if
// it succeeds. Unless replace is set, it moves none if any of their names is taken.
// Files of other names are left alone.
func Publish(dir string, replace bool, fill func(staging string) error) (err error) {
	if _, missing := os.Lstat(dir); missing != nil {
		defer func() {
			if err != nil {
				_ = os.Remove(dir) // We made it, and this fails unless it is empty.
			}
		}()
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return cannotWrite(dir, err)
	}
	staging, err := os.MkdirTemp(dir, ".intree-unfinished-")
	if err != nil {
		return cannotWrite(dir, err)
	}
	defer os.RemoveAll(staging)
	if err := fill(staging); err != nil {
		return err
	}
	names, err := filesUnder(staging)
	if err != nil {
		return err
	}
	if replace {
		err = removeProofs(dir, names)
	} else {
		err = CheckFree(dir, names...)
	}
	if err != nil {
		return err
	}
	for _, name := range names {
		target := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			return cannotWrite(target, err)
		}
		if err := os.Rename(filepath.Join(staging, name), target); err != nil {
			return cannotWrite(target, err)
		}
	}
	return nil
}

// CheckFree returns an error that wraps [ErrOccupied] if dir has a file, a folder
// or a link of one of the names.
func CheckFree(dir string, names ...string) error {
	for _, name := range names {
		path := filepath.Join(dir, name)
		if _, err := os.Lstat(path); err == nil {
			return fmt.Errorf("%s %w", path, ErrOccupied)
		}
	}
	return nil
}

func filesUnder(dir string) ([]string, error) {
	var names []string
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, filepath.FromSlash(name))
		}
		return err
	})
	return names, err
}

// removeProofs removes the old proof wherever a new one will stand, since one of
// the other kind would not be overwritten.
func removeProofs(dir string, names []string) error {
	proofFiles := []string{verify.CountingFile, verify.FormulaFile, verify.DRATFile}
	for _, name := range names {
		if !slices.Contains(proofFiles, filepath.Base(name)) {
			continue
		}
		for _, old := range proofFiles {
			path := filepath.Join(dir, filepath.Dir(name), old)
			if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return cannotWrite(path, err)
			}
		}
	}
	return nil
}

// cannotWrite words an error of package os without the hidden folder's name.
func cannotWrite(path string, err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
