package main

import (
	"iter"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/report"
)

func tableCommand(a *app) *cobra.Command {
	c := &cobra.Command{
		Use:   "table GRAMMAR",
		Short: "print the parsing table",
		Long: `Print the parsing table. In it, ! marks a conflict, and † a cell that precedence
has settled. Without -p, llstep chooses the parser, and says why.`,
		Args:    takes(1, 1),
		Example: "  llstep table expr-ll1\n  llstep table expr -p slr1\n  llstep table expr -p lalr1 --format latex",
	}
	addSharedFlags(c, "parser")
	a.addFormatFlags(c, documentFormats(report.CSV)...)
	c.RunE = func(_ *cobra.Command, args []string) error { return printTable(a, args) }
	return c
}

func printTable(a *app, args []string) error {
	ctx := a.command.Context()
	_, p, err := a.loadParser(args)
	if err != nil {
		return err
	}
	if p.Refusal() != nil {
		if p.HasPairs() && a.format != asJSON {
			_ = a.printMade(report.Table(ctx, p)) // the PSLS table shows why, but the refusal is the error that matters
		}
		return a.refuse(p)
	}
	if a.format != asJSON {
		return a.printMade(report.Table(ctx, p))
	}
	if _, err := p.Columns(ctx); err != nil { // it meets the budget before anything is printed
		return err
	}
	if p.HasPairs() {
		return printJSONList(a.out, describeParser(p), "entries", entriesJSON(p))
	}
	return printJSONList(a.out, describeParser(p), "rows", rowsJSON(p))
}

type rowJSON struct {
	Row   string           `json:"row"`
	Cells []cellJSON       `json:"cells"`
	Gotos []transitionJSON `json:"gotos,omitempty"`
}

type cellJSON struct {
	Lookahead stringJSON   `json:"lookahead"`
	Actions   []actionJSON `json:"actions"`
}

type actionJSON struct {
	Kind    string             `json:"kind"`
	Rule    grammar.RuleNumber `json:"rule,omitempty"`
	State   *pdt.State         `json:"state,omitempty"`
	Initial stringJSON         `json:"initial,omitempty"`
}

func describeCell(p *engine.Parser, cell pdt.Cell) cellJSON {
	g := p.StackGrammar()
	j := cellJSON{Lookahead: g.Names(cell.Lookahead), Actions: []actionJSON{}}
	for _, a := range cell.Actions {
		action := actionJSON{Kind: a.Kind.String(), Rule: a.Rule, Initial: g.Names(a.Reason.Store)}
		if a.Kind == pdt.Shift && len(a.Push) > 0 {
			action.State = &a.Push[0].State
		}
		j.Actions = append(j.Actions, action)
	}
	return j
}

func rowsJSON(p *engine.Parser) iter.Seq[rowJSON] {
	return func(yield func(rowJSON) bool) {
		for n := range pdt.RowNumber(p.Rows()) {
			row := rowJSON{Row: p.Heading(n).Text, Gotos: describeTransitions(p, p.Gotos(n))}
			for _, cell := range p.Row(n) {
				row.Cells = append(row.Cells, describeCell(p, cell))
			}
			if !yield(row) {
				return
			}
		}
	}
}

type entryJSON struct {
	Lookback  stringJSON           `json:"lookback"`
	Lookahead stringJSON           `json:"lookahead"`
	Initial   stringJSON           `json:"initial"`
	Final     stringJSON           `json:"final"`
	Parse     []grammar.RuleNumber `json:"parse"`
}

func entriesJSON(p *engine.Parser) iter.Seq[entryJSON] {
	g := p.StackGrammar()
	return func(yield func(entryJSON) bool) {
		for n := range pdt.RowNumber(p.Rows()) {
			for _, cell := range p.Row(n) {
				a := cell.Actions[0]
				if !yield(entryJSON{
					g.Names(p.Heading(n).Lookback), g.Names(cell.Lookahead),
					g.Names(a.Reason.Store), g.Names(pdt.TopFirst(a.Push)), orEmpty(a.Emit),
				}) {
					return
				}
			}
		}
	}
}
