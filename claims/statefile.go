package claims

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/intree/intree/internal/sys/atomicfile"
)

const (
	stateFormat = "intree campaign"
	// stateVersion rises when the layout, the order of the trees or the meaning of a
	// tally changes. Every earlier version must still load.
	stateVersion = 1
	largestState = 16 << 20
)

type stateFile struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Checksum is the SHA-256 of State without white space.
	Checksum string          `json:"checksum"`
	State    json.RawMessage `json:"state"`
}

// save does nothing without a path.
func (s *state) save(path string) error {
	if path == "" {
		return nil
	}
	body, err := json.Marshal(s)
	if err != nil {
		return err
	}
	text, err := json.Marshal(stateFile{Format: stateFormat, Version: stateVersion, Checksum: checksum(body), State: body})
	if err != nil {
		return err
	}
	return atomicfile.Write(path, append(text, '\n'))
}

func checksum(body []byte) string { return fmt.Sprintf("%x", sha256.Sum256(body)) }

// resume returns the state saved at path, which must be of the same campaign as
// fresh, or saves fresh there if there is no file yet.
func resume(path string, fresh *state) (*state, error) {
	if path == "" {
		return fresh, nil
	}
	saved, err := loadState(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fresh, fresh.save(path)
	case err != nil:
		return nil, fmt.Errorf("%w; it is left as it is", err)
	case saved.Plan.difference(fresh.Plan) != "":
		return nil, fmt.Errorf("%s belongs to another campaign: it has %s", path, saved.Plan.difference(fresh.Plan))
	case saved.Shard != fresh.Shard || saved.Shards != fresh.Shards:
		return nil, fmt.Errorf("%s holds shard %d/%d, not %d/%d", path, saved.Shard, saved.Shards, fresh.Shard, fresh.Shards)
	}
	return saved, nil
}

func loadState(path string) (*state, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > largestState {
		return nil, fmt.Errorf("%s is not a campaign's state file", path)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	loaded, err := parseState(text)
	if err != nil {
		return nil, fmt.Errorf("%s %w", path, err)
	}
	return loaded, nil
}

// parseState words its errors to follow the file's name.
func parseState(text []byte) (*state, error) {
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	var file stateFile
	err := json.Unmarshal(text, &file)
	switch {
	case err != nil && bytes.Contains(text, []byte(stateFormat)):
		return nil, fmt.Errorf("is damaged: %w", err)
	case err != nil || file.Format != stateFormat:
		return nil, errors.New("is not a campaign's state file")
	case file.Version > stateVersion:
		return nil, fmt.Errorf("has format version %d, and this intree reads up to %d: use a newer one", file.Version, stateVersion)
	}
	var body bytes.Buffer
	if err := json.Compact(&body, file.State); err != nil || file.Version < 1 || checksum(body.Bytes()) != file.Checksum {
		return nil, errors.New("is damaged: its content does not match its version and checksum")
	}
	var loaded state
	if err = json.Unmarshal(body.Bytes(), &loaded); err == nil {
		err = loaded.consistent()
	}
	if err != nil {
		return nil, fmt.Errorf("is damaged: %w", err)
	}
	return &loaded, nil
}

// consistent checks that the tallies cover just the instances that they should.
func (s *state) consistent() error {
	p := s.Plan
	if _, err := Select(p.Claims...); err != nil {
		return err
	}
	if p.MaxN < 1 || p.MaxN > maxCensus || p.CostlyMaxN < 1 || p.CostlyMaxN > p.MaxN || len(p.Claims) == 0 ||
		s.Shard < 1 || s.Shard > s.Shards || s.NextTree < 0 || s.NextTree > p.trees() {
		return errors.New("a setting is out of range")
	}
	expected := newState(p, s.Shard, s.Shards).Tallies
	if len(s.Tallies) != len(expected) {
		return fmt.Errorf("it has %d tallies, not %d", len(s.Tallies), len(expected))
	}
	for i, want := range expected {
		want.Instances = s.treesBefore(s.NextTree, want.N) << (want.N - 1)
		if got := s.Tallies[i]; got.Claim != want.Claim || got.N != want.N || got.Instances != want.Instances {
			return fmt.Errorf("tally %d should count %d instances of size %d for %s", i+1, want.Instances, want.N, want.Claim)
		}
	}
	return nil
}
