package main

import (
	"bytes"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

const plotFile = "images/benchmarks.png"

// palette is from Okabe and Ito's set for colour-blind readers.
var palette = []color.RGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {230, 159, 0, 255}, {204, 121, 167, 255}, {0, 158, 115, 255}, {0, 0, 0, 255},
}

func (all results) plot() ([]byte, error) {
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	p := plot.New()
	p.Title.Text = "Geometric mean time to a proved optimum (hollow: some instances ran out of time)"
	p.X.Label.Text, p.Y.Label.Text = "tasks", "time"
	p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
	p.X.Tick.Marker = decades(func(tasks float64) string { return english.Sprint(int(math.Round(tasks))) })
	p.Y.Tick.Marker = decades(duration)
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 225}, color.Gray{Y: 225}
	p.Add(grid)
	for i, c := range contestants() {
		if err := all.addCurve(p, c, palette[i]); err != nil {
			return nil, err
		}
	}
	limit, err := plotter.NewLine(plotter.XYs{{X: p.X.Min, Y: all.limit.Seconds()}, {X: p.X.Max, Y: all.limit.Seconds()}})
	if err != nil {
		return nil, err
	}
	limit.Color, limit.Dashes = color.Gray{Y: 110}, []vg.Length{2, 3}
	p.Add(limit)
	p.Legend.Add("time limit", limit)
	p.Legend.XOffs, p.Legend.YOffs, p.Legend.Padding = -24, 6, 2
	p.Y.Min, p.Y.Max, p.X.Max = p.Y.Min/2, 1.5*p.Y.Max, 1.2*p.X.Max

	// An SVG would be laid out for a font that the reader may lack.
	canvas := vgimg.NewWith(vgimg.UseWH(8*vg.Inch, 4.8*vg.Inch), vgimg.UseDPI(144))
	const margin = 8
	p.Draw(draw.Crop(draw.New(canvas), margin, -margin, margin, -margin))
	var picture bytes.Buffer
	_, err = vgimg.PngCanvas{Canvas: canvas}.WriteTo(&picture)
	return picture.Bytes(), err
}

func (all results) addCurve(p *plot.Plot, c contestant, ink color.Color) error {
	var points plotter.XYs
	var marks []draw.GlyphStyle
	for _, r := range all.rows {
		if outcomes := r.outcomes[c.name]; len(outcomes) > 0 {
			mark := draw.GlyphStyle{Color: ink, Radius: 3, Shape: draw.CircleGlyph{}}
			if countProved(outcomes) < len(outcomes) && c.name != heuristic.name {
				mark.Shape, mark.Radius = draw.RingGlyph{}, 4
			}
			points, marks = append(points, plotter.XY{X: float64(r.tasks), Y: geometricMean(outcomes)}), append(marks, mark)
		}
	}
	line, scatter, err := plotter.NewLinePoints(points)
	if err != nil {
		return err
	}
	line.Color, line.Width = ink, 1.5
	scatter.GlyphStyleFunc = func(i int) draw.GlyphStyle { return marks[i] }
	label := c.name
	if c.name == heuristic.name {
		label, line.Dashes = label+" (proves nothing)", []vg.Length{5, 3}
	}
	p.Add(line, scatter)
	p.Legend.Add(label, line)
	return nil
}

// decades puts a labelled tick at each power of ten.
func decades(label func(float64) string) plot.TickerFunc {
	return func(low, high float64) (ticks []plot.Tick) {
		for power := int(math.Floor(math.Log10(low))); math.Pow10(power) <= high; power++ {
			if value := math.Pow10(power); value >= low {
				ticks = append(ticks, plot.Tick{Value: value, Label: label(value)})
			}
		}
		return ticks
	}
}
