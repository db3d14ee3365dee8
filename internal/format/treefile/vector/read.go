// Package vector reads parent vectors as MATLAB, Octave, Python and R print them:
// the i-th entry is the parent of task i.
package vector

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

// Read yields the graph of each vector in content, or its fault.
func Read(content string) iter.Seq2[*graph.Graph, error] {
	return func(yield func(*graph.Graph, error) bool) {
		places := text.NewLocator(content)
		var settings []string
		for p := range scan(text.Opening(content)) {
			if graph.IsSetting(p.variable) && !slices.Contains(settings, p.variable) {
				settings = append(settings, p.variable)
			}
		}
		for p := range scan(content) {
			if slices.Contains(settings, p.variable) {
				continue
			}
			g := &graph.Graph{Line: places.Line(p.offset)}
			for _, name := range settings {
				g.Skip("variable", name)
			}
			err := p.fill(g)
			if err != nil {
				g, err = nil, text.Errorf(g.Line, "as a parent vector, %v", err)
			}
			if !yield(g, err) {
				return
			}
		}
	}
}

// Fill reads one vector between brackets into an empty graph.
func Fill(g *graph.Graph, bracketed string) error {
	p := printed{opener: bracketed[:1]}
	p.runs.Append(bracketed[1 : len(bracketed)-1])
	return p.fill(g)
}

func (p *printed) entries(yield func(string) bool) {
	for _, run := range p.runs.All() {
		for entry := range entriesOf(run) {
			if !yield(entry) {
				return
			}
		}
	}
}

// The entries that are no task's number.
const (
	noParent = -1
	// missing is the NA of R and the NaN of MATLAB, which both count from 1.
	missing = -2
)

func parseEntry(entry string) (value int, ok bool) {
	switch entry = strings.Trim(entry, `"'`); entry {
	case "None", "null", "NULL":
		return noParent, true
	case "NA", "NaN", "nan", "<NA>":
		return missing, true
	}
	value, err := strconv.Atoi(strings.TrimSuffix(entry, "L"))
	if err != nil {
		if inner, found := strings.CutPrefix(entry, "np.int"); found {
			_, entry, _ = strings.Cut(strings.TrimSuffix(inner, ")"), "(")
		}
		number, err := strconv.ParseFloat(entry, 64)
		if err != nil || number != math.Trunc(number) || math.Abs(number) > math.MaxInt32 {
			return 0, false
		}
		value = int(number)
	}
	const ofSciPy = -9999
	if value == ofSciPy {
		return noParent, true
	}
	return value, value >= noParent && value <= math.MaxInt32
}

// vector holds the entries, and what marks a root among them.
type vector struct {
	parents []int32
	mark    string
	// first is the number of the first task.
	first int32
}

func (p *printed) parse() (v vector, err error) {
	count := 0
	for range p.entries {
		if count++; count > model.MaxTasks {
			return v, graph.ErrTooLarge
		}
	}
	v = vector{parents: make([]int32, 0, count), first: 1}
	hasZero, hasLast := false, false
	for entry := range p.entries {
		value, ok := parseEntry(entry)
		if !ok && (entry == "..." || entry == "…") {
			return v, fmt.Errorf("it was printed with entries left out (%s): print all of it", entry)
		} else if !ok {
			return v, fmt.Errorf("entry %d is %s, which is neither a task's number nor a mark for the root", len(v.parents)+1, text.Quote(entry))
		}
		if value < 0 && v.mark == "" {
			if v.mark = entry; value == noParent {
				v.first = 0
			}
		}
		hasZero, hasLast = hasZero || value == 0, hasLast || value == count
		v.parents = append(v.parents, int32(value))
	}
	switch {
	case v.mark == "":
		v.mark = "0"
	case hasZero:
		v.first = 0
	case hasLast:
		v.first = 1
	case !v.isTree():
		if v.first = 1 - v.first; !v.isTree() {
			v.first = 1 - v.first
		}
	}
	return v, nil
}

func (v vector) isTree() bool {
	successors := make([]model.Task, len(v.parents))
	for task, parent := range v.parents {
		successors[task] = max(model.Task(parent-v.first), model.NoTask)
	}
	_, err := model.NewTree(successors)
	return err == nil
}

func (p *printed) fill(g *graph.Graph) error {
	v, err := p.parse()
	if p.fault != "" {
		return errors.New(p.fault)
	} else if err != nil {
		return err
	}
	g.Kind, g.Guess = graph.Hierarchy, fmt.Sprintf("a parent vector that counts from %d, with %s for the root", v.first, v.mark)
	if p.opener == "(" {
		g.Guess += " (--format newick reads it as leaves)"
	} else if p.opener == "" && !p.labelled && !p.column && len(v.parents) <= widestRow {
		g.Guess += " (--format table reads it as a row)"
	}
	for task := range v.parents {
		g.SetName(g.Add(), strconv.Itoa(task+int(v.first)))
	}
	for task, parent := range v.parents {
		if int(parent-v.first) >= g.Len() {
			return fmt.Errorf("task %d has the unknown parent %d: the tasks are %d to %d", task+int(v.first), parent, v.first, g.Len()-1+int(v.first))
		} else if parent >= v.first {
			g.Connect(model.Task(task), model.Task(parent-v.first), 0)
		}
	}
	if p.after != "" && p.after[0] != '/' {
		return fmt.Errorf("%s follows it", text.Quote(p.after))
	} else if strings.Trim(p.after, "/ ") != "" {
		// The profiles are those of an instance line.
		lone, err := model.Parse("0" + p.after)
		if err != nil {
			return err
		}
		g.Profiles = lone.Profiles()
	}
	return nil
}
