package engine

// Ambiguity is undecidable, so this is a bounded search. It has three sources of
// candidates: strings that a nonterminal is seen to derive twice as the shortest
// sentences are listed, the shortest sentences through a conflict, and a search from
// the conflict for one string that both of its actions can go on with.

import (
	"cmp"
	"context"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/general"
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
	// quickStates bounds the first search from a conflict.
	quickStates = 300
)

// thoroughStates bounds the second search from a conflict.
func thoroughStates(g *grammar.Grammar) int { return min(2000+100*len(g.Rules()), 20_000) }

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
			within := func(p witness.Place) bool { return p.Goal != nil && p.Goal.Symbol == d.Nonterminal }
			before, _, after := places.Find(nil, within).Split()
			sentences = append(sentences, slices.Concat(before, d.Word, after))
		}
	})
	slices.SortStableFunc(sentences, func(v, w []grammar.Symbol) int { return cmp.Compare(len(v), len(w)) })
	return slices.CompactFunc(sentences, slices.Equal)
}

// findAmbiguity searches with the help of a parser that ignores precedence. At a limit,
// it has found none.
func findAmbiguity(ctx context.Context, g *grammar.Grammar) *Ambiguity {
	p, err := construct(limit.Share(ctx, attemptShare), g, Spec{Kind: LALR, K: 1, ignorePrecedence: true})
	if err != nil {
		p, err = construct(limit.Share(ctx, attemptShare), g, Spec{Kind: SLL, K: 1})
	}
	if err != nil {
		return nil
	}
	return p.findAmbiguity(ctx)
}

// findAmbiguity searches for a sentence of which p can build two trees.
func (p *Parser) findAmbiguity(ctx context.Context) (found *Ambiguity) {
	if p.Deterministic() {
		return nil
	}
	f := &finder{Parser: p}
	candidates := doubleSentences(limit.Share(ctx, 0.05), p.g)
	_ = p.do(limit.Share(ctx, 0.4), "looking for an ambiguous sentence", func(m *work.Meter) {
		f.charge(m)
		found = f.amongSentences(candidates, nil)
		for _, cell := range p.Conflicts() {
			for _, a := range cell.Actions {
				if found != nil {
					return
				}
				if w := f.places().Find(cell.Lookahead, taking(a)); w != nil {
					found = f.twoTrees(w.Tree.Frontier(), nil)
				}
			}
		}
	})
	_ = p.do(limit.Share(ctx, 0.01), "looking for an ambiguous sentence", func(m *work.Meter) {
		f.charge(m)
		for _, states := range []int{quickStates, thoroughStates(p.g)} {
			for _, cell := range p.Conflicts() {
				if found != nil {
					return
				}
				found, _ = f.unify(cell, states)
			}
		}
	})
	if found != nil {
		found.Actions = [2]*pdt.Action{} // they are those of a parser that the caller never sees
	}
	return found
}

// forks returns the pairs of actions of a cell that apply different rules.
func forks(cell pdt.Cell) (pairs []witness.Fork) {
	const mostActions = 6
	actions := cell.Actions[:min(len(cell.Actions), mostActions)]
	for i, second := range actions {
		for _, first := range actions[:i] {
			if first.Rule != second.Rule {
				pairs = append(pairs, witness.Fork{Cell: cell, Actions: [2]*pdt.Action{first, second}})
			}
		}
	}
	return pairs
}

// hasStates reports whether a row says all that the parser knows of its stack, which
// the searches from a fork rely on. That is not so for the plain shift-reduce parser.
func (p *Parser) hasStates() bool { return p.Produces() || p.HasMachine() }

// unify searches from a cell for a sentence whose two trees part there.
func (f *finder) unify(cell pdt.Cell, states int) (*Ambiguity, witness.Route) {
	const mostRefused = 4 // precedence may forbid a route
	if !f.hasStates() {
		return nil, witness.Route{}
	}
	for _, fork := range forks(cell) {
		refused := 0
		for route := range f.places().Unifying(fork, states) {
			if found := f.along(route, cell); found != nil {
				return found, route
			}
			refused++
			if refused == mostRefused {
				break
			}
		}
	}
	return nil, witness.Route{}
}

// along looks for two trees that part in a cell, on the parser's own computation or
// else on the steps of a route.
func (f *finder) along(route witness.Route, cell pdt.Cell) *Ambiguity {
	if found := f.twoTrees(route.Input, &cell); found != nil {
		return found
	}
	return f.partingOn(route.Input, f.replay(route), &cell)
}

// amongSentences returns the first of some sentences that has two trees.
func (f *finder) amongSentences(sentences [][]grammar.Symbol, cell *pdt.Cell) *Ambiguity {
	for _, w := range sentences {
		if found := f.twoTrees(w, cell); found != nil {
			return found
		}
	}
	return nil
}

// twoTrees looks for two trees that part on the parser's own computation on a sentence.
func (f *finder) twoTrees(sentence []grammar.Symbol, cell *pdt.Cell) *Ambiguity {
	own := general.Find(f.table, f.initial(sentence), f.meter)
	if !own.Accepted {
		return nil
	}
	return f.partingOn(sentence, own.Actions, cell)
}

// partingOn follows some steps, and looks for a fork, in a given cell or in any, at
// which two actions accept with different parses.
func (f *finder) partingOn(sentence []grammar.Symbol, steps []*pdt.Action, cell *pdt.Cell) *Ambiguity {
	c := f.initial(sentence)
	for step := 0; ; step++ {
		if cell == nil || f.consults(c, *cell) {
			if found := f.partingAt(c, steps[:step]); found != nil {
				return found
			}
		}
		if step == len(steps) {
			return nil
		}
		c.Apply(steps[step])
	}
}

// partingAt tries each action of the configuration to which some steps have led.
func (f *finder) partingAt(c pdt.Config, before []*pdt.Action) *Ambiguity {
	var endings [][]*pdt.Action // the accepting computations from c
	if f.Final(c) {
		endings = append(endings, nil)
	}
	options := f.Actions(nil, c)
	for i, a := range options {
		if len(endings) == 2 || len(endings)+len(options[i:]) < 2 {
			break
		}
		if len(endings) == 1 && endings[0] != nil && endings[0][0].Rule == a.Rule {
			continue // it only pushes other states
		}
		after := c.Clone()
		after.Apply(a)
		if rest := general.Find(f.table, after, f.meter); rest.Accepted {
			endings = append(endings, slices.Concat([]*pdt.Action{a}, rest.Actions))
		}
	}
	if len(endings) < 2 {
		return nil
	}
	found := &Ambiguity{Sentence: c.Input}
	for i, ending := range endings {
		found.Trees[i] = f.treeOf(c.Input, slices.Concat(before, ending))
	}
	if endings[0] != nil { // accepting is no action
		found.Actions = [2]*pdt.Action{endings[0][0], endings[1][0]}
	}
	return found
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
