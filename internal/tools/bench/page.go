package main

import (
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

const (
	beginMark = "<!-- make bench writes from here -->\n"
	endMark   = "<!-- to here -->\n"
)

var english = message.NewPrinter(language.English)

// cutResults returns what stands around the generated part of the page.
func cutResults(page string) (before, after string, err error) {
	before, rest, _ := strings.Cut(page, beginMark)
	_, after, found := strings.Cut(rest, endMark)
	if !found {
		return "", "", fmt.Errorf("it lacks the lines %q and %q", beginMark, endMark)
	}
	return before + beginMark, endMark + after, nil
}

func (all results) markdown(versions string) string {
	var page strings.Builder
	fmt.Fprintf(&page, "\n![Time against the number of tasks, for each solver](%s)\n\n", plotFile)
	fmt.Fprintf(&page, "Measured by `make bench` with seed %d and a limit of %v, on %s/%s with %d cores. %s, %s.\n",
		all.seed, all.limit, runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), versions)
	if load, err := os.ReadFile("/proc/loadavg"); err == nil && len(strings.Fields(string(load))) > 1 {
		fmt.Fprintf(&page, "The machine's five-minute load average at the end was %s; about 1 means that it ran alone.\n", strings.Fields(string(load))[1])
	}
	all.writeTimes(&page)
	for _, r := range all.rows {
		if r.tasks == ratioSize {
			r.writeRatios(&page)
		}
	}
	all.writeGaps(&page)
	return page.String() + "\n"
}

func (all results) writeTimes(page *strings.Builder) {
	page.WriteString("\n## Time\n\nThe geometric mean over the families, and how many optima were proved.\n\n")
	header := []string{"N"}
	for _, c := range contestants() {
		header = append(header, c.name)
	}
	writeHeader(page, header...)
	for _, r := range all.rows {
		cells := []string{english.Sprint(r.tasks)}
		for _, c := range contestants() {
			switch outcomes := r.outcomes[c.name]; {
			case len(outcomes) == 0:
				cells = append(cells, "not run")
			case c.name == heuristic.name:
				cells = append(cells, duration(geometricMean(outcomes)))
			default:
				cells = append(cells, fmt.Sprintf("%s (%d/%d)", duration(geometricMean(outcomes)), countProved(outcomes), len(outcomes)))
			}
		}
		writeRow(page, cells...)
	}
}

func (r row) writeRatios(page *strings.Builder) {
	fmt.Fprintf(page, "\n## Ratios at N = %d\n\nThe geometric mean of a peer's time over that of `exact`.\n\n", r.tasks)
	writeHeader(page, "peer", "times slower")
	ratio := func(outcomes []outcome) string {
		return english.Sprint(threeDigits(geometricMean(outcomes) / geometricMean(r.outcomes[exact.name])))
	}
	for _, peer := range peers {
		writeRow(page, peer.name, ratio(r.outcomes[peer.name]))
	}
	writeRow(page, "the fastest peer on each instance", "**"+ratio(r.fastestPeers())+"**")
}

func (all results) writeGaps(page *strings.Builder) {
	page.WriteString("\n## SIwUC's distance from the optimum\n\nSIwUC as reconstructed, under the repaired stop rule, where `exact` proved the optimum.\n\n")
	writeHeader(page, "N", "optimal", "mean excess", "worst excess, in slots")
	for _, r := range all.rows {
		compared, optimal, worst, excess := 0, 0, 0, 0.0
		for i, o := range r.outcomes[heuristic.name] {
			if best := r.outcomes[exact.name][i]; best.proved {
				gap := o.makespan - best.makespan
				compared, worst, excess = compared+1, max(worst, gap), excess+float64(gap)/float64(best.makespan)
				if gap == 0 {
					optimal++
				}
			}
		}
		if compared > 0 {
			writeRow(page, english.Sprint(r.tasks), fmt.Sprintf("%d/%d", optimal, compared),
				fmt.Sprintf("%.1f%%", 100*excess/float64(compared)), english.Sprint(worst))
		}
	}
}

func writeHeader(page *strings.Builder, cells ...string) {
	writeRow(page, cells...)
	page.WriteString("|" + strings.Repeat(" ---: |", len(cells)) + "\n")
}

func writeRow(page *strings.Builder, cells ...string) {
	page.WriteString("| " + strings.Join(cells, " | ") + " |\n")
}

func threeDigits(value float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 2, 64), 64) // It reads all that it writes.
	return rounded
}

func duration(seconds float64) string {
	switch seconds = threeDigits(seconds); {
	case seconds >= 1:
		return fmt.Sprintf("%.3g s", seconds)
	case seconds >= 1e-3:
		return fmt.Sprintf("%.3g ms", seconds*1e3)
	}
	return fmt.Sprintf("%.3g µs", seconds*1e6)
}
