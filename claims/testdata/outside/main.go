// Command outside runs a claim of its own in a campaign. Its arguments are a state
// file and the shard, of 2, or else "merge" and state files, or nothing.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"strconv"
	"time"

	"github.com/intree/intree/claims"
)

// nearHeight reads the profile, and does not say so.
var nearHeight = claims.Claim{
	ID:        "near-height",
	Statement: "The optimum is at most two more than the tree's height.",
	Premise:   "P2 is up in slot 1.",
	Given:     func(f *claims.Facts) bool { return f.Instance().Up(2, 1) },
	Judge:     func(f *claims.Facts) claims.Outcome { return claims.Fails.Unless(f.Optimum() <= f.Tree().Height()+2) },
}

func main() {
	campaign := claims.NewCampaign(7)
	campaign.Claims, campaign.Z3MaxN, campaign.Sample = []claims.Claim{nearHeight}, 4, 2
	var results []claims.Result
	var err error
	if len(os.Args) > 1 && os.Args[1] == "merge" {
		results, err = campaign.Merge(context.Background(), os.Args[2:]...)
	} else {
		if len(os.Args) > 1 {
			campaign.StateFile, campaign.Shards = os.Args[1], 2
			campaign.Shard, _ = strconv.Atoi(os.Args[2])
		}
		if os.Getenv("DAWDLE") != "" {
			campaign.Progress = func(int, int64, int64) { time.Sleep(500 * time.Millisecond) }
		}
		results, err = campaign.Run(context.Background())
	}
	if err != nil {
		log.Fatal(err)
	}
	for _, result := range results {
		fmt.Printf("%s by %v: %+v\n", result.Verdict, result.Counterexample.Instance, result.BySize)
	}
}
