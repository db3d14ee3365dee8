package experiment

import (
	"bytes"
	"encoding/csv"
	"strconv"
)

// Every text field below is one of our own words, so none can start a formula.
// Instance lines are left to the JSON: a spreadsheet reads "0/1" as a date.

// GapsCSV returns a record for each measure of each row. A measure that needs the
// optimum has empty figures if none was proved.
func GapsCSV(rows []GapRow) ([]byte, error) {
	records := [][]string{{"family", "holes", "n", "samples", "measure", "count", "mean", "sd", "min", "p10", "p90", "max"}}
	for _, row := range rows {
		for _, measure := range row.measures() {
			if measure.applies {
				record := []string{string(row.Family), row.Holes.String(), strconv.Itoa(row.Size), strconv.Itoa(row.Samples), measure.name}
				records = append(records, append(record, spreadFields(measure.spread)...))
			}
		}
	}
	return encode(records)
}

func spreadFields(s *Spread) []string {
	if s == nil {
		return []string{"0", "", "", "", "", "", ""}
	}
	decimal := func(value float64) string { return strconv.FormatFloat(value, 'f', 3, 64) }
	return append([]string{strconv.Itoa(s.Count), decimal(s.Mean), decimal(s.Deviation)}, numbers(s.Min, s.P10, s.P90, s.Max)...)
}

// AccuracyCSV returns a record for each row. One with no proved optimum has empty
// figures.
func AccuracyCSV(rows []AccuracyRow) ([]byte, error) {
	records := [][]string{{
		"family", "n", "reading", "instances", "proved", "optimal",
		"gap_count", "gap_worst", "forced_count", "forced_worst", "reconstruction_count", "reconstruction_worst",
	}}
	for _, row := range rows {
		figures := numbers(row.Proved-row.Gap.Count, row.Gap.Count, row.Gap.Worst,
			row.Forced.Count, row.Forced.Worst, row.Reconstruction.Count, row.Reconstruction.Worst)
		if row.Proved == 0 {
			clear(figures)
		}
		record := []string{string(row.Family), strconv.Itoa(row.Size), row.Reading, strconv.Itoa(row.Instances), strconv.Itoa(row.Proved)}
		records = append(records, append(record, figures...))
	}
	return encode(records)
}

func numbers(values ...int) []string {
	fields := make([]string, len(values))
	for i, value := range values {
		fields[i] = strconv.Itoa(value)
	}
	return fields
}

func encode(records [][]string) ([]byte, error) {
	var content bytes.Buffer
	err := csv.NewWriter(&content).WriteAll(records)
	return content.Bytes(), err
}
