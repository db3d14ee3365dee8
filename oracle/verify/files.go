package verify

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/intree/intree/model"
)

func parseManifest(text []byte) (Manifest, error) {
	// A newer version may give a field another type, so a mismatch is named last.
	manifest := Manifest{Delay: -1}
	err := json.Unmarshal(text, &manifest)
	_, notJSON := errors.AsType[*json.SyntaxError](err)
	switch {
	case notJSON:
		return manifest, fmt.Errorf("it is damaged: %w", err)
	case manifest.Format != Format:
		return manifest, fmt.Errorf("it is not a certificate of ours: its format is %.40q, not %q", manifest.Format, Format)
	case manifest.Version > Version:
		return manifest, fmt.Errorf("it has format version %d, and this intree reads up to version %d: use a newer intree", manifest.Version, Version)
	case err != nil:
		return manifest, fmt.Errorf("it is damaged: %w", err)
	case manifest.Version < 1:
		return manifest, errors.New(`it is damaged: "version" must be 1 or more`)
	case manifest.Delay != 0 && manifest.Delay != 1:
		return manifest, errors.New(`it is damaged: "delay" must be 0 or 1`)
	case manifest.Proof != Counting && manifest.Proof != PerProcessor && manifest.Proof != DRAT:
		return manifest, fmt.Errorf(`it is damaged: "proof" must be %q, %q or %q`, Counting, PerProcessor, DRAT)
	}
	return manifest, nil
}

// parseInstance reads a file of instance lines that holds exactly one.
func parseInstance(text []byte, delay int) (model.Instance, error) {
	var lines []string
	for line := range strings.Lines(strings.TrimPrefix(string(text), "\ufeff")) {
		if end := strings.IndexAny(line, "#\t"); end >= 0 {
			line = line[:end]
		}
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	if len(lines) != 1 {
		return model.Instance{}, fmt.Errorf("it holds %d instance lines, and must hold one", len(lines))
	}
	instance, err := model.Parse(lines[0])
	if err != nil {
		return model.Instance{}, err
	}
	return model.NewInstance(instance.Tree(), delay, instance.Profiles()...)
}

func readArgument(proof io.Reader, deadline int) (argument Argument, err error) {
	text, err := io.ReadAll(proof)
	if err != nil {
		return argument, err
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return argument, errEmptyProof
	}
	if err := json.Unmarshal(text, &argument); err != nil {
		return argument, fmt.Errorf("the argument is damaged or cut short: %w", err)
	}
	if argument.Deadline != deadline {
		return argument, fmt.Errorf("the argument is for the deadline %d, not %d", argument.Deadline, deadline)
	}
	return argument, nil
}

// load parses a file of the folder. Its errors name the file.
func load[T any](dir, name string, parse func([]byte) (T, error)) (parsed T, err error) {
	path := filepath.Join(dir, name)
	file, err := open(path)
	if err != nil {
		return parsed, fmt.Errorf("%s: %w", path, err)
	}
	defer file.Close()
	text, err := io.ReadAll(file)
	if err == nil {
		parsed, err = parse(text)
	}
	if err != nil {
		return parsed, fmt.Errorf("%s: %w", path, err)
	}
	return parsed, nil
}

// open refuses a pipe or a device, which might never end. Its errors omit the path.
func open(path string) (*os.File, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	file, err := os.Open(path)
	return file, errors.Unwrap(err)
}
