package draw

import (
	"fmt"
	"strings"
)

// Bar is one column of a bar chart.
type Bar struct {
	// Label stands below the column, and Text, its value in words, above.
	Label, Text string
	Value       float64
	Tooltip     string
}

// Bars returns a bar chart as an svg element. Its scale runs from zero to the
// tallest bar, so each bar should state its value.
func Bars(description, axis string, bars []Bar) []byte {
	const pitch, barWidth, tallest, headroom = 46, 26, 84, 16
	const ground = headroom + tallest
	greatest := 0.0
	for _, bar := range bars {
		greatest = max(greatest, bar.Value)
	}
	small := label{size: smallTextSize, colour: muted}
	s := scene{width: max(pitch*float64(len(bars)), label{text: axis, size: smallTextSize}.width()), height: ground + 2*noteHeight}
	left := (s.width - pitch*float64(len(bars))) / 2
	var spoken []string
	for i, bar := range bars {
		x, height := left+pitch*(float64(i)+0.5), 0.0
		column := group{tooltip: bar.Tooltip}
		if bar.Value > 0 {
			height = max(1, tallest*bar.Value/greatest)
			column.paths = []path{{box: box{x - barWidth/2, ground - height, barWidth, height}, fill: palette[2].fill}}
		}
		value, name := small, small
		value.text, value.at, value.colour, value.room = bar.Text, point{x, ground - height - 5}, ink, pitch
		name.text, name.at = bar.Label, point{x, ground + noteHeight - 3}
		column.labels = []label{value, name}
		s.add(column)
		spoken = append(spoken, fmt.Sprintf("%s: %s", bar.Label, bar.Text))
	}
	small.text, small.at = axis, point{s.width / 2, s.height - 4}
	s.add(group{
		paths:  []path{{points: []point{{0, ground}, {s.width, ground}}, stroke: muted, thickness: 1}},
		labels: []label{small},
	})
	return s.framed(panelMargin).svg(`class="bars" role="img"`, description+". "+strings.Join(spoken, "; "), false)
}
