package llp

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/work"
)

// A Cut is the condition that makes a prefix α of the stack long enough.
type Cut uint8

// The cuts, which agree at k = 1.
const (
	Full     Cut = iota // y ∈ FIRST_k(α)
	Minimal             // step(y, α) succeeds
	Original            // α derives a string that starts with y's first token
)

// cut returns the length of the shortest prefix of a store that meets the
// condition, or 0 if none does.
func (b *builder) cut(y look.String, store []grammar.Symbol) int {
	if b.condition == Minimal {
		return b.step(y, store).used
	}
	u := b.ahead
	if b.condition == Original {
		u, y = b.one, b.one.String(b.ahead.Symbols(y))
	}
	first := look.Unit
	for i, x := range store {
		if first = u.Concat(first, u.First(x)); u.Has(first, y) {
			return i + 1
		}
	}
	return 0
}

// A stepped store is the result of step(y, α).
type stepped struct {
	used  int              // how many symbols of α were touched; 0 if α ran out
	final []grammar.Symbol // ω, bottom first
	parse []grammar.RuleNumber
}

// step expands the top of α by the strong LL(k) table until it has popped the
// first token of y. Every α here is the top of a stack that derives y, so the
// table always has an entry, and the first terminal to come up is that token.
func (b *builder) step(y look.String, alpha []grammar.Symbol) (s stepped) {
	g, untouched := b.ahead.Grammar, len(alpha)
	s.final = slices.Clone(alpha)
	slices.Reverse(s.final)
	for len(s.final) > 0 {
		b.ahead.Meter.Hold(work.States, 8)
		top := s.final[len(s.final)-1]
		s.final = s.final[:len(s.final)-1]
		if untouched = min(untouched, len(s.final)); g.IsTerminal(top) {
			s.used = len(alpha) - untouched
			return s
		}
		rules := g.Alternatives(top)
		r := rules[slices.IndexFunc(rules, func(r grammar.RuleNumber) bool { return b.ahead.Has(b.ahead.Lookahead(r), y) })]
		s.parse = append(s.parse, r)
		for _, x := range slices.Backward(g.Rule(r).Body) {
			s.final = append(s.final, x)
		}
	}
	return s
}
