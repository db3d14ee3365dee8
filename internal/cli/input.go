package cli

import (
	"github.com/spf13/cobra"

	"github.com/intree/intree/model"
)

// inputFlags holds the flags of every command that takes INPUT.
type inputFlags struct{}

func addInputFlags(*cobra.Command) *inputFlags { return &inputFlags{} }

// each calls do on each instance of INPUT as soon as it has arrived. An error
// from reading or from do is printed with its place and the batch goes on; the
// result is then the worst exitCode.
func (f *inputFlags) each(cmd *cobra.Command, input string, do func(model.Instance) error) error {
	instance, err := f.one(cmd, input)
	if err == nil {
		err = do(instance)
	}
	return exitDone.worse(reportFailure(cmd, err)).orNil()
}

// one returns the instance of an INPUT that must hold exactly one.
func (*inputFlags) one(_ *cobra.Command, input string) (model.Instance, error) {
	return model.Parse(input)
}
