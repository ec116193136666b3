package walk

// The reports on a grammar's classes, and on the conflicts of one parser.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/internal/scene"
)

// Commands write the command lines that a report offers. Either may be nil.
type Commands struct {
	// Step opens the example of a conflict at its fork.
	Step func(engine.Explanation) string
	// Explain explains the conflicts of a parser.
	Explain func(engine.Spec) string
}

func (c Commands) step(x engine.Explanation) string {
	if c.Step == nil || x.Step < 0 {
		return ""
	}
	return c.Step(x)
}

func (c Commands) explain(spec *engine.Spec) string {
	if c.Explain == nil || spec == nil {
		return ""
	}
	return c.Explain(*spec)
}

// ClassesReport gives each class with its verdict, and then what is special about the symbols.
func ClassesReport(g *grammar.Grammar, c *engine.Classification, commands Commands) Document {
	return Document{scene.Words("The classes of the grammar"), g, func(s *sheet) {
		var rows [][]scene.Text
		for _, v := range c.Verdicts {
			rows = append(rows, []scene.Text{scene.Words(v.Class()), answer(v), scene.Words(v.Reason)})
		}
		s.show(scene.TableOf(rows, titled("class"), titled("verdict"), wrapping("why")))
		s.aside(specialSymbols(g))
		if c.Ambiguity != nil {
			caption, trees := Ambiguity(g, c.Ambiguity)
			s.say(caption.Add(":"))
			s.aside(trees)
			if len(g.Definition().Precedence) > 0 {
				s.say(scene.Words("That is true of the rules alone. The precedence declarations may already choose one of the trees."))
			}
		}
		s.lostByGrammar(g, commands)
		if hasYaccConflicts(g, c) {
			s.offer("To see the conflicts of LALR(1):", commands.explain(&engine.Spec{Kind: engine.LALR, K: 1}))
		} else if IsLL1(c.Verdicts) == engine.No {
			s.offer("To see why it is not LL(1):", commands.explain(&engine.Spec{Kind: engine.LL.Textbook(), K: 1}))
		}
	}}
}

// hasYaccConflicts reports whether a grammar is meant for an LALR(1) parser, and is known not to fit one.
func hasYaccConflicts(g *grammar.Grammar, c *engine.Classification) bool {
	return g.Definition().Yacc && slices.ContainsFunc(c.Verdicts, func(v engine.Verdict) bool {
		return v.Spec.Kind == engine.LALR && (v.Answer == engine.No || IsIn(v) && v.Spec.K > 1)
	})
}

// answer is no plain yes where the grammar itself is not in the class.
func answer(v engine.Verdict) scene.Text {
	if v.ByPrecedence {
		return scene.Settled.Text("by precedence")
	}
	return scene.Words(string(v.Answer))
}

func specialSymbols(g *grammar.Grammar) scene.Table {
	row := func(name string, holds func(grammar.Symbol) bool) []scene.Text {
		var symbols []grammar.Symbol
		for _, x := range g.Symbols() {
			if holds(x) {
				symbols = append(symbols, x)
			}
		}
		if symbols == nil {
			return []scene.Text{scene.Words(name), scene.Words("none")}
		}
		return []scene.Text{scene.Words(name), Spell(g).join(symbols, "  ")}
	}
	useless := g.Useless()
	isUseless := func(x grammar.Symbol) bool { return slices.Contains(useless, x) }
	rows := [][]scene.Text{
		row("nullable", g.Nullable),
		row("useless", isUseless),
		row("left-recursive", g.LeftRecursive),
		row("cyclic", g.Cyclic),
	}
	return scene.TableOf(rows, scene.Column{}, scene.Column{Wraps: true})
}

// ConflictsReport says how a parser stands, explains its first conflicts and lists the others.
func ConflictsReport(p *engine.Parser, explanations []engine.Explanation, commands Commands) Document {
	return Document{scene.Words("The conflicts of " + p.Spec().Title()), p.StackGrammar(), func(s *sheet) {
		s.say(conflictsHeadline(p))
		s.lostSentence(p, commands)
		if p.Refusal() != nil {
			s.say(scene.Words(p.Refusal().Error()))
		}
		if p.Refusal() != nil && len(explanations) == 0 {
			s.offer("To check that parser:", commands.explain(p.Instead()))
		}
		for _, x := range explanations {
			conflict := Explanation(p, x)
			s.head(conflict.Title)
			s.aside(conflict.Evidence...)
			s.aside(conflict.Verdict...)
			if NeverMet(p, x.Cell) != nil {
				continue
			}
			s.offer("To step through it:", commands.step(x))
			if commands.Step != nil && x.Step < 0 {
				s.say(scene.Words("No run was found that stands in this cell, so there is none to step through."))
			}
			if x.Instead != nil {
				s.offer("To check "+x.Instead.Title()+":", commands.explain(x.Instead))
			}
		}
		explained := len(explanations)
		if s.Bare {
			s.show(conflictList(p, 0))
			return
		}
		if explained == len(p.Conflicts()) {
			return
		}
		if explained > 0 {
			s.head(scene.Words("The other conflicts"))
		}
		s.show(conflictList(p, explained))
		if explained == 0 {
			s.offer("For examples, the cause and a remedy:", commands.explain(new(p.Spec())))
		}
	}}
}

func conflictsHeadline(p *engine.Parser) scene.Text {
	var facts []string
	if p.HasMachine() {
		facts = append(facts, Count(p.States(), "state"))
	}
	if p.Deterministic() {
		facts = append(facts, "no conflict")
	} else {
		facts = append(facts, Standing(p))
		facts = append(facts, cutOffFacts(p)...)
	}
	if p.Caveat() != "" {
		facts = append(facts, p.Caveat())
	}
	if p.Settled() > 0 {
		facts = append(facts, Count(p.Settled(), "cell")+" settled by precedence")
	}
	return scene.Words(Choice(p) + ": " + strings.Join(facts, ", "))
}

// conflictList lists the conflicts from a first one on.
func conflictList(p *engine.Parser, first int) scene.Table {
	cells := p.Conflicts()[first:]
	columns := []scene.Column{titled("conflict"), titled("where"), wrapping("actions")}
	return rowByRow(columns, len(cells), func(n int) []scene.Text {
		actions := withNeverMet(spellStack(p).Cell(cells[n], true), p, cells[n])
		return []scene.Text{scene.Words(cells[n].Conflict()), Place(p, cells[n]), actions}
	})
}
