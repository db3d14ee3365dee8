package certify

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/intree/intree/internal/sys/child"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/oracle/verify"
)

// ErrScheduleExists says that there is no proof because the statement is false.
var ErrScheduleExists = errors.New("CaDiCaL found a schedule where there should be none")

// The exit codes of every SAT solver.
const (
	exitSatisfiable   = 10
	exitUnsatisfiable = 20
)

func hasCaDiCaL() bool {
	_, err := exec.LookPath("cadical")
	return err == nil
}

// refute writes the query's formula, and CaDiCaL's refutation of it.
func refute(ctx context.Context, dir string, instance model.Instance, query model.Query) error {
	if err := writeFormula(filepath.Join(dir, verify.FormulaFile), instance, query); err != nil {
		return err
	}
	var output child.Tail
	cadical := exec.Command("cadical", "-q", "-n", "--no-binary", verify.FormulaFile, verify.DRATFile)
	cadical.Dir, cadical.Stdout, cadical.Stderr = dir, &output, &output
	// Each of CaDiCaL's options has a variable, and some change the proof's format.
	cadical.Env = slices.DeleteFunc(cadical.Environ(), func(entry string) bool {
		return strings.HasPrefix(strings.ToUpper(entry), "CADICAL_")
	})
	err := child.Run(ctx, cadical)
	switch exit, failed := errors.AsType[*child.ExitError](err); {
	case failed && exit.Code == exitUnsatisfiable:
		return endAtEmptyClause(filepath.Join(dir, verify.DRATFile))
	case failed && exit.Code == exitSatisfiable:
		return ErrScheduleExists
	case ctx.Err() != nil:
		return fmt.Errorf("%w: time ran out before CaDiCaL had a proof", oracle.ErrUndecided)
	case errors.Is(err, exec.ErrNotFound):
		return errors.New("this takes a DRAT proof, and cadical is not on PATH: install CaDiCaL (apt install cadical, brew install cadical)")
	case failed:
		return fmt.Errorf("cadical ended with %w: %.300q", err, &output)
	case err != nil:
		return fmt.Errorf("cannot run cadical: %w", err)
	}
	return fmt.Errorf("cadical ended without an answer: %.300q", &output)
}

func writeFormula(path string, instance model.Instance, query model.Query) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(verify.WriteFormula(file, instance, query), file.Close())
}

// endAtEmptyClause makes the empty clause a proof's last line, so that no shorter
// file is a proof too. CaDiCaL may omit it if the formula holds it already.
func endAtEmptyClause(path string) error {
	const emptyClause = "0\n"
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	var end int64
	for lines := bufio.NewReader(file); ; {
		line, err := lines.ReadBytes('\n')
		if errors.Is(err, io.EOF) || string(bytes.TrimSpace(line)) == "0" {
			break
		}
		if err != nil {
			return err
		}
		end += int64(len(line))
	}
	if _, err := file.WriteAt([]byte(emptyClause), end); err != nil {
		return err
	}
	return errors.Join(file.Truncate(end+int64(len(emptyClause))), file.Close())
}
