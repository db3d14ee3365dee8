// Package solvers is the one table of what can make a schedule. The commands and
// the benchmark take their names, titles and columns from it, so a new algorithm
// needs only its function and a row.
package solvers

import (
	"fmt"
	"slices"
	"strings"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/siwuc"
	"github.com/intree/intree/smt"
)

// table has the default solver first.
var table = []Row{
	{Name: "exact", Title: "exact", TimedUpTo: model.MaxTasks, oracle: startExact},
	{Name: "z3", Title: "Z3", TimedUpTo: 200, HasEncoding: true, oracle: startSMT(smt.Z3)},
	{Name: "cvc5", Title: "cvc5", TimedUpTo: 200, HasEncoding: true, oracle: startSMT(smt.CVC5)},
	{Name: "brute", Title: "brute force", oracle: startBrute},
	{Name: "crosscheck", Title: "cross-check", HasEncoding: true, oracle: startCrossCheck},
	{Name: "cbos", Title: "CBoS", holes: corpus.NoHoles, algorithm: siwuc.CBoS},
	{Name: "acbos", Title: "ACBoS", holes: corpus.HolesOnAll, algorithm: siwuc.ACBoS},
	{Name: "siwuc", Title: "SIwUC (reconstructed)", Remark: "as reconstructed", TimedUpTo: 10_000, algorithmByRule: siwuc.Schedule},
}

// Row describes a solver: an oracle, which proves its optimum, or an algorithm,
// which does not.
type Row struct {
	// Name is the word of --solver and of JSON, in lower case. Title heads a chart or
	// a column.
	Name, Title string
	// Remark qualifies each result that is printed under the bare name.
	Remark string
	// TimedUpTo is the most tasks at which the benchmark runs it; 0 for never.
	TimedUpTo int
	// HasEncoding says that the solver heeds [Options.Encoding].
	HasEncoding bool

	// A row has one of these three.
	oracle          starter
	algorithm       func(model.Instance) (model.Schedule, error)
	algorithmByRule func(model.Instance, siwuc.StopRule) (model.Schedule, error)
	// holes are the most that an algorithm allows; by default those of the paper.
	holes corpus.Holes
}

// Proves reports whether the solver is an oracle.
func (r Row) Proves() bool { return r.oracle != nil }

// HasStopRule reports whether the solver heeds [Options.StopRule].
func (r Row) HasStopRule() bool { return r.algorithmByRule != nil }

// Allows reports whether the solver takes two processors with such holes.
func (r Row) Allows(holes corpus.Holes) bool {
	return r.Proves() || r.holes == corpus.HolesOnAll || r.holes == holes || holes == corpus.NoHoles
}

// All lists the solvers, from the default on.
func All() []Row { return slices.Clone(table) }

// Oracles lists the solvers that prove their optimum.
func Oracles() []Row { return slices.DeleteFunc(All(), func(r Row) bool { return !r.Proves() }) }

// Algorithms lists the solvers that prove nothing.
func Algorithms() []Row { return slices.DeleteFunc(All(), Row.Proves) }

// Names returns the name of each row.
func Names(rows []Row) []string {
	names := make([]string, len(rows))
	for i, row := range rows {
		names[i] = row.Name
	}
	return names
}

// Find returns the solver of that name, in any case.
func Find(name string) (Row, error) {
	if at := slices.IndexFunc(table, func(r Row) bool { return strings.EqualFold(r.Name, name) }); at >= 0 {
		return table[at], nil
	}
	return Row{}, fmt.Errorf("unknown solver %q: the oracles are %s, and the algorithms are %s",
		name, strings.Join(Names(Oracles()), ", "), strings.Join(Names(Algorithms()), ", "))
}
