package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
)

// flags holds the flags that several commands share.
type flags struct {
	command *cobra.Command // the one that runs
	ascii   bool
	budget  float64
	stop    func() // hands ctrl+c over to the screen

	read engine.ReadOptions

	parser, psls string
	k, q, l      int

	inputFile string

	format     format
	standalone bool
}

// A format is a value of --format.
type format string

const (
	asText     format = "text"
	asJSON     format = "json"
	asMarkdown format = "markdown"
	asLaTeX    format = "latex"
	asDOT      format = "dot"
)

var documentFormats = []format{asText, asJSON, asMarkdown, asLaTeX}

func (f *flags) given(name string) bool { return f.command.Flags().Changed(name) }

func complete(c *cobra.Command, flag string, values ...string) {
	_ = c.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)) // fails only for a flag that is not there
}

func (f *flags) addGrammarFlags(c *cobra.Command) {
	c.Flags().StringVar(&f.read.Start, "start", "", "the start `symbol`, if not the file's")
	c.Flags().StringVar(&f.read.Epsilon, "epsilon", "", "the `symbol` that the file writes for ε")
	c.Flags().StringVar(&f.read.Notation, "notation", "", "read the file as this `kind`: spaced, compact, ebnf, yacc or jflap")
	complete(c, "notation", "spaced", "compact", "ebnf", "yacc", "jflap")
}

func kindNames() (names []string) {
	for _, kind := range engine.Kinds() {
		names = append(names, string(kind))
	}
	return names
}

func (f *flags) addParserFlags(c *cobra.Command) {
	c.Flags().StringVarP(&f.parser, "parser", "p", "", "the `parser`, such as sll, ll2 or 'LALR(1)'; see llstep help parsers")
	c.Flags().IntVarP(&f.k, "lookahead", "k", 0, "the lookahead `k` (default: the least up to 3 without conflict)")
	c.Flags().IntVarP(&f.q, "lookback", "q", 0, "for llp, the lookback `q` (default: as for k)")
	c.Flags().IntVarP(&f.l, "split", "l", 0, "for lall, the `l` of LA(k)LL(l)")
	c.Flags().StringVar(&f.psls, "psls", "", "for llp, the `cut` of the stack: full (default), minimal or original")
	complete(c, "parser", kindNames()...)
	complete(c, "psls", "full", "minimal", "original")
}

func (f *flags) addInputFlag(c *cobra.Command) {
	c.Flags().StringVar(&f.inputFile, "input", "", "read the input from a `file`, or - for standard input")
}

// addFormatFlags offers some formats, the first being the default.
func (f *flags) addFormatFlags(c *cobra.Command, formats ...format) {
	var names []string
	for _, name := range formats {
		names = append(names, string(name))
	}
	name := c.Flags().String("format", names[0], "the `format`: "+strings.Join(names, ", "))
	complete(c, "format", names...)
	if slices.Contains(formats, asLaTeX) {
		c.Flags().BoolVar(&f.standalone, "standalone", false, "with --format latex, write a whole document")
	}
	c.PreRunE = func(*cobra.Command, []string) error {
		switch f.format = format(strings.ToLower(*name)); {
		case !slices.Contains(formats, f.format):
			return fmt.Errorf("%s has no format %q: choose from %s", c.Name(), *name, strings.Join(names, ", "))
		case f.standalone && f.format != asLaTeX:
			return errors.New("--standalone makes a LaTeX document: add --format latex")
		}
		return nil
	}
}

// spec returns the parser that the flags ask for.
func (a *app) spec() (engine.Spec, error) {
	f := &a.flags
	s, err := engine.ParseSpec(f.parser)
	if err != nil {
		return s, err
	}
	for _, p := range []struct {
		flag, short string
		value       int
		field       *int
		unset       int
		only        engine.Kind
	}{{"lookahead", "k", f.k, &s.K, engine.Least, ""}, {"lookback", "q", f.q, &s.Q, engine.Least, engine.LLP}, {"split", "l", f.l, &s.L, 0, engine.LALL}} {
		switch {
		case !f.given(p.flag):
		case p.value < 0:
			return s, fmt.Errorf("-%s is a length, and cannot be %d", p.short, p.value)
		case p.only != "" && s.Kind != p.only:
			return s, fmt.Errorf("-%s belongs to one parser: add -p %s", p.short, p.only)
		case *p.field != p.unset && *p.field != p.value:
			return s, fmt.Errorf("-p %s and -%s %d disagree: give one of them", f.parser, p.short, p.value)
		default:
			*p.field = p.value
		}
	}
	if !s.Kind.HasLookahead() && s.K > 0 {
		a.note(fmt.Sprintf("the %s parser has no lookahead, so k is ignored", s.Kind))
	}
	if f.psls == "" {
		return s, nil
	}
	if s.Kind != engine.LLP {
		return s, errors.New("--psls belongs to one parser: add -p llp")
	}
	for s.PSLS = engine.FullCut; s.PSLS <= engine.OriginalCut; s.PSLS++ {
		if strings.EqualFold(f.psls, s.PSLS.String()) {
			return s, nil
		}
	}
	return s, fmt.Errorf("there is no PSLS cut %q: choose from full, minimal, original", f.psls)
}

// flagsOf returns the flags that ask for a parser other than LLP.
func flagsOf(s engine.Spec) []string {
	flags := []string{"-p", string(s.Kind)}
	if s.Kind.HasLookahead() {
		flags = append(flags, "-k", strconv.Itoa(s.K))
	}
	if s.L > 0 {
		flags = append(flags, "-l", strconv.Itoa(s.L))
	}
	return flags
}
