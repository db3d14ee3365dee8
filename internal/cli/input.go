package cli

import (
	"cmp"
	"errors"
	"fmt"
	"iter"

	"github.com/spf13/cobra"

	"github.com/intree/intree/internal/format/treefile"
	"github.com/intree/intree/model"
)

// each calls do on each instance of INPUT as soon as it has arrived. An error
// from reading or from do is printed with its place and the batch goes on; the
// result is then the worst exitCode. It ends once a result cannot be written.
func (f *inputFlags) each(cmd *cobra.Command, input string, do func(model.Instance) error) error {
	outcome := exitDone
	for item, source := range f.items(cmd, input) {
		err := item.Err
		if err == nil {
			err = do(item.Instance)
		}
		if cmd.Context().Err() != nil || outputFailed(err) {
			return cmp.Or(err, cmd.Context().Err())
		}
		outcome = outcome.worse(reportFailure(cmd, treefile.WithPlace(err, source, item.Line)))
	}
	return outcome.orNil()
}

// one returns the instance of an INPUT that must hold exactly one.
func (f *inputFlags) one(cmd *cobra.Command, input string) (model.Instance, error) {
	var instance model.Instance
	for item, source := range f.items(cmd, input) {
		if item.Err == nil && instance.Tree() != nil {
			item.Err = fmt.Errorf("a second instance, and %s takes one: choose it with --pick N", cmd.Name())
		}
		if item.Err != nil {
			return model.Instance{}, treefile.WithPlace(item.Err, source, item.Line)
		}
		instance = item.Instance
	}
	return instance, nil
}

// items yields at least one item, each with the name of its source, after
// applying the flags and printing the notes that are new.
func (f *inputFlags) items(cmd *cobra.Command, input string) iter.Seq2[treefile.Item, string] {
	return func(yield func(treefile.Item, string) bool) {
		options, processors, err := f.parse(cmd)
		if err != nil {
			yield(treefile.Item{Err: err}, "")
			return
		}
		source, said := treefile.Open(input, cmd.InOrStdin(), options), saidOnce{}
		for item := range source.Items(cmd.Context(), f.pick) {
			item = processors.Apply(item)
			// One line for each way of reading is enough, however many trees it gives.
			if item.Guess != "" && !said[item.Guess] {
				said[item.Guess], item.Notes = true, append([]string{item.Reading()}, item.Notes...)
			}
			if said.warn(cmd, source.Name, item.Notes); !yield(item, source.Name) {
				return
			}
		}
	}
}

// saidOnce holds the notes that have been printed.
type saidOnce map[string]bool

func (said saidOnce) warn(cmd *cobra.Command, source string, notes []string) {
	for _, note := range notes {
		if !said[note] {
			said[note] = true
			warn(cmd, treefile.WithPlace(errors.New(note), source, 0).Error())
		}
	}
}
