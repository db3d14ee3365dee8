package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/render/verdicts"
)

func newClaimsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "claims",
		Short: "Give a verdict on every claim of the paper",
		Long: `Give a verdict on every claim of the paper, under each reading, over every
instance up to a size. Each refuted claim comes with its smallest counterexample.

Z3 is the oracle for the small sizes, and the built-in exact solver for the
large ones; the output says which covered what. The exit code is 0 whatever the
verdicts are.

With --state, an interrupted run resumes when the same command is given again.
With --shard too, it runs one part, and "intree merge" joins the parts.`,
		Example: `  intree claims
  intree claims --max-n 6 --claim lemma1 --claim theorem1/strict --json
  intree claims --max-n 14 --state census.json
  intree claims --max-n 16 --shard 3/64 --state shard-3.json`,
		Args: exactArgs(0),
	}
	flags, output := addCampaignFlags(cmd), addResultFlags(cmd)
	campaign := &flags.campaign
	cmd.Flags().StringVar(&campaign.StateFile, "state", "", "save progress in `FILE`, and resume from it")
	shard := cmd.Flags().String("shard", "", "run only part `I/K`, counting from 1; needs --state")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if *shard != "" {
			var err error
			if campaign.Shard, campaign.Shards, err = parseShard(*shard); err != nil {
				return err
			}
		}
		results, err := flags.run(cmd)
		switch {
		case errors.Is(err, context.Canceled) && campaign.StateFile != "":
			return fmt.Errorf("progress is saved in %s; give the same command to resume", campaign.StateFile)
		case err != nil:
			return err
		case campaign.Shards > 1:
			warn(cmd, fmt.Sprintf(`shard %s is complete in %s; "intree merge" gives the verdicts`, *shard, campaign.StateFile))
			return nil
		}
		return output.write(cmd, results)
	}
	return cmd
}

func parseShard(text string) (shard, shards int, err error) {
	first, second, _ := strings.Cut(text, "/")
	if shard, err = strconv.Atoi(first); err == nil {
		shards, err = strconv.Atoi(second)
	}
	if err != nil {
		return 0, 0, fmt.Errorf("--shard is %q: expected I/K, such as 3/8", text)
	}
	return shard, shards, nil
}

func newMergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge STATE...",
		Short: "Join the shards of a campaign, and give its verdicts",
		Long: `Join the state files that "claims --shard" wrote, and print what an unsharded
run prints. Shards that are missing, doubled, unfinished or from another
campaign are refused.`,
		Example: `  intree merge shard-*.json`,
	}
	output := addResultFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		results, err := claims.Merge(cmd.Context(), args...)
		if err != nil {
			return err
		}
		return output.write(cmd, results)
	}
	return cmd
}

// resultFlags say what becomes of a campaign's results.
type resultFlags struct {
	asJSON, asMarkdown bool
	saveDir            string
}

func addResultFlags(cmd *cobra.Command) *resultFlags {
	f := &resultFlags{}
	cmd.Flags().BoolVar(&f.asJSON, "json", false, "print one JSON object for each claim and reading")
	cmd.Flags().BoolVar(&f.asMarkdown, "markdown", false, "print Markdown, with the counts by size")
	cmd.Flags().StringVar(&f.saveDir, "save", "", "save each counterexample in `DIR` as a corpus entry")
	cmd.MarkFlagsMutuallyExclusive("json", "markdown")
	return f
}

func (f *resultFlags) write(cmd *cobra.Command, results []claims.Result) error {
	write := verdicts.WriteText
	switch {
	case f.asJSON:
		write = verdicts.WriteJSON
	case f.asMarkdown:
		write = verdicts.WriteMarkdown
	}
	if err := write(cmd.OutOrStdout(), results); err != nil {
		return err
	}
	var failures []claims.Finding
	for _, result := range results {
		if result.Counterexample != nil {
			failures = append(failures, *result.Counterexample)
		}
	}
	return saveFailures(cmd, f.saveDir, failures)
}
