package main

import (
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/generate"
	"github.com/llstep/llstep/tui/report"
)

const generateHelp = `Print a new small grammar with a sample input, in a form that llstep reads back.
Without --is, --not or --like it is LALR(1). With --seed, this version of llstep
gives the same grammar every time.`

const generateExamples = `  llstep generate --is ll1 > homework.g
  llstep generate --is lalr1 --not slr1 --seed 7
  llstep generate --like expr`

// freshSeeds keeps a seed that llstep chooses short enough to type.
const freshSeeds = 100_000

const sampleComment = "# The %input line is a sample sentence, and the rules follow it.\n"

// wishFlags are the flags of generate.
type wishFlags struct {
	is, not    []string
	like, seed string
}

func generateCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:               "generate",
		Short:             "make a new grammar of a class, for an exercise",
		Long:              generateHelp,
		Example:           generateExamples,
		Args:              takesOnlyAWish,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	var f wishFlags
	c.Flags().StringArrayVar(&f.is, "is", nil, "a `parser` that must have no conflict, such as ll1; may be repeated")
	c.Flags().StringArrayVar(&f.not, "not", nil, "a `parser` that must have a conflict; may be repeated")
	c.Flags().StringVar(&f.like, "like", "", "make it as hard as this `grammar`, but different")
	c.Flags().StringVar(&f.seed, "seed", "", "the `number` that picks the grammar (default: a fresh one)")
	complete(c, "is", names(engine.Kinds()...)...)
	complete(c, "not", names(engine.Kinds()...)...)
	_ = c.RegisterFlagCompletionFunc("like", completeGrammar) // it fails only for a flag that is not there
	a.addFormatFlags(c, documentFormats()...)
	c.RunE = func(*cobra.Command, []string) error { return printGenerated(a, f) }
	return c
}

func takesOnlyAWish(c *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	flag := "--like"
	if _, err := engine.ParseSpec(args[0]); err == nil && !isFile(args[0]) {
		flag = "--is"
	}
	return fmt.Errorf("generate takes only flags: did you mean %s?", shellLine(c.CommandPath(), flag, args[0]))
}

func printGenerated(a *app, f wishFlags) error {
	wish, err := a.loadWish(f)
	if err != nil {
		return err
	}
	g, err := generate.Grammar(a.command.Context(), wish)
	if err != nil {
		return err
	}
	var notes []string
	if !a.given("seed") {
		notes = append(notes, fmt.Sprintf("--seed %d gives this grammar again", wish.Seed))
	}
	a.note(notes...)
	if a.format == asJSON {
		return printJSON(a.out, generatedJSON{describeGrammar(g, notes), g.Definition().Sample, wish.Seed})
	}
	if a.format == report.Text && g.Definition().Sample != "" {
		_, _ = a.out.WriteString(sampleComment) // a failure shows when the output is flushed
	}
	return a.print(report.Grammar(g))
}

func (a *app) loadWish(f wishFlags) (wish generate.Wish, err error) {
	for _, flag := range []string{"start", "epsilon", "notation"} {
		if a.given(flag) && !a.given("like") {
			return wish, fmt.Errorf("--%s says how the grammar of --like is read: add --like, or leave it out", flag)
		}
	}
	wish.Is, err = parseSpecs("--is", f.is)
	if err != nil {
		return wish, err
	}
	wish.Not, err = parseSpecs("--not", f.not)
	if err != nil {
		return wish, err
	}
	wish.Seed = rand.Uint64N(freshSeeds)
	if a.given("seed") {
		// In base 10, so that a student's number such as 0042 is not read as octal.
		wish.Seed, err = strconv.ParseUint(f.seed, 10, 64)
		if err != nil {
			return wish, fmt.Errorf("--seed is a number from 0, of at most 19 digits, and cannot be %q", f.seed)
		}
	}
	if a.given("like") {
		s, err := a.loadGrammar([]string{f.like})
		if err != nil {
			return wish, err
		}
		wish.Like = s.Grammar
	}
	return wish, nil
}

func parseSpecs(flag string, parsers []string) (specs []engine.Spec, err error) {
	for _, name := range parsers {
		s, err := engine.ParseSpec(name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", flag, err)
		}
		specs = append(specs, s)
	}
	return specs, nil
}

type generatedJSON struct {
	grammarJSON
	Input string `json:"input"`
	Seed  uint64 `json:"seed"`
}
