package walk

// What check says of a sentence that the precedence declarations lose.

import (
	"context"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// lostByGrammar is lostSentence for the parser that a grammar with precedence gets.
func (s *sheet) lostByGrammar(g *grammar.Grammar, commands Commands) {
	if s.Bare || len(g.Definition().Precedence) == 0 {
		return
	}
	if p, err := engine.Choose(context.Background(), g); err == nil {
		s.lostSentence(p, commands)
	}
}

// lostSentence gives a sentence that p rejects because of precedence, if one is found.
func (s *sheet) lostSentence(p *engine.Parser, commands Commands) {
	if s.Bare {
		return
	}
	sentence, cell, found := p.LostSentence(context.Background())
	if !found {
		return
	}
	// The sentence comes last, since it may hold any punctuation.
	spell, title := spellStack(p), scene.Words(p.Spec().Title())
	if len(cell.Actions) == 0 {
		s.say(scene.Format("Since %s is %s, the %s parser rejects some sentences of the grammar. "+
			"That is fine if you meant it. Here is one: %s",
			spell.Symbol(cell.Token()), scene.Words(grammar.NonAssoc.String()), title, spell.String(sentence)))
		return
	}
	s.say(scene.Format("The precedence declarations make the %s parser reject a sentence of the grammar: %s",
		title, spell.String(sentence)))
	text := scene.Format("In %s, %s.", Place(p, cell), Overruled(p, cell))
	if lost := cell.Overruled[0]; lost.Kind == pdt.Reduce && isNeverReduced(p, lost.Rule) {
		text = scene.Format("%s No cell is left that reduces by rule %s.", text, scene.Number(lost.Rule))
	}
	s.say(text)
	x := engine.Explanation{Sentence: sentence, Parser: p.Spec(), Step: stepInCell(p, sentence, cell)}
	s.offer("To step through it:", commands.step(x))
}

// isNeverReduced reports whether no cell reduces by a rule. Of a large table it does not know.
func isNeverReduced(p *engine.Parser, r grammar.RuleNumber) bool {
	const mostRows = 1000
	if p.Rows() > mostRows {
		return false
	}
	for n := range pdt.RowNumber(p.Rows()) {
		for _, cell := range p.Row(n) {
			if slices.ContainsFunc(cell.Actions, func(a *pdt.Action) bool { return a.Rule == r }) {
				return false
			}
		}
	}
	return true
}

// stepInCell returns the first step at which the run on a sentence consults a cell, or else 0.
func stepInCell(p *engine.Parser, sentence []grammar.Symbol, cell pdt.Cell) int {
	r, err := p.Run(context.Background(), engine.Input{Tokens: sentence})
	if err != nil {
		return 0
	}
	for more := true; more; more = r.Forward() {
		if row, y := p.Locate(r.Config()); row == cell.Row && slices.Equal(y, cell.Lookahead) {
			return r.Step()
		}
	}
	return 0
}
