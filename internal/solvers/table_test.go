package solvers_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/solvers"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
	"github.com/intree/intree/smt"
)

func TestEachRowDoesWhatItDeclares(t *testing.T) {
	instances := map[corpus.Holes]string{
		corpus.NoHoles: "0,1,2,1,4", corpus.HolesExceptP1: "0,1,2,1,4/0111", corpus.HolesOnAll: "0,1,2,1,4/1011/0111",
	}
	for _, row := range solvers.All() {
		t.Run(row.Name, func(t *testing.T) {
			solver, err := solvers.Start(t.Context(), strings.ToUpper(row.Name), solvers.Options{})
			if row.Name == "cvc5" && errors.Is(err, smt.ErrNotInstalled) {
				t.Skip(err)
			}
			if err != nil {
				t.Fatal(err)
			}
			defer solver.Close()
			if solver.Row.Title != row.Title || row.Title == "" || row.Name != strings.ToLower(row.Name) {
				t.Errorf("the name %q with the title %q started %q", row.Name, row.Title, solver.Row.Title)
			}
			for holes, line := range instances {
				result, err := solver.Run(t.Context(), model.MustParse(line))
				_, refused := errors.AsType[*model.UnsupportedError](err)
				switch {
				case refused == row.Allows(holes), err != nil && !refused:
					t.Errorf("%s: Allows is %v, and the error is %v", line, row.Allows(holes), err)
				case err == nil && result.RanOutOfTime():
					t.Errorf("%s: %s", line, result.Summary())
				case err == nil && strings.Contains(result.Summary(), string(oracle.Optimal)) != row.Proves():
					t.Errorf("%s: Proves is %v, and the summary is %q", line, row.Proves(), result.Summary())
				}
			}
		})
	}
}

func TestAnAlgorithmIsNoOracle(t *testing.T) {
	if _, err := solvers.StartOracle(t.Context(), "siwuc", solvers.Options{}); err == nil {
		t.Error("siwuc started as an oracle")
	}
}
