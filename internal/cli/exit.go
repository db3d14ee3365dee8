package cli

import (
	"context"
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/intree/intree/oracle"
)

// exitCode is the error of a command that has already said all there is to say.
// Any other error is printed, and exits 2 unless it wraps oracle.ErrUndecided.
type exitCode int

const (
	exitDone        exitCode = 0
	exitNo          exitCode = 1
	exitBadInput    exitCode = 2
	exitUndecided   exitCode = 3
	exitInterrupted exitCode = 130
)

func (c exitCode) Error() string { return "exit status " + strconv.Itoa(int(c)) }

// worse returns the code that a batch with both outcomes ends on: bad input
// outranks a "no", which outranks "undecided".
func (c exitCode) worse(other exitCode) exitCode {
	for _, code := range []exitCode{exitBadInput, exitNo, exitUndecided} {
		if c == code || other == code {
			return code
		}
	}
	return exitDone
}

// orNil turns exitDone into no error.
func (c exitCode) orNil() error {
	if c == exitDone {
		return nil
	}
	return c
}

// reportFailure prints err if it has not been reported yet, and returns its code.
func reportFailure(cmd *cobra.Command, err error) exitCode {
	if err == nil {
		return exitDone
	}
	if code, ok := errors.AsType[exitCode](err); ok {
		return code
	}
	warn(cmd, err.Error())
	if errors.Is(err, oracle.ErrUndecided) {
		return exitUndecided
	}
	return exitBadInput
}

// interruption words a stop by signal, keeping any error that it did not cause.
func interruption(err error) string {
	_, reported := errors.AsType[exitCode](err)
	if err == nil || reported || errors.Is(err, context.Canceled) || errors.Is(err, oracle.ErrUndecided) {
		return "interrupted"
	}
	return "interrupted: " + err.Error()
}
