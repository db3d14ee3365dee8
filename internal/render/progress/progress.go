// Package progress shows how far a long run has come.
package progress

import (
	"fmt"
	"io"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/intree/intree/internal/render/terminal"
)

// Meter shows progress in one line, on a terminal only.
type Meter struct {
	w     io.Writer
	bar   *progressbar.ProgressBar
	label string
	start int64
}

// NewMeter returns a meter that has shown nothing yet.
func NewMeter(w io.Writer) *Meter {
	if !terminal.Is(w) {
		return &Meter{}
	}
	return &Meter{w: w}
}

// Show draws a bar with the time left, or a count if the total is 0. The bar starts
// at the first report, so that a resumed run's time left rests on its own speed.
func (m *Meter) Show(label string, done, total int64) {
	if m.w == nil {
		return
	}
	length := max(total-done, 1)
	if total == 0 {
		length, label = -1, fmt.Sprintf("%d %s", done, label)
	}
	if m.bar == nil {
		m.start = done
		m.bar = progressbar.NewOptions64(length, progressbar.OptionSetWriter(m.w), progressbar.OptionClearOnFinish(),
			progressbar.OptionThrottle(200*time.Millisecond), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	if label != m.label {
		m.label = label
		m.bar.Describe(label)
	}
	_ = m.bar.Set64(done - m.start)
}

// Clear erases the line.
func (m *Meter) Clear() {
	if m.bar != nil {
		_ = m.bar.Clear()
	}
}
