package verify

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func formulaOf(variables literal, clauses ...[]literal) *formula {
	f := &formula{variables: variables}
	for _, literals := range clauses {
		f.add(literals...)
	}
	return f
}

func TestCheckDRAT(t *testing.T) {
	square := [][]literal{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}
	for name, test := range map[string]struct {
		clauses     [][]literal
		proof, want string
	}{
		"resolution":                   {square, "1 0\n0", "<nil>"},
		"repeats and tautologies":      {square, "1 -1 0\n1 1 0\n0", "<nil>"},
		"a deletion that is harmless":  {square, "1 2 0\nd 2 1 0\nd 1 3 0\n1 0\n0", "<nil>"},
		"a definition":                 {square, "2147483647 -1 0\n-2147483647 1 0\n2147483647 0\n0", "<nil>"},
		"propagation is not enough":    {square, "0", "line 1: the clause does not follow"},
		"a deleted clause is gone":     {square, "d 2 1 0\n1 0\n0", "line 2: the clause does not follow"},
		"no empty clause":              {square, "1 0", "the proof is cut short"},
		"a deleted empty clause":       {square, "1 0\nd 0", "the proof is cut short"},
		"nothing, on a plain conflict": {[][]literal{{1}, {-1}}, "", "the proof is empty"},
		"RAT against a unit":           {[][]literal{{1}}, "-1 0\n0", "line 1: the clause does not follow"},
		"RAT against a deleted unit":   {[][]literal{{1}, {-1, 2}}, "d -1 2 0\n-2 0\n0", "line 2: the clause does not follow"},
		"RAT against a new unit":       {square[:1], "3 0\n-3 0\n0", "line 2: the clause does not follow"},
		"RAT on the second literal":    {square[:3], "-1 3 0\n0", "line 1: the clause does not follow"},
		"a zero inside":                {square, "1 0 0", `line 1: "0" is not a literal`},
		"a literal too large":          {square, "-2147483648 0", `line 1: "-2147483648" is not a literal`},
		"a bare d":                     {square, "d", "line 1: the clause does not end in 0"},
		"the binary form":              {square, "a\x02\x00a\x00", "line 1: the clause does not end in 0"},
	} {
		got := fmt.Sprint(checkDRAT(t.Context(), formulaOf(2, test.clauses...), strings.NewReader(test.proof)))
		if !strings.HasPrefix(got, test.want) {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

// The rest compares the checker with truth tables over a few variables.
const tableVariables = 6

func satisfiableByTable(clauses [][]literal) bool {
	for assignment := range 1 << tableVariables {
		holds := func(l literal) bool { return assignment>>(max(l, -l)-1)&1 == 1 == (l > 0) }
		if !slices.ContainsFunc(clauses, func(literals []literal) bool { return !slices.ContainsFunc(literals, holds) }) {
			return true
		}
	}
	return false
}

func randomClause(random *rand.Rand, variables, length int) []literal {
	literals := make([]literal, length)
	for i := range literals {
		literals[i] = literal((1 + random.IntN(variables)) * (1 - 2*random.IntN(2)))
	}
	return literals
}

// A forger adds any clause that the checker lets through, and deletes at will.
func TestNoAcceptedStepMakesAFormulaUnsatisfiable(t *testing.T) {
	random, rats := rand.New(rand.NewPCG(1, 1)), 0
	for range 1500 {
		var clauses [][]literal
		for range 4 + random.IntN(12) {
			clauses = append(clauses, randomClause(random, tableVariables, 2+random.IntN(2)))
		}
		if !satisfiableByTable(clauses) {
			continue
		}
		c := newChecker(formulaOf(tableVariables, clauses...))
		for range 30 {
			if at := random.IntN(4 * (len(clauses) + 1)); at < len(clauses) {
				c.remove(slices.Clone(clauses[at]))
				clauses = slices.Delete(clauses, at, at+1)
				continue
			}
			lemma := randomClause(random, tableVariables, random.IntN(4))
			if !c.implies(lemma) {
				if !c.isRAT(lemma) {
					continue
				}
				rats++
			}
			c.add(slices.Clone(lemma))
			if clauses = append(clauses, lemma); !satisfiableByTable(clauses) {
				t.Fatalf("the checker let in the last clause of %v", clauses)
			}
		}
	}
	if rats < 1000 {
		t.Errorf("only %d steps needed RAT", rats)
	}
}

// satisfiable is a plain backtracking search over the checker's propagation.
func satisfiable(f *formula) bool {
	c := newChecker(f)
	var search func(variable literal) bool
	search = func(variable literal) bool {
		for variable <= f.variables && (c.holds(variable) || c.holds(-variable)) {
			variable++
		}
		return variable > f.variables || slices.ContainsFunc([]literal{variable, -variable}, func(l literal) bool {
			mark := len(c.trail)
			found := !c.conflicts(l) && search(variable+1)
			c.undo(mark)
			return found
		})
	}
	return !c.refuted && search(1)
}

func TestPropagationMissesNoConflictAndInventsNone(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 2000 {
		var clauses [][]literal
		for range 10 + random.IntN(30) {
			clauses = append(clauses, randomClause(random, tableVariables, 2+random.IntN(3)))
		}
		if want := satisfiableByTable(clauses); satisfiable(formulaOf(tableVariables, clauses...)) != want {
			t.Fatalf("%v: satisfiable should be %t", clauses, want)
		}
	}
}

func FuzzNoProofRefutesASatisfiableFormula(f *testing.F) {
	for _, proof := range []string{"0\n", "1 0\n2 0\n-3 0\n0\n", "d 1 2 0\n-1 0\n-2 0\n0\n", "9 1 0\n-9 0\n0\n"} {
		f.Add(proof)
	}
	f.Fuzz(func(t *testing.T, proof string) {
		// Deleting may free variables, but can never make room for the empty clause.
		onlyOneModel := formulaOf(3, []literal{1, 2}, []literal{1, -2}, []literal{-1, 2}, []literal{-1, -2, 3})
		if checkDRAT(t.Context(), onlyOneModel, strings.NewReader(proof)) == nil {
			t.Errorf("accepted %q", proof)
		}
	})
}
