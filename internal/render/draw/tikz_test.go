package draw

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestEscapeTeX(t *testing.T) {
	for text, want := range map[string]string{
		`\input{x}`:  `{\ttfamily\mdseries\symbol{92}}input{\ttfamily\mdseries\symbol{123}}x{\ttfamily\mdseries\symbol{125}}`,
		"=1+1":       "=1+1",
		"a--b":       "a-{}-{}b",
		"e\u0301 ß根": `\'{e} {\ss}\intreechar{根}{6839}`,
	} {
		if got := escapeTeX(text); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

// compile runs pdflatex on main.tex and returns the text of the PDF, in which a
// form feed ends each page.
func compile(t *testing.T, files map[string][]byte) string {
	t.Helper()
	for _, tool := range []string{"pdflatex", "pdftotext", "kpsewhich"} {
		if _, err := exec.LookPath(tool); err != nil {
			missingLaTeX(t, tool)
		}
	}
	if exec.Command("kpsewhich", "tikz.sty").Run() != nil {
		missingLaTeX(t, "tikz.sty")
	}
	dir := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run := func(name string, args ...string) string {
		command := exec.CommandContext(t.Context(), name, args...)
		command.Dir = dir
		out, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, out[max(0, len(out)-1500):])
		}
		return string(out)
	}
	if log := run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "main.tex"); strings.Contains(log, "Font Warning") {
		t.Errorf("a font is missing:\n%s", log)
	}
	return run("pdftotext", "-raw", "main.pdf", "-")
}

func missingLaTeX(t *testing.T, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is not installed", what)
	}
	t.Skipf("%s is not installed", what)
}

func TestTikZCompilesAloneAndKeepsNamesAsText(t *testing.T) {
	instance, chart := chain(t, "0", hostileNames...)
	chart.Title = `100% \input{x}`
	got := compile(t, map[string][]byte{
		"main.tex": NewPicture(instance, Window{}, chart).TikZ(),
		"x.tex":    []byte("INJECTED"),
	})
	for _, want := range []string{"<script>", "=1+1", `\input{x}`, "%#$^^41_~", "a--b!", "<U+6839>", "100%"} {
		if !strings.Contains(got, want) {
			t.Errorf("%s is missing from\n%s", want, got)
		}
	}
	if strings.Contains(got, "INJECTED") || strings.Count(got, "\f") != 1 {
		t.Errorf("want one page without the file x.tex, got\n%q", got)
	}
}

func TestTikZCompilesInsideAPaper(t *testing.T) {
	got := compile(t, map[string][]byte{
		"main.tex": []byte(`\documentclass[12pt]{article}\usepackage{tikz}\begin{document}
			Before \input{figure} between \resizebox{5cm}{!}{\input{figure}} after\end{document}`),
		"figure.tex": NewPicture(fiveTasks, Window{}, fiveCharts...).TikZ(),
	})
	if strings.Count(got, "Optimum") != 2 || !strings.Contains(got, "after") {
		t.Errorf("want the figure twice and the text after it, got\n%s", got)
	}
}
