package walk

// The names of parsers, actions and cells.

import (
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// Choice says which parser runs, and why if it was chosen.
func Choice(p *engine.Parser) string {
	if p.Why() == "" {
		return p.Spec().Title()
	}
	if p.Why() == "the grammar is "+p.Spec().Title() { // which would say the name twice
		return p.Spec().Title() + ", because it has no conflict"
	}
	return p.Spec().Title() + ", because " + p.Why()
}

// Standing says whether a parser is deterministic, or how many conflicts it has.
func Standing(p *engine.Parser) string {
	switch {
	case !p.Deterministic() && SplitsTextbookTable(p):
		conflicts := Count(len(p.Conflicts()), "conflict")
		return fmt.Sprintf("%s (%s of the textbook's table)", conflicts, Count(textbookConflicts(p), "cell"))
	case !p.Deterministic():
		return Count(len(p.Conflicts()), "conflict")
	case p.Settled() > 0:
		return "deterministic by precedence"
	}
	return "deterministic"
}

// BriefStanding is [Standing] without its remark.
func BriefStanding(p *engine.Parser) string {
	if p.Deterministic() {
		return Standing(p)
	}
	return Count(len(p.Conflicts()), "conflict")
}

// SplitsTextbookTable reports whether the table of p is the textbook's LL(1) table with
// its rows split by context.
func SplitsTextbookTable(p *engine.Parser) bool {
	return p.Spec().K == 1 && p.Spec().Kind.Textbook() != ""
}

// textbookConflicts counts the pairs of a nonterminal and a token on which two rules compete.
func textbookConflicts(p *engine.Parser) int {
	type cell struct{ nonterminal, token grammar.Symbol }
	cells := map[cell]bool{}
	for _, c := range p.Conflicts() {
		if slices.ContainsFunc(c.Actions, func(a *pdt.Action) bool { return a.Rule != c.Actions[0].Rule }) {
			cells[cell{p.Heading(c.Row).Nonterminal, c.Token()}] = true
		}
	}
	return len(cells)
}

// OnCover reports whether p stacks the symbols of a cover of the user's grammar.
func OnCover(p *engine.Parser) bool {
	cover := p.StackGrammar().Definition().Cover
	return cover != nil && cover.Of == p.Grammar()
}

// BriefAction names an action by its kind and its rule alone, such as "reduce 3" or "shift".
func BriefAction(a *pdt.Action) scene.Text {
	if a.Kind == pdt.Produce || a.Kind == pdt.Reduce {
		return scene.Format(a.Kind.String()+" %s", scene.Number(a.Rule))
	}
	if a.Kind == pdt.Detect {
		return scene.Words("error")
	}
	return scene.Words(a.Kind.String())
}

// StackAction says what an action does to the stack, and leaves out what it emits and
// the state that it goes to.
func StackAction(p *engine.Parser, a *pdt.Action, token grammar.Symbol) scene.Text {
	s := spellStack(p)
	switch {
	case a.Recovers() && a.Kind != pdt.Reduce:
		return recoveryAction(s, a, token, grammar.NoSymbol)
	case a.Kind == pdt.Produce || a.Kind == pdt.Reduce:
		return scene.Format("%s  %s", BriefAction(a), s.Rule(a.Rule))
	case a.Kind == pdt.Rewrite && len(a.Push) > 0:
		return scene.Format("pop %s, push %s", s.String(a.Reason.Store), s.String(pdt.TopFirst(a.Push)))
	case a.Kind == pdt.Rewrite:
		return scene.Format("pop %s", s.String(a.Reason.Store))
	case a.Kind == pdt.Shift && token > grammar.Begin:
		return scene.Format("shift %s", s.Member([]grammar.Symbol{token}))
	}
	return BriefAction(a)
}

// Action names an action, such as "produce 3  A → c A B" or "shift a, go to 5".
// The token is the one that a shift reads, or grammar.NoSymbol if it is not known.
func Action(p *engine.Parser, a *pdt.Action, token grammar.Symbol) scene.Text {
	text := StackAction(p, a, token)
	switch {
	case a.Kind == pdt.Shift && len(a.Push) > 0 && a.Reason.Basis == pdt.ItemOfTop, a.Kind == pdt.ShiftError:
		return scene.Format("%s, go to %s", text, stateText(a.Push[0].State))
	case a.Kind == pdt.Rewrite && len(a.Emit) > 0:
		return scene.Format("%s, emit %s", text, Parse(a.Emit))
	case a.Kind == pdt.Produce && OnCover(p) && len(a.Emit) > 0:
		return scene.Format("%s, emit %s", text, Spell(p.Grammar()).numberedRule(a.Emit[0]))
	}
	return text
}

// tripleSymbols bounds the stores that a triple spells out, and half its parse.
const tripleSymbols = 10

// Triple writes (α, ω, π), or "error".
func (s Speller) Triple(t engine.Triple) scene.Text {
	if t.Failed && len(t.Initial) > 0 {
		return scene.Format("(%s, too short)", s.excerpt(t.Initial, tripleSymbols))
	}
	if t.Failed {
		return scene.Words("error")
	}
	parse := Parse(t.Parse[:min(len(t.Parse), 2*tripleSymbols)])
	if len(t.Parse) > 2*tripleSymbols {
		parse = parse.Add(" …")
	}
	return scene.Format("(%s, %s, %s)", s.excerpt(t.Initial, tripleSymbols), s.excerpt(t.Final, tripleSymbols), parse)
}

// entry writes one action as a table does: s5, r3, acc, a rule's number, or an LLP triple.
func (s Speller) entry(a *pdt.Action, alsoAccepts, withBody bool) scene.Text {
	switch {
	case a.Kind == pdt.Shift && len(a.Push) > 0:
		return scene.Text{{Text: "s"}, {Text: fmt.Sprint(a.Push[0].State), Role: scene.State}}
	case a.Kind == pdt.Shift && alsoAccepts:
		return scene.Format("shift, acc on %s", s.Symbol(grammar.End))
	case a.Kind == pdt.Shift:
		return scene.Words("shift")
	case a.Kind == pdt.Reduce:
		return scene.Words(fmt.Sprint("r", a.Rule))
	case a.Kind == pdt.Accept:
		return scene.Words("acc")
	case a.Reason.RanOut:
		return scene.Format("(%s, too short)", s.String(a.Reason.Store))
	case a.Kind == pdt.Rewrite:
		return s.Triple(engine.Triple{Initial: a.Reason.Store, Final: pdt.TopFirst(a.Push), Parse: a.Emit})
	case withBody:
		return scene.Format("%s: %s", scene.Number(a.Rule), s.String(s.g.Rule(a.Rule).Body))
	}
	return scene.Number(a.Rule)
}

// Cell writes the actions of a cell, with a slash between several. A rule to produce
// may be given with its body.
func (s Speller) Cell(cell pdt.Cell, withBodies bool) scene.Text {
	if cell.AtEnd != nil {
		rest := cell
		rest.AtEnd = nil
		return scene.Format("%s, %s on %s", s.Cell(rest, withBodies), s.entry(cell.AtEnd, false, false), s.Symbol(grammar.End))
	}
	if len(cell.Actions) == 1 {
		return s.entry(cell.Actions[0], cell.AlsoAccepts, withBodies)
	}
	var entries []scene.Text
	for _, a := range cell.Actions {
		entries = append(entries, s.entry(a, cell.AlsoAccepts, withBodies))
	}
	if withBodies && len(cell.Actions) > 0 && cell.Actions[0].Kind == pdt.Produce {
		return scene.Join(entries, " / ")
	}
	return scene.Join(entries, "/")
}

// ColumnTitle heads the column of a lookahead. Without lookahead there is one column.
func (s Speller) ColumnTitle(y []grammar.Symbol) scene.Text {
	if len(y) == 0 {
		return scene.Words("action")
	}
	return s.String(y)
}

// RowName writes the heading of a row of a table.
func RowName(p *engine.Parser, n pdt.RowNumber) scene.Text {
	heading, s := p.Heading(n), spellStack(p)
	switch {
	case p.HasPairs():
		return s.String(heading.Lookback)
	case heading.Nonterminal == grammar.NoSymbol && p.HasMachine():
		return scene.State.Text(heading.Text)
	case heading.Nonterminal == grammar.NoSymbol:
		return scene.Words(heading.Text)
	case heading.Text == s.g.Name(heading.Nonterminal):
		return s.Symbol(heading.Nonterminal)
	}
	return scene.State.Text(heading.Text)
}

// Place names a cell, such as "state 5, lookahead else".
func Place(p *engine.Parser, cell pdt.Cell) scene.Text { return spellStack(p).place(p, cell) }

func (s Speller) place(p *engine.Parser, cell pdt.Cell) scene.Text {
	text := RowName(p, cell.Row)
	switch isState := p.Heading(cell.Row).Nonterminal == grammar.NoSymbol; {
	case p.HasPairs():
		return scene.Format("the pair (%s, %s)", text, s.String(cell.Lookahead))
	case isState && p.HasMachine():
		text = scene.Format("state %s", text)
	case isState:
		text = scene.Format("the stack %s", text)
	}
	if len(cell.Lookahead) == 0 {
		return text
	}
	return scene.Format("%s, lookahead %s", text, s.String(cell.Lookahead))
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

// Clash sums up the conflicts of one state, such as "shift/reduce conflict on else".
func (s Speller) Clash(conflicts []pdt.Cell) scene.Text {
	kind := conflicts[0].Conflict()
	if slices.ContainsFunc(conflicts, func(cell pdt.Cell) bool { return cell.Conflict() != kind }) {
		return s.clashOf("conflicts", conflicts)
	}
	return s.clashOf(kind+" conflict", conflicts)
}

// clashOf writes some words, and then the lookaheads of the conflicts.
func (s Speller) clashOf(words string, conflicts []pdt.Cell) scene.Text {
	var lookaheads [][]grammar.Symbol
	for _, cell := range conflicts {
		if len(cell.Lookahead) > 0 && IndexOf(lookaheads, cell.Lookahead) < 0 {
			lookaheads = append(lookaheads, cell.Lookahead)
		}
	}
	if len(lookaheads) == 0 {
		return scene.Words(words)
	}
	return scene.Format(words+" on %s", s.alternatives(lookaheads, reasonMembers))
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
