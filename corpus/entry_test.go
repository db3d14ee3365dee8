package corpus_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/intree/intree/corpus"
	"github.com/intree/intree/model"
	"github.com/intree/intree/oracle"
)

const fork = `intree-corpus 1
claim: lemma1
reading: repaired
note: Two lines,
note:   the second: indented.
instance: 0,1,2,1,4/0111
optimum: 4
P1: 3 2 - -
P2: - 5 4 1
`

func loadText(tb testing.TB, text string) ([]corpus.Entry, error) {
	tb.Helper()
	dir := tb.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "fork.txt"), []byte(text), 0o644); err != nil {
		tb.Fatal(err)
	}
	return corpus.Load(dir)
}

func forkEntry() corpus.Entry {
	return corpus.Entry{
		Name: "fork", Claim: "lemma1", Reading: "repaired", Note: "Two lines,\n  the second: indented.",
		Instance: model.MustParse("0,1,2,1,4/0111"), Optimum: 4,
		Witness: model.Schedule{{Processor: 2, Slot: 4}, {Processor: 1, Slot: 2}, {Processor: 1, Slot: 1}, {Processor: 2, Slot: 3}, {Processor: 2, Slot: 2}},
	}
}

func TestEntriesHaveTheirOptima(t *testing.T) {
	var names []string
	for _, entry := range corpus.Entries() {
		names = append(names, entry.Name)
		judge := oracle.NewBrute()
		if entry.Instance.Tree().Len() > 14 {
			judge = oracle.NewExact()
		}
		result, err := judge.Solve(t.Context(), entry.Instance)
		if err != nil || result.Status() != oracle.Optimal || result.LowerBound != entry.Optimum {
			t.Errorf("%s states %d; %s gives %d, %v", entry.Name, entry.Optimum, judge.Name(), result.LowerBound, err)
		}
	}
	if !slices.Contains(names, "example1") || !slices.Contains(names, "example2") {
		t.Errorf("the paper's examples are not among %v", names)
	}
}

func TestLoadReadsVersion1(t *testing.T) {
	for _, text := range []string{fork, "\ufeff" + strings.ReplaceAll(fork, "\n", "\r\n"), fork + "\n# a comment"} {
		if entries, err := loadText(t, text); err != nil || !reflect.DeepEqual(entries, []corpus.Entry{forkEntry()}) {
			t.Errorf("%q gives %+v, %v", text, entries, err)
		}
	}
}

func TestSaveNeverOverwrites(t *testing.T) {
	dir, entry := filepath.Join(t.TempDir(), "new"), forkEntry()
	for range 2 {
		if err := corpus.Save(dir, entry); err != nil {
			t.Fatal(err)
		}
	}
	entry.Note = "other"
	if err := corpus.Save(dir, entry); !errors.Is(err, fs.ErrExist) {
		t.Errorf("got %v, want fs.ErrExist", err)
	}
	if text, _ := os.ReadFile(filepath.Join(dir, "fork.txt")); string(text) != fork {
		t.Errorf("the file holds\n%s", text)
	}
}

func TestSaveKeepsTheWiderModel(t *testing.T) {
	problem, dir := corpus.Problem{Processors: 3, Holes: corpus.HolesOnAll, NoDelay: true}, t.TempDir()
	instance, _ := problem.Random(6, 1)
	result, err := oracle.NewBrute().Solve(t.Context(), instance)
	entry := corpus.Entry{Name: "wide", Instance: instance, Optimum: result.LowerBound, Witness: result.Schedule}
	if err := errors.Join(err, corpus.Save(dir, entry)); err != nil {
		t.Fatal(err)
	}
	if entries, err := corpus.Load(dir); err != nil || !reflect.DeepEqual(entries, []corpus.Entry{entry}) {
		t.Errorf("got %+v, %v; want %+v", entries, err, entry)
	}
}

func TestSaveRefusesBadEntries(t *testing.T) {
	for want, spoil := range map[string]func(*corpus.Entry){
		"cannot name": func(e *corpus.Entry) { e.Name = "../fork" },
		"no instance": func(e *corpus.Entry) { e.Instance = model.Instance{} },
		"one line":    func(e *corpus.Entry) { e.Claim = "a\noptimum: 3" },
		"witness":     func(e *corpus.Entry) { e.Witness = nil },
		"given as 3":  func(e *corpus.Entry) { e.Optimum = 3 },
	} {
		entry := forkEntry()
		spoil(&entry)
		if err := corpus.Save(t.TempDir(), entry); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestLoadNamesTheFileAndTheFault(t *testing.T) {
	for _, test := range []struct{ old, new, want string }{
		{fork, "", "line 1: not a corpus entry"},
		{"corpus 1", "corpus 2", "line 1: the format version is 2"},
		{"claim:", "clam:", `line 2: unknown field "clam"`},
		{"reading:", "claim:", `line 3: a second "claim"`},
		{"/0111", "/0x", "line 6: P2: character 2"},
		{"optimum: 4", "optimum: four", "line 7: the optimum is"},
		{"optimum: 4", "optimum 4", "line 7: "},
		{"optimum: 4", "", "needs both"},
		{"optimum: 4", "optimum: 3", "given as 3"},
		{"optimum: 4", "optimum: 4\ndelay: 2", "the delay is 2"},
		{"4 1\n", "4", "missing-task"},
		{"- 5 4", "5 - 4", "the processor is down"},
	} {
		_, err := loadText(t, strings.Replace(fork, test.old, test.new, 1))
		if err == nil || !strings.Contains(err.Error(), "fork.txt: ") || !strings.Contains(err.Error(), test.want) {
			t.Errorf("with %q: got %v, want %q", test.new, err, test.want)
		}
	}
}

func TestLoadKeepsTheGoodFiles(t *testing.T) {
	dir := t.TempDir()
	if err := errors.Join(corpus.Save(dir, forkEntry()), os.WriteFile(filepath.Join(dir, "bad.txt"), nil, 0o644)); err != nil {
		t.Fatal(err)
	}
	if entries, err := corpus.Load(dir); len(entries) != 1 || err == nil {
		t.Errorf("got %d entries and %v, want one and an error", len(entries), err)
	}
	if _, err := corpus.Load(filepath.Join(dir, "absent")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v, want fs.ErrNotExist", err)
	}
}

func FuzzLoad(f *testing.F) {
	f.Add(fork)
	f.Fuzz(func(t *testing.T, text string) {
		entries, _ := loadText(t, text)
		for _, entry := range entries {
			if err := entry.Instance.Validate(entry.Witness); err != nil {
				t.Error(err)
			}
		}
	})
}
