package experiment

import (
	"fmt"
	"slices"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/internal/solvers"
	"github.com/intree/intree/model"
	"github.com/intree/intree/siwuc"
)

// column is an algorithm of the solvers' table, under one stop rule if it has any.
type column struct {
	solvers.Row
	rule siwuc.StopRule
}

// The paper's figures are about these two.
const acbosName, siwucName = "acbos", "siwuc"

var columns = func() (columns []column) {
	for _, row := range solvers.Algorithms() {
		if row.HasStopRule() {
			columns = append(columns, column{row, siwuc.Printed})
		}
		columns = append(columns, column{row, siwuc.Repaired})
	}
	return columns
}()

// columnsFor returns the columns that allow some of the kinds of holes.
func columnsFor(holes ...Holes) []column {
	return slices.DeleteFunc(slices.Clone(columns), func(c column) bool {
		return !slices.ContainsFunc(holes, func(where Holes) bool { return c.Allows(corpus.Holes(where)) })
	})
}

// key joins the name and the stop rule.
func (c column) key(separator string) string {
	if c.HasStopRule() {
		return c.Name + separator + c.rule.String()
	}
	return c.Name
}

func (c column) makespan(instance model.Instance) (int, error) {
	schedule, err := c.Schedule(instance, c.rule)
	if err != nil {
		return 0, fmt.Errorf("%.200s: %w", instance, err)
	}
	return schedule.Makespan(), nil
}
