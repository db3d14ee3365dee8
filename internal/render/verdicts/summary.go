package verdicts

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/intree/intree/claims"
)

// Total adds up a result's sizes.
func Total(result claims.Result) claims.SizeResult {
	var total claims.SizeResult
	for _, size := range result.BySize {
		total.N = size.N
		total.Instances += size.Instances
		total.PremiseMet += size.PremiseMet
		total.Failures += size.Failures
		total.ReconstructionFailures += size.ReconstructionFailures
		total.Undecided += size.Undecided
	}
	return total
}

// Count writes a number with its thousands separated.
func Count(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Coverage says in sentences which oracle covered what.
func Coverage(results []claims.Result) []string {
	var widest []claims.SizeResult
	var inOneQuery []string
	printed, confirmed := false, false
	for _, result := range results {
		if !result.Claim.PerInstance() {
			continue
		}
		if slices.ContainsFunc(result.BySize, func(size claims.SizeResult) bool { return size.Oracle == "z3-one-query" }) {
			inOneQuery = append(inOneQuery, result.Claim.String())
		} else if len(result.BySize) > len(widest) {
			widest = result.BySize
		}
		printed = printed || result.Counterexample != nil || result.BeyondScope != nil
		confirmed = confirmed || result.ConfirmedByZ3
	}
	var sentences []string
	split := slices.IndexFunc(widest, func(size claims.SizeResult) bool { return size.Oracle == "exact" })
	if split < 0 {
		split = len(widest)
	}
	if split > 0 {
		sentences = append(sentences, sizes(widest[:split])+": Z3 judged every instance, and exact agreed on each answer.")
	}
	if rest := widest[split:]; len(rest) > 0 {
		var sampled int64
		for _, size := range rest {
			sampled += size.Z3Sample
		}
		sample := "Z3 did not confirm any of them."
		if sampled > 0 {
			sample = fmt.Sprintf("Z3 judged a seeded sample of %s again, and agreed.", Count(sampled))
		}
		sentences = append(sentences, sizes(rest)+": exact judged every instance. "+sample)
	}
	if len(inOneQuery) > 0 {
		sentences = append(sentences, "For "+strings.Join(inOneQuery, " and ")+
			", Z3 covered every size in scope: where it did not judge instance by instance, one query with the tree and the profile as unknowns covered the size.")
	}
	switch {
	case confirmed:
		sentences = append(sentences, "Z3 and the built-in oracles each confirmed every counterexample.")
	case printed:
		sentences = append(sentences, "Z3 did not confirm the counterexamples, as it is not installed; the built-in oracles did.")
	}
	return sentences
}

func sizes(run []claims.SizeResult) string {
	if len(run) == 1 {
		return fmt.Sprintf("N = %d", run[0].N)
	}
	return fmt.Sprintf("N = %d to %d", run[0].N, run[len(run)-1].N)
}

var overviewHeader = []string{"claim", "reading", "verdict", "scope", "premise met", "failures", "smallest counterexample"}

// overviewRow has a cell for each of overviewHeader; code marks up an instance line.
func overviewRow(result claims.Result, code func(string) string) []string {
	total, scope, counterexample := Total(result), result.Scope, "-"
	if result.Claim.PerInstance() {
		scope = strings.Replace(scope, "every instance to N = ", "all N <= ", 1)
		scope = strings.Replace(scope, ", and the corpus", " + corpus", 1)
	}
	switch {
	case result.Counterexample != nil && result.Claim.PerInstance():
		counterexample = code(result.Counterexample.Instance.String())
	case result.BeyondScope != nil:
		counterexample = fmt.Sprintf("beyond scope, at N = %d", result.BeyondScope.Instance.Tree().Len())
	}
	return []string{
		result.Claim.ID, cmp.Or(result.Claim.Reading, "-"), string(result.Verdict), scope,
		Count(total.PremiseMet), Count(total.Failures), counterexample,
	}
}

// Caveats lists what the verdict and the counterexample leave unsaid.
func Caveats(result claims.Result) []string {
	var sentences []string
	total := Total(result)
	if total.PremiseMet == 0 && result.Verdict == claims.Unknown {
		sentences = append(sentences, "No instance met the premise, so the claim has not been checked.")
	}
	if total.Undecided > 0 {
		sentences = append(sentences, Count(total.Undecided)+" instances were left undecided.")
	}
	if result.Verdict == claims.Refuted && total.ReconstructionFailures > 0 {
		sentences = append(sentences, fmt.Sprintf("Not counted above: %s failures that show only in our reconstruction.", Count(total.ReconstructionFailures)))
	}
	if stored := result.BeyondScope; stored != nil {
		sentences = append(sentences, fmt.Sprintf("Beyond this scope it is %s, by %v from the corpus.", stored.Verdict, stored.Instance))
	}
	return sentences
}

const legend = "refuted: false whatever the paper's missing flowchart says. " +
	"refuted-as-reconstructed: fails only with our reconstruction of it. " +
	"holds: no failure within the scope."
