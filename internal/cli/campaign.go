package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/render/progress"
)

// campaignFlags holds the flags of every command that runs a campaign.
type campaignFlags struct {
	campaign claims.Campaign
	names    *[]string
}

func addCampaignFlags(cmd *cobra.Command) *campaignFlags {
	f := &campaignFlags{campaign: claims.NewCampaign(8), names: addClaimFlag(cmd)}
	c, flags := &f.campaign, cmd.Flags()
	flags.IntVar(&c.MaxN, "max-n", c.MaxN, "judge by the instances of up to `N` tasks alone; without this flag, larger stored counterexamples count too")
	flags.IntVar(&c.CostlyMaxN, "costly-max-n", c.CostlyMaxN, "stop every claim but lemma1 at `N` tasks")
	flags.IntVar(&c.Z3MaxN, "z3-max-n", c.Z3MaxN, "have Z3 confirm every claim on every instance of up to `N` tasks")
	flags.IntVar(&c.Z3OptimaMaxN, "z3-optima-max-n", c.Z3OptimaMaxN, "have Z3 also confirm every optimum of up to `N` tasks")
	flags.IntVar(&c.Sample, "samples", c.Sample, "instances of each size above --z3-max-n on which Z3 confirms every claim")
	flags.Uint64Var(&c.Seed, "seed", c.Seed, "seed of those samples")
	flags.IntVar(&c.Workers, "workers", 0, "cores to use (default all)")
	return f
}

// addClaimFlag adds --claim, whose values go to claims.Select.
func addClaimFlag(cmd *cobra.Command) *[]string {
	names := cmd.Flags().StringSlice("claim", nil, "check only this `ID`, or ID/READING; may be repeated")
	var ids []string
	for _, claim := range claims.All() {
		if len(ids) == 0 || ids[len(ids)-1] != claim.ID {
			ids = append(ids, claim.ID)
		}
	}
	_ = cmd.RegisterFlagCompletionFunc("claim", cobra.FixedCompletions(ids, cobra.ShellCompDirectiveNoFileComp))
	return names
}

// run runs the campaign, with a progress bar if standard error is a terminal.
func (f *campaignFlags) run(cmd *cobra.Command) ([]claims.Result, error) {
	selected, err := claims.Select(*f.names...)
	if err != nil {
		return nil, err
	}
	return f.runOn(cmd, selected)
}

func (f *campaignFlags) runOn(cmd *cobra.Command, selected []claims.Claim) ([]claims.Result, error) {
	campaign := f.campaign
	campaign.Claims, campaign.UseCorpus = selected, !cmd.Flags().Changed("max-n")
	meter := progress.NewMeter(cmd.ErrOrStderr())
	defer meter.Clear()
	campaign.Progress = func(n int, done, total int64) { meter.Show(fmt.Sprintf("N = %d", n), done, total) }
	results, err := campaign.Run(cmd.Context())
	if missing := len(campaign.Claims) - len(results); len(results) > 0 && missing > 0 {
		meter.Clear()
		warn(cmd, fmt.Sprintf("%s is older than %d of these claims, and has no verdict on them; a new state file would", campaign.StateFile, missing))
	}
	return results, err
}
