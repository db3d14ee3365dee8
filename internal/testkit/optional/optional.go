// Package optional lets tests run where Z3 is the only program installed.
package optional

import (
	"os"
	"os/exec"
	"testing"
)

// Missing reports whether a test may do without a program. In CI it never may.
func Missing(program string) bool {
	_, err := exec.LookPath(program)
	return err != nil && os.Getenv("CI") == ""
}

// Need skips the test if the program is [Missing].
func Need(tb testing.TB, program string) {
	tb.Helper()
	if Missing(program) {
		tb.Skip(program + " is not installed")
	}
}
