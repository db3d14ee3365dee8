package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/intree/intree/internal/format/treefile"
	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/internal/render/terminal"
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
		outcome = outcome.worse(reportFailure(cmd, withPlace(err, source, item.Line)))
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
			return model.Instance{}, withPlace(item.Err, source, item.Line)
		}
		instance = item.Instance
	}
	return instance, nil
}

func withPlace(err error, source string, line int) error {
	if err == nil || source == "" {
		return err
	}
	if _, placed := errors.AsType[*text.Error](err); placed {
		return fmt.Errorf("%s, %w", source, err)
	}
	if line > 0 {
		return fmt.Errorf("%s, line %d: %w", source, line, err)
	}
	return fmt.Errorf("%s: %w", source, err)
}

// items yields at least one item, each with the name of its source, after
// applying the flags and printing the notes that are new.
func (f *inputFlags) items(cmd *cobra.Command, input string) iter.Seq2[treefile.Item, string] {
	return func(yield func(treefile.Item, string) bool) {
		settings, err := f.parse(cmd)
		if err != nil {
			yield(treefile.Item{Err: err}, "")
			return
		}
		source, items := openInput(cmd, input, settings.options)
		said, count := saidOnce{}, 0
		var last treefile.Item
		for item := range untilCancelled(cmd.Context(), items) {
			if count++; count < f.pick {
				last = item
				continue
			}
			item = settings.apply(item)
			said.warn(cmd, source, item.Notes)
			if !yield(item, source) || f.pick > 0 {
				return
			}
		}
		if last.Err != nil {
			yield(last, source)
		} else if f.pick > 0 {
			yield(treefile.Item{Err: fmt.Errorf("--pick %d: the input ends after instance %d", f.pick, count)}, source)
		}
	}
}

// saidOnce holds the notes that have been printed.
type saidOnce map[string]bool

func (said saidOnce) warn(cmd *cobra.Command, source string, notes []string) {
	for _, note := range notes {
		if !said[note] {
			said[note] = true
			warn(cmd, withPlace(errors.New(note), source, 0).Error())
		}
	}
}

var (
	// numbersOnly is an instance line even if a file has that name.
	numbersOnly = regexp.MustCompile(`^\d+(,\d+)+(/[01()]*)*$|^0(/[01()]*)*$`)
	// meantAsLine is an instance line, perhaps a bad one, if no file has that name.
	meantAsLine = regexp.MustCompile(`^\s*([-+]?\d*\s*,|[-+]?\d+\s*(/[^./]*)*$|$)`)
)

// openInput returns the items of INPUT and its name, which is empty for a line.
func openInput(cmd *cobra.Command, input string, options treefile.Options) (string, iter.Seq[treefile.Item]) {
	if input == "-" {
		return "standard input", readStream(cmd.InOrStdin(), options)
	}
	_, err := os.Stat(input)
	asLine := options.Format == "" || options.Format == treefile.Lines
	if asLine && (numbersOnly.MatchString(input) || err != nil && meantAsLine.MatchString(input)) {
		return "", func(yield func(treefile.Item) bool) { yield(treefile.ParseLine(input, options.Shape)) }
	}
	return terminal.Line(input), func(yield func(treefile.Item) bool) {
		file, err := os.Open(input)
		if err != nil {
			yield(treefile.Item{Err: withoutPath(err)})
			return
		}
		defer file.Close()
		readStream(file, options)(yield)
	}
}

func readStream(stream io.Reader, options treefile.Options) iter.Seq[treefile.Item] {
	options.Streaming = true
	if file, ok := stream.(*os.File); ok {
		info, err := file.Stat()
		options.Streaming = err != nil || !info.Mode().IsRegular()
	}
	return func(yield func(treefile.Item) bool) {
		for item := range treefile.Read(stream, options) {
			if item.Err = withoutPath(item.Err); !yield(item) {
				return
			}
		}
	}
}

// withoutPath words a fault of the system, whose message would repeat the path.
func withoutPath(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("no such file, and it is not an instance line such as 0,1,2,3,1/0100")
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot read it: %w", pathError.Err)
	}
	return err
}

// untilCancelled reads in a goroutine of its own, because nothing can interrupt
// a blocked read on every system. A cancellation is the last item.
func untilCancelled(ctx context.Context, items iter.Seq[treefile.Item]) iter.Seq[treefile.Item] {
	return func(yield func(treefile.Item) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		arrived := make(chan treefile.Item)
		go func() {
			defer close(arrived)
			for item := range items {
				select {
				case arrived <- item:
				case <-ctx.Done():
					return
				}
			}
		}()
		for ctx.Err() == nil {
			select {
			case item, more := <-arrived:
				if ctx.Err() == nil && (!more || !yield(item)) {
					return
				}
			case <-ctx.Done():
			}
		}
		yield(treefile.Item{Err: ctx.Err()})
	}
}
