package smt_test

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/intree/intree/smt"
	"github.com/intree/intree/smt/internal/libz3"
)

func writeFile(t *testing.T, name, text string, mode os.FileMode) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), mode); err != nil {
		t.Fatal(err)
	}
	return path
}

func installedLibrary(t *testing.T) string {
	t.Helper()
	path := libz3.Installed()[0]
	if !filepath.IsAbs(path) && os.Getenv("CI") == "" {
		t.Skip("libz3 is not installed")
	}
	return path
}

func TestASolverThatFailsIsNotCalledMissing(t *testing.T) {
	for want, path := range map[string]string{
		"error while loading shared libraries": writeFile(t, "z3", "#!/bin/sh\necho 'z3: error while loading shared libraries' >&2; exit 127", 0o755),
		"signal: segmentation fault":           writeFile(t, "z3", "#!/bin/sh\nkill -SEGV $$", 0o755),
		"permission denied":                    writeFile(t, "z3", "#!/bin/sh\n", 0o644),
		"libz3.so.4 fails to load":             writeFile(t, "libz3.so.4", "cut short", 0o644),
	} {
		t.Setenv("INTREE_Z3", path)
		_, err := smt.Start(t.Context(), smt.Z3, smt.Counted)
		if err == nil || errors.Is(err, smt.ErrNotInstalled) || errors.Is(err, smt.ErrUndecided) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAStartThatHangsIsUndecided(t *testing.T) {
	t.Setenv("INTREE_Z3", writeFile(t, "z3", "#!/bin/sh\nsleep 100", 0o755))
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := smt.Start(ctx, smt.Z3, smt.Counted); !errors.Is(err, smt.ErrUndecided) {
		t.Errorf("got %v", err)
	}
}

func TestZ3BehindAWrapperEndsAtTheTimeLimit(t *testing.T) {
	// Z3 holds this pipe open for as long as it lives.
	pipe := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	alive, err := os.OpenFile(pipe, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer alive.Close()
	t.Setenv("INTREE_Z3", writeFile(t, "wrapper", "#!/bin/sh\necho loading Z3\ntimeout 100 z3 \"$@\" 9>'"+pipe+"'\nexit", 0o755))
	solver := start(t, smt.Z3, smt.Textbook)
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	instance, query := pigeonhole()
	if _, err := solver.Find(ctx, instance, query); !errors.Is(err, smt.ErrUndecided) {
		t.Fatalf("got %v", err)
	}
	_ = alive.SetReadDeadline(time.Now().Add(10 * time.Second))
	if _, err := io.ReadAll(alive); err != nil {
		t.Errorf("Z3 lives on: %v", err)
	}
}

func TestALibraryOfAnyVersionIsFound(t *testing.T) {
	link := filepath.Join(t.TempDir(), "libz3.so.99.1")
	if err := os.Symlink(installedLibrary(t), link); err != nil {
		t.Fatal(err)
	}
	t.Setenv("INTREE_Z3", "")
	t.Setenv("PATH", t.TempDir())
	t.Setenv("LD_LIBRARY_PATH", filepath.Dir(link))
	if found := libz3.Installed(); found[0] != link {
		t.Errorf("found %q", found)
	}
	wantOptimumFour(t, start(t, smt.Z3, smt.Counted))
}

// Only the copy that serves libz3 runs an importer's init again.
func TestANoisyImporterStartsZ3(t *testing.T) {
	importer := filepath.Join(t.TempDir(), "importer")
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", importer, "./testdata/importer").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	run := func(z3, wantStarts string) {
		starts := filepath.Join(t.TempDir(), "starts")
		cmd := exec.CommandContext(t.Context(), importer)
		cmd.Env = append(os.Environ(), "INTREE_Z3="+z3, "STARTS="+starts)
		output, err := cmd.Output()
		if got, _ := os.ReadFile(starts); !strings.HasSuffix(string(output), "makespan 4 <nil>\n") || string(got) != wantStarts {
			t.Errorf("%s: got %q, %v, after %d starts", z3, output, err, len(got))
		}
	}
	run("z3", "x")
	run(installedLibrary(t), "xx")
}
