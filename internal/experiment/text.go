package experiment

import (
	"fmt"
	"strconv"
)

// The columns have fixed widths, so that each row can be shown as it arrives.
const (
	gapColumns      = "%-11s %-5s %6s %7s %10s %15s %8s %8s %8s %9s\n"
	accuracyColumns = "%-11s %6s %-8s %9s %9s %9s %5s %9s %5s %9s %5s\n"
	noFigure        = "-"
)

// GapsHeading goes above the first [GapRow.Line].
func GapsHeading() string {
	return "Means in slots; from ACBoS to optimum, slots above the capacity bound. Printed and\n" +
		"repaired are SIwUC's stop rules. Heuristic is the share of ACBoS's gap that lies\n" +
		"above the optimum; the rest is the bound's. The last two cover proved optima only.\n\n" +
		fmt.Sprintf(gapColumns, "family", "holes", "N", "proved", "bound", "ACBoS (sd)", "printed", "repaired", "optimum", "heuristic")
}

// Line returns the row as a line of a table.
func (r GapRow) Line() string {
	mean := func(spread *Spread) string {
		if spread == nil {
			return noFigure
		}
		return fmt.Sprintf("%.2f", spread.Mean)
	}
	heuristic := noFigure
	if share, ok := r.HeuristicShare(); ok {
		heuristic = fmt.Sprintf("%.1f%%", 100*share)
	}
	return fmt.Sprintf(gapColumns, r.Family, r.Holes, strconv.Itoa(r.Size), fmt.Sprintf("%d/%d", r.Proved, r.Samples),
		mean(r.Bound), fmt.Sprintf("%s (%.1f)", mean(r.ACBoSAboveBound), r.ACBoSAboveBound.Deviation),
		mean(r.PrintedAboveBound), mean(r.RepairedAboveBound), mean(r.OptimumAboveBound), heuristic)
}

// AccuracyHeading goes above the first [AccuracyRow.Line].
func AccuracyHeading() string {
	return "SIwUC, as reconstructed, against the proved optima. Forced counts the instances on\n" +
		"which any flowchart has a gap; ours, those on which our reconstruction adds one.\n" +
		"Each worst is the largest such gap, in slots.\n\n" +
		fmt.Sprintf(accuracyColumns, "family", "N", "reading", "instances", "proved", "optimal", "worst", "forced", "worst", "ours", "worst")
}

// Line returns the row as a line of a table.
func (r AccuracyRow) Line() string {
	figure := func(value int) string {
		if r.Proved == 0 {
			return noFigure
		}
		return strconv.Itoa(value)
	}
	optimal := noFigure
	if r.Proved > 0 {
		// Rounded down, so that 100% means every one.
		hundredths := int64(r.Proved-r.Gap.Count) * 10_000 / int64(r.Proved)
		optimal = fmt.Sprintf("%d.%02d%%", hundredths/100, hundredths%100)
	}
	return fmt.Sprintf(accuracyColumns, r.Family, strconv.Itoa(r.Size), r.Reading, strconv.Itoa(r.Instances), strconv.Itoa(r.Proved),
		optimal, figure(r.Gap.Worst), figure(r.Forced.Count), figure(r.Forced.Worst),
		figure(r.Reconstruction.Count), figure(r.Reconstruction.Worst))
}
