package certify

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"testing"
)

type files = map[string]string

func writing(contents files) func(string) error {
	return func(dir string) error {
		for name, content := range contents {
			path := filepath.Join(dir, name)
			if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(content), 0o644)); err != nil {
				return err
			}
		}
		return nil
	}
}

func TestPublishOverwritesOnlyWhenAsked(t *testing.T) {
	fresh := files{"a": "new", "sub/counting.json": "new"}
	for name, test := range map[string]struct {
		before, after files
		replace       bool
		want          error
	}{
		"beside other files": {files{"notes": "mine", "sub/proof.drat": "mine"},
			files{"notes": "mine", "sub/proof.drat": "mine", "a": "new", "sub/counting.json": "new"}, false, nil},
		"one name taken": {files{"sub/counting.json": "mine"}, files{"sub/counting.json": "mine"}, false, ErrOccupied},
		"replacing": {files{"a": "old", "sub/proof.drat": "old", "sub/notes": "mine", "proof.drat": "mine"},
			files{"a": "new", "sub/counting.json": "new", "sub/notes": "mine", "proof.drat": "mine"}, true, nil},
	} {
		dir := t.TempDir()
		if err := writing(test.before)(dir); err != nil {
			t.Fatal(err)
		}
		if err := Publish(dir, test.replace, writing(fresh)); !errors.Is(err, test.want) {
			t.Errorf("%s: got %v, want %v", name, err, test.want)
		}
		names, err := filesUnder(dir)
		after := files{}
		for _, name := range names {
			content, _ := os.ReadFile(filepath.Join(dir, name))
			after[filepath.ToSlash(name)] = string(content)
		}
		if err != nil || !maps.Equal(after, test.after) {
			t.Errorf("%s: the folder holds %v, %v", name, after, err)
		}
	}
}

func TestAFailureLeavesNoFolderBehind(t *testing.T) {
	dir, failure := filepath.Join(t.TempDir(), "out"), errors.New("no proof")
	err := Publish(dir, true, func(staging string) error { return errors.Join(writing(files{"a": "half"})(staging), failure) })
	if _, missing := os.Lstat(dir); !errors.Is(err, failure) || missing == nil {
		t.Errorf("got %v, and looking for the folder gave %v", err, missing)
	}
}
