package smt

import (
	"bytes"
	"strings"
	"testing"

	"github.com/intree/intree/model"
)

func TestWrittenFilesRun(t *testing.T) {
	plain := model.MustParse("0,1,2,3,4,5,6,1,8,9/0101011")
	names := []string{"a\n(assert false)", "b\r(exit)", `|"`, "é\u2028", "\xff\x00", ";", "run_1_1_1", "", "9", "1"}
	var successors []model.Task
	for task := range model.Task(plain.Tree().Len()) {
		successors = append(successors, plain.Tree().Successor(task))
	}
	tree, err := model.NewNamedTree(successors, names)
	if err != nil {
		t.Fatal(err)
	}
	instance := model.NewPaperInstance(tree, plain.Profile(2))
	for _, program := range []Program{Z3, CVC5} {
		t.Run(string(program), func(t *testing.T) {
			solver := StartForTest(t, program, Counted)
			for _, encoding := range []Encoding{Counted, Textbook} {
				// The longest path has 7 tasks, and P2's third up slot is too late for 7.
				for deadline, want := range map[int]string{6: "unsat", 7: "unsat", 8: "sat", 1 << 30: "sat"} {
					file := bytes.NewBufferString("(reset)\n")
					if err := Write(file, program, encoding, instance, model.Query{Deadline: deadline}); err != nil {
						t.Fatal(err)
					}
					if got, err := solver.send(t.Context(), file.Bytes()); err != nil || string(got) != want {
						t.Errorf("%s, deadline %d: got %q, %v; want %s", encoding, deadline, got, err, want)
					}
				}
			}
		})
	}
}

func TestWriteRefusesBadQuestions(t *testing.T) {
	pair := model.MustParse("0,1")
	for want, test := range map[string]struct {
		program  Program
		encoding Encoding
		instance model.Instance
		query    model.Query
	}{
		"unknown SMT solver":      {"yices", Counted, pair, model.Query{}},
		"unknown encoding":        {Z3, "unary", pair, model.Query{}},
		"the instance is empty":   {Z3, Counted, model.Instance{}, model.Query{}},
		"that the instance lacks": {Z3, Counted, pair, model.Query{OneOf: []model.Pin{{Task: 2}}}},
	} {
		var file bytes.Buffer
		err := Write(&file, test.program, test.encoding, test.instance, test.query)
		if err == nil || !strings.Contains(err.Error(), want) || file.Len() > 0 {
			t.Errorf("got %v and %d bytes; want %q", err, file.Len(), want)
		}
	}
}
