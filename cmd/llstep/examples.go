package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/grammars"
	"github.com/llstep/llstep/tui/draw"
)

type examplesJSON struct {
	Examples []exampleJSON `json:"examples"`
}

type exampleJSON struct {
	Name  string `json:"name"`
	About string `json:"about"`
	Input string `json:"input"`
	Text  string `json:"text"`
}

func (a *app) examplesCommand() *cobra.Command {
	c := &cobra.Command{
		Use: "examples [NAME]", Short: "list the gallery, or print one of its grammars", Args: takes(0, 1),
		ValidArgsFunction: completeGrammar, DisableFlagsInUseLine: true,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return a.listExamples()
			}
			example, ok := grammars.Find(args[0])
			if !ok {
				return fmt.Errorf("there is no example %q: llstep examples lists them", args[0])
			}
			if a.format == asJSON {
				return printJSON(a.out, describeExample(example))
			}
			return a.printLines(example.Text)
		},
	}
	a.addFormatFlags(c, asText, asJSON)
	return c
}

func (a *app) listExamples() error {
	var list examplesJSON
	var rows [][]string
	for _, example := range grammars.All() {
		list.Examples, rows = append(list.Examples, describeExample(example)), append(rows, []string{example.Name, example.About})
	}
	if a.format == asJSON {
		return printJSON(a.out, list)
	}
	return a.print(grid(rows, draw.Column{}, draw.Column{Wraps: true}))
}

func describeExample(example grammars.Example) exampleJSON {
	j := exampleJSON{Name: example.Name, About: example.About, Text: example.Text}
	if g, _, err := engine.Read([]byte(example.Text), engine.ReadOptions{}); err == nil {
		j.Input = g.Definition().Sample
	}
	return j
}
