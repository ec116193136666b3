package draw

// Words for sets, actions, cells and configurations.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
)

// Subscript appends k to a name as a subscript, as in FIRST₂.
func Subscript(name string, k int) string {
	return name + strings.Map(func(digit rune) rune { return '₀' + digit - '0' }, strconv.Itoa(k))
}

// Count returns "1 state" or "2 states".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Member writes one string of a set. A comma is quoted, since it also parts members.
func Member(g *grammar.Grammar, y []grammar.Symbol) string {
	text := g.Spell(y)
	if strings.Contains(text, ",") {
		return "'" + text + "'"
	}
	return text
}

// Set writes at most so many members of a set, such as {ab, b$}.
func Set(g *grammar.Grammar, set [][]grammar.Symbol, most int) string {
	if len(set) == 0 {
		return "∅"
	}
	var members []string
	for _, y := range set[:min(len(set), most)] {
		members = append(members, Member(g, y))
	}
	if len(set) > most {
		members = append(members, fmt.Sprintf("… %d more", len(set)-most))
	}
	return "{" + strings.Join(members, ", ") + "}"
}

// Parse writes rule numbers with spaces between them, or ε for none.
func Parse(rules []grammar.RuleNumber) string {
	if len(rules) == 0 {
		return "ε"
	}
	var text []byte
	for _, r := range rules {
		text = append(strconv.AppendInt(text, int64(r), 10), ' ')
	}
	return string(text[:len(text)-1])
}

// Action names an action, such as "produce 3  A → c A B" or "shift a, go to 5".
// The token is the one that a shift reads, or grammar.NoSymbol if it is not known.
func Action(p *engine.Parser, a *pdt.Action, token grammar.Symbol) string {
	g := p.StackGrammar()
	switch a.Kind {
	case pdt.Produce, pdt.Reduce:
		text := fmt.Sprintf("%s %d  %s", a.Kind, a.Rule, g.SpellRule(a.Rule))
		if OnCover(p) && len(a.Emit) > 0 {
			text += fmt.Sprintf(", emit %d  %s", a.Emit[0], p.Grammar().SpellRule(a.Emit[0]))
		}
		return text
	case pdt.Rewrite:
		return fmt.Sprintf("pop %s, push %s, emit %s", g.Spell(a.Reason.Store), g.Spell(pdt.TopFirst(a.Push)), Parse(a.Emit))
	case pdt.Accept:
		return "accept"
	}
	text := "shift"
	if token > grammar.Begin {
		text += " " + g.Name(token)
	}
	if len(a.Push) > 0 && a.Reason.Basis == pdt.ItemOfTop {
		text += fmt.Sprintf(", go to %d", a.Push[0].State)
	}
	return text
}

// OnCover reports whether p stacks the symbols of a cover of the user's grammar.
func OnCover(p *engine.Parser) bool {
	cover := p.StackGrammar().Definition().Cover
	return cover != nil && cover.Of == p.Grammar()
}

// Cell writes the actions of a cell as a table does: s5, r3, acc, a rule's number
// (with its body, if there is room) or an LLP triple. A slash parts several.
func Cell(g *grammar.Grammar, cell pdt.Cell, withBodies bool) string {
	var texts []string
	for _, a := range cell.Actions {
		text := strconv.Itoa(int(a.Rule))
		switch {
		case a.Kind == pdt.Shift && len(a.Push) > 0:
			text = "s" + strconv.Itoa(int(a.Push[0].State))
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
	case hasPairs(p):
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

// hasPairs reports whether the rows of p's table are lookbacks.
func hasPairs(p *engine.Parser) bool { return p.States() == 0 }

// Standing says whether a parser is deterministic, or how many conflicts it has.
func Standing(p *engine.Parser) string {
	switch {
	case !p.Deterministic():
		return Count(len(p.Conflicts()), "conflict")
	case p.Settled() > 0:
		return "deterministic by precedence"
	}
	return "deterministic"
}

// Choice says which parser runs, and why if it was chosen.
func Choice(p *engine.Parser) string {
	if p.Why() == "" {
		return p.Spec().String()
	}
	return p.Spec().String() + ", because " + p.Why()
}

// Stack writes a stack bottom first, keeping as much of its top as fits.
func (p Pen) Stack(parser *engine.Parser, stack []pdt.Entry, width int) string {
	labels := make([]string, 0, max(0, min(len(stack), width)))
	for n := len(stack); n > 0; n-- {
		label := parser.Label(stack[:n]).Text
		if width -= p.Cells(label) + 1; len(labels) > 0 && width < min(n-1, 1)*(p.Cells("…")+1)-1 {
			labels = append(labels, "…")
			break
		}
		labels = append(labels, label)
	}
	if slices.Reverse(labels); len(labels) == 0 {
		return "ε"
	}
	return strings.Join(labels, " ")
}

// Rest writes the remaining input and the end marker, keeping as much of its
// beginning as fits.
func (p Pen) Rest(g *grammar.Grammar, c pdt.Config, width int) string {
	tokens := c.Lookahead(max(1, width+1))
	names := make([]string, 0, len(tokens))
	for _, a := range tokens {
		if width -= p.Cells(g.Name(a)) + len(g.Separator()); len(names) > 0 && a != grammar.End && width < p.Cells("…") {
			names = append(names, "…")
			break
		}
		names = append(names, g.Name(a))
	}
	return strings.Join(names, g.Separator())
}

// excerpt spells the beginning of a string of symbols.
func excerpt(g *grammar.Grammar, symbols []grammar.Symbol, most int) string {
	if len(symbols) > most {
		return g.Spell(symbols[:most]) + "…"
	}
	return g.Spell(symbols)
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

// Production writes a rule by name.
func Production(p grammar.Production) string {
	return p.Head + " → " + cmp.Or(strings.Join(p.Body, " "), "ε")
}
