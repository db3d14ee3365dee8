package cli

import (
	"cmp"
	"fmt"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/intree/intree/claims"
	"github.com/intree/intree/internal/render/terminal"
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
	flags.IntVar(&c.Z3MaxN, "z3-max-n", c.Z3MaxN, "have Z3 judge every instance of up to `N` tasks, and exact the rest")
	flags.IntVar(&c.Sample, "sample", c.Sample, "instances of each larger size that Z3 judges again")
	flags.Uint64Var(&c.Seed, "seed", c.Seed, "seed of that sample")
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
	campaign := f.campaign
	campaign.UseCorpus = !cmd.Flags().Changed("max-n")
	var err error
	if campaign.Claims, err = claims.Select(*f.names...); err != nil {
		return nil, err
	}
	if terminal.Is(cmd.ErrOrStderr()) {
		bar := &campaignBar{cmd: cmd}
		defer bar.clear()
		campaign.Progress = bar.show
	}
	return campaign.Run(cmd.Context())
}

// campaignBar counts from the first report on, so that a resumed run's time left
// rests on its own speed.
type campaignBar struct {
	cmd   *cobra.Command
	bar   *progressbar.ProgressBar
	start int64
	size  int
}

func (b *campaignBar) show(n int, done, total int64) {
	if b.bar == nil {
		b.start = done
		b.bar = progressbar.NewOptions64(cmp.Or(total-done, 1),
			progressbar.OptionSetWriter(b.cmd.ErrOrStderr()),
			progressbar.OptionSetPredictTime(true),
			progressbar.OptionThrottle(200*time.Millisecond),
			progressbar.OptionClearOnFinish())
	}
	if n != b.size {
		b.size = n
		b.bar.Describe(fmt.Sprintf("N = %d", n))
	}
	_ = b.bar.Set64(done - b.start)
}

func (b *campaignBar) clear() {
	if b.bar != nil {
		_ = b.bar.Clear()
	}
}
