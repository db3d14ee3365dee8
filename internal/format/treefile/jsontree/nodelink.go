package jsontree

import (
	"slices"
	"strconv"

	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

var (
	linkKeys   = []string{"links", "edges"}
	idKeys     = []string{"id", "key", "name", "label"}
	sourceKeys = []string{"source", "from", "src", "v"}
	targetKeys = []string{"target", "to", "dst", "w"}
)

func readNodeLink(g *graph.Graph, top value) {
	links := top.list("links")
	if edges := top.list("edges"); !links.first().exists() {
		links = edges
	} else if edges.first().exists() {
		edges.fail(`this graph has both "links" and "edges": keep one of them`)
	}
	options := top.get("options")
	if top.get("directed").raw() == "false" || options.get("directed").raw() == "false" || options.get("type").text() == "undirected" {
		g.Kind = graph.Undirected
	}
	switch nodes := top.get("nodes", "vertices"); {
	case nodes.isObject():
		for key, node := range nodes.members() {
			declare(g, key, key)
			node.lookForWeights(g)
		}
		readLinks(g, links, byName(g.Find))
	case nodes.first().exists():
		readLinks(g, links, readNodes(g, nodes, links))
	default:
		readLinks(g, links, nil)
	}
}

// resolver finds the task at one end of a link.
type resolver func(end value) (model.Task, bool)

func byName(find func(string) (model.Task, bool)) resolver {
	return func(end value) (model.Task, bool) { return find(end.text()) }
}

// readNodes adds the nodes, and decides whether links refer to them by id, by
// name or, as in d3 and early NetworkX, by position.
func readNodes(g *graph.Graph, nodes, links value) resolver {
	ids, names := map[string]model.Task{}, map[string]model.Task{}
	var repeated value
	hasIDs, renumbered := false, false
	for element := range nodes.elements() {
		node, task := unwrap(element), g.Add()
		id := node
		if node.isObject() {
			id = node.get("id", "key", "v", "name", "label")
			hasIDs = hasIDs || node.get("id", "key").exists()
			names[node.get("name", "label").text()] = task
		}
		if _, taken := ids[id.text()]; taken && !repeated.exists() {
			repeated = element
		}
		ids[id.text()] = task
		renumbered = renumbered || id.text() != strconv.Itoa(int(task))
		g.SetName(task, id.text())
		node.lookForWeights(g)
	}
	lookUp := func(tasks map[string]model.Task) resolver {
		return byName(func(name string) (model.Task, bool) {
			task, known := tasks[name]
			return task, known && name != ""
		})
	}
	byPosition := func(end value) (model.Task, bool) {
		position, err := strconv.Atoi(end.text())
		return model.Task(position), err == nil && end.isNumber() && 0 <= position && position < g.Len()
	}
	fitsIDs := resolvesAll(links, lookUp(ids))
	switch {
	case (!fitsIDs || !hasIDs) && resolvesAll(links, byPosition):
		if hasIDs && renumbered {
			g.Note(`the ends of the links are not ids, so they are read as positions in "nodes", from 0`)
		}
		g.DistinguishNames()
		return byPosition
	case repeated.exists():
		repeated.fail("this node has the id or name of an earlier one, so the links are ambiguous")
	case !fitsIDs && len(names) == g.Len() && resolvesAll(links, lookUp(names)):
		return lookUp(names)
	}
	g.DistinguishNames()
	return lookUp(ids)
}

func resolvesAll(links value, resolve resolver) bool {
	for link := range links.elements() {
		for _, end := range ends(link) {
			if _, known := resolve(end); !known {
				return false
			}
		}
	}
	return true
}

// readLinks adds the links. With no resolver their ends add the tasks.
func readLinks(g *graph.Graph, links value, resolve resolver) {
	if resolve == nil {
		resolve = func(end value) (model.Task, bool) { return g.Task(end.text()), end.text() != "" }
	}
	for link := range links.elements() {
		var tasks [2]model.Task
		for i, end := range ends(link) {
			var known bool
			if end.isNull() {
				link.fail(`a link needs a "source" and a "target"`)
			} else if tasks[i], known = resolve(end); !known {
				end.fail("no node has the id %s", text.Quote(end.text()))
			}
		}
		g.Connect(tasks[0], tasks[1], link.line())
		unwrap(link).lookForWeights(g)
		link.get("attributes", "metadata").lookForWeights(g)
		if link.isArray() && len(slices.Collect(link.elements())) > len(tasks) {
			g.Weighted = true
		}
	}
}

func ends(link value) (found [2]value) {
	if link.isArray() {
		copy(found[:], slices.Collect(link.elements()))
		return found
	}
	link = unwrap(link)
	for i, keys := range [...][]string{sourceKeys, targetKeys} {
		// After a simulation d3 leaves the nodes themselves in the links.
		if found[i] = link.get(keys...); found[i].isObject() {
			found[i] = found[i].get(idKeys...)
		}
	}
	return found
}

// unwrap returns the "data" in which Cytoscape keeps an element's members.
func unwrap(element value) value {
	if data := element.get("data"); data.isObject() && !element.get("id", "key", "source", "from").exists() {
		return data
	}
	return element
}
