// Package llp builds the LLP(q,k) parser, which parses all positions of an input
// independently.
//
// The input is ⊢w⊣. At a position, the lookback x is the up to q tokens before it
// and the lookahead y the up to k tokens from it on. If, in every sentence, the
// pair (x, y) fixes the top α of the LL parser's stack, then what that parser
// does there can be tabulated, and the entries of all positions glued together.
package llp

// PSLS(x, y), the set of such α, is found exactly.
//
// Just after the LL parser has read the a of a rule A → μaβ, its stack is β, then
// what follows A in the rule above, and so on up to ⊣. The lookback is made of
// what precedes in the same rules. The two are tied only by that chain of rules,
// so the search runs on a graph of uses: a nonterminal with the lookback at its
// start. Merging the lookbacks of a nonterminal's uses, as the published
// construction does, would invent pairs for q ≥ 2.

import (
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/work"
)

// A use is a nonterminal and the lookback, reversed, where it begins.
type use struct {
	symbol   grammar.Symbol
	lookback look.String
}

// A stack is a known top, above whatever can follow a use.
type stack struct {
	top   []grammar.Symbol
	above look.Variable // the use, by number
}

type useGraph struct {
	ahead, back *look.Universe
	uses        []use
	numbers     map[use]look.Variable
	below       [][]stack               // by use: what can lie below its nonterminal
	follow      []look.Set              // by use: FIRST_k of all that
	after       map[look.String][]stack // by lookback: the stacks just after reading it
}

func newUseGraph(ahead, back *look.Universe) *useGraph {
	g := ahead.Grammar
	ug := &useGraph{
		ahead: ahead, back: back, uses: []use{{}}, below: [][]stack{nil},
		numbers: map[use]look.Variable{}, after: map[look.String][]stack{},
	}
	begin := back.Append(look.Epsilon, grammar.End) // a mirrored universe ends at ⊢
	ug.after[begin] = []stack{{top: []grammar.Symbol{g.Start(), grammar.End}}}
	ug.link(use{g.Start(), begin}, stack{top: []grammar.Symbol{grammar.End}})
	for n := look.Variable(1); int(n) < len(ug.uses); n++ {
		for _, r := range g.Alternatives(ug.uses[n].symbol) {
			ug.walk(n, g.Rule(r).Body)
		}
	}
	system := ahead.NewSystem(len(ug.uses))
	for n, stacks := range ug.below {
		for _, s := range stacks {
			system.Include(look.Variable(n), ahead.First(s.top...), s.above)
		}
	}
	ug.follow = system.Solve([]look.Set{look.Unit})
	return ug
}

// walk carries the lookback of use n through the body of one of its rules.
func (ug *useGraph) walk(n look.Variable, body []grammar.Symbol) {
	lookbacks := ug.back.Singleton(ug.uses[n].lookback)
	for i, x := range body {
		before, rest := lookbacks, stack{body[i+1:], n}
		lookbacks = ug.back.Concat(ug.back.First(x), before)
		if ug.ahead.Grammar.IsTerminal(x) {
			for lookback := range ug.back.All(lookbacks) {
				ug.ahead.Meter.Hold(work.States, 100)
				ug.after[lookback] = append(ug.after[lookback], rest)
			}
			continue
		}
		for lookback := range ug.back.All(before) {
			ug.link(use{x, lookback}, rest)
		}
	}
}

func (ug *useGraph) link(u use, below stack) {
	ug.ahead.Meter.Hold(work.States, 150)
	n, known := ug.numbers[u]
	if !known {
		n = look.Variable(len(ug.uses))
		ug.numbers[u], ug.uses, ug.below = n, append(ug.uses, u), append(ug.below, nil)
	}
	ug.below[n] = append(ug.below[n], below)
}

// first returns FIRST_k of all the stacks that s stands for.
func (ug *useGraph) first(s stack) look.Set {
	return ug.ahead.Concat(ug.ahead.First(s.top...), ug.follow[s.above])
}

// lookaheads returns the y for which (x, y) is admissible.
func (ug *useGraph) lookaheads(x look.String) look.Set {
	set := look.Empty
	for _, s := range ug.after[x] {
		set = ug.ahead.Union(set, ug.first(s))
	}
	return set
}

// psls returns PSLS(x, y), or two of its members if it has more than one. It
// uncovers each stack until cut finds α. The set can be infinite, so the search
// is breadth first and ends at the second member.
func (ug *useGraph) psls(x, y look.String, cut func([]grammar.Symbol) int) [][]grammar.Symbol {
	var found [][]grammar.Symbol
	seen := map[string]bool{}
	for queue := slices.Clone(ug.after[x]); len(queue) > 0 && len(found) < 2; queue = queue[1:] {
		s := queue[0]
		ug.ahead.Meter.Spend(work.States, 50)
		if !ug.ahead.Has(ug.first(s), y) {
			continue
		}
		ug.ahead.Meter.Spend(work.States, 600+100*len(s.top))
		if n := cut(s.top); n > 0 {
			if len(found) == 0 || !slices.Equal(found[0], s.top[:n]) {
				found = append(found, s.top[:n])
			}
		} else if key := fmt.Sprint(s); !seen[key] {
			seen[key] = true
			for _, below := range ug.below[s.above] {
				ug.ahead.Meter.Spend(work.States, 200+8*len(s.top))
				queue = append(queue, stack{slices.Concat(s.top, below.top), below.above})
			}
		}
	}
	return found
}
