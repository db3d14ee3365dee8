package paper_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/intree/intree/claims"
)

func TestEveryTheoremThatAClaimNamesIsInTheLeanPackage(t *testing.T) {
	source, err := os.ReadFile("../../../formal/Intree/Theorems.lean")
	if err != nil {
		t.Fatal(err)
	}
	stated := map[string]bool{}
	code := regexp.MustCompile(`(?s)/-.*?-/`).ReplaceAllString(string(source), "")
	for _, theorem := range regexp.MustCompile(`(?m)^theorem (\S+)`).FindAllStringSubmatch(code, -1) {
		stated["Intree."+theorem[1]] = true
	}
	named := 0
	for _, claim := range claims.All() {
		inNote := regexp.MustCompile(`Intree\.\w+`).FindAllString(claim.Note, -1)
		for _, name := range append(strings.Fields(claim.ProvedBy+" "+claim.RefutedBy), inNote...) {
			if named++; !stated[name] {
				t.Errorf("%v names %s, which Theorems.lean does not state", claim, name)
			}
		}
	}
	if named == 0 {
		t.Error("no claim names a theorem")
	}
}
