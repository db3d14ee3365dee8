// Package draw turns instances and schedules into pictures: text for a
// terminal, and SVG and TikZ from one layout.
//
// A schedule need not be valid. A task that shares its slot or sits in a hole is
// marked, and one that has no place on the chart is named below it.
package draw
