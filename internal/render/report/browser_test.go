package report

import (
	"bytes"
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// browser is one tab of a real Chromium.
type browser struct {
	ctx context.Context

	mutex    sync.Mutex
	requests []string
}

func startBrowser(t *testing.T) *browser {
	t.Helper()
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if found, err := exec.LookPath(name); err == nil && path == "" {
			path = found
		}
	}
	if path == "" && os.Getenv("CI") == "true" {
		t.Fatal("Chromium is not on PATH")
	} else if path == "" {
		t.Skip("Chromium is not on PATH")
	}
	const patience = 3 * time.Minute
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]), chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	// The test's own context ends before the browser could be closed in order.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(t.Context()), patience)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	b := &browser{ctx: ctx}
	err := chromedp.Listen(ctx, func(event any) {
		if sent, ok := event.(*network.EventRequestWillBeSent); ok && !strings.HasPrefix(sent.Request.URL, "data:") {
			b.mutex.Lock()
			defer b.mutex.Unlock()
			b.requests = append(b.requests, sent.Request.URL)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func run[T any](t *testing.T, b *browser, action chromedp.Action[T]) T {
	t.Helper()
	value, err := chromedp.Run(b.ctx, action)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// open loads the page from a file, and returns its address.
func (b *browser) open(t *testing.T, page string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, []byte(page), 0o600); err != nil {
		t.Fatal(err)
	}
	address := (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
	run(t, b, chromedp.Navigate(address))
	return address
}

// middleOf scrolls to an element and returns where it is.
func (b *browser) middleOf(t *testing.T, selector string) (x, y float64) {
	t.Helper()
	at := run(t, b, chromedp.Evaluate[[2]float64](fmt.Sprintf(`(() => {
		const mark = document.querySelector(%q);
		mark.scrollIntoView({block: "center"});
		const box = mark.getBoundingClientRect();
		// A phone that has changed its width may be zoomed in.
		return [box.x + box.width / 2 - visualViewport.offsetLeft, box.y + box.height / 2 - visualViewport.offsetTop];
	})()`, selector)))
	return at[0], at[1]
}

// wantLit checks which tiles are drawn with a heavy outline, anywhere on the page.
func (b *browser) wantLit(t *testing.T, want ...string) {
	t.Helper()
	got := run(t, b, chromedp.Evaluate[[]string](`new Promise(requestAnimationFrame).then(() => [...document.querySelectorAll(".task")]
		.filter(task => parseFloat(getComputedStyle(task.querySelector("rect")).strokeWidth) > 2)
		.map(task => [task.closest("article").id, task.closest("svg").classList[0], task.dataset.task].join(" ")))`, chromedp.EvalAwaitPromise))
	if !slices.Equal(got, want) {
		t.Errorf("lit: %q, want %q", got, want)
	}
}

// keep saves a picture for a person to look at, if INTREE_SCREENSHOTS names a folder.
func (b *browser) keep(t *testing.T, name string, take chromedp.Action[[]byte]) {
	t.Helper()
	if dir := os.Getenv("INTREE_SCREENSHOTS"); dir != "" {
		if err := os.WriteFile(filepath.Join(dir, name), run(t, b, take), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func everywhere(task string) []string {
	return []string{"optimality-repaired tree " + task, "optimality-repaired charts " + task, "optimality-repaired charts " + task}
}

const overflowing = `[...document.querySelectorAll("body *")]
	.filter(element => element.getBoundingClientRect().right > %d + 0.5).slice(0, 5).map(element => element.outerHTML.slice(0, 80))`

func TestInChromium(t *testing.T) {
	b := startBrowser(t)
	run(t, b, chromedp.EmulateViewport(1200, 900))
	address := b.open(t, render(t, realResults(t)))
	b.keep(t, "desktop.png", chromedp.FullScreenshot(100))

	t.Run("pointer", func(t *testing.T) {
		for selector, task := range map[string]string{".tree": "2", ".charts": "4"} {
			x, y := b.middleOf(t, "#optimality-repaired "+selector+` .task[data-task="`+task+`"] rect`)
			run(t, b, chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
			b.wantLit(t, everywhere(task)...)
		}
		b.keep(t, "pointer.png", chromedp.CaptureScreenshot())
		run(t, b, chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, 1, 1))
		b.wantLit(t)
	})

	t.Run("keyboard", func(t *testing.T) {
		run(t, b, chromedp.Focus(chromedp.CSS(`.verdicts a[href="#optimality-repaired"]`)))
		run(t, b, chromedp.KeyEvent(kb.Enter))
		for _, task := range []string{"1", "2"} {
			run(t, b, chromedp.KeyEvent(kb.Tab))
			b.wantLit(t, everywhere(task)...)
		}
		readout := run(t, b, chromedp.Text(chromedp.CSS("#optimality-repaired .readout")))
		if !strings.HasPrefix(readout, "Task 2: level 2, weight 2. It runs on P") || !strings.HasSuffix(readout, " below.") {
			t.Errorf("the figure reads %q", readout)
		}
		run(t, b, chromedp.KeyEvent(kb.Escape))
		run(t, b, chromedp.KeyEvent(kb.Tab))
		b.wantLit(t, everywhere("3")...)
		run(t, b, chromedp.Blur(chromedp.CSS(":focus")))
		b.wantLit(t)
	})

	t.Run("print", func(t *testing.T) {
		const textWidthOfA4 = 657
		paper := chromedp.PrintToPDF(chromedp.PDFPaper(chromedp.PaperA4))
		b.keep(t, "print.pdf", paper)
		pages, entries := bytes.Count(run(t, b, paper), []byte("/Type /Page\n")), run(t, b, chromedp.Evaluate[int](`document.querySelectorAll("article").length`))
		if pages < 3 || pages > entries+8 {
			t.Errorf("%d pages for %d findings", pages, entries)
		}
		run(t, b, chromedp.EmulateViewport(textWidthOfA4, 900))
		b.setMedia(t, "print")
		defer b.setMedia(t, "")
		if wide := run(t, b, chromedp.Evaluate[[]string](fmt.Sprintf(overflowing, textWidthOfA4))); len(wide) > 0 {
			t.Errorf("cut off on paper: %q", wide)
		}
		if run(t, b, chromedp.Evaluate[bool](`[...document.querySelectorAll("nav, .readout")].some(element => element.checkVisibility())`)) {
			t.Error("the screen's controls are printed")
		}
	})

	t.Run("phone", func(t *testing.T) {
		for _, width := range []int{320, 390} {
			run(t, b, chromedp.EmulateViewport(int64(width), 800, chromedp.EmulateMobile, chromedp.EmulateTouch))
			if wide := run(t, b, chromedp.Evaluate[[]string](fmt.Sprintf(overflowing, width))); len(wide) > 0 {
				t.Errorf("wider than %d pixels: %q", width, wide)
			}
			if got := run(t, b, chromedp.Evaluate[int]("document.documentElement.scrollWidth")); got != width {
				t.Errorf("the page is %d pixels wide on a screen of %d", got, width)
			}
		}
		b.keep(t, "phone.png", chromedp.FullScreenshot(100))
		run(t, b, chromedp.TapXY(b.middleOf(t, `#optimality-repaired .charts .task[data-task="5"] rect`)))
		b.wantLit(t, everywhere("5")...)
	})

	t.Run("hostile names and no network", func(t *testing.T) {
		second := b.open(t, render(t, hostileResults(t)))
		if count := run(t, b, chromedp.Evaluate[int](`document.querySelectorAll("script, img").length`)); count != 1 {
			t.Errorf("%d scripts and images, want only our script", count)
		}
		run(t, b, chromedp.Evaluate[chromedp.Void](`document.querySelector(".tree .task").focus()`))
		if readout := run(t, b, chromedp.Text(chromedp.CSS(".readout"))); !strings.Contains(readout, hostileNames[0]) {
			t.Errorf("the figure reads %q", readout)
		}
		b.mutex.Lock()
		defer b.mutex.Unlock()
		if want := []string{address, second}; !slices.Equal(b.requests, want) {
			t.Errorf("requests: %q, want only %q", b.requests, want)
		}
	})
}

func (b *browser) setMedia(t *testing.T, media string) {
	t.Helper()
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: media}); err != nil {
		t.Fatal(err)
	}
}
