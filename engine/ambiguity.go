package engine

// Ambiguity is undecidable, so this is a bounded search. It has two sources of
// candidates: strings that a nonterminal is seen to derive twice as the shortest
// sentences are listed, and the shortest sentences through a conflict.

import (
	"cmp"
	"context"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/general"
	"github.com/llstep/llstep/engine/internal/guide"
	"github.com/llstep/llstep/engine/internal/witness"
	"github.com/llstep/llstep/engine/internal/words"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

// An Ambiguity is a sentence with two trees.
type Ambiguity struct {
	Sentence []grammar.Symbol
	Trees    [2]*grammar.Tree
	// Actions lead to the two trees, if these part at the conflict being explained.
	Actions [2]*pdt.Action
}

const (
	// wordsPerLength and longestWord bound the listing of sentences.
	wordsPerLength = 100
	longestWord    = 14
	// maxCandidates bounds the ambiguous sentences that are tried on a conflict.
	maxCandidates = 24
)

// doubleSentences returns some ambiguous sentences, shortest first.
func doubleSentences(ctx context.Context, g *grammar.Grammar) (sentences [][]grammar.Symbol) {
	var lister *words.Lister
	// What was found before a limit is as good as what was found within it.
	_ = work.Do(ctx, "looking for an ambiguous sentence", func(m *work.Meter) {
		lister = words.New(g, wordsPerLength, m)
		for n := 0; n <= longestWord && !lister.Done() && len(lister.Doubles) < maxCandidates; n++ {
			lister.Next()
		}
	})
	if lister == nil || len(lister.Doubles) == 0 {
		return nil
	}
	_ = work.Do(ctx, "looking for an ambiguous sentence", func(m *work.Meter) {
		places := plainMap(g, m)
		for _, d := range lister.Doubles[:min(len(lister.Doubles), maxCandidates)] {
			before, _, after := places.Find(nil, func(p witness.Place) bool { return p.Goal != nil && p.Goal.Symbol == d.Nonterminal }).Split()
			sentences = append(sentences, slices.Concat(before, d.Word, after))
		}
	})
	slices.SortStableFunc(sentences, func(v, w []grammar.Symbol) int { return cmp.Compare(len(v), len(w)) })
	return slices.CompactFunc(sentences, slices.Equal)
}

// findAmbiguity searches with the help of a parser that ignores precedence.
func (p *Parser) findAmbiguity(ctx context.Context) (found *Ambiguity) {
	candidates := doubleSentences(limit.Share(ctx, 0.05), p.g)
	_ = p.do(limit.Share(ctx, 0.4), "looking for an ambiguous sentence", func(m *work.Meter) { // at a limit, none was found
		for _, w := range candidates {
			if found = p.twoTrees(w, nil, m); found != nil {
				return
			}
		}
		places := witness.NewMap(guide.New(p.table, m))
		for _, cell := range p.Conflicts() {
			for _, a := range cell.Actions {
				if w := places.Find(cell.Lookahead, taking(a)); w != nil {
					if found = p.twoTrees(w.Tree.Frontier(), nil, m); found != nil {
						return
					}
				}
			}
		}
	})
	return found
}

// twoTrees follows the parser's computation on a sentence, and looks for a fork,
// in a given cell or in any, where another action accepts with another parse.
func (p *Parser) twoTrees(sentence []grammar.Symbol, cell *pdt.Cell, m *work.Meter) *Ambiguity {
	first := general.Find(p.table, pdt.Config{Stack: p.Start(), Input: sentence}, m)
	if !first.Accepted {
		return nil
	}
	for s, more := pdt.NewStepper(p, sentence, first.Actions), true; more; more = s.Forward() {
		if cell != nil && !p.consults(s.Config(), *cell) {
			continue
		}
		for _, a := range p.Actions(nil, s.Config()) {
			if a == s.Next() {
				continue
			}
			c := s.Config().Clone()
			c.Apply(a)
			rest := general.Find(p.table, c, m)
			second := slices.Concat(first.Actions[:s.Step()], []*pdt.Action{a}, rest.Actions)
			if rest.Accepted && !slices.EqualFunc(first.Actions, second, func(a, b *pdt.Action) bool { return a.Rule == b.Rule }) {
				found := &Ambiguity{Sentence: sentence, Trees: [2]*grammar.Tree{p.treeOf(sentence, first.Actions), p.treeOf(sentence, second)}}
				if cell != nil && s.Next() != nil {
					found.Actions = [2]*pdt.Action{s.Next(), a}
				}
				return found
			}
		}
	}
	return nil
}

func (p *Parser) consults(c pdt.Config, cell pdt.Cell) bool {
	row, y := p.Locate(c)
	return row == cell.Row && slices.Equal(y, cell.Lookahead)
}

func (p *Parser) treeOf(sentence []grammar.Symbol, accepting []*pdt.Action) *grammar.Tree {
	r := &Run{Stepper: pdt.NewStepper(p, sentence, accepting), parser: p}
	r.Seek(r.Steps())
	return r.Forest().Roots()[0]
}
