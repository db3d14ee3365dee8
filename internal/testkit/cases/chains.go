package cases

import (
	"fmt"
	"strings"

	"github.com/intree/intree/model"
)

// TwinChains is a root with two chains below it, numbered from the root down.
func TwinChains(first, second int, profile string) model.Instance {
	var line strings.Builder
	line.WriteString("0")
	for task := 2; task <= 1+first+second; task++ {
		successor := task - 1
		if task == first+2 {
			successor = 1
		}
		fmt.Fprintf(&line, ",%d", successor)
	}
	return model.MustParse(line.String() + "/" + profile)
}
