package draw

// Words for sets, rules, actions and configurations.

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
		text := "pop " + g.Spell(a.Reason.Store)
		if len(a.Push) > 0 {
			text += ", push " + g.Spell(pdt.TopFirst(a.Push))
		}
		if len(a.Emit) > 0 {
			text += ", emit " + Parse(a.Emit)
		}
		return text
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

// Production writes a rule by name.
func Production(p grammar.Production) string {
	return p.Head + " → " + cmp.Or(strings.Join(p.Body, " "), "ε")
}
