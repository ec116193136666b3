package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/report"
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
	take      string
	recovers  bool

	format           report.Format
	standalone, bare bool
}

// asJSON is the one format that is not a report's. Its keys are a promise, where a report's words are not.
const asJSON report.Format = "json"

// documentFormats returns the formats that every report has, and then some others.
func documentFormats(others ...report.Format) []report.Format {
	return append([]report.Format{report.Text, asJSON, report.Markdown, report.LaTeX, report.HTML}, others...)
}

func (f *flags) given(name string) bool { return f.command.Flags().Changed(name) }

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

func (f *flags) addGrammarFlags(c *cobra.Command) {
	c.Flags().StringVar(&f.read.Start, "start", "", "the start `symbol`, if not the file's")
	c.Flags().StringVar(&f.read.Epsilon, "epsilon", "", "the `symbol` that the file writes for ε")
	c.Flags().StringVar(&f.read.Notation, "notation", "",
		"read the file as this `kind`: "+strings.Join(engine.Notations(), ", "))
	complete(c, "notation", engine.Notations()...)
}

func (f *flags) addParserFlags(c *cobra.Command) {
	c.Flags().StringVarP(&f.parser, "parser", "p", "",
		"the `parser`, such as sll, ll2 or 'LALR(1)'; see llstep help parsers")
	c.Flags().IntVarP(&f.k, "lookahead", "k", 0, "the lookahead `k` (default: the least up to 3 without conflict)")
	c.Flags().IntVarP(&f.q, "lookback", "q", 0, "for llp, the lookback `q` (default: as for k)")
	c.Flags().IntVarP(&f.l, "split", "l", 0, "for lall, the `l` of LA(k)LL(l)")
	c.Flags().StringVar(&f.psls, "psls", "", "for llp, the `cut` of the stack: full (default), minimal or original")
	complete(c, "parser", names(engine.Kinds()...)...)
	complete(c, "psls", "full", "minimal", "original")
}

func (f *flags) addInputFlag(c *cobra.Command) {
	c.Flags().StringVar(&f.inputFile, "input", "", "read the input from a `file`, or - for standard input")
	c.Flags().StringVar(&f.read.TokensName, "tokens", "",
		"split the input as this `file` says: flex, JFlex, or %token and %skip lines")
}

// addRunFlags offers all that names a run.
func (f *flags) addRunFlags(c *cobra.Command) {
	f.addParserFlags(c)
	f.addInputFlag(c)
	c.Flags().StringVar(&f.take, "take", "", "the `actions` to take at the forks: first, or their numbers, as in 2,1")
	complete(c, "take", takeFirst)
	c.Flags().BoolVar(&f.recovers, "recover", false, "go on after an error: by error rules as yacc does, or in panic mode")
}

// addFormatFlags offers some formats, the first being the default.
func (f *flags) addFormatFlags(c *cobra.Command, formats ...report.Format) {
	list := strings.Join(names(formats...), ", ")
	name := c.Flags().String("format", string(formats[0]), "the `format`: "+list)
	complete(c, "format", names(formats...)...)
	if slices.Contains(formats, report.LaTeX) {
		c.Flags().BoolVar(&f.standalone, "standalone", false, "with --format latex, write a whole document")
	}
	if slices.Contains(formats, report.Markdown) {
		c.Flags().BoolVar(&f.bare, "bare", false, "give only the table or figure, without the words round it")
	}
	c.PreRunE = func(*cobra.Command, []string) error {
		f.format = report.Format(strings.ToLower(*name))
		switch {
		case !slices.Contains(formats, f.format):
			return fmt.Errorf("%s has no format %q: choose from %s", c.Name(), *name, list)
		case f.standalone && f.format != report.LaTeX:
			return errors.New("--standalone makes a LaTeX document: add --format latex")
		case f.bare && f.format == asJSON:
			return errors.New("JSON has no words to leave out: give --bare or --format json, not both")
		}
		return nil
	}
}

// A parameter is a number of a parser that has a flag of its own.
type parameter struct {
	flag, short string
	value       int
	field       *int
	unset       int                    // what the field holds if the parser's name leaves it open
	belongsTo   func(engine.Kind) bool // nil for all kinds
}

// spec returns the parser that the flags ask for.
func (f *flags) spec() (engine.Spec, error) {
	s, err := engine.ParseSpec(f.parser)
	if err != nil {
		return s, err
	}
	for _, p := range []parameter{
		{"lookahead", "k", f.k, &s.K, engine.Least, nil},
		{"lookback", "q", f.q, &s.Q, engine.Least, engine.Kind.HasLookback},
		{"split", "l", f.l, &s.L, 0, engine.Kind.HasSplit},
	} {
		switch {
		case !f.given(p.flag):
		case p.value < 0:
			return s, fmt.Errorf("-%s is a length, and cannot be %d", p.short, p.value)
		case p.belongsTo != nil && !p.belongsTo(s.Kind):
			return s, belongsToOneParser("-"+p.short, p.belongsTo)
		case *p.field != p.unset && *p.field != p.value:
			return s, fmt.Errorf("-p %s and -%s %d disagree: give one of them", f.parser, p.short, p.value)
		default:
			*p.field = p.value
		}
	}
	if f.psls == "" {
		return s, nil
	}
	if !s.Kind.HasLookback() {
		return s, belongsToOneParser("--psls", engine.Kind.HasLookback)
	}
	s.PSLS, err = engine.ParseCut(f.psls)
	return s, err
}

func belongsToOneParser(flag string, has func(engine.Kind) bool) error {
	kinds := engine.Kinds()
	return fmt.Errorf("%s belongs to one parser: add -p %s", flag, kinds[slices.IndexFunc(kinds, has)])
}

// flagsOf returns the flags that ask for a parser.
func flagsOf(s engine.Spec) []string {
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

// choices reads --take and --recover.
func (f *flags) choices() (engine.Choices, error) {
	if !f.given("take") {
		return engine.Choices{Recover: f.recovers}, nil
	}
	choices, err := engine.ParseChoices(f.take)
	if err != nil {
		return choices, fmt.Errorf("--take: %w", err)
	}
	choices.Recover = f.recovers
	return choices, nil
}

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

// addMethodFlag offers the ways to compute FIRST and FOLLOW. The result reads it, and is nil if it is not given.
func addMethodFlag(c *cobra.Command) func() (*engine.Method, error) {
	name := c.Flags().String("method", "", "the `method` for the sets: hand (default at k = 1) or rounds")
	complete(c, "method", "hand", "rounds")
	return func() (*engine.Method, error) {
		if !c.Flags().Changed("method") {
			return nil, nil
		}
		method, err := engine.ParseMethod(*name)
		return &method, err
	}
}

// addViewFlag offers the views. The result reads it, and is the run if it is not given.
func addViewFlag(c *cobra.Command, purpose string) func() (report.View, error) {
	views := names(report.RunView, report.SetsView, report.TableView,
		report.MachineView, report.ClassesView, report.RewriteView)
	name := c.Flags().String("view", string(report.RunView), purpose+": "+strings.Join(views, ", "))
	complete(c, "view", views...)
	return func() (report.View, error) { return report.ParseView(*name) }
}

// A stepValue is the value of a flag that names a step: by its number, or as "end".
type stepValue struct{ step *int }

func (v stepValue) Type() string   { return "step" }
func (v stepValue) String() string { return strconv.Itoa(*v.step) }

func (v stepValue) Set(text string) error {
	if text == "end" {
		*v.step = math.MaxInt
		return nil
	}
	step, err := strconv.ParseInt(text, 0, 0)
	if err != nil {
		return errors.New("give the number of a step, or end")
	}
	*v.step = int(step)
	return nil
}
