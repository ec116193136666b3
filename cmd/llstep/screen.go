package main

// llstep with no command: the screen.

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui"
	"github.com/llstep/llstep/tui/report"
)

func screenCommand(a *app) *cobra.Command {
	c := &cobra.Command{Use: "llstep [GRAMMAR [INPUT]]"}
	c.Args = func(c *cobra.Command, args []string) error {
		a.command = c
		if len(args) > 2 && !namesGrammar(args[0]) && args[0] != "-" {
			return noSuchGrammar(c, args)
		}
		return takes(0, 2)(c, args)
	}
	addSharedFlags(c, "parser", "view", "vs")
	quiz := c.Flags().Bool("quiz", false, "practise: llstep hides the answers, and asks you for them")
	addSharedFlags(c, "step")
	a.addInputFlags(c)
	addSharedFlags(c, "recover", "take")
	a.addFormatFlags(c, documentFormats()...)
	c.RunE = func(_ *cobra.Command, args []string) error {
		if isTerminal(os.Stdout) && !a.given("format") && !a.bare {
			return openScreen(a, args, *quiz)
		}
		if len(args) > 0 && (a.asked.Versus != nil || a.asked.Step > 0 || *quiz) {
			a.note("--vs, --step and --quiz need a terminal, so this is the plain report")
		}
		return printView(a, args)
	}
	return c
}

func openScreen(a *app, args []string, quiz bool) error {
	input, err := a.loadInput(args)
	if err != nil {
		return err
	}
	o := tui.Options{
		Parser: new(a.loadSpec()), Versus: a.asked.Versus, Input: input, Choices: &a.asked.Choices,
		View: report.View(a.asked.View), Step: a.asked.Step, Quiz: quiz, ASCII: a.ascii,
	}
	if a.inputFile != "-" {
		o.InputPath = a.inputFile
	}
	if len(args) > 0 {
		s, err := a.loadGrammar(args)
		if err != nil {
			return err
		}
		if err := a.checkBeginning(s, o.Input); err != nil {
			return err
		}
		o.Source = &tui.Source{Path: s.path, Text: s.text, Options: a.read}
	}
	a.stop()
	return tui.Run(a.command.Context(), o)
}

// printView prints the report of a view, where there can be no screen.
func printView(a *app, args []string) error {
	if len(args) == 0 {
		return printExamples(a)
	}
	switch report.View(a.asked.View) {
	case report.SetsView:
		_, p, err := a.loadParser(args)
		if err != nil {
			return err
		}
		return printSets(a, p.Grammar(), max(1, p.Spec().K), false)
	case report.TableView:
		return printTable(a, args)
	case report.MachineView:
		return printMachine(a, args, machineOptions{figure: report.StatesFigure})
	case report.ClassesView:
		return printClasses(a, args, usualMaxK)
	case report.RewriteView:
		return printRewriting(a, []string{args[0], string(transform.LL1)}, transform.Options{}, true)
	}
	return printTrace(a, args, report.TraceOptions{})
}
