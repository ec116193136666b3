package main

import (
	"github.com/spf13/cobra"

	"github.com/llstep/llstep/tui/report"
)

func exerciseCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:   "exercise GRAMMAR [INPUT]",
		Short: "write a sheet with blank sets, table and trace, or its solution",
		Long: `Write a sheet that asks for the sets, the table and a trace. With no INPUT, the
trace is of a short sentence. llstep mark reads the Markdown sheet once it is
filled in.`,
		Args:       takes(1, 2),
		SuggestFor: []string{"worksheet", "homework", "sheet"},
		Example: `  llstep exercise expr-ll1 'a+b' > sheet.md
  llstep exercise expr -p slr1 --solution --format latex --standalone`,
	}
	solution := c.Flags().Bool("solution", false, "fill the sheet in")
	addSharedFlags(c, "parser", "take")
	a.addInputFlags(c)
	a.addFormatFlags(c, report.Markdown, report.LaTeX, report.HTML, report.CSV)
	markRare(c, "input", "tokens")
	c.RunE = func(_ *cobra.Command, args []string) error {
		t, err := a.loadTask(args)
		if err != nil {
			return err
		}
		r, err := a.run(t)
		if err != nil {
			return err
		}
		return a.printMade(report.Exercise(c.Context(), r, *solution))
	}
	return c
}
