// Intree schedules in-trees on processors that are sometimes down, and checks
// the claims made for the SIwUC algorithm. Run "intree help" for the commands.
package main

import (
	"os"

	"github.com/intree/intree/internal/cli"
)

func main() { os.Exit(cli.Run(os.Args[1:])) }
