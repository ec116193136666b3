package main

import (
	"errors"
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/flags"
)

const rootHelp = `llstep steps through a parser: its stack, its input, and the parse that it emits.

GRAMMAR is a file, - for standard input, or the name of an example. With no
GRAMMAR, llstep offers the lessons and the examples, and you can paste your own.
With no INPUT, it offers a short sentence. On the screen, ? lists the keys.`

// rootFooter is what a script needs, and a newcomer does not.
const rootFooter = `llstep COMMAND --help says more about a command, and llstep help parsers lists the parsers.

If standard output is not a terminal, llstep prints the trace, or the --view.
The exit status is 0 for done or right; 1 for rejected, different, wrong or a conflict under
check -p; 2 for a wrong call, an unreadable file or a limit; and 130 for an interrupt.`

const rootExamples = `  llstep lesson top-down               the first lesson
  llstep expr 'a+a*a'                  step through an example
  llstep my.g "id + id" -p lalr1       your grammar, with a parser of your choice
  llstep my.g "id + id" -p ll --vs lr  two parsers side by side
  llstep check my.g                    is it LL(k)? LR(k)? ambiguous?
  llstep check my.g -p sll1 --explain  why is it not LL(1)?
  llstep transform my.g ll1            try to make it LL(1)
  llstep mark my.g homework.md         are my sets and my table right?
  llstep parser.y --tokens lexer.l --input prog.txt
                                       your project's parser, on a program`

// softMemoryLimit makes the collector work harder before garbage takes the process to 2 GiB.
const softMemoryLimit = 1400 << 20

func rootCommand(a *app) *cobra.Command {
	cobra.EnableCommandSorting = false
	root := screenCommand(a)
	root.Long = rootHelp
	root.Example = rootExamples
	root.Version = version()
	root.SilenceErrors = true
	root.SilenceUsage = true
	root.SuggestionsMinimumDistance = 2
	root.PersistentPreRunE = func(c *cobra.Command, _ []string) error { return a.prepare(c) }
	root.PersistentFlags().BoolVar(&a.ascii, "ascii", false, "write -> for → and so on, for a terminal without Unicode")
	root.PersistentFlags().Float64Var(&a.budget, "budget", 1, "allow this many `times` the usual work and memory")
	root.SetFlagErrorFunc(explainFlagError)
	root.SetUsageFunc(usage)
	showing := []*cobra.Command{
		checkCommand(a), setsCommand(a), tableCommand(a), machineCommand(a), traceCommand(a), parseCommand(a),
		transformCommand(a), sentencesCommand(a), showCommand(a),
	}
	checking := []*cobra.Command{markCommand(a), compareCommand(a)}
	teaching := []*cobra.Command{slidesCommand(a), exerciseCommand(a), generateCommand(a)}
	for _, c := range slices.Concat(showing, checking, teaching, []*cobra.Command{root}) {
		a.addGrammarFlags(c)
		c.Flags().SortFlags = false
		c.DisableFlagsInUseLine = true
		if c.ValidArgsFunction == nil {
			c.ValidArgsFunction = completeGrammar
		}
	}
	addGroup(root, "To begin", lessonCommand(a), examplesCommand(a))
	addGroup(root, "To look at a grammar", showing...)
	addGroup(root, "To check your own work", checking...)
	addGroup(root, "To teach", teaching...)
	root.AddCommand(parsersTopic())
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Short = "print a script with which your shell completes llstep's commands"
	}
	return root
}

// prepare reads the shared flags of the command that is about to run, and sets its budget and the handling of ctrl+c.
func (a *app) prepare(c *cobra.Command) error {
	a.command = c
	if a.budget <= 0 || math.IsNaN(a.budget) || math.IsInf(a.budget, 0) {
		return errors.New("--budget multiplies the usual budget, so it must be a number above 0")
	}
	asked, err := flags.Read(c.Flags())
	if err != nil {
		return err
	}
	a.asked = asked
	c.SetContext(limit.With(c.Context(), limit.Budget{Factor: a.budget, Progress: a.progress.report}))
	debug.SetMemoryLimit(int64(min(max(a.budget, 1), 1e6) * softMemoryLimit))
	a.stop = a.progress.exitOnInterrupt()
	return nil
}

// takes checks the number of arguments against the words of a command's usage.
func takes(least, most int) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			missing := strings.TrimSuffix(strings.Fields(c.Use)[1+len(args)], "...")
			if len(args) > 0 && missing == "GRAMMAR" {
				missing = "the second " + missing
			}
			return fmt.Errorf("%s is missing: write %s", missing, c.UseLine())
		case len(args) > most && strings.Contains(c.Use, "INPUT"):
			meant := shellLine(c.CommandPath(), args[0], strings.Join(args[1:], " "))
			return fmt.Errorf("too many arguments: put the input in quotes, as in %s", meant)
		case len(args) > most:
			return fmt.Errorf("too many arguments: write %s", c.UseLine())
		}
		return nil
	}
}

func parsersTopic() *cobra.Command {
	text := "A first course needs sll1, which is the LL(1) table of the textbooks, and lr0,\n" +
		"slr1, lalr1 and lr1. These are all the parsers, for -p and --vs:\n\n"
	for _, kind := range engine.Kinds() {
		text += fmt.Sprintf("  %-14s %s\n", kind, kind.Summary())
	}
	return &cobra.Command{Use: "parsers", Short: "the parsers, and how one is chosen", Long: text + `
A name may carry its numbers: ll2, 'LALR(1)', 'llp(2,2)', 'LA(2)LL(1)'.
Without -k, llstep takes the least k from 1 to 3 that leaves no conflict.
Without -p, it takes the simplest parser that has no conflict, but for a yacc
file or a grammar with precedence declarations it takes LALR(1).`}
}
