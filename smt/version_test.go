package smt

import (
	"os"
	"strings"
	"testing"
)

// A run that is meant for one version must not fall back on another.
func TestZ3HasTheVersionAskedFor(t *testing.T) {
	want := `(:version "` + os.Getenv("INTREE_TEST_Z3_VERSION")
	if got, err := StartForTest(t, Z3, Counted).send(t.Context(), []byte("(get-info :version)")); !strings.HasPrefix(string(got), want) {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}
