package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/grammars"
	"github.com/llstep/llstep/tui"
)

const rootHelp = `llstep steps through a parser: its stack, its input, and the parse that it emits.

GRAMMAR is a file, - for standard input, or the name of an example. With no
GRAMMAR, llstep opens the gallery of examples, where you can also paste one.
With no INPUT, it offers a short sentence. On the screen, ? lists the keys.
If standard output is not a terminal, llstep prints the trace instead.

The exit status is 0 for accepted or done, 1 for rejected or for conflicts
under check -p, 2 for a wrong call or a limit, and 130 for an interrupt.`

const rootExamples = `  llstep abl accab                     step through an example
  llstep my.g "id + id" -p lalr        your grammar, with a parser of your choice
  llstep my.g "id + id" -p ll --vs lr  two parsers side by side
  llstep check my.g                    is it LL(k)? LR(k)? ambiguous?
  llstep check my.g -p sll1 --explain  why is it not LL(1)?
  llstep transform my.g ll1            try to make it LL(1)`

// softMemoryLimit makes the collector work harder before garbage takes the process to 2 GiB.
const softMemoryLimit = 1400 << 20

// screenFlags are the flags of the stepper alone.
type screenFlags struct {
	versus string
	step   int
	quiz   bool
}

func (a *app) rootCommand() *cobra.Command {
	var screen screenFlags
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use: "llstep [GRAMMAR [INPUT]]", Long: rootHelp, Example: rootExamples, Version: version(),
		SilenceErrors: true, SilenceUsage: true, SuggestionsMinimumDistance: 2,
		Args: func(c *cobra.Command, args []string) error {
			if a.command = c; len(args) > 2 && !namesGrammar(args[0]) && args[0] != "-" {
				return a.noSuchGrammar(args)
			}
			return takes(0, 2)(c, args)
		},
		PersistentPreRunE: func(c *cobra.Command, _ []string) error { return a.prepare(c) },
		RunE:              func(_ *cobra.Command, args []string) error { return a.step(args, screen) },
	}
	root.PersistentFlags().BoolVar(&a.ascii, "ascii", false, "write -> for → and so on, for a terminal without Unicode")
	root.PersistentFlags().Float64Var(&a.budget, "budget", 1, "allow this many `times` the usual work and memory")
	a.addParserFlags(root)
	root.Flags().StringVar(&screen.versus, "vs", "", "run this `parser` beside the first")
	root.Flags().IntVar(&screen.step, "step", 0, "start at step `N`")
	root.Flags().BoolVar(&screen.quiz, "quiz", false, "practise: you pick each action")
	complete(root, "vs", kindNames()...)
	a.addInputFlag(root)
	a.addFormatFlags(root, documentFormats...)
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error {
		if strings.Contains(err.Error(), "unknown shorthand") && strings.Contains(c.Use, "INPUT") {
			return fmt.Errorf("%w; an input that begins with - needs -- before it", err)
		}
		return fmt.Errorf("%w; see %s --help", err, c.CommandPath())
	})
	onGrammar := []*cobra.Command{
		a.traceCommand(), a.parseCommand(), a.checkCommand(), a.setsCommand(), a.tableCommand(), a.machineCommand(),
		a.transformCommand(), a.sentencesCommand(), a.showCommand(), a.slidesCommand(),
	}
	for _, c := range append(onGrammar, root) {
		a.addGrammarFlags(c)
		if c.Flags().SortFlags, c.DisableFlagsInUseLine = false, true; c.ValidArgsFunction == nil {
			c.ValidArgsFunction = completeGrammar
		}
	}
	root.AddCommand(append(onGrammar, a.examplesCommand(), parsersTopic())...)
	return root
}

func (a *app) prepare(c *cobra.Command) error {
	if a.command = c; !(a.budget > 0) || math.IsInf(a.budget, 0) {
		return errors.New("--budget multiplies the usual budget, so it must be a number above 0")
	}
	c.SetContext(limit.With(c.Context(), limit.Budget{Factor: a.budget, Progress: a.progress.report}))
	debug.SetMemoryLimit(int64(min(max(a.budget, 1), 1e6) * softMemoryLimit))
	a.stop = a.progress.exitOnInterrupt()
	return nil
}

func completeGrammar(_ *cobra.Command, args []string, prefix string) (names []string, _ cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	for _, example := range grammars.All() {
		if prefix != "" && strings.HasPrefix(example.Name, prefix) {
			names = append(names, cobra.CompletionWithDesc(example.Name, example.About))
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

func parsersTopic() *cobra.Command {
	text := "The parsers, for -p and --vs:\n\n"
	for _, kind := range engine.Kinds() {
		text += fmt.Sprintf("  %-14s %s\n", kind, kind.Summary())
	}
	return &cobra.Command{Use: "parsers", Short: "the parsers, and how one is chosen", Long: text + `
A name may carry its numbers: ll2, 'LALR(1)', 'llp(2,2)', 'LA(2)LL(1)'.
Without -k, llstep takes the least k from 1 to 3 that leaves no conflict.
Without -p, it takes the simplest parser that has no conflict.`}
}

// step opens the screen, or prints the trace where there can be no screen.
func (a *app) step(args []string, screen screenFlags) error {
	if screen.step < 0 {
		return fmt.Errorf("--step counts from 0, and cannot be %d", screen.step)
	}
	o := tui.Options{Step: screen.step, Quiz: screen.quiz, ASCII: a.ascii}
	if screen.versus != "" {
		versus, err := engine.ParseSpec(screen.versus)
		if err != nil {
			return fmt.Errorf("--vs: %w", err)
		}
		o.Versus = &versus
	}
	if !isTerminal(os.Stdout) || a.given("format") {
		if len(args) == 0 {
			return a.listExamples()
		}
		if screen != (screenFlags{}) {
			a.note("--vs, --step and --quiz need a terminal, so this is the plain trace")
		}
		return a.trace(args, false)
	}
	spec, err := a.spec()
	if err != nil {
		return err
	}
	text, given, err := a.inputText(args)
	if err != nil {
		return err
	}
	if o.Parser = &spec; given {
		o.Input = &text
	}
	if len(args) > 0 {
		s, err := a.loadGrammar(args)
		if err != nil {
			return err
		}
		if input, err := engine.Tokenize(s.Grammar, text[:min(len(text), 256)]); err == nil {
			if err := a.misplaced(s, text, input); err != nil {
				return err
			}
		}
		o.Source = &tui.Source{Path: s.path, Text: s.text, Options: a.read}
	}
	a.stop()
	return tui.Run(a.command.Context(), o)
}
