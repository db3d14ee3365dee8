package table

import (
	"slices"
	"strings"
)

// noteHiddenTasks speaks up if a comment may be a row whose first cell starts with
// the mark, as #N/A does.
func (t *table) noteHiddenTasks() {
	if rest := t.content[t.offset:]; !strings.Contains(rest, "#") && !strings.Contains(rest, "%") {
		return
	}
	if t.options.Separator != blanks && t.hasCommentLikeRowAbove() || t.hasCommentThatNamesTask() {
		t.graph.Note("rows that start with # or %% are comments; if such a row is a task, quote its first cell")
	}
}

// hasCommentLikeRowAbove goes by width alone, which says little between blanks.
func (t *table) hasCommentLikeRowAbove() bool {
	width := 0
	for r := range t.splitter().rows {
		if !r.comment {
			width = r.width
		} else if len(r.cells) > 1 && r.width == width {
			return true
		}
	}
	return false
}

// hasCommentThatNamesTask looks for a comment that shares its width and a cell
// with a row of data.
func (t *table) hasCommentThatNamesTask() bool {
	type sighting struct {
		cell  string
		width int
	}
	const mostKept = 100_000
	inComments := map[sighting]bool{}
	for r := range t.splitter().rows {
		if r.comment && len(r.cells) > 1 && len(inComments) < mostKept {
			for _, cell := range r.cells {
				inComments[sighting{cell, r.width}] = cell != ""
			}
		}
	}
	return len(inComments) > 0 && anyOf(t.splitter().rows, func(r row) bool {
		return !r.comment && slices.ContainsFunc(r.cells, func(cell string) bool {
			return inComments[sighting{strings.TrimLeft(cell, "#%"), r.width}]
		})
	})
}
