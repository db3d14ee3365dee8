// Package treefile reads instances from the files that people keep their trees
// in, and writes them back. Its sub-packages hold a format each.
package treefile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/intree/intree/internal/format/treefile/dot"
	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/jsontree"
	"github.com/intree/intree/internal/format/treefile/newick"
	"github.com/intree/intree/internal/format/treefile/table"
	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

// Options say how to read a file. The zero value detects everything.
type Options struct {
	Format  Format
	Charset encoding.Encoding
	Shape   graph.Options
	// Header and Columns are those of [table.Options], and imply a table.
	Header  table.Header
	Columns []string
	// Streaming says that someone may be waiting for the answer to each line.
	Streaming bool
}

// Item is one instance of a file, or the fault that stands in its place.
type Item struct {
	Instance model.Instance
	Err      error
	// Line is where the item starts, or 0 if it is the whole file.
	Line int
	// OwnProfile and OwnDelay say that the file states them.
	OwnProfile, OwnDelay bool
	// Notes tell the user what was dropped or guessed.
	Notes []string
}

const weightsNote = "the weights in this file are not used: every task and every delay counts as one unit"

// Read yields at least one item. Instance lines come as they arrive.
func Read(source io.Reader, options Options) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		reader, err := text.NewReader(source, options.Charset)
		if err != nil {
			yield(Item{Err: err})
			return
		}
		empty := true
		for item := range readAnyFormat(reader, options) {
			if empty = false; !yield(item) {
				return
			}
		}
		if empty {
			yield(Item{Err: errors.New("it is empty, or holds no tree")})
		}
	}
}

func readAnyFormat(reader *text.Reader, options Options) iter.Seq[Item] {
	if options.Header != table.DetectHeader || len(options.Columns) > 0 {
		if options.Format = cmp.Or(options.Format, Table); options.Format != Table && options.Format != TSV {
			return failure(fmt.Errorf("--header and --columns are for tables, not for --format %s", options.Format))
		}
	}
	if options.Format == Lines {
		return readLines("", reader, options, "")
	}
	start, isLines, err := readUntilLines(reader, options)
	if err != nil {
		return failure(err)
	}
	if isLines {
		return readLines(start, reader, options, tableHint)
	}
	content, note, err := text.ToUTF8(start)
	if err != nil {
		return failure(err)
	}
	format := options.Format
	if format == "" {
		if format, err = detect(content); err != nil {
			return failure(err)
		}
	}
	if format == Lines {
		return readLines(content, reader, options, tableHint)
	}
	return instances(readGraphs(content, format, options), options.Shape, note)
}

func failure(err error) iter.Seq[Item] { return only(Item{Err: err}) }

func readGraphs(content string, format Format, options Options) iter.Seq2[*graph.Graph, error] {
	switch format {
	case DOT:
		return dot.Read(content)
	case Newick:
		return newick.Read(content)
	case JSON:
		return jsontree.Read(content)
	case Corpus:
		return readEntries(content)
	default:
		return func(yield func(*graph.Graph, error) bool) { yield(readTable(content, format, options)) }
	}
}

func readTable(content string, format Format, options Options) (*graph.Graph, error) {
	if strings.HasPrefix(content, "%%MatrixMarket") {
		return nil, errors.New("this is a matrix, not a tree: give its elimination tree, as rows of id and parent")
	}
	settings := table.Options{Header: options.Header, Columns: options.Columns, Shape: options.Shape}
	if format == TSV {
		settings.Separator = '\t'
	}
	return table.Read(content, settings)
}

func instances(graphs iter.Seq2[*graph.Graph, error], shape graph.Options, note string) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		for g, err := range graphs {
			item := Item{Err: err}
			if err == nil {
				item = instanceOf(g, shape)
			}
			if note != "" {
				item.Notes = append(item.Notes, note)
			}
			if !yield(item) {
				return
			}
		}
	}
}

func instanceOf(g *graph.Graph, shape graph.Options) Item {
	tree, err := g.Tree(shape)
	item := Item{Err: err, Line: g.Line, Notes: g.Notes, OwnProfile: g.Profiles != nil, OwnDelay: g.Delay != nil}
	if err != nil {
		return item
	}
	if g.Weighted {
		item.Notes = append(item.Notes, weightsNote)
	}
	profiles, delay := make([]model.Profile, 2), 1
	if item.OwnProfile {
		profiles = g.Profiles
	}
	if item.OwnDelay {
		delay = *g.Delay
	}
	item.Instance, item.Err = model.NewInstance(tree, delay, profiles...)
	return item
}
