package certify

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/intree/intree/internal/testkit/optional"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle/verify"
)

func TestTheEnvironmentCannotSteerCaDiCaL(t *testing.T) {
	optional.Need(t, "cadical")
	proof := func() string {
		dir := t.TempDir()
		if err := refute(t.Context(), dir, model.MustParse("0,1,1,1,1,1,1,1/01"), model.Query{Deadline: 5}); err != nil {
			t.Fatal(err)
		}
		text, err := os.ReadFile(filepath.Join(dir, verify.DRATFile))
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	plain := proof()
	for _, option := range []string{"CADICAL_LRAT", "CADICAL_FRAT", "CADICAL_REVERSE"} {
		t.Setenv(option, "1")
	}
	if proof() != plain {
		t.Error("the proof changed")
	}
}
