package draw

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
)

// Words for the cells and columns of a table.

// Cell writes the actions of a cell as a table does: s5, r3, acc, a rule's number
// (with its body, if there is room) or an LLP triple. A slash parts several.
func Cell(g *grammar.Grammar, cell pdt.Cell, withBodies bool) string {
	var texts []string
	for _, a := range cell.Actions {
		text := strconv.Itoa(int(a.Rule))
		switch {
		case a.Kind == pdt.Shift && len(a.Push) > 0:
			text = "s" + strconv.Itoa(int(a.Push[0].State))
		case a.Kind == pdt.Shift && cell.AlsoAccepts:
			text = "shift, acc on " + g.Name(grammar.End)
		case a.Kind == pdt.Shift:
			text = "shift"
		case a.Kind == pdt.Reduce:
			text = "r" + text
		case a.Kind == pdt.Accept:
			text = "acc"
		case a.Reason.RanOut:
			text = "(" + g.Spell(a.Reason.Store) + ", runs out)"
		case a.Kind == pdt.Rewrite:
			text = Triple(g, engine.Triple{Initial: a.Reason.Store, Final: pdt.TopFirst(a.Push), Parse: a.Emit})
		case withBodies:
			text += ": " + g.Spell(g.Rule(a.Rule).Body)
		}
		texts = append(texts, text)
	}
	if withBodies {
		return strings.Join(texts, " / ")
	}
	return strings.Join(texts, "/")
}

// Place names a cell, such as "state 5 on else".
func Place(p *engine.Parser, cell pdt.Cell) string {
	g, row := p.StackGrammar(), p.Heading(cell.Row)
	text := row.Text
	switch {
	case p.HasPairs():
		return fmt.Sprintf("the pair (%s, %s)", row.Text, g.Spell(cell.Lookahead))
	case row.Nonterminal == grammar.NoSymbol && p.HasMachine():
		text = "state " + text
	case row.Nonterminal == grammar.NoSymbol:
		text = "the stack " + text
	}
	if len(cell.Lookahead) > 0 {
		text += ", lookahead " + g.Spell(cell.Lookahead)
	}
	return text
}

// ColumnTitle heads the column of a lookahead. Without lookahead there is one column.
func ColumnTitle(g *grammar.Grammar, y []grammar.Symbol) string {
	if len(y) == 0 {
		return "action"
	}
	return g.Spell(y)
}

// GotoColumns returns the symbols that head the goto part of a shift-reduce table.
func GotoColumns(p *engine.Parser) []grammar.Symbol {
	g := p.StackGrammar()
	switch {
	case len(p.Gotos(0)) == 0:
		return nil
	case p.Spec().K == 0:
		return slices.Concat(g.Terminals(), g.Nonterminals())
	}
	return g.Nonterminals()
}
