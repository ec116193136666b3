package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/draw"
)

type sentencesJSON struct {
	Sentences []stringJSON `json:"sentences"`
}

func (a *app) sentencesCommand() *cobra.Command {
	var n int
	c := &cobra.Command{
		Use: "sentences GRAMMAR", Short: "list the shortest sentences", Args: takes(1, 1),
		RunE: func(c *cobra.Command, args []string) error {
			if n < 1 {
				return fmt.Errorf("-n is a number of sentences, and cannot be %d", n)
			}
			s, err := a.loadGrammar(args)
			if err != nil {
				return err
			}
			sentences, err := engine.Sentences(c.Context(), s.Grammar, n)
			if err != nil {
				return err
			}
			if len(sentences) < n {
				a.note("the language has only " + draw.Count(len(sentences), "sentence"))
			}
			if a.format == asJSON {
				return printJSON(a.out, sentencesJSON{stringsJSON(s.Grammar, sentences)})
			}
			var rows [][]string
			for _, w := range sentences {
				rows = append(rows, []string{cmp.Or(engine.InputText(s.Grammar, w), "ε")})
			}
			return a.print(grid(rows, draw.Column{}))
		},
	}
	c.Flags().IntVarP(&n, "count", "n", 10, "list `N` sentences")
	a.addFormatFlags(c, documentFormats...)
	return c
}
