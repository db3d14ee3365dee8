// Package jsontree reads trees from JSON: our own form, node-link graphs, nested
// children, records with a parent and WfCommons workflows. It writes our own.
package jsontree

import (
	"iter"
	"regexp"
	"strings"

	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/text"
)

var opening = regexp.MustCompile(`^\s*(//.*\n\s*)*(\{|\[\s*[{\["\]\d])`)

// Detect reports whether content opens like JSON.
func Detect(content string) bool { return opening.MatchString(content) }

// Read yields the graph of each value in content, or its fault. A fault of
// syntax is the last item, unless the file has a value on each line.
func Read(content string) iter.Seq2[*graph.Graph, error] {
	return func(yield func(*graph.Graph, error) bool) {
		d := &document{content: content, places: text.NewLocator(content)}
		linewise := hasValuePerLine(content)
		for d.peek() != 0 {
			start := d.at
			g := &graph.Graph{Line: d.places.Line(start)}
			if linewise {
				line, _, _ := strings.Cut(content[start:], "\n")
				d.content = content[:start+len(line)]
			}
			if top := d.parse(); d.err == nil {
				readValue(g, top)
			} else {
				d.at = len(d.content)
			}
			if d.content = content; d.err != nil {
				g = nil
			}
			if !yield(g, d.err) {
				return
			}
		}
	}
}

func hasValuePerLine(content string) bool {
	for line := range strings.Lines(content) {
		if line = strings.TrimSpace(line); line != "" && (line[0] != '{' || strings.ContainsAny(line[len(line)-1:], ",:[{")) {
			return false
		}
	}
	return true
}

const knownForms = `expected our own form ("format": "intree"), a graph with "links" or "edges", ` +
	`nested "children", a list of records with a "parent", or a WfCommons "workflow"`

func readValue(g *graph.Graph, top value) {
	for v := top; v.exists(); v = v.get("tree", "graph", "root", "elements", "data") {
		links, children := v.get(linkKeys...), v.get(childKeys...)
		switch {
		case v.isArray():
			readList(g, v)
		case v.get("format").text() == ownFormat:
			readOwn(g, v)
		case v.get("workflow").isObject():
			readWorkflow(g, v.get("workflow"))
		case links.first().get(sourceKeys...).exists() && children.first().exists():
			v.fail(`this object has both edges and "children", and only one of them can be the tree`)
		case children.exists() && !v.get("nodes").exists():
			readNested(g, []value{v})
		case links.exists():
			readNodeLink(g, v)
		default:
			continue
		}
		return
	}
	top.fail("this JSON holds no tree: %s", knownForms)
}

// readList tells a list of edges, of records and of nested trees apart.
func readList(g *graph.Graph, list value) {
	var roots []value
	nested, hasParent := false, false
	for element := range list.elements() {
		roots = append(roots, element)
		nested = nested || element.get(childKeys...).first().isObject()
		hasParent = hasParent || element.get(parentKeys...).exists()
	}
	switch first := list.first(); {
	case nested:
		readNested(g, roots)
	case hasParent:
		readRecords(g, list)
	case first.isArray() || first.get(sourceKeys...).exists():
		readLinks(g, list, nil)
	case len(roots) == 1 && first.get(childKeys...).exists():
		readNested(g, roots)
	default:
		list.fail("this JSON holds no tree: %s", knownForms)
	}
}
