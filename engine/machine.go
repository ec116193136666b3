package engine

// A parser's machine, to look at, and how it comes about.

import (
	"context"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/table"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/pdt"
)

// HasMachine reports whether the stack holds states of a machine of item sets.
// If not, [Parser.State] shows the parser's rules in the same form.
func (p *Parser) HasMachine() bool { return p.spec.Kind.construction().machine }

// States returns the number of states.
func (p *Parser) States() int { return p.table.States() }

// State returns the items and transitions of state q.
func (p *Parser) State(q pdt.State) pdt.ItemSet { return p.table.State(q) }

// A ClosureStep is one use of the rule of closure: an item before a nonterminal B brings
// in the rules of B, or gives them more lookaheads. Items are named by their index in
// the Items of [Parser.State].
type ClosureStep struct {
	From  int
	Items []int
	// Lookaheads is FIRST_k(βy) for the item [A → α•Bβ, y], over the lookaheads y that it
	// had by then. Added holds those that the rules of B did not yet have.
	Lookaheads, Added [][]grammar.Symbol
}

// Closure returns the steps by which the items of state q come from its kernel, leaving
// out those that change nothing. It returns nil if the parser has no such state of a
// machine.
//
// The steps have lookaheads only where closure is what gives them. They have none at
// k = 0, in an SLR machine, whose items take FOLLOW_k of their heads, and in an LL
// machine, whose items share the set of their state.
func (p *Parser) Closure(q pdt.State) []ClosureStep {
	machine, ok := p.table.(table.Machine)
	if !ok || q < 0 || int(q) >= p.States() {
		return nil
	}
	u := p.table.Universe()
	var steps []ClosureStep
	for _, step := range machine.Closure(q) {
		steps = append(steps, ClosureStep{
			From: step.From, Items: step.Items,
			Lookaheads: u.Strings(step.Lookaheads), Added: u.Strings(step.Added),
		})
	}
	return steps
}

// A SpreadStep passes lookaheads from one item to others, by closure within a state or
// by goto along a transition. Items are named as in a [ClosureStep].
type SpreadStep struct {
	FromState pdt.State
	FromItem  int
	// Over is the symbol of the transition, or grammar.NoSymbol for a step of closure.
	// A transition can lead back to its own state.
	Over    grammar.Symbol
	ToState pdt.State
	ToItems []int
	// Lookaheads is all that the step passes on, and Added what was new to ToItems.
	Lookaheads, Added [][]grammar.Symbol
}

// Spread returns the steps by which the lookaheads of an LALR parser spread, or propagate,
// over the finished LR(0) machine. Before the first step, item 0 of state 0 has the end
// marker and no other item has anything. Steps that change nothing are left out. It
// returns nil for other kinds, and at k = 0.
func (p *Parser) Spread(ctx context.Context) ([]SpreadStep, error) {
	spreader, ok := p.table.(table.Spreader)
	if !ok {
		return nil, nil
	}
	var steps []SpreadStep
	err := p.do(ctx, "spreading the lookaheads", func(*work.Meter) {
		u := p.table.Universe()
		for _, step := range spreader.Spread() {
			steps = append(steps, SpreadStep{
				FromState: step.FromState, FromItem: step.From, Over: step.Over,
				ToState: step.ToState, ToItems: step.Items,
				Lookaheads: u.Strings(step.Lookaheads), Added: u.Strings(step.Added),
			})
		}
	})
	if err != nil {
		return nil, err
	}
	return steps, nil
}

// Canonical builds the canonical parser whose states an LALR or LALL parser merges, and
// returns with it, for each state of p, the canonical states that were merged into
// it. For a kind that has no [Kind.Canonical] it returns nil.
func (p *Parser) Canonical(ctx context.Context) (canonical *Parser, merged [][]pdt.State, err error) {
	kind := p.spec.Kind.Canonical()
	if kind == "" {
		return nil, nil, nil
	}
	canonical, err = construct(ctx, p.g, Spec{Kind: kind, K: p.spec.K})
	if err != nil {
		return nil, nil, err
	}
	return canonical, p.mergedFrom(canonical), nil
}

// Merged returns, for each state of an LALR or LALL parser, the states of the canonical
// parser that were merged into it. [Parser.Canonical] returns that parser too.
func (p *Parser) Merged(ctx context.Context) ([][]pdt.State, error) {
	_, merged, err := p.Canonical(ctx)
	return merged, err
}

// mergedFrom lists, for each state of p, the canonical states that it merges.
func (p *Parser) mergedFrom(canonical *Parser) [][]pdt.State {
	merged := make([][]pdt.State, p.States())
	for q, image := range coarserStates(canonical, p) {
		merged[image] = append(merged[image], pdt.State(q))
	}
	return merged
}

// coarserStates returns, for each state of one machine, the state of another that the same stacks
// lead to. It walks both at once. A state is numbered after the one from which it is first
// reached, so its image is known when its turn comes.
func coarserStates(fine, coarse *Parser) []pdt.State {
	image := make([]pdt.State, fine.States())
	for q := range pdt.State(len(image)) {
		own := coarse.table.(table.Machine).Successors(image[q])
		for i, next := range fine.table.(table.Machine).Successors(q) {
			image[next] = own[i]
		}
	}
	return image
}
