package draw

import (
	"fmt"
	"strings"

	"github.com/intree/intree/internal/render/terminal"
	"github.com/intree/intree/internal/words"
	"github.com/intree/intree/model"
)

// MostSlots is the length of the longest window that can be asked for.
const MostSlots = 240

// Picture is a tree beside its Gantt charts, laid out once for every format.
type Picture struct {
	tree, charts, legend scene
	description          string
}

// NewPicture lays out the slots of a window, which has at most [MostSlots]. For
// the zero window it chooses: all the slots if they fit on three lines, and
// otherwise those that explain the charts.
func NewPicture(instance model.Instance, window Window, charts ...Chart) Picture {
	g := gantt{tiles: newTiles(instance.Tree()), instance: instance}
	picture := Picture{tree: treeScene(g.tiles), charts: g.scene(charts, window)}
	picture.legend = g.legend()
	var titles []string
	for _, chart := range charts {
		titles = append(titles, terminal.Line(chart.Title))
	}
	picture.description = fmt.Sprintf("An in-tree of %s, with Gantt charts: %s", words.Count(instance.Tree().Len(), "task"), strings.Join(titles, "; "))
	return picture
}

func (g *gantt) legend() scene {
	const sample, spacing = 16, 16
	var s scene
	entry := func(text string, draw func(at box) group) {
		at := box{s.width, 0, sample + 4, sample}
		if len(s.groups) > 0 {
			at.x += spacing
		}
		mark := draw(at)
		mark.role = decoration
		s.add(mark)
		s.write(label{text: text, size: smallTextSize, colour: muted}.centred(point{at.x + at.width + 6, sample / 2}))
	}
	entry("down", func(at box) group { return holeTile(at, "") })
	entry("idle", func(at box) group { return idleTile(at, "") })
	if g.messages {
		entry("message, "+words.Count(g.instance.Delay(), "slot"), func(at box) group {
			return group{paths: arrow(ink, point{at.x, sample / 2}, point{at.x + at.width, sample / 2})}
		})
	}
	if g.broken {
		entry("breaks a rule", func(at box) group { return alarmFrame(box{at.x + 2, 2, at.width - 4, sample - 4}) })
	}
	s.height = sample
	return s
}

// whole puts the tree beside the charts, or above them if both are wide.
func (p Picture) whole() scene {
	const widest, columnGap, rowGap, legendGap = 1200, 36, 28, 14
	var s scene
	s.place(p.tree, point{})
	at := point{p.tree.width + columnGap, 0}
	if at.x+p.charts.width > widest {
		at = point{0, p.tree.height + rowGap}
	}
	s.place(p.charts, at)
	s.place(p.legend, point{at.x, at.y + p.charts.height + legendGap})
	return s
}
