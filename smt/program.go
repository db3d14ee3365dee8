package smt

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"

	"github.com/intree/intree/smt/internal/encode"
	"github.com/intree/intree/smt/internal/process"
)

// Program is an SMT solver.
type Program string

const (
	// Z3 is the z3 on PATH, or else libz3. The environment variable INTREE_Z3
	// names a program or a shared library to use instead.
	Z3 Program = "z3"
	// CVC5 is the cvc5 on PATH, or the program that INTREE_CVC5 names.
	CVC5 Program = "cvc5"
)

// ErrNotInstalled says that the solver is not on this machine.
var ErrNotInstalled = errors.New("not installed")

func (p Program) dialect() (encode.Dialect, error) {
	switch p {
	case Z3:
		return encode.Dialect{Boolean: "(set-logic QF_FD)", Incremental: "(set-option :smt.relevancy 0)(set-logic QF_UF)", NativeCounts: true}, nil
	case CVC5:
		return encode.Dialect{Boolean: "(set-logic QF_UF)", Incremental: "(set-logic QF_UF)"}, nil
	}
	return encode.Dialect{}, fmt.Errorf("unknown SMT solver %q: choose %s or %s", string(p), Z3, CVC5)
}

func (p Program) variable() string { return "INTREE_" + strings.ToUpper(string(p)) }

func (p Program) notInstalled() error {
	if chosen := os.Getenv(p.variable()); chosen != "" {
		return fmt.Errorf("%s is %w: %s names %q, which cannot be run or loaded", p, ErrNotInstalled, p.variable(), chosen)
	}
	return fmt.Errorf("%s is %w: install the package %[1]s, or set %[3]s to its path", p, ErrNotInstalled, p.variable())
}

func (p Program) command() (*exec.Cmd, error) {
	chosen := os.Getenv(p.variable())
	if p == Z3 && process.IsLibrary(chosen) {
		return process.LibraryCommand(chosen)
	}
	path, err := exec.LookPath(cmp.Or(chosen, string(p)))
	switch {
	case err == nil && p == Z3:
		return exec.Command(path, "-in", "-memory:"+strconv.Itoa(process.MemoryMiB)), nil
	case err == nil:
		return exec.Command(path, "--lang=smt2", "--incremental", "--produce-models"), nil
	case p == Z3 && chosen == "":
		return process.LibraryCommand(process.UsualLibraries()...)
	}
	return nil, p.notInstalled()
}

// start runs the solver and checks that it is the one asked for.
func (p Program) start(ctx context.Context) (*process.Process, error) {
	cmd, err := p.command()
	if err != nil {
		return nil, err
	}
	child, err := process.Start(cmd)
	if err != nil {
		return nil, fmt.Errorf("cannot start %s: %w", p, err)
	}
	name, err := child.Exchange(ctx, []byte("(get-info :name)"))
	switch {
	case process.LibraryMissing(err):
		return nil, p.notInstalled()
	case err != nil:
		return nil, fmt.Errorf("cannot start %s: %w", p, err)
	case !strings.EqualFold(strings.TrimSpace(string(name)), `(:name "`+string(p)+`")`):
		child.Stop()
		return nil, fmt.Errorf("cannot start %s: asked for its name, %s said %.100q", p, cmd.Path, name)
	}
	return child, nil
}
