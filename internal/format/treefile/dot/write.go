package dot

import (
	"bufio"
	"regexp"
	"strings"

	"github.com/intree/intree/model"
)

// loneBackslash ends an odd run of backslashes before a quote or the end.
var loneBackslash = regexp.MustCompile(`(^|[^\\])((?:\\\\)*\\)("|$)`)

// Spell returns the nearest name that DOT can hold, which has no way to write a
// single backslash before a quote.
func Spell(name string) string {
	for strings.Contains(name, `\`) && loneBackslash.MatchString(name) {
		name = loneBackslash.ReplaceAllString(name, `$1$2\$3`)
	}
	return name
}

// asLabel keeps Graphviz from expanding escapes and entities when it draws.
var asLabel = strings.NewReplacer(`\`, `\\`, `&`, `&amp;`)

// Write writes a tree whose names have been through [Spell].
func Write(w *bufio.Writer, tree *model.Tree) {
	put := func(parts ...string) {
		for _, part := range parts {
			_, _ = w.WriteString(part) // Flush reports the error.
		}
	}
	put("digraph {\n  rankdir=BT\n")
	for task := range model.Task(tree.Len()) {
		name := tree.Name(task)
		put("  ", quote(name))
		// Graphviz takes a name that starts with % for one of its own making.
		if label := asLabel.Replace(name); label != name || strings.HasPrefix(name, "%") {
			put(" [label=", quote(label), "]")
		}
		put("\n")
	}
	for task := range model.Task(tree.Len()) {
		if task != tree.Root() {
			put("  ", quote(tree.Name(task)), " -> ", quote(tree.Name(tree.Successor(task))), "\n")
		}
	}
	put("}\n")
}

func quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `\"`) + `"` }
