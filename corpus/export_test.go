package corpus

import "github.com/intree/intree/model"

// ShrinkByEditsAlone is Shrink without its last resort, the tiny instances.
func ShrinkByEditsAlone(instance model.Instance, fails func(model.Instance) bool) model.Instance {
	all := stages
	defer func() { stages = all }()
	stages = all[:len(all)-1]
	return Shrink(instance, fails)
}
