package engine

// What only an LLP parser has: pairs, the glue tree and the brackets.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/llp"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

// A Triple is the (α, ω, π) of some adjacent positions of ⊢w⊣.
type Triple struct {
	From, To       int              // the positions from From up to, but not including, To
	Initial, Final []grammar.Symbol // α and ω, top first
	Parse          []grammar.RuleNumber
	Failed         bool // a pair is not in the table, or two stores do not glue
}

// A Bracket is one symbol of a store in the bracket encoding.
type Bracket struct {
	Symbol   grammar.Symbol
	Opens    bool
	Position int
	Mate     int // the index of the bracket that balances it, whatever its symbol, or -1
}

// A Glue is an LLP parse as its processors see it.
type Glue struct {
	// Lookbacks and Lookaheads hold the pair at each position of ⊢w⊣.
	Lookbacks, Lookaheads [][]grammar.Symbol
	// Levels[0] has the entry of each position. Every later level glues the one
	// before it two by two, until one triple is left.
	Levels [][]Triple
	// Brackets has each entry's α closed top first, then its ω opened bottom first.
	// Position 0 closes nothing. The input is a sentence if every pair has an
	// entry, and every bracket has a mate with the same symbol.
	Brackets []Bracket
}

// maxGlueTokens bounds the input of a Glue, whose size is n log n.
const maxGlueTokens = 20_000

// Glue lays out the run of an LLP parser. For any other parser it returns nil.
func (r *Run) Glue() (*Glue, error) {
	t, w := r.parser.parallel(), r.input.Tokens
	if t == nil {
		return nil, nil
	}
	if len(w) > maxGlueTokens {
		return nil, &limit.Error{What: fmt.Sprintf("tokens in a glue tree (%d)", maxGlueTokens), Advice: "try a shorter input"}
	}
	glue, level := &Glue{}, make([]Triple, len(w)+2)
	for i := range level {
		glue.Lookbacks, glue.Lookaheads = append(glue.Lookbacks, t.Lookback(w, i)), append(glue.Lookaheads, t.Lookahead(w, i))
		level[i] = Triple{From: i, To: i + 1, Failed: true}
		if a := t.Entry(w, i); a != nil {
			level[i] = Triple{From: i, To: i + 1, Initial: a.Reason.Store, Final: pdt.TopFirst(a.Push), Parse: a.Emit}
		}
	}
	glue.Levels, glue.Brackets = [][]Triple{level}, matchBrackets(level)
	for len(level) > 1 {
		var next []Triple
		for pair := range slices.Chunk(level, 2) {
			next = append(next, glueAll(pair))
		}
		glue.Levels, level = append(glue.Levels, next), next
	}
	return glue, nil
}

func glueAll(triples []Triple) Triple {
	glued := Triple{From: triples[0].From, To: triples[len(triples)-1].To}
	var stores llp.Stores
	for _, t := range triples {
		next := llp.Stores{Initial: t.Initial}
		for _, x := range slices.Backward(t.Final) {
			next.Final = append(next.Final, pdt.Entry{Symbol: x})
		}
		if t.Failed || !stores.Glue(next) {
			return Triple{From: glued.From, To: glued.To, Failed: true}
		}
		glued.Parse = append(glued.Parse, t.Parse...)
	}
	glued.Initial, glued.Final = stores.Initial, pdt.TopFirst(stores.Final)
	return glued
}

func matchBrackets(entries []Triple) []Bracket {
	var brackets []Bracket
	var open []int
	for i, t := range entries {
		if i == 0 {
			t.Initial = nil
		}
		for _, x := range t.Initial {
			b := Bracket{Symbol: x, Position: i, Mate: -1}
			if len(open) > 0 {
				b.Mate, open = open[len(open)-1], open[:len(open)-1]
				brackets[b.Mate].Mate = len(brackets)
			}
			brackets = append(brackets, b)
		}
		for _, x := range slices.Backward(t.Final) {
			open, brackets = append(open, len(brackets)), append(brackets, Bracket{Symbol: x, Opens: true, Position: i, Mate: -1})
		}
	}
	return brackets
}

// refuse words the first conflict of an LLP parser, with a way out.
func (p *Parser) refuse(ctx context.Context) error {
	g, cell := p.StackGrammar(), p.Conflicts()[0]
	row, y, first := p.Heading(cell.Row).Text, g.Spell(cell.Lookahead), cell.Actions[0]
	var text string
	switch {
	case first.Kind == pdt.Produce:
		text = fmt.Sprintf("the grammar is not %s, since it is not SLL(%d): rules %d and %d both expand %s on %s",
			p.spec, p.spec.K, first.Rule, cell.Actions[1].Rule, row, y)
	case len(cell.Actions) > 1:
		text = fmt.Sprintf("the grammar is not %s: the pair (%s, %s) has the two stores %s and %s",
			p.spec, row, y, g.Spell(first.Reason.Store), g.Spell(cell.Actions[1].Reason.Store))
	default:
		text = fmt.Sprintf("the original PSLS fails for %s: the pair (%s, %s) has the store %s, which runs out before %s is read",
			p.spec, row, y, g.Spell(first.Reason.Store), g.Name(cell.Lookahead[0]))
	}
	if better, _ := p.betterLLP(ctx); better != nil {
		return errors.New(text + "; " + better.advice(p))
	}
	return errors.New(text + "; try another parser, which runs even with conflicts")
}

// betterLLP returns the nearest LLP parser without a conflict, or nil.
func (p *Parser) betterLLP(ctx context.Context) (*Parser, error) {
	if leftRecursive(p.g) != grammar.NoSymbol {
		return nil, nil
	}
	s := p.spec
	candidates := []Spec{{Kind: LLP, K: s.K, Q: s.Q}, {Kind: LLP, K: s.K, Q: s.Q, PSLS: MinimalCut}}
	for k := s.K; k <= max(s.K, usualMaxK); k++ {
		for q := s.Q; q <= max(s.Q, usualMaxK); q++ {
			candidates = append(candidates, Spec{Kind: LLP, K: k, Q: q})
		}
	}
	t := trial{ctx: limit.Share(ctx, 0.5), g: p.g}
	return t.first(slices.DeleteFunc(candidates, func(c Spec) bool { return c == s }))
}

// advice recommends p over an LLP parser that failed.
func (p *Parser) advice(failed *Parser) string {
	flags := fmt.Sprintf("-q %d -k %d", p.spec.Q, p.spec.K)
	if p.spec.PSLS != failed.spec.PSLS || p.spec.PSLS != FullCut {
		return fmt.Sprintf("%s works with the %s cut (%s --psls %[2]s)", p.spec, p.spec.PSLS, flags)
	}
	return fmt.Sprintf("%s works (%s)", p.spec, flags)
}
