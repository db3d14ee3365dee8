package draw

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/intree/intree/model"
)

const mostTextTasks = 40

// TextTree writes the tree with its root on the left, so that each arrow points
// at the task that waits. Of more than 40 tasks it shows those nearest the root,
// and counts the others where they join.
//
//	1 <-+- 2 <- 3
//	    `- 4 <- 5
func TextTree(w io.Writer, tree *model.Tree) error {
	outline := newOutline(tree, tree.TopDown()[:min(tree.Len(), mostTextTasks)])
	type pending struct {
		node           *outlineNode
		prefix, indent string
	}
	var out strings.Builder
	for stack := []pending{{node: outline}}; len(stack) > 0; {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		label := fmt.Sprintf("(%d more)", next.node.folded)
		if next.node.task != model.NoTask {
			label = shorten(tree.Name(next.node.task), widestTextName)
		}
		line := next.prefix + label
		indent := next.indent + strings.Repeat(" ", columns.StringWidth(label)+len(" <-"))
		switch branches := next.node.branches; len(branches) {
		case 0:
			out.WriteString(line + "\n")
		case 1:
			stack = append(stack, pending{branches[0], line + " <- ", indent + " "})
		default:
			for i, branch := range slices.Backward(branches) {
				switch i {
				case 0:
					stack = append(stack, pending{branch, line + " <-+- ", indent + "|  "})
				case len(branches) - 1:
					stack = append(stack, pending{branch, indent + "`- ", indent + "   "})
				default:
					stack = append(stack, pending{branch, indent + "+- ", indent + "|  "})
				}
			}
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}
