package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/grammars"
	"github.com/llstep/llstep/tui/report"
)

func examplesCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:                   "examples [NAME]",
		Short:                 "list the example grammars, or print one",
		Example:               "  llstep examples\n  llstep examples expr > my.g",
		Args:                  takes(0, 1),
		ValidArgsFunction:     completeExample,
		DisableFlagsInUseLine: true,
	}
	a.addFormatFlags(c, report.Text, asJSON)
	c.RunE = func(_ *cobra.Command, args []string) error {
		if len(args) == 0 {
			return printExamples(a)
		}
		return printExample(a, args[0])
	}
	return c
}

func printExamples(a *app) error {
	if a.format != asJSON {
		return a.print(report.Examples())
	}
	var list examplesJSON
	for _, example := range grammars.All() {
		list.Examples = append(list.Examples, describeExample(example))
	}
	return printJSON(a.out, list)
}

func printExample(a *app, name string) error {
	example, found := grammars.Find(name)
	if !found {
		return fmt.Errorf("there is no example %q: llstep examples lists them", name)
	}
	if a.format == asJSON {
		return printJSON(a.out, describeExample(example))
	}
	for line := range strings.Lines(example.Text) {
		line = report.Options{ASCII: a.ascii}.Printable(strings.TrimSuffix(line, "\n"), nil)
		if _, err := fmt.Fprintln(a.out, line); err != nil {
			return err
		}
	}
	return nil
}

type examplesJSON struct {
	Examples []exampleJSON `json:"examples"`
}

type exampleJSON struct {
	Name  string `json:"name"`
	About string `json:"about"`
	Input string `json:"input"`
	Text  string `json:"text"`
}

func describeExample(example grammars.Example) exampleJSON {
	j := exampleJSON{Name: example.Name, About: example.About, Text: example.Text}
	if g, _, err := engine.Read([]byte(example.Text), engine.ReadOptions{}); err == nil {
		j.Input = g.Definition().Sample
	}
	return j
}
