package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// documents returns the manual, and the licence of everything in the binary.
func (r release) documents(environment []string) ([]file, error) {
	var files []file
	checkout := os.DirFS(r.checkout)
	for _, top := range []string{"LICENSE", "README.md", "docs"} {
		err := fs.WalkDir(checkout, top, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			content, err := fs.ReadFile(checkout, name)
			files = append(files, file{name, 0o644, content})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	licences, err := r.licences(environment)
	return append(files, licences...), err
}

func (r release) licences(environment []string) ([]file, error) {
	const template = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	listing, err := r.run(environment, "go", "list", "-deps", "-f", template, command)
	if err != nil {
		return nil, err
	}
	goRoot, err := r.run(nil, "go", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	var files []file
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq(listing+"\ngo "+goRoot, "\n"))) {
		path, folder, _ := strings.Cut(line, " ")
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if entry.IsDir() || !isLicence(entry.Name()) {
				continue
			}
			content, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			if err != nil {
				return nil, err
			}
			files = append(files, file{fmt.Sprintf("licenses/%s/%s", path, entry.Name()), 0o644, content})
		}
	}
	return files, nil
}

func isLicence(name string) bool {
	name = strings.ToUpper(name)
	return strings.HasPrefix(name, "LICEN") || strings.HasPrefix(name, "COPYING") || strings.HasPrefix(name, "NOTICE")
}
