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

// Words for states, items and transitions.

// Item writes an item, and from a given column on at most so many of its lookaheads.
func (p Pen) Item(g *grammar.Grammar, item pdt.LookaheadItem, column, most int) string {
	text := g.SpellItem(item.Item)
	if item.Lookaheads == nil {
		return text
	}
	return text + spaces(column-p.Cells(text)) + "   " + Set(g, item.Lookaheads, most)
}

// ItemColumn returns the column that lines up the lookaheads of a state's items. It
// leaves long items out, and judges by the first ones.
func (p Pen) ItemColumn(g *grammar.Grammar, set pdt.ItemSet) (column int) {
	const judged, widest = 50, 32
	for _, item := range set.Items[:min(len(set.Items), judged)] {
		if width := p.Cells(g.SpellItem(item.Item)); width <= widest {
			column = max(column, width)
		}
	}
	return column
}

// States writes at most so many numbers of states, as in "6, 9".
func States(states []pdt.State, most int) string {
	var numbers []string
	for _, q := range states[:min(len(states), most)] {
		numbers = append(numbers, strconv.Itoa(int(q)))
	}
	if len(states) > most {
		numbers = append(numbers, "…")
	}
	return strings.Join(numbers, ", ")
}

// ConflictsByState returns the conflicts of each state that has some.
func ConflictsByState(p *engine.Parser) map[pdt.State][]pdt.Cell {
	byState := map[pdt.State][]pdt.Cell{}
	for _, cell := range p.Conflicts() {
		q := p.Heading(cell.Row).State
		byState[q] = append(byState[q], cell)
	}
	return byState
}

// Clash sums up the conflicts of one state, such as "shift/reduce conflict on else".
func Clash(g *grammar.Grammar, conflicts []pdt.Cell) string {
	var lookaheads [][]grammar.Symbol
	for _, cell := range conflicts {
		if len(cell.Lookahead) > 0 && !slices.ContainsFunc(lookaheads, func(y []grammar.Symbol) bool { return slices.Equal(y, cell.Lookahead) }) {
			lookaheads = append(lookaheads, cell.Lookahead)
		}
	}
	text := conflicts[0].Conflict() + " conflict"
	if slices.ContainsFunc(conflicts, func(cell pdt.Cell) bool { return cell.Conflict() != conflicts[0].Conflict() }) {
		text = "conflicts"
	}
	if len(lookaheads) == 0 {
		return text
	}
	return text + " on " + alternatives(g, lookaheads, reasonMembers)
}

// StateTitle heads a state with its number, its name and any set that its items share.
func StateTitle(p *engine.Parser, q pdt.State, set pdt.ItemSet, most int) string {
	if !p.HasMachine() {
		return set.Name
	}
	text := fmt.Sprintf("state %d  %s", q, set.Name)
	if set.Lookaheads != nil {
		text += "   " + Set(p.StackGrammar(), set.Lookaheads, most)
	}
	return text
}

// Transition writes where a symbol leads.
func Transition(p *engine.Parser, t pdt.Transition) string {
	if !p.HasMachine() {
		return "pushes " + p.State(t.To).Name
	}
	return fmt.Sprintf("on %s go to %d", p.StackGrammar().Name(t.Symbol), t.To)
}
