package draw

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/intree/intree/internal/words"
	"github.com/intree/intree/model"
)

const (
	// A tree within both limits is drawn whole.
	mostWholeTasks  = 64
	mostWholeLevels = 24
	// Of any other, the heaviest tasks near the root are drawn.
	mostOutlineTasks  = 20
	mostOutlineLevels = 8
)

// shownTasks lists the tasks to draw, each after its successor.
func shownTasks(tree *model.Tree) []model.Task {
	all := tree.TopDown()
	if len(all) <= mostWholeTasks && tree.Level(all[len(all)-1]) <= mostWholeLevels {
		return all
	}
	var shown []model.Task
	frontier := []model.Task{tree.Root()}
	for len(frontier) > 0 && len(shown) < mostOutlineTasks {
		heaviest := slices.MaxFunc(frontier, func(a, b model.Task) int { return cmp.Compare(tree.Weight(a), tree.Weight(b)) })
		at := slices.Index(frontier, heaviest)
		shown, frontier = append(shown, heaviest), slices.Delete(frontier, at, at+1)
		if tree.Level(heaviest) < mostOutlineLevels {
			frontier = append(frontier, tree.Predecessors(heaviest)...)
		}
	}
	return shown
}

// treeSpot is a node's place: its distance from the root, and its position
// across the tree, where leaves are one apart.
type treeSpot struct {
	node      *outlineNode
	successor *treeSpot
	depth     int
	across    float64
}

// arrange centres each node between its outer branches. It recurses, since an
// outline is shallow however deep its tree is.
func arrange(root *outlineNode) (spots []*treeSpot, depth, leaves int) {
	var visit func(spot *treeSpot)
	visit = func(spot *treeSpot) {
		spots, depth = append(spots, spot), max(depth, spot.depth)
		var positions []float64
		for _, branch := range spot.node.branches {
			next := &treeSpot{node: branch, successor: spot, depth: spot.depth + 1}
			visit(next)
			positions = append(positions, next.across)
		}
		if len(positions) == 0 {
			spot.across = float64(leaves)
			leaves++
		} else {
			spot.across = (positions[0] + positions[len(positions)-1]) / 2
		}
	}
	visit(&treeSpot{node: root})
	return spots, depth, leaves
}

// treeScene draws the root at the bottom, or on the right if that is much narrower.
func treeScene(t tiles) scene {
	const edgeLength, siblingGap, comfortableWidth = 28, 10, 420
	shown := shownTasks(t.tree)
	spots, depth, leaves := arrange(newOutline(t.tree, shown))
	width := t.width
	if len(shown) < t.tree.Len() {
		width = max(width, foldLabel(t.tree.Len()).width()+2*tilePadding)
	}
	uprightWidth, sidewaysWidth := float64(leaves)*(width+siblingGap), float64(depth+1)*(width+edgeLength)
	sideways := uprightWidth > comfortableWidth && sidewaysWidth < uprightWidth
	boxOf := func(spot *treeSpot) box {
		along := float64(depth - spot.depth)
		if sideways {
			return box{along * (width + edgeLength), titleHeight + spot.across*(tileHeight+siblingGap/2), width, tileHeight}
		}
		return box{spot.across * (width + siblingGap), titleHeight + along*(tileHeight+edgeLength), width, tileHeight}
	}

	var s scene
	for _, spot := range spots[1:] {
		s.add(group{paths: edge(boxOf(spot), boxOf(spot.successor), sideways)})
	}
	for _, spot := range spots {
		at := boxOf(spot)
		s.width, s.height = max(s.width, at.x+at.width), max(s.height, at.y+at.height)
		if task := spot.node.task; task == model.NoTask {
			s.add(foldTile(spot.node.folded, at))
		} else {
			s.add(t.task(task, at, fmt.Sprintf("%s: level %d, weight %d", t.describe(task), t.tree.Level(task), t.tree.Weight(task))))
		}
	}
	title := words.Count(t.tree.Len(), "task")
	if len(shown) < t.tree.Len() {
		title = fmt.Sprintf("%d of %s", len(shown), title)
	}
	s.write(titleLabel(title, 0))
	return s
}

// edge joins a task to its successor. Siblings' edges merge into one arrow.
func edge(from, to box, sideways bool) []path {
	const stem = 15
	a, b := from.centre(), to.centre()
	if sideways {
		return arrow(muted, point{from.x + from.width, a.y}, point{to.x - stem, a.y}, point{to.x - stem, b.y}, point{to.x, b.y})
	}
	return arrow(muted, point{a.x, from.y + from.height}, point{a.x, to.y - stem}, point{b.x, to.y - stem}, point{b.x, to.y})
}

func foldLabel(tasks int) label {
	return label{text: fmt.Sprintf("+%d", tasks), size: smallTextSize, colour: ink, bold: true}
}

func foldTile(tasks int, at box) group {
	return group{
		tooltip: words.Count(tasks, "more task"),
		paths:   []path{{box: at, radius: tileHeight / 2, fill: shade, stroke: faint, thickness: 1}},
		labels:  []label{foldLabel(tasks).centred(at.centre())},
	}
}
