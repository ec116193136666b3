package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/tui/report"
)

func slidesCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:   "slides GRAMMAR [INPUT]",
		Short: "write slides for Beamer or the browser, one for each step",
		Long: `Write slides with one step on each: of the run on INPUT, or of how the --view is
built. They are one file, for pdflatex or, with --format html, for the browser.`,
		Args: takes(1, 2),
		Example: `  llstep slides anbn aabb > deck.tex && pdflatex deck.tex
  llstep slides expr -p lr0 --view machine --format html > deck.html`,
	}
	addSharedFlags(c, "view", "from", "to", "method", "op")
	a.addRunFlags(c)
	a.addFormatFlags(c, report.LaTeX, report.HTML)
	markRare(c, "input", "tokens", "recover")
	hideStandalone(c)
	c.RunE = func(_ *cobra.Command, args []string) error { return printSlides(a, args) }
	return c
}

func printSlides(a *app, args []string) error {
	asked := a.asked
	o := report.SlideOptions{View: report.View(asked.View), Op: asked.Op, Method: asked.Method, From: asked.From, To: &asked.To}
	t, err := a.loadTask(args)
	if err != nil {
		return err
	}
	p := t.parser
	switch needsRun := o.View.NeedsRun(p); {
	case needsRun && t.input == nil:
		return a.missingInput()
	case needsRun:
		o.Run, err = a.run(t)
	case p.Refusal() != nil && !p.HasPairs() && (o.View == report.TableView || o.View == report.MachineView):
		err = a.refuse(p)
	case t.input != nil || a.given("take") || asked.Choices.Recover:
		a.note(fmt.Sprintf("the %s view does not depend on an input or a run", o.View))
	}
	if err != nil {
		return err
	}
	deck, err := report.Slides(a.command.Context(), p, o)
	if err != nil || o.Run == nil {
		return a.printMade(deck, err)
	}
	return a.finish(o.Run, a.print(deck))
}
