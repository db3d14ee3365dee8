// Package graphml reads GraphML, as NetworkX, igraph, yEd and Gephi save it.
package graphml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/intree/intree/internal/format/treefile/chunked"
	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

// maxNesting limits elements within elements, which a tree's depth does not need.
const maxNesting = 10_000

func newDecoder(content string) *xml.Decoder {
	decoder := xml.NewDecoder(strings.NewReader(content))
	// Whatever the file declares, it has been decoded already.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return decoder
}

// RootElement returns the name of the first element, if content opens like XML.
func RootElement(content string) string {
	for decoder := newDecoder(text.Opening(content)); ; {
		token, err := decoder.RawToken()
		if err != nil {
			return ""
		}
		if element, ok := token.(xml.StartElement); ok {
			return element.Name.Local
		}
	}
}

// Read yields each graph of content. A fault is the last item.
func Read(content string) iter.Seq2[*graph.Graph, error] {
	return func(yield func(*graph.Graph, error) bool) {
		// The decoder would take a minute to reach the limit.
		if strings.Count(content, "<node ") > model.MaxTasks && strings.Count(content, "</graph>") < 2 {
			yield(nil, graph.ErrTooLarge)
			return
		}
		r := reader{decoder: newDecoder(content), keys: map[string]string{}}
		// A graph waits until what follows it is known to be sound.
		var waiting *graph.Graph
		r.children(0, func(xml.StartElement) {
			r.children(1, func(element xml.StartElement) {
				switch element.Name.Local {
				case "key":
					r.keys[attribute(element, "id")] = cmp.Or(attribute(element, "attr.name"), attribute(element, "yfiles.type"))
				case "graph":
					if waiting != nil && !yield(waiting, nil) {
						r.err = errStopped
					}
					waiting = r.graph(element)
					return
				}
				r.skip(2)
			})
		})
		switch {
		case errors.Is(r.err, errStopped):
		case r.err != nil && !errors.Is(r.err, errRefused):
			yield(nil, r.err)
		case waiting != nil:
			yield(waiting, nil)
		}
	}
}

var (
	errStopped = errors.New("no more graphs are wanted")
	errRefused = errors.New("the graph needs no more reading")
)

type reader struct {
	decoder *xml.Decoder
	// keys gives the name of each kind of data.
	keys map[string]string
	err  error
}

func (r *reader) line() int {
	line, _ := r.decoder.InputPos()
	return line
}

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = text.Errorf(r.line(), format, args...)
	}
}

// children calls visit on each element within the open one. It has to read that
// element to its end.
func (r *reader) children(depth int, visit func(xml.StartElement)) {
	if depth > maxNesting {
		r.fail("elements nest more than %d deep, which is the limit", maxNesting)
	}
	for r.err == nil {
		token, err := r.decoder.Token()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			r.fail("not XML: %.200s", syntax.Msg)
		} else if err != nil && !errors.Is(err, io.EOF) {
			r.fail("not XML: %.200v", err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			visit(token)
		case xml.EndElement, nil:
			return
		}
	}
}

func (r *reader) skip(depth int) { r.children(depth, func(xml.StartElement) { r.skip(depth + 1) }) }

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// builder fills a graph, whose edges may stand before their nodes.
type builder struct {
	*reader
	graph *graph.Graph
	// undeclared holds, for each task, 0 or the line of the first edge that needs it.
	undeclared chunked.List[int32]
}

func (r *reader) graph(opening xml.StartElement) *graph.Graph {
	b := builder{reader: r, graph: &graph.Graph{Line: r.line()}}
	directed := attribute(opening, "edgedefault") != "undirected"
	r.children(2, func(element xml.StartElement) {
		switch element.Name.Local {
		case "node":
			b.node(attribute(element, "id"))
			r.children(3, b.other)
		case "edge":
			if own := attribute(element, "directed"); own == "false" || own == "0" || own == "" && !directed {
				b.graph.Kind = graph.Undirected
			}
			b.graph.Connect(b.end(attribute(element, "source")), b.end(attribute(element, "target")), r.line())
			r.children(3, b.other)
		default:
			b.other(element)
		}
		if b.graph.Refused() {
			r.err = cmp.Or(r.err, errRefused)
		}
	})
	for task, line := range b.undeclared.All() {
		if line != 0 && r.err == nil {
			r.err = text.Errorf(int(line), "no node has the id %s", text.Quote(b.graph.Name(model.Task(task))))
		}
	}
	return b.graph
}

func (b *builder) task(id string) (task model.Task, undeclared *int32) {
	if task = b.graph.Task(id); int(task) == b.undeclared.Len() {
		b.undeclared.Append(int32(b.line()))
	}
	return task, b.undeclared.At(int(task))
}

func (b *builder) node(id string) {
	_, undeclared := b.task(id)
	if id == "" {
		b.fail("this node has no id")
	} else if *undeclared == 0 && !b.graph.Refused() {
		b.fail("two nodes have the id %s", text.Quote(id))
	}
	*undeclared = 0
}

func (b *builder) end(id string) model.Task {
	if id == "" {
		b.fail("an edge needs a source and a target")
	}
	task, _ := b.task(id)
	return task
}

// other skips an element, unless that would lose tasks or edges.
func (b *builder) other(element xml.StartElement) {
	switch kind := element.Name.Local; kind {
	case "graph", "hyperedge", "locator", "node", "edge":
		b.fail("intree reads plain nodes and edges, and not a <%s> here: ungroup the graph", kind)
	case "data":
		name := cmp.Or(b.keys[attribute(element, "key")], attribute(element, "key"))
		b.graph.Skip("attribute", name)
		b.graph.Weighted = b.graph.Weighted || graph.IsWeight(name)
	}
	b.skip(4)
}
