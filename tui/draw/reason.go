package draw

// Why an action applies.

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

// Others names the actions that compete with the next one. There are some only at a fork.
func Others(r *engine.Run) (names []string) {
	if r.Next() == nil || r.Parser().Deterministic() {
		return nil
	}
	for _, a := range r.Options() {
		if a != r.Next() {
			names = append(names, Action(r.Parser(), a, r.Config().Next()))
		}
	}
	return names
}
