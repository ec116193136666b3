package draw

// Reports that explain: a derivation, a cell, a conflict, an ambiguity.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
)

// Chain lists a derivation one step to a row, each with its rule.
func Chain(g *grammar.Grammar, c engine.Chain) Grid {
	rows := [][]string{{"", g.Name(c.Start), ""}}
	for _, link := range c.Links {
		rows = append(rows, []string{"⇒", g.Spell(link.Form), fmt.Sprintf("by %d  %s", link.Rule, g.SpellRule(link.Rule))})
	}
	if n := len(c.Links); n > 0 && c.At > 0 {
		marked := slices.Insert(g.Names(c.Links[n-1].Form), c.At, "•")
		rows = append(rows, []string{"=", strings.Join(marked, g.Separator()), "look after the •"})
	}
	return Grid{Columns: []Column{{}, {Wraps: true}, {Wraps: true}}, Rows: slices.Values(rows)}
}

// ChainLine writes a chain on one line, and then the sentence that it leads to unless that is nil.
func ChainLine(g *grammar.Grammar, c engine.Chain, sentence []grammar.Symbol) string {
	const first, last = 2, 4
	text, form := g.Name(c.Start), []grammar.Symbol{c.Start}
	for i, link := range c.Links {
		switch form = link.Form; {
		case i == len(c.Links)-last && i > first:
			text += " ⇒* " + g.Spell(form)
		case i < first || i >= len(c.Links)-last:
			text += " ⇒ " + g.Spell(form)
		}
	}
	if sentence != nil && !slices.Equal(form, sentence) {
		text += " ⇒* " + g.Spell(sentence)
	}
	return text
}

// Examples shows, for each action of a cell, its item and a sentence that takes it.
func Examples(p *engine.Parser, cell pdt.Cell, examples []engine.Example) Grid {
	g := p.StackGrammar()
	var rows [][]string
	for _, e := range examples {
		a, token := e.Action, cell.Token()
		if len(rows) > 0 {
			rows = append(rows, []string{"", ""})
		}
		rows = append(rows, []string{"action", Action(p, a, token)})
		if a.Reason.RanOut {
			rows[len(rows)-1][1] = fmt.Sprintf("the store %s derives ε by %s, and %s is still unread", g.Spell(a.Reason.Store), rulesWord(a.Emit), g.Name(token))
		} else if a.Kind != pdt.Rewrite && (a.Reason.Basis != pdt.Blind || a.Kind != pdt.Shift) {
			rows = append(rows, []string{"item", "[" + g.SpellItem(a.Reason.Item) + "]"})
		}
		switch {
		case e.Found:
			marked := slices.Insert(g.Names(e.Sentence), e.Position, "•")
			rows = append(rows, []string{"needed in", strings.Join(marked, " ")})
			if len(e.Chain.Links) > 0 {
				rows = append(rows, []string{"derived by", ChainLine(g, e.Chain, append([]grammar.Symbol{}, e.Sentence...))})
			}
		case a.Kind == pdt.Rewrite:
			rows = append(rows, []string{"needed in", "none of the short sentences that were tried"})
		default:
			rows = append(rows, []string{"needed in", "no sentence: here this action never leads to acceptance"})
			if len(e.Chain.Links) > 0 && len(cell.Lookahead) > 0 {
				rows = append(rows, []string{"its lookahead", "comes from elsewhere: " + ChainLine(g, e.Chain, nil)})
			}
		}
	}
	return Grid{Columns: []Column{{Right: true}, {Wraps: true}}, Rows: slices.Values(rows)}
}

func rulesWord(rules []grammar.RuleNumber) string {
	if len(rules) == 1 {
		return "rule " + strconv.Itoa(int(rules[0]))
	}
	return "rules " + Parse(rules)
}

// Explanation is the report on a conflict.
func Explanation(p *engine.Parser, x engine.Explanation) []Block {
	blocks := []Block{Title(x.Cell.Conflict() + " conflict" + textbookName(p, x.Cell) + ": " + Place(p, x.Cell))}
	if len(x.Examples) > 0 {
		blocks = append(blocks, Examples(p, x.Cell, x.Examples))
	}
	if x.Ambiguity != nil {
		blocks = append(blocks, Ambiguity(p.Grammar(), x.Ambiguity)...)
		if ways := x.Ambiguity.Actions; ways[0] != nil {
			blocks = append(blocks, Say(fmt.Sprintf("Here the first comes from %s, and the second from %s.", Action(p, ways[0], x.Cell.Token()), Action(p, ways[1], x.Cell.Token()))))
		}
	}
	return append(blocks,
		Paragraph(Strong.Line("Cause: ").Add(Plain, string(x.Cause))),
		Paragraph(Strong.Line("Remedy: ").Add(Plain, x.Remedy)))
}

// textbookName gives an LL(1) conflict of two rules its usual name, where that is plain.
func textbookName(p *engine.Parser, cell pdt.Cell) string {
	if !p.Produces() || OnCover(p) || len(cell.Lookahead) != 1 || p.Spec().K != 1 || len(cell.Actions) != 2 || cell.Actions[0].Rule == cell.Actions[1].Rule {
		return ""
	}
	g, solid, empty := p.StackGrammar(), 0, 0
	for _, a := range cell.Actions {
		if body := g.Rule(a.Rule).Body; len(body) == 0 {
			empty++
		} else if slices.ContainsFunc(body, func(x grammar.Symbol) bool { return !g.Nullable(x) }) {
			solid++
		}
	}
	return map[[2]int]string{{2, 0}: " (FIRST/FIRST)", {1, 1}: " (FIRST/FOLLOW)"}[[2]int{solid, empty}]
}

// Ambiguity shows a sentence with its two trees. Of large trees it shows only the
// smallest part in which they differ.
func Ambiguity(g *grammar.Grammar, a *engine.Ambiguity) []Block {
	const large = 40
	text, trees, nodes := "The sentence "+g.Spell(a.Sentence)+" has two trees", a.Trees, 0
	for range trees[0].Walk() {
		nodes++
	}
	if nodes > large {
		if trees = difference(trees); trees != a.Trees {
			text += ", which differ only in this " + g.Name(trees[0].Symbol)
		}
	}
	return []Block{Say(text + ":"), Figure{g, trees[:]}}
}

// difference descends two trees for as long as they differ in one child only.
func difference(t [2]*grammar.Tree) [2]*grammar.Tree {
	var differing [][2]*grammar.Tree
	for i := 0; t[0].Rule == t[1].Rule && i < len(t[0].Children); i++ {
		if !sameTree(t[0].Children[i], t[1].Children[i]) {
			differing = append(differing, [2]*grammar.Tree{t[0].Children[i], t[1].Children[i]})
		}
	}
	if len(differing) != 1 {
		return t
	}
	return difference(differing[0])
}

func sameTree(a, b *grammar.Tree) bool {
	return a.Rule == b.Rule && slices.EqualFunc(a.Children, b.Children, sameTree)
}

// Hierarchy draws the two chains of classes, each class within the next at equal k.
func (p Pen) Hierarchy(c *engine.Classification) []Line {
	chain := func(kinds ...engine.Kind) (line Line) {
		for i, kind := range kinds {
			if i > 0 {
				line = line.Add(Faint, " ⊂ ")
			}
			line = line.Join(Verdict(c.Verdicts[slices.IndexFunc(c.Verdicts, func(v engine.Verdict) bool { return v.Spec.Kind == kind })]))
		}
		return line
	}
	top := chain(engine.LLP, engine.SLL, engine.LALL, engine.LL, engine.PLR, engine.LR)
	bottom := chain(engine.SLR, engine.LALR, engine.LR)
	return []Line{top, Plain.Line(spaces(p.Width(top) - p.Width(bottom))).Join(bottom)}
}

// Verdict writes a class with a mark: ✓ and its least k, or ✗, or ? if it is unknown.
func Verdict(v engine.Verdict) Line {
	name, _, _ := strings.Cut(v.Class(), "(")
	switch v.Answer {
	case engine.Yes:
		return Good.Line("✓ " + v.Class())
	case engine.No:
		return Plain.Line("✗ " + name)
	}
	return Accent.Line("? " + name)
}
