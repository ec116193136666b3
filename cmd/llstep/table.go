package main

import (
	"iter"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

// widestMatrix is the most columns for which a table is printed as a matrix. A
// wider one is mostly blank, and is listed cell by cell.
const widestMatrix = 60

func (a *app) tableCommand() *cobra.Command {
	c := &cobra.Command{
		Use: "table GRAMMAR", Short: "print the parsing table", Args: takes(1, 1),
		Example: "  llstep table expr -p slr\n  llstep table llp22 -p 'llp(2,2)'",
		RunE: func(_ *cobra.Command, args []string) error {
			_, p, err := a.loadParser(args)
			if err != nil {
				return err
			}
			return a.printTable(p)
		},
	}
	a.addParserFlags(c)
	a.addFormatFlags(c, documentFormats...)
	return c
}

func (a *app) printTable(p *engine.Parser) error {
	isLLP := p.Spec().Kind == engine.LLP
	if p.Refusal() != nil && (a.format == asJSON || !p.HasPairs()) {
		return p.Refusal()
	}
	lookaheads, err := p.Columns(a.command.Context())
	switch {
	case err != nil:
		return err
	case a.format == asJSON && isLLP:
		return printJSONList(a.out, describeParser(p), "entries", entriesJSON(p))
	case a.format == asJSON:
		return printJSONList(a.out, describeParser(p), "rows", rowsJSON(p))
	}
	g, blocks := p.StackGrammar(), []draw.Block{introduce(p)}
	if isLLP {
		blocks = append(blocks, draw.Title("PSLS: the top of the stack (the store) for each lookback and lookahead"), tableGrid(p, lookaheads, func(cell pdt.Cell) string {
			var stores [][]grammar.Symbol
			for _, entry := range cell.Actions {
				stores = append(stores, entry.Reason.Store)
			}
			return wholeSet(g, stores)
		}))
		if p.Refusal() != nil {
			_ = a.print(blocks...) // the refusal is the error that matters
			_ = a.out.Flush()
			return p.Refusal()
		}
		blocks = append(blocks, draw.Title("The entries (initial store, final store, parse)"))
	}
	table := tableGrid(p, lookaheads, func(cell pdt.Cell) string { return draw.Cell(g, cell, true) })
	if widths := a.pen().Widths(table); table.Matrix && sum(widths)+2*len(widths) > outputWidth()+2 {
		table = tableGrid(p, lookaheads, func(cell pdt.Cell) string { return draw.Cell(g, cell, false) })
	}
	return a.print(append(blocks, table, rulesGrid(g))...)
}

func sum(numbers []int) (total int) {
	for _, n := range numbers {
		total += n
	}
	return total
}

func tableGrid(p *engine.Parser, lookaheads [][]grammar.Symbol, write func(pdt.Cell) string) draw.Grid {
	g, gotos := p.StackGrammar(), draw.GotoColumns(p)
	if len(lookaheads)+len(gotos) > widestMatrix {
		return cellList(p, write)
	}
	table := draw.Grid{Matrix: true, Columns: []draw.Column{{}}}
	for _, y := range lookaheads {
		table.Columns = append(table.Columns, draw.Column{Title: draw.ColumnTitle(g, y)})
	}
	for _, x := range gotos {
		table.Columns = append(table.Columns, draw.Column{Title: g.Name(x)})
	}
	table.Rows = func(yield func([]string) bool) {
		for n := range pdt.RowNumber(p.Rows()) {
			row := make([]string, len(table.Columns))
			row[0] = p.Heading(n).Text
			for i, y := range lookaheads {
				if cell := p.Cell(n, y); len(cell.Actions) > 0 {
					row[1+i] = write(cell)
				}
			}
			for _, t := range p.Gotos(n) {
				row[1+len(lookaheads)+slices.Index(gotos, t.Symbol)] = strconv.Itoa(int(t.To))
			}
			if !yield(row) {
				return
			}
		}
	}
	return table
}

func cellList(p *engine.Parser, write func(pdt.Cell) string) draw.Grid {
	g := p.StackGrammar()
	return draw.Grid{Columns: []draw.Column{{Title: "row"}, {Title: "on"}, {Title: "action"}}, Rows: func(yield func([]string) bool) {
		for n := range pdt.RowNumber(p.Rows()) {
			name := p.Heading(n).Text
			for _, cell := range p.Row(n) {
				if len(cell.Actions) > 0 && !yield([]string{name, g.Spell(cell.Lookahead), write(cell)}) {
					return
				}
			}
			for _, t := range p.Gotos(n) {
				if !yield([]string{name, g.Name(t.Symbol), "go to " + strconv.Itoa(int(t.To))}) {
					return
				}
			}
		}
	}}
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
					g.Names(a.Reason.Store), g.Names(pdt.TopFirst(a.Push)), append([]grammar.RuleNumber{}, a.Emit...),
				}) {
					return
				}
			}
		}
	}
}
