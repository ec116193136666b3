package draw

// Why an action applies, and why none does.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
)

// How much of a set or of a stack a reason spells out.
const (
	reasonMembers = 6
	reasonSymbols = 8
	reasonRivals  = 3
)

// Because gives the reason for an action on lookahead y, in the textbook's terms.
// The stack is that of the configuration, or nil for a cell on its own.
func Because(p *engine.Parser, a *pdt.Action, y []grammar.Symbol, stack []pdt.Entry) string {
	g := p.StackGrammar()
	switch {
	case a.Reason.Basis == pdt.Match:
		return "the terminal on top of the stack is the next token"
	case a.Reason.Basis == pdt.Pair:
		return fmt.Sprintf("the lookback %s and the lookahead %s mean that %s is on top; the LL table then reads %s",
			p.Heading(a.Reason.Row).Text, g.Spell(y), g.Spell(a.Reason.Store), g.Name(y[0]))
	case a.Kind == pdt.Produce:
		return whyProduce(p, a, y, stack)
	case a.Reason.Basis == pdt.Blind && a.Kind == pdt.Shift:
		return "without states, a shift is always possible"
	case a.Reason.Basis == pdt.Blind:
		return fmt.Sprintf("its body %s is on top of the stack", g.Spell(g.Rule(a.Rule).Body))
	}
	text := fmt.Sprintf("state %d holds [%s]", a.Reason.Row, g.SpellItem(a.Reason.Item))
	switch {
	case len(y) == 0:
	case a.Kind == pdt.Accept:
		text += " and the input has ended"
	case a.Kind == pdt.Shift && len(y) == 1:
		text += fmt.Sprintf(" and the next token is %s", g.Spell(y))
	case a.Kind == pdt.Shift:
		text += fmt.Sprintf(", which can go on with %s", g.Spell(y))
	case a.Reason.Basis == pdt.Follow:
		text += fmt.Sprintf(" and %s ∈ %s = %s", g.Spell(y), follow(p, a), Set(g, p.LookaheadsOf(a), reasonMembers))
	default:
		text += fmt.Sprintf(" and %s ∈ %s, the item's lookaheads", g.Spell(y), Set(g, p.LookaheadsOf(a), reasonMembers))
	}
	if len(a.Reason.Overruled) > 0 {
		text += "; " + Overruled(p, pdt.Cell{Lookahead: y, Actions: []*pdt.Action{a}, Overruled: a.Reason.Overruled})
	}
	return text
}

func follow(p *engine.Parser, a *pdt.Action) string {
	g := p.StackGrammar()
	return fmt.Sprintf("%s(%s)", Subscript("FOLLOW", p.Spec().K), g.Name(g.Rule(a.Rule).Head))
}

func whyProduce(p *engine.Parser, a *pdt.Action, y []grammar.Symbol, stack []pdt.Entry) string {
	g, choices := p.StackGrammar(), p.Choices(a.Reason.Row)
	if a.Reason.Basis == pdt.Blind {
		if head := g.Name(g.Rule(a.Rule).Head); len(choices) > 1 {
			return fmt.Sprintf("%s is on top, and without lookahead any of its rules may be tried", head)
		}
		return fmt.Sprintf("%s is on top, and this is its only rule", g.Name(g.Rule(a.Rule).Head))
	}
	text := g.Spell(y) + " ∈ " + LookaheadSet(p, a, stack)
	var rivals []string
	for _, other := range choices {
		if other.Rule != a.Rule && len(rivals) < reasonRivals && !slices.ContainsFunc(p.LookaheadsOf(other), func(z []grammar.Symbol) bool { return slices.Equal(y, z) }) {
			rivals = append(rivals, fmt.Sprintf("rule %d needs %s", other.Rule, alternatives(g, p.LookaheadsOf(other), reasonRivals)))
		}
	}
	return strings.Join(append([]string{text}, rivals...), "; ")
}

// LookaheadSet writes the set on which a produce action is taken, with where it
// comes from, such as "FIRST₂(cAB · Bab$) = {ca, cc}".
func LookaheadSet(p *engine.Parser, a *pdt.Action, stack []pdt.Entry) string {
	g := p.StackGrammar()
	set, below := Set(g, p.LookaheadsOf(a), reasonMembers), ""
	switch basis := a.Reason.Basis; {
	case basis == pdt.Follow:
		below = follow(p, a)
	case basis == pdt.Context:
		below = p.Label([]pdt.Entry{{Symbol: g.Rule(a.Rule).Head, State: pdt.State(a.Reason.Row)}}).Detail
	case basis == pdt.Suffix && len(stack) > 0:
		under := pdt.TopFirst(stack[max(0, len(stack)-reasonSymbols-2) : len(stack)-1])
		below = excerpt(g, append(under, grammar.End), reasonSymbols)
	case len(a.Push) == 0:
		return set + ", the set of the state below"
	default:
		return set + ", the set of the last state pushed"
	}
	return fmt.Sprintf("%s(%s · %s) = %s", Subscript("FIRST", p.Spec().K), excerpt(g, g.Rule(a.Rule).Body, reasonSymbols), below, set)
}

// alternatives writes "a, b or c".
func alternatives(g *grammar.Grammar, set [][]grammar.Symbol, most int) string {
	var words []string
	for _, y := range set[:min(len(set), most)] {
		words = append(words, Member(g, y))
	}
	if len(set) > most {
		words = append(words, fmt.Sprintf("%d more", len(set)-most))
	}
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " or " + words[len(words)-1]
}

// Overruled says what precedence took out of a cell, and by which declaration.
func Overruled(p *engine.Parser, cell pdt.Cell) string {
	g, token, lost := p.StackGrammar(), cell.Lookahead[0], "the shift"
	all := slices.Concat(cell.Overruled, cell.Actions)
	reduce := all[slices.IndexFunc(all, func(a *pdt.Action) bool { return a.Kind == pdt.Reduce && g.RulePrecedence(a.Rule).Rank > 0 })]
	if len(cell.Actions) == 0 {
		lost = fmt.Sprintf("both the shift and reduce %d", reduce.Rule)
	} else if cell.Overruled[0].Kind == pdt.Reduce {
		lost = fmt.Sprintf("reduce %d", reduce.Rule)
	}
	ofToken, ofRule := g.TerminalPrecedence(token), g.RulePrecedence(reduce.Rule)
	why := fmt.Sprintf("%s is %s", g.Name(token), ofToken.Associativity)
	if ofToken.Rank > ofRule.Rank {
		why = fmt.Sprintf("%s binds tighter than rule %d", g.Name(token), reduce.Rule)
	} else if ofToken.Rank < ofRule.Rank {
		why = fmt.Sprintf("rule %d binds tighter than %s", reduce.Rule, g.Name(token))
	}
	return fmt.Sprintf("precedence overrules %s, since %s", lost, why)
}

// Rejection says where a run failed and what was expected there, and then why the
// parser stopped. The run must be rejected, and at its last step.
func Rejection(r *engine.Run) (where, why string) {
	g, rejection, c := r.Parser().StackGrammar(), r.Rejection(), r.Config()
	if stray := r.Input().Stray; stray != nil && rejection.Token >= stray.Position {
		why = fmt.Sprintf("%q is no terminal of the grammar", stray.Text)
		if len(stray.Nearest) > 0 {
			why += "; the nearest are " + strings.Join(stray.Nearest, "  ")
		}
		return fmt.Sprintf("at token %d (line %d, column %d)", stray.Position+1, stray.Line, stray.Column), why
	}
	where = "at the end of the input"
	if rejection.Token < len(c.Input) {
		where = fmt.Sprintf("at token %d (%s)", rejection.Token+1, g.Name(c.Input[rejection.Token]))
	}
	if expected := rejection.Expected; len(expected) > 0 {
		where += fmt.Sprintf(": expected %s, found %s", alternatives(g, expected, 2*reasonMembers), g.Spell(c.Lookahead(len(slices.MaxFunc(expected, byLength)))))
	}
	if why = whyStuck(r); rejection.Diverted {
		why += "; but the input is a sentence, so step back and choose otherwise"
	}
	return where, why
}

func byLength(v, w []grammar.Symbol) int { return len(v) - len(w) }

func whyStuck(r *engine.Run) string {
	p, c := r.Parser(), r.Config()
	g := p.StackGrammar()
	row, y := p.Locate(c)
	switch {
	case len(r.Options()) > 0:
		return "actions still apply, but none of them leads any further"
	case row == pdt.NoRow && hasPairs(p):
		return "no sentence has this lookback"
	case row == pdt.NoRow && c.Top().Symbol == grammar.NoSymbol:
		return "the stack is used up, but input is left"
	case row == pdt.NoRow:
		return fmt.Sprintf("%s is on top of the stack, but the next token is %s", g.Name(c.Top().Symbol), g.Name(c.Next()))
	}
	cell := pdt.Cell{Row: row, Lookahead: y}
	if !slices.Contains(y, grammar.NoSymbol) {
		cell = p.Cell(row, y)
	}
	switch {
	case len(cell.Overruled) > 0:
		return Overruled(p, cell)
	case len(cell.Actions) > 0 && hasPairs(p):
		return fmt.Sprintf("%s needs %s on top of the stack, and that is not there", Place(p, cell), g.Spell(cell.Actions[0].Reason.Store))
	case len(cell.Actions) > 0:
		return fmt.Sprintf("%s cannot shift %s, and has nothing to reduce", Place(p, cell), g.Name(c.Next()))
	}
	return "the table has no entry for " + Place(p, cell)
}

// Step names the next action of a run, or says "accept" or "error" at its end.
func Step(r *engine.Run) string {
	switch {
	case r.Next() != nil:
		return Action(r.Parser(), r.Next(), r.Config().Next())
	case r.Accepted():
		return "accept"
	}
	return "error"
}

// Reason gives the reason for what [Step] names.
func Reason(r *engine.Run) string {
	p, c := r.Parser(), r.Config()
	switch {
	case r.Next() != nil:
		_, y := p.Locate(c)
		return Because(p, r.Next(), y, c.Stack)
	case !r.Accepted():
		_, why := Rejection(r)
		return why
	case c.Top().Symbol == grammar.NoSymbol:
		return "the input is read, and nothing is left to derive"
	}
	return "the input is read, and has been reduced to the start symbol"
}

// Blank says why a cell has no action.
func Blank(p *engine.Parser, cell pdt.Cell) string {
	g, row := p.StackGrammar(), p.Heading(cell.Row)
	switch y := g.Spell(cell.Lookahead); {
	case len(cell.Overruled) > 0:
		return Overruled(p, cell)
	case hasPairs(p):
		return fmt.Sprintf("in no sentence does %s follow %s", y, row.Text)
	case row.Nonterminal != grammar.NoSymbol:
		return fmt.Sprintf("%s is in the lookahead set of no rule of %s", y, g.Name(row.Nonterminal))
	default:
		return fmt.Sprintf("no item of state %s shifts or reduces on %s", row.Text, y)
	}
}
