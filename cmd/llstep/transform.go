package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui/report"
)

const transformExamples = `  llstep transform expr ll1 > new.g
  llstep transform expr left-recursion --steps
  llstep transform expr predictive | llstep - 'a+a*a'`

func transformCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:               "transform GRAMMAR OP...",
		Short:             "rewrite the grammar: remove left recursion, factor, reach a normal form",
		Long:              transformHelp(),
		Example:           transformExamples,
		Args:              takesOps,
		ValidArgsFunction: completeOps,
	}
	var options transform.Options
	withSteps := c.Flags().Bool("steps", false, "show each step: which rules went, which came, and why")
	c.Flags().IntVarP(&options.K, "lookahead", "k", 0, "for strong, the `k` of T_k (default: the least up to 3 that works)")
	a.addFormatFlags(c, documentFormats()...)
	markRare(c, "lookahead")
	c.RunE = func(_ *cobra.Command, args []string) error {
		if a.given("lookahead") && options.K < 1 {
			return fmt.Errorf("the k of strong is at least 1, not %d: leave -k out to have it chosen", options.K)
		}
		return printRewriting(a, args, options, *withSteps)
	}
	return c
}

func transformHelp() string {
	help := "Print a rewritten grammar, in a form that llstep reads back. The file is not\n" +
		"changed. Several operations apply one after another.\n"
	for _, op := range transform.Ops() {
		help += fmt.Sprintf("\n  %-15s %s", op, op.Summary())
	}
	return help
}

func opList() string { return strings.Join(names(transform.Ops()...), ", ") }

// parseOps reads the names of operations in any letter case.
func parseOps(words []string) ([]transform.Op, error) {
	var ops []transform.Op
	for _, word := range words {
		op := transform.Op(strings.ToLower(word))
		if !slices.Contains(transform.Ops(), op) {
			return nil, fmt.Errorf("there is no operation %q: choose from %s", word, opList())
		}
		ops = append(ops, op)
	}
	return ops, nil
}

func takesOps(c *cobra.Command, args []string) error {
	if len(args) == 1 {
		return fmt.Errorf("OP is missing: choose from %s", opList())
	}
	return takes(2, len(args))(c, args)
}

func completeOps(c *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
	if len(args) == 0 {
		return completeGrammar(c, args, prefix)
	}
	return names(transform.Ops()...), cobra.ShellCompDirectiveNoFileComp
}

// printRewriting applies the operations that follow the grammar among the arguments.
func printRewriting(a *app, args []string, options transform.Options, withSteps bool) error {
	s, err := a.loadGrammar(args)
	if err != nil {
		return err
	}
	ops, err := parseOps(args[1:])
	if err != nil {
		return err
	}
	if options.K > 0 && !slices.Contains(ops, transform.Strong) {
		a.note("only the operation strong has a k, so -k is ignored")
	}
	g, notes := s.Grammar, s.notes
	var stepsOf []*transform.Result
	for _, op := range ops {
		result, err := transform.Apply(a.command.Context(), g, op, options)
		if err != nil {
			return fmt.Errorf("%s: %w", op, err)
		}
		a.note(result.Notes...)
		g = result.Grammar
		notes = append(notes, result.Notes...)
		if withSteps {
			stepsOf = append(stepsOf, result)
		}
	}
	if a.format == asJSON {
		return printJSON(a.out, transformJSON{describeGrammar(g, notes), describeSteps(stepsOf)})
	}
	return a.print(report.Grammar(g, stepsOf...))
}

type transformJSON struct {
	grammarJSON
	Steps []stepJSON `json:"steps,omitempty"`
}

type stepJSON struct {
	Why     string           `json:"why"`
	Removed []productionJSON `json:"removed"`
	Added   []productionJSON `json:"added"`
}

type productionJSON struct {
	Head string     `json:"head"`
	Body stringJSON `json:"body"`
}

func describeSteps(results []*transform.Result) []stepJSON {
	var list []stepJSON
	for _, result := range results {
		for _, step := range result.Steps {
			list = append(list, stepJSON{step.Why, describeProductions(step.Removed), describeProductions(step.Added)})
		}
	}
	return list
}

func describeProductions(rules []grammar.Production) []productionJSON {
	list := make([]productionJSON, len(rules))
	for i, p := range rules {
		list[i] = productionJSON{p.Head, orEmpty(p.Body)}
	}
	return list
}
