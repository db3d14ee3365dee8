package experiment

import (
	"bytes"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/intree/intree/corpus"
)

// PlotFormats lists the formats of [Plot].
func PlotFormats() []string { return []string{"svg", "png", "pdf"} }

// series differ in mark and dashes as well as in colour, so they survive greyscale.
type series struct {
	label   string
	measure func(GapRow) *Spread
	colour  color.Color
	mark    draw.GlyphDrawer
	radius  vg.Length
	dashes  []vg.Length
}

var allSeries = []series{
	{"ACBoS", func(r GapRow) *Spread { return r.ACBoSAboveBound },
		color.RGBA{R: 0xa8, G: 0x38, A: 0xff}, draw.TriangleGlyph{}, 4.5, []vg.Length{6, 3}},
	{"SIwUC (repaired stop rule, as reconstructed)", func(r GapRow) *Spread { return r.RepairedAboveBound },
		color.RGBA{G: 0x48, B: 0x98, A: 0xff}, draw.SquareGlyph{}, 4.5, []vg.Length{1.5, 2.5}},
	{"optimum", provedOptimum, color.Black, draw.CircleGlyph{}, 2, nil},
}

// provedOptimum leaves out a row with an unproved optimum: the mean of the rest
// would be that of the easy instances, beside lines that cover them all.
func provedOptimum(row GapRow) *Spread {
	if row.Unproved() > 0 {
		return nil
	}
	return row.OptimumAboveBound
}

// Plot draws the rows of one call of [Gaps], with a panel for each family and kind
// of holes.
func Plot(rows []GapRow, format string) ([]byte, error) {
	const (
		panelWidth, panelHeight, legendHeight, leastWidth = 250, 215, 44, 570
		mostColumns                                       = 4
	)
	panels, families, err := panelsOf(rows)
	if err != nil {
		return nil, err
	}
	tiles := draw.Tiles{Cols: min(families, mostColumns), PadX: 14, PadY: 14, PadTop: 8, PadLeft: 8, PadRight: 14, PadBottom: legendHeight}
	tiles.Rows = (len(panels) + tiles.Cols - 1) / tiles.Cols
	file, err := draw.NewFormattedCanvas(vg.Length(max(tiles.Cols*panelWidth, leastWidth)), vg.Length(tiles.Rows*panelHeight+legendHeight), format)
	if err != nil {
		return nil, err
	}
	canvas := draw.New(file)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	for i, panel := range panels {
		panel.Draw(tiles.At(canvas, i%tiles.Cols, i/tiles.Cols))
	}
	drawLegend(canvas, panels[0].X.Label.TextStyle, rows[0].Samples)
	var content bytes.Buffer
	if _, err = file.WriteTo(&content); err != nil || format != "svg" {
		return content.Bytes(), err
	}
	// Without a fallback, a viewer that lacks the font shows a serif one.
	return bytes.ReplaceAll(content.Bytes(), []byte("Liberation Sans;"), []byte("Liberation Sans,Arial,sans-serif;")), nil
}

func panelsOf(rows []GapRow) (panels []*plot.Plot, families int, err error) {
	seen := map[corpus.Family]bool{}
	for len(rows) > 0 {
		end := 1
		for end < len(rows) && rows[end].Family == rows[0].Family && rows[end].Holes == rows[0].Holes {
			end++
		}
		panel, err := panelOf(slices.SortedFunc(slices.Values(rows[:end]), func(a, b GapRow) int { return a.Size - b.Size }))
		if err != nil {
			return nil, 0, err
		}
		seen[rows[0].Family] = true
		panels, rows = append(panels, panel), rows[end:]
	}
	return panels, len(seen), nil
}

func panelOf(rows []GapRow) (*plot.Plot, error) {
	panel := plot.New()
	family := string(rows[0].Family)
	if rows[0].Family == corpus.Chain {
		family = "one chain"
	}
	panel.Title.Text = family + ", " + []string{HolesOnP2: "holes on P2", NoHoles: "no holes", HolesOnBoth: "holes on both"}[rows[0].Holes]
	panel.X.Label.Text, panel.Y.Label.Text = "tasks", "slots above the bound"
	panel.Title.TextStyle.Font, panel.Title.Padding = sans(11), 4
	for _, axis := range []*plot.Axis{&panel.X, &panel.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font, axis.Tick.Marker = sans(10), sans(9), plot.TickerFunc(wholeTicks)
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, color.Gray{Y: 0xe0}
	panel.Add(grid)
	unproved := 0
	for _, row := range rows {
		unproved += row.Unproved()
	}
	if unproved > 0 {
		panel.Title.Text += fmt.Sprintf("\n%d unproved optima: their sizes lack a dot", unproved)
	}
	for _, one := range allSeries {
		if err := one.addTo(panel, rows); err != nil {
			return nil, err
		}
	}
	panel.X.Min, panel.Y.Min, panel.Y.Max = 0, 0, max(panel.Y.Max*1.05, 3)
	return panel, nil
}

// addTo breaks the line at a row without the measure, rather than suggest a value.
func (s series) addTo(panel *plot.Plot, rows []GapRow) error {
	var means plotter.XYs
	for i, row := range rows {
		spread := s.measure(row)
		if spread == nil {
			continue
		}
		size := float64(row.Size)
		bar, ends, err := plotter.NewLinePoints(plotter.XYs{{X: size, Y: float64(spread.P10)}, {X: size, Y: float64(spread.P90)}})
		if err != nil {
			return err
		}
		bar.Color, bar.Width = s.colour, 0.5
		ends.GlyphStyle = draw.GlyphStyle{Color: s.colour, Radius: s.radius, Shape: barEnd{}}
		panel.Add(bar, ends)
		if means = append(means, plotter.XY{X: size, Y: spread.Mean}); i+1 < len(rows) && s.measure(rows[i+1]) != nil {
			continue
		}
		line, marks, err := plotter.NewLinePoints(means)
		if err != nil {
			return err
		}
		line.LineStyle, marks.GlyphStyle = s.lineStyle(), s.markStyle()
		panel.Add(line, marks)
		means = nil
	}
	return nil
}

func (s series) lineStyle() draw.LineStyle {
	return draw.LineStyle{Color: s.colour, Width: 1.2, Dashes: s.dashes}
}

func (s series) markStyle() draw.GlyphStyle {
	return draw.GlyphStyle{Color: s.colour, Radius: s.radius, Shape: s.mark}
}

// barEnd is as wide as its series' mark, which tells overlapping bars apart.
type barEnd struct{}

func (barEnd) DrawGlyph(canvas *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	canvas.StrokeLine2(draw.LineStyle{Color: style.Color, Width: 0.5}, at.X-style.Radius, at.Y, at.X+style.Radius, at.Y)
}

// wholeTicks steps by 1, 2 or 5 times a power of ten, since tasks and slots are whole.
func wholeTicks(_, high float64) []plot.Tick {
	step := 1
	for turn := 0; high/float64(step) > 6; turn++ {
		step = step * []int{4, 5, 4}[turn%3] / 2
	}
	var ticks []plot.Tick
	for value := 0; float64(value) <= high; value += step {
		ticks = append(ticks, plot.Tick{Value: float64(value), Label: fmt.Sprint(value)})
	}
	return ticks
}

func drawLegend(canvas draw.Canvas, style draw.TextStyle, samples int) {
	const sampleWidth = 30
	style.XAlign, style.YAlign = draw.XLeft, draw.YCenter
	at := vg.Point{X: 24, Y: 28}
	for _, one := range allSeries {
		canvas.StrokeLine2(one.lineStyle(), at.X, at.Y, at.X+sampleWidth, at.Y)
		canvas.DrawGlyph(one.markStyle(), vg.Point{X: at.X + sampleWidth/2, Y: at.Y})
		at.X += sampleWidth + 5
		canvas.FillText(style, at, one.label)
		at.X += style.Width(one.label)*1.2 + 12 // An SVG viewer may use a wider font.
	}
	canvas.FillText(style, vg.Point{X: 24, Y: 11},
		fmt.Sprintf("Means of %d instances; bars run from the 10th to the 90th percentile. Each panel has its own scale.", samples))
}

func sans(size font.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}
