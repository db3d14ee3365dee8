package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/intree/intree/internal/sys/atomicfile"
)

// writeOut writes a result to the file, or to standard output for none or "-".
func writeOut(cmd *cobra.Command, path string, content []byte) error {
	if path == "" || path == "-" {
		_, err := cmd.OutOrStdout().Write(content)
		return err
	}
	return atomicfile.Write(path, content)
}

// checkWritable finds a mistyped path before a long run.
func checkWritable(path string) error {
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	return nil
}

// spareInputs refuses an --out that is one of the inputs, under any name. No
// output keeps all that its input held.
func spareInputs(out string, inputs ...string) error {
	existing, err := os.Stat(out)
	if out == "-" || err != nil || !existing.Mode().IsRegular() {
		return nil
	}
	for _, input := range inputs {
		info, err := os.Stat(input)
		if input == "-" {
			info, err = os.Stdin.Stat()
		}
		if err == nil && os.SameFile(info, existing) {
			return fmt.Errorf("--out would overwrite the input %s", out)
		}
	}
	return nil
}

// outputFailed reports whether err comes from writing to standard output.
func outputFailed(err error) bool {
	failure, ok := errors.AsType[*fs.PathError](err)
	return ok && failure.Path == os.Stdout.Name()
}
