package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine/compare"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/report"
)

const compareHelp = `Say whether two grammars have the same language. Terminals are matched by name.

  different  comes with a sentence that only one has, and exits with 1
  same       comes with a proof
  undecided  comes with the length up to which they agree; --budget goes further`

func compareCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:     "compare GRAMMAR GRAMMAR",
		Short:   "say whether two grammars have the same language",
		Long:    compareHelp,
		Example: "  llstep compare expr mine.g\n  llstep transform expr ll1 | llstep compare expr -",
		Args:    takes(2, 2),
		ValidArgsFunction: func(c *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
			return completeGrammar(c, args[min(1, len(args)):], prefix)
		},
	}
	a.addFormatFlags(c, documentFormats()...)
	c.RunE = func(_ *cobra.Command, args []string) error { return printComparison(a, args) }
	return c
}

func printComparison(a *app, args []string) error {
	if args[0] == "-" && args[1] == "-" {
		return errors.New("the two grammars cannot both come from standard input")
	}
	var pair [2]*grammar.Grammar
	var called [2]string
	for i := range pair {
		s, err := a.loadGrammar(args[i : i+1])
		if err != nil {
			return err
		}
		pair[i] = s.Grammar
		called[i] = a.read.Name
		if len(s.Definition().Precedence) > 0 {
			a.note("the precedence declarations of " + a.read.Name + " are left aside: only the rules are compared")
		}
	}
	r, err := compare.Languages(a.command.Context(), pair[0], pair[1])
	if err != nil {
		return err
	}
	if a.format == asJSON {
		err = printJSON(a.out, describeComparison(pair, r))
	} else {
		err = a.print(report.Comparison(pair, called, r))
	}
	if err == nil && r.Verdict == compare.Different {
		return errNo
	}
	return err
}

type comparisonJSON struct {
	Verdict  compare.Verdict      `json:"verdict"`
	Sentence stringJSON           `json:"sentence"`
	In       *int                 `json:"in"`
	Shortest bool                 `json:"shortest"`
	UpTo     int                  `json:"up_to"`
	Proof    string               `json:"proof,omitempty"`
	Parse    []grammar.RuleNumber `json:"parse,omitempty"`
	Stop     *stopJSON            `json:"stop,omitempty"`
}

type stopJSON struct {
	Token    int      `json:"token"`
	Possible []string `json:"possible"`
}

func describeComparison(pair [2]*grammar.Grammar, r *compare.Result) comparisonJSON {
	j := comparisonJSON{Verdict: r.Verdict, Sentence: r.Sentence, Shortest: r.Shortest, UpTo: r.UpTo, Proof: r.Proof}
	if r.Verdict != compare.Different {
		return j
	}
	j.In = &r.In
	for node := range r.Derivation.Walk() {
		if node.Rule != 0 {
			j.Parse = append(j.Parse, node.Rule)
		}
	}
	other := pair[2-r.In]
	j.Stop = &stopJSON{r.Stop.Token, other.Names(r.Stop.Possible)}
	return j
}
