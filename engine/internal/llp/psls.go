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

// A site is one top, and every use that it can lie above after some lookback.
type site struct {
	stacks []stack
	first  look.Set
}

// sites groups the stacks after x by their top, which is often all that a cut needs.
func (ug *useGraph) sites(x look.String) (sites []site, lookaheads look.Set) {
	numbers := map[string]int{}
	for _, s := range ug.after[x] {
		ug.ahead.Meter.Spend(work.States, 400)
		key := fmt.Sprint(s.top)
		n, known := numbers[key]
		if !known {
			n, numbers[key], sites = len(sites), len(sites), append(sites, site{})
		}
		sites[n] = site{append(sites[n].stacks, s), ug.ahead.Union(sites[n].first, ug.first(s))}
	}
	for _, s := range sites {
		lookaheads = ug.ahead.Union(lookaheads, s.first)
	}
	return sites, lookaheads
}

// psls returns PSLS(x, y), given the sites of x, or two of its members if it has
// more than one. It uncovers each stack until cut finds α. The set can be infinite,
// so the search is breadth first and ends at the second member.
func (ug *useGraph) psls(sites []site, y look.String, cut func([]grammar.Symbol) int) [][]grammar.Symbol {
	var found [][]grammar.Symbol
	isCut := func(top []grammar.Symbol) bool {
		n := cut(top)
		if n > 0 && (len(found) == 0 || len(found) == 1 && !slices.Equal(found[0], top[:n])) {
			found = append(found, top[:n])
		}
		return n > 0
	}
	var queue []stack // of those whose top is too short
	for _, s := range sites {
		if ug.ahead.Meter.Spend(work.States, 10); ug.ahead.Has(s.first, y) && !isCut(s.stacks[0].top) {
			queue = append(queue, s.stacks...)
		}
	}
	for seen := map[string]bool{}; len(queue) > 0 && len(found) < 2; queue = queue[1:] {
		for _, below := range ug.below[queue[0].above] {
			s := stack{slices.Concat(queue[0].top, below.top), below.above}
			if ug.ahead.Meter.Spend(work.States, 80+8*len(s.top)); !ug.ahead.Has(ug.first(s), y) || isCut(s.top) {
				continue
			}
			ug.ahead.Meter.Spend(work.States, 400+100*len(s.top))
			if key := fmt.Sprint(s); !seen[key] {
				seen[key], queue = true, append(queue, s)
			}
		}
	}
	return found
}
