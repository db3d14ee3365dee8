// Package cases holds generated instances whose optima an independent exhaustive
// search found, for tests and benchmarks.
package cases

import (
	_ "embed"
	"strconv"
	"strings"

	"github.com/intree/intree/model"
)

// Case is an instance with its known optimum.
type Case struct {
	Instance model.Instance
	Optimum  int
	Family   string
}

var (
	//go:embed small.tsv
	small string
	//go:embed medium.tsv
	medium string
	//go:embed narrow.tsv
	narrow string
	//go:embed twins.tsv
	twins string
)

// Small returns the cases of 5 to 40 tasks.
func Small() []Case { return parse(small) }

// Medium returns the cases of 60, 100 and 200 tasks.
func Medium() []Case { return parse(medium) }

// Narrow returns the twin chains of 400 and 1,000 tasks.
func Narrow() []Case { return parse(narrow) }

// Twins returns two chains of 1,000 or 10,000 tasks in all, with holes on both
// processors.
func Twins() []Case { return parse(twins) }

func parse(table string) []Case {
	var all []Case
	for row := range strings.Lines(table) {
		fields := strings.Fields(row)
		optimum, err := strconv.Atoi(fields[1])
		if err != nil {
			panic(err) // The tables are part of the source.
		}
		all = append(all, Case{Instance: model.MustParse(fields[0]), Optimum: optimum, Family: fields[2]})
	}
	return all
}
