package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/cmd/llstep/internal/export"
)

func (a *app) slidesCommand() *cobra.Command {
	var from, to int
	c := &cobra.Command{
		Use: "slides GRAMMAR INPUT", Short: "write a Beamer deck, one step a slide", Args: takes(1, 2),
		Example: "  llstep slides abl accab > deck.tex && pdflatex deck.tex",
		RunE: func(_ *cobra.Command, args []string) error {
			r, err := a.loadRun(args)
			if err != nil {
				return err
			}
			if !a.given("to") {
				to = r.Steps()
			}
			if to = min(to, r.Steps()); from < 0 || from > to {
				return fmt.Errorf("--from and --to select no step: this run has the steps 0 to %d", r.Steps())
			}
			notes, err := export.Slides(a.out, r, from, to)
			a.note(notes...)
			return verdict(r, err)
		},
	}
	c.Flags().IntVar(&from, "from", 0, "the first `step`")
	c.Flags().IntVar(&to, "to", 0, "the last `step` (default: the end)")
	a.addParserFlags(c)
	a.addInputFlag(c)
	a.addFormatFlags(c, asLaTeX)
	return c
}
