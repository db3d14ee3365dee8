package treefile

import (
	"fmt"
	"strings"
)

// Format is a kind of file. The empty one is still to be detected.
type Format string

// The formats. TSV is a table whose separator is known; what people call CSV has many.
const (
	Lines   Format = "line"
	DOT     Format = "dot"
	Newick  Format = "newick"
	JSON    Format = "json"
	Table   Format = "table"
	TSV     Format = "tsv"
	Corpus  Format = "corpus"
	Vector  Format = "vector"
	Arrows  Format = "arrows"
	STG     Format = "stg"
	GraphML Format = "graphml"
)

// Readable lists the names that help offers for [ParseFormat].
var Readable = []string{"line", "vector", "arrows", "dot", "graphml", "newick", "json", "table", "csv", "tsv", "stg", "corpus"}

// ParseFormat reads the name of a format, or a usual file extension.
func ParseFormat(name string) (Format, error) {
	switch format := Format(strings.ToLower(name)); format {
	case Lines, DOT, Newick, JSON, Table, TSV, Corpus, Vector, Arrows, STG, GraphML:
		return format, nil
	case "csv":
		return Table, nil
	case "lines", "instance":
		return Lines, nil
	case "gv":
		return DOT, nil
	case "nwk", "nexus":
		return Newick, nil
	}
	return "", fmt.Errorf("unknown format %q", name)
}
