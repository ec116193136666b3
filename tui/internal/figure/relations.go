package figure

// The LALL(1) lookaheads, from relations on the LL(0) machine:
//
//	has-lookahead = (goes-to⁻¹ has-null-transition⁻¹)* contains-item points first-of⁻¹
//
// The lookaheads of a state are what its stacks can begin with. An item A → α•Xβ of the state
// says that X is on top, which gives FIRST₁(X). If X is nullable, the states that it can
// stand on give theirs too. The parser finds the same sets from inclusions, for any k.

import (
	"context"
	"errors"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
)

// Relations are those of one state of the LL(0) machine.
type Relations struct {
	// The state contains Item, which points to the symbol right of its dot. All items of the
	// kernel point to the same one. In the start state that is the end marker.
	Item   grammar.Item
	Points grammar.Symbol
	// First holds the terminals that are first-of that symbol.
	First []grammar.Symbol
	// NullFrom holds the states that come here by a transition on a nullable symbol.
	NullFrom []pdt.State
	// Lookaheads is the union of First over the states that NullFrom reaches in any number of steps.
	Lookaheads []grammar.Symbol
}

// NewRelations returns, for each state of an LALL(1) parser, how its lookaheads come about.
func NewRelations(ctx context.Context, p *engine.Parser) ([]Relations, error) {
	if p.Spec() != (engine.Spec{Kind: engine.LALL, K: 1}) {
		return nil, errors.New("the relations are those of LALL(1), and this parser is " + p.Spec().Title())
	}
	g := p.Grammar()
	sets, err := engine.NewSets(ctx, g, 1)
	if err != nil {
		return nil, err
	}
	states := make([]Relations, p.States())
	budget := allow(ctx, mostVisited)
	for q := range pdt.State(len(states)) {
		set := p.State(q)
		states[q].Item = set.Items[0].Item
		states[q].Points = points(g, states[q].Item)
		states[q].First = firstOf(sets, states[q].Points)
		for _, t := range set.Transitions {
			if g.Nullable(t.Symbol) {
				states[t.To].NullFrom = append(states[t.To].NullFrom, q)
			}
		}
		if err := budget.spend(len(set.Transitions) + len(states[q].First)); err != nil {
			return nil, err
		}
	}
	for q := range states {
		states[q].Lookaheads, err = hasLookahead(states, pdt.State(q), budget)
		if err != nil {
			return nil, err
		}
	}
	return states, nil
}

// points returns the X of A → α•Xβ, with rule 0 read as S' → S $.
func points(g *grammar.Grammar, item grammar.Item) grammar.Symbol {
	if body := g.Rule(item.Rule).Body; item.Dot < len(body) {
		return body[item.Dot]
	}
	return grammar.End
}

// firstOf returns FIRST₁(X) without ε.
func firstOf(sets *engine.Sets, x grammar.Symbol) []grammar.Symbol {
	if sets.Grammar.IsTerminal(x) {
		return []grammar.Symbol{x}
	}
	return slices.Concat(sets.First[x]...)
}

// hasLookahead gathers First along the closure of NullFrom.
func hasLookahead(states []Relations, q pdt.State, budget *allowance) ([]grammar.Symbol, error) {
	var lookaheads []grammar.Symbol
	reached := map[pdt.State]bool{q: true}
	for queue := []pdt.State{q}; len(queue) > 0; queue = queue[1:] {
		r := states[queue[0]]
		if err := budget.spend(len(r.First) + len(r.NullFrom)); err != nil {
			return nil, err
		}
		lookaheads = append(lookaheads, r.First...)
		for _, below := range r.NullFrom {
			if !reached[below] {
				reached[below] = true
				queue = append(queue, below)
			}
		}
	}
	slices.Sort(lookaheads)
	return slices.Compact(lookaheads), nil
}
