package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/intree/intree/internal/format/treefile"
	"github.com/intree/intree/internal/format/treefile/graph"
	"github.com/intree/intree/internal/format/treefile/table"
	"github.com/intree/intree/internal/format/treefile/text"
	"github.com/intree/intree/model"
)

// inputFlags holds the flags of every command that takes INPUT.
type inputFlags struct {
	profile, down   string
	delay, pick     int
	format, charset string
	header          string
	columns         []string
	shape           graph.Options
}

var inputFormats = []string{"line", "dot", "newick", "json", "table", "csv", "tsv", "corpus"}

func addInputFlags(cmd *cobra.Command) *inputFlags {
	f, flags := &inputFlags{}, cmd.Flags()
	flags.StringVar(&f.profile, "profile", "", "P2's `PROFILE` for a tree that has none, such as '01(110)'")
	flags.StringVar(&f.down, "down", "", "the `SLOTS` in which P2 is down, such as 2,5-7, for a tree that has no profile")
	flags.IntVar(&f.delay, "delay", 1, "the `SLOTS` that a message between processors takes, 0 or 1")
	flags.StringVar(&f.format, "format", "", "the input's `FORMAT`, if detection fails: "+strings.Join(inputFormats, ", "))
	flags.BoolVar(&f.shape.Reverse, "reverse", false, "the input's edges point away from the root")
	flags.StringVar(&f.shape.Root, "root", "", "ignore the edges' directions, and hang the tree from the task `NAME`")
	flags.BoolVar(&f.shape.Join, "join", false, "join a forest under a new root")
	flags.IntVar(&f.pick, "pick", 0, "take only the `N`-th instance of the input")
	flags.StringVar(&f.charset, "charset", "", "the input's code page `NAME`, such as windows-1251, if it is not Unicode")
	flags.StringVar(&f.header, "header", "", "whether a table has a header: `yes|no`")
	flags.StringSliceVar(&f.columns, "columns", nil, "a table's columns, by name or number: `TASK,SUCCESSOR`")
	completeWith(cmd, "format", inputFormats...)
	completeWith(cmd, "header", "yes", "no")
	return f
}

// completeWith offers the values of a flag to the shell.
func completeWith(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// inputSettings are the flags once they have been checked.
type inputSettings struct {
	options treefile.Options
	// profileFlag is the flag that gave p2, or empty.
	profileFlag string
	p2          model.Profile
	// delay is nil unless the user gave one.
	delay *int
}

func (f *inputFlags) parse(cmd *cobra.Command) (s inputSettings, err error) {
	given := cmd.Flags().Changed
	switch {
	case given("profile") && given("down"):
		return s, errors.New("--profile and --down both set P2's profile: give one of them")
	case given("root") && f.shape.Root == "":
		return s, errors.New("--root needs the name of a task")
	case given("root") && f.shape.Join:
		return s, errors.New("--root names the root and --join adds one: give one of them")
	case f.delay != 0 && f.delay != 1:
		return s, fmt.Errorf("--delay is %d: it must be 0 or 1", f.delay)
	case given("pick") && f.pick < 1:
		return s, fmt.Errorf("--pick is %d: instances count from 1", f.pick)
	case given("profile"):
		s.profileFlag = "--profile"
		s.p2, err = model.ParseProfile(f.profile)
	case given("down"):
		s.profileFlag = "--down"
		s.p2, err = parseDownSlots(f.down)
	}
	if err != nil {
		return s, fmt.Errorf("%s: %w", s.profileFlag, err)
	}
	if given("delay") {
		s.delay = &f.delay
	}
	s.options, err = f.fileOptions()
	return s, err
}

func (f *inputFlags) fileOptions() (options treefile.Options, err error) {
	options.Shape = f.shape
	if f.format != "" {
		if options.Format, err = treefile.ParseFormat(f.format); err != nil {
			return options, fmt.Errorf("--format: %w; the input's formats are %s", err, strings.Join(inputFormats, ", "))
		}
	}
	if f.charset != "" {
		if options.Charset, err = text.Charset(f.charset); err != nil {
			return options, fmt.Errorf("--charset: %w", err)
		}
	}
	switch strings.ToLower(f.header) {
	case "":
	case "yes":
		options.Header = table.HasHeader
	case "no":
		options.Header = table.NoHeader
	default:
		return options, fmt.Errorf("--header is %s: it must be yes or no", text.Quote(f.header))
	}
	if options.Columns = f.columns; len(f.columns) != 0 && len(f.columns) != 2 {
		return options, errors.New("--columns takes two columns, a task's and its successor's, such as id,parent or 1,3")
	}
	return options, nil
}

// parseDownSlots reads slots and ranges such as "2,5-7".
func parseDownSlots(list string) (model.Profile, error) {
	if strings.TrimSpace(list) == "" {
		return model.Profile{}, nil
	}
	var digits []byte
	for field := range strings.SplitSeq(list, ",") {
		from, to, isRange := strings.Cut(field, "-")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.Atoi(strings.TrimSpace(from))
		last, lastErr := strconv.Atoi(strings.TrimSpace(to))
		switch {
		case firstErr != nil || lastErr != nil:
			return model.Profile{}, fmt.Errorf("%s is neither a slot such as 2 nor a range such as 5-7", text.Quote(field))
		case first < 1 || last > model.MaxHorizon:
			return model.Profile{}, fmt.Errorf("%s: slots run from 1 to %d", text.Quote(field), model.MaxHorizon)
		case last < first:
			return model.Profile{}, fmt.Errorf("the range %s ends before it starts", text.Quote(field))
		}
		digits = append(digits, strings.Repeat("1", max(last-len(digits), 0))...)
		for slot := first; slot <= last; slot++ {
			digits[slot-1] = '0'
		}
	}
	return model.ParseProfile(string(digits))
}

// apply gives an item the profile and the delay of the flags, unless it has its own.
func (s inputSettings) apply(item treefile.Item) treefile.Item {
	if item.Err != nil || s.profileFlag == "" && s.delay == nil {
		return item
	}
	profiles, delay := item.Instance.Profiles(), item.Instance.Delay()
	if s.profileFlag != "" && item.OwnProfile {
		item.Notes = append(item.Notes, s.profileFlag+" is not used for an instance that has a profile of its own")
	} else if s.profileFlag != "" {
		profiles[1] = s.p2
	}
	if s.delay != nil && item.OwnDelay && *s.delay != delay {
		item.Notes = append(item.Notes, "--delay is not used for an instance that has a delay of its own")
	} else if s.delay != nil {
		delay = *s.delay
	}
	item.Instance, item.Err = model.NewInstance(item.Instance.Tree(), delay, profiles...)
	return item
}
