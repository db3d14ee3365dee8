package treefile

import (
	"slices"
	"strings"
	"testing"

	"github.com/intree/intree/internal/format/treefile/graph"
)

func FuzzLines(f *testing.F)  { fuzzFormat(f, Lines, lineCases) }
func FuzzDOT(f *testing.F)    { fuzzFormat(f, DOT, dotCases) }
func FuzzNewick(f *testing.F) { fuzzFormat(f, Newick, newickCases) }
func FuzzJSON(f *testing.F)   { fuzzFormat(f, JSON, slices.Concat(jsonCases, recordCases)) }
func FuzzTable(f *testing.F) {
	fuzzFormat(f, Table, slices.Concat(tableCases, plannerCases, guessCases))
}
func FuzzCorpus(f *testing.F)  { fuzzFormat(f, Corpus, entryCases) }
func FuzzVector(f *testing.F)  { fuzzFormat(f, Vector, vectorCases) }
func FuzzArrows(f *testing.F)  { fuzzFormat(f, Arrows, arrowCases) }
func FuzzSTG(f *testing.F)     { fuzzFormat(f, STG, stgCases) }
func FuzzGraphML(f *testing.F) { fuzzFormat(f, GraphML, graphMLCases) }

func FuzzDetect(f *testing.F) {
	fuzzFormat(f, "", slices.Concat(lineCases, dotCases, newickCases, jsonCases, recordCases, tableCases, plannerCases, guessCases,
		entryCases, vectorCases, arrowCases, stgCases, graphMLCases, foreignCases))
}

// fuzzFormat checks that any content gives errors or trees, and that each tree
// comes back from every format that we write.
func fuzzFormat(f *testing.F, format Format, seeds []readCase) {
	f.Helper()
	shapes := []graph.Options{{}, {Reverse: true}, {Join: true}, {Root: "a"}}
	for i, seed := range seeds {
		f.Add(seed.content, uint8(i))
	}
	f.Fuzz(func(t *testing.T, content string, flags uint8) {
		if len(content) > 2000 {
			t.Skip()
		}
		options := Options{Format: format, Shape: shapes[flags%4], Streaming: flags&4 != 0}
		for item := range Read(strings.NewReader(content), options) {
			if item.Err != nil {
				continue
			}
			tree := item.Instance.Tree()
			for _, to := range Writable {
				written, notes := write(t, item.Instance, to)
				back := readOne(t, written).Instance.Tree()
				if back.Len() != tree.Len() || to != Newick && back.String() != tree.String() ||
					!strings.Contains(notes, "names") && outline(back) != outline(tree) {
					t.Errorf("%s came back from %q as %s", outline(tree), written, outline(back))
				}
			}
		}
	})
}
