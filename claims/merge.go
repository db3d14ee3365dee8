package claims

import (
	"context"
	"errors"
	"fmt"
)

// Merge joins the state files of a campaign's shards, and returns what an
// unsharded run returns. It refuses shards that are missing, doubled, unfinished
// or from another campaign.
func Merge(ctx context.Context, stateFiles ...string) ([]Result, error) {
	whole, err := mergeStates(stateFiles)
	if err != nil {
		return nil, err
	}
	return conclude(ctx, whole)
}

func mergeStates(paths []string) (*state, error) {
	if len(paths) == 0 {
		return nil, errors.New("there are no state files to merge")
	}
	var whole *state
	pathOf := map[int]string{}
	for _, path := range paths {
		part, err := loadState(path)
		if err != nil {
			return nil, err
		}
		if whole == nil {
			whole = newState(part.Plan, 1, part.Shards)
		}
		switch difference := part.Plan.difference(whole.Plan); {
		case difference != "":
			return nil, fmt.Errorf("%s belongs to another campaign than %s: it has %s", path, paths[0], difference)
		case part.Shards != whole.Shards:
			return nil, fmt.Errorf("%s is one of %d shards, but %s is one of %d", path, part.Shards, paths[0], whole.Shards)
		case pathOf[part.Shard] != "":
			return nil, fmt.Errorf("shard %d/%d is doubled: it is in %s and in %s", part.Shard, part.Shards, pathOf[part.Shard], path)
		case !part.finished():
			return nil, fmt.Errorf("%s holds shard %d/%d, which is unfinished: run its command again to resume it", path, part.Shard, part.Shards)
		}
		pathOf[part.Shard] = path
		for i, counts := range part.Tallies {
			whole.Tallies[i].add(counts)
		}
	}
	for shard := 1; shard <= whole.Shards; shard++ {
		if pathOf[shard] == "" {
			return nil, fmt.Errorf("shard %d/%d is missing: only %d of the shards were given", shard, whole.Shards, len(pathOf))
		}
	}
	return whole, nil
}
