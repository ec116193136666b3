package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui/flags"
	"github.com/llstep/llstep/tui/report"
)

// options holds the flags that several commands share.
type options struct {
	command *cobra.Command // the one that runs
	ascii   bool
	budget  float64
	stop    func() // hands ctrl+c over to the screen

	read      engine.ReadOptions
	inputFile string
	asked     flags.Values // the parser, its run, the view and the steps

	format           report.Format
	standalone, bare bool
}

// asJSON is the one format that is not a report's. Its keys are a promise, where a report's words are not.
const asJSON report.Format = "json"

// documentFormats returns the formats that every report has, and then some others.
func documentFormats(others ...report.Format) []report.Format {
	return append([]report.Format{report.Text, asJSON, report.Markdown, report.LaTeX, report.HTML}, others...)
}

func (f *options) given(name string) bool { return f.command.Flags().Changed(name) }

func names[Name ~string](values ...Name) []string {
	list := make([]string, len(values))
	for i, value := range values {
		list[i] = string(value)
	}
	return list
}

// complete has the shell offer some values for a flag.
func complete(c *cobra.Command, flag string, values ...string) {
	offer := cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
	_ = c.RegisterFlagCompletionFunc(flag, offer) // it fails only for a flag that is not there
}

func (f *options) addGrammarFlags(c *cobra.Command) {
	c.Flags().StringVar(&f.read.Start, "start", "", "the start `symbol`, if not the file's")
	c.Flags().StringVar(&f.read.Epsilon, "epsilon", "", "the `symbol` that the file writes for ε")
	c.Flags().StringVar(&f.read.Notation, "notation", "",
		"read the file in the notation of this `name`, such as spaced, compact, ebnf or yacc")
	complete(c, "notation", engine.Notations()...)
}

// addSharedFlags offers some of the flags that the cue of a lesson has too.
func addSharedFlags(c *cobra.Command, shared ...string) {
	flags.Add(c.Flags(), shared...)
	for _, name := range shared {
		switch name {
		case "parser":
			complete(c, name, names(engine.Kinds()...)...)
			complete(c, "psls", engine.FullCut.String(), engine.MinimalCut.String(), engine.OriginalCut.String())
		case "vs":
			complete(c, name, names(engine.Kinds()...)...)
		case "take":
			complete(c, name, takeFirst)
		case "view":
			complete(c, name, names(report.RunView, report.SetsView, report.TableView,
				report.MachineView, report.ClassesView, report.RewriteView)...)
		case "op":
			complete(c, name, names(transform.Ops()...)...)
		case "method":
			complete(c, name, names(engine.ByHand, engine.InRounds)...)
		}
	}
}

func (f *options) addInputFlags(c *cobra.Command) {
	c.Flags().StringVar(&f.inputFile, "input", "", "read the input from a `file`, or - for standard input")
	c.Flags().StringVar(&f.read.TokensName, "tokens", "",
		"split the input by this lexer `file`: flex, JFlex, or %token and %skip lines")
}

// addRunFlags offers all that names a run.
func (f *options) addRunFlags(c *cobra.Command) {
	addSharedFlags(c, "parser")
	f.addInputFlags(c)
	addSharedFlags(c, "recover", "take")
}

// addFormatFlags offers some formats, the first being the default.
func (f *options) addFormatFlags(c *cobra.Command, formats ...report.Format) {
	list := strings.Join(names(formats...), ", ")
	name := c.Flags().String("format", string(formats[0]), "the `format`: "+list)
	complete(c, "format", names(formats...)...)
	if slices.Contains(formats, report.LaTeX) {
		c.Flags().BoolVar(&f.standalone, "standalone", false, "with --format latex, write a whole document")
	}
	if slices.Contains(formats, report.Markdown) {
		c.Flags().BoolVar(&f.bare, "bare", false, "give only the table or figure, without the words around it")
	}
	c.PreRunE = func(*cobra.Command, []string) error {
		f.format = report.Format(strings.ToLower(*name))
		switch {
		case !slices.Contains(formats, f.format):
			return fmt.Errorf("%s has no format %q: choose from %s", commandName(c), *name, list)
		case f.standalone && f.format != report.LaTeX:
			return errors.New("--standalone makes a LaTeX document: add --format latex")
		case f.bare && f.format == asJSON:
			return errors.New("JSON has no words to leave out: give --bare or --format json, not both")
		}
		return nil
	}
}

// flagsOf returns the flags that ask for a parser.
func flagsOf(s engine.Spec) []string {
	if s.Kind.HasLookahead() && !s.Kind.HasLookback() && s.L == 0 {
		return []string{"-p", string(s.Kind) + strconv.Itoa(s.K)}
	}
	words := []string{"-p", string(s.Kind)}
	if s.Kind.HasLookback() {
		words = append(words, "-q", strconv.Itoa(s.Q))
	}
	if s.Kind.HasLookahead() {
		words = append(words, "-k", strconv.Itoa(s.K))
	}
	if s.Kind.HasSplit() && s.L > 0 {
		words = append(words, "-l", strconv.Itoa(s.L))
	}
	if s.Kind.HasLookback() && s.PSLS != engine.FullCut {
		words = append(words, "--psls", s.PSLS.String())
	}
	return words
}

const takeFirst = "first"

// takeFlags returns the flags that make some choices.
func takeFlags(choices engine.Choices) []string {
	var words []string
	for _, number := range choices.Actions {
		words = append(words, strconv.Itoa(number))
	}
	if choices.First {
		words = append(words, takeFirst)
	}
	if words == nil {
		return nil
	}
	return []string{"--take", strings.Join(words, ",")}
}
