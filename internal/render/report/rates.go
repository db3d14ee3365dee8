package report

import (
	"fmt"
	"html/template"
	"math"
	"slices"
	"strconv"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/render/draw"
	"github.com/intree/intree/internal/render/verdicts"
)

// ratePlot shows which share of the instances of each size fail a claim.
type ratePlot struct {
	Row  row
	Plot template.HTML
	// Wide says that the plot needs two columns of the page.
	Wide bool
	// Counts has a phrase for each size with a failure.
	Counts []string
}

// plotRates returns false if no size has a failure.
func plotRates(r row, failures func(claims.SizeResult) int64) (ratePlot, bool) {
	const fewestBars = 5
	first := slices.IndexFunc(r.BySize, func(size claims.SizeResult) bool { return failures(size) > 0 })
	if first < 0 || !r.Claim.PerInstance() {
		return ratePlot{}, false
	}
	plot := ratePlot{Row: r}
	var bars []draw.Bar
	// The last size without a failure shows where they begin.
	for _, size := range r.BySize[max(0, min(first-1, len(r.BySize)-fewestBars)):] {
		failed := failures(size)
		counted := fmt.Sprintf("N = %d: %s of %s", size.N, verdicts.Count(failed), verdicts.Count(size.Instances))
		bars = append(bars, draw.Bar{
			Label: strconv.Itoa(size.N), Text: percent(failed, size.Instances), Tooltip: counted,
			Value: float64(failed) / float64(size.Instances),
		})
		if failed > 0 {
			plot.Counts = append(plot.Counts, counted)
		}
	}
	plot.Wide = len(bars) > fewestBars
	plot.Plot = template.HTML(draw.Bars("Share of the instances that fail "+r.Claim.String(), "number of tasks, N", bars))
	return plot, true
}

// percent keeps two significant digits, and says 0 or 100% only if that is exact.
func percent(part, whole int64) string {
	share := 100 * float64(part) / float64(whole)
	switch {
	case part == 0:
		return "0"
	case part < whole && share >= 99.5:
		return ">99%"
	}
	decimals := max(0, 1-int(math.Floor(math.Log10(share))))
	return strconv.FormatFloat(share, 'f', decimals, 64) + "%"
}
