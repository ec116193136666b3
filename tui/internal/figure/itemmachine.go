package figure

// Two machines that textbooks draw, and that no parser here runs on.

import (
	"context"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
)

// ItemMachine returns the nondeterministic machine whose states are single items. The subset
// construction makes the LR(0) machine of it, or for a top-down parser the LL(0) machine.
//
// An item goes on X to the item with the dot past X. If X is a nonterminal, it also goes
// on ε, written grammar.NoSymbol, to the first item of each rule of X. The dot moves
// leftward for a top-down parser. State 0 is the first item of rule 0.
func ItemMachine(ctx context.Context, p *engine.Parser) ([]pdt.ItemSet, error) {
	m := itemMachine{g: p.StackGrammar(), leftward: p.Produces() || p.HasPairs(), numbers: map[grammar.Item]pdt.State{}}
	budget := allow(ctx, mostKept)
	m.reach(m.firstItem(0), pdt.NoState)
	for q := 0; q < len(m.states); q++ {
		transitions := m.transitions(pdt.State(q))
		m.states[q].Transitions = transitions
		if err := budget.spend(1 + len(transitions)); err != nil {
			return nil, err
		}
	}
	return m.states, nil
}

type itemMachine struct {
	g        *grammar.Grammar
	leftward bool
	states   []pdt.ItemSet
	numbers  map[grammar.Item]pdt.State
}

func (m *itemMachine) firstItem(r grammar.RuleNumber) grammar.Item {
	if m.leftward {
		return grammar.Item{Rule: r, Dot: len(m.g.Rule(r).Body)}
	}
	return grammar.Item{Rule: r}
}

// pass returns the symbol that the dot of an item passes next, or grammar.NoSymbol, and the item after that.
func (m *itemMachine) pass(item grammar.Item) (grammar.Symbol, grammar.Item) {
	body := m.g.Rule(item.Rule).Body
	switch {
	case m.leftward && item.Dot > 0:
		return body[item.Dot-1], grammar.Item{Rule: item.Rule, Dot: item.Dot - 1}
	case !m.leftward && item.Dot < len(body):
		return body[item.Dot], grammar.Item{Rule: item.Rule, Dot: item.Dot + 1}
	}
	return grammar.NoSymbol, item
}

// reach returns the state of an item, which it adds if it is new.
func (m *itemMachine) reach(item grammar.Item, parent pdt.State) pdt.State {
	if _, known := m.numbers[item]; !known {
		next, _ := m.pass(item)
		m.numbers[item] = pdt.State(len(m.states))
		m.states = append(m.states, pdt.ItemSet{Parent: parent, Items: []pdt.LookaheadItem{{Item: item, Next: next, From: -1}}})
	}
	return m.numbers[item]
}

func (m *itemMachine) transitions(q pdt.State) []pdt.Transition {
	x, passed := m.pass(m.states[q].Items[0].Item)
	if x == grammar.NoSymbol {
		return nil
	}
	transitions := []pdt.Transition{{Symbol: x, To: m.reach(passed, q)}}
	if m.g.IsTerminal(x) {
		return transitions
	}
	for _, r := range m.g.Alternatives(x) {
		transitions = append(transitions, pdt.Transition{Symbol: grammar.NoSymbol, To: m.reach(m.firstItem(r), q)})
	}
	return transitions
}

// A CFSM is the machine of an LR parser as those books draw it that write S' → S $, and
// shift the end marker like any token.
type CFSM struct {
	// States are those of the parser, with the same numbers, and then those after the marker.
	// The dot of an item that has passed the marker is one beyond the end of its body.
	States []pdt.ItemSet
	// Marked holds the rules that end in the marker: those after which the author wrote
	// it, or else rule 0. Their items have no lookaheads.
	Marked []grammar.RuleNumber
}

// NewCFSM returns the machine of a shift-reduce parser with its transitions on the end marker.
func NewCFSM(ctx context.Context, p *engine.Parser) (*CFSM, error) {
	if !p.HasMachine() || p.Produces() {
		return nil, fmt.Errorf("only an LR parser has a CFSM, and %s is not an LR parser: add -p lr0", p.Spec().Title())
	}
	g := p.StackGrammar()
	c := &CFSM{Marked: []grammar.RuleNumber{0}}
	if rules := g.Alternatives(g.Start()); g.EndMarked(rules[0]) {
		c.Marked = slices.Clone(rules)
	}
	budget := allow(ctx, mostKept)
	for q := range pdt.State(p.States()) {
		c.States = append(c.States, p.State(q))
		if err := budget.spend(len(c.States[q].Items)); err != nil {
			return nil, err
		}
	}
	for q := range pdt.State(p.States()) {
		c.passMarker(q)
	}
	return c, nil
}

// passMarker adds goto(q, $), if the dot of some item of q stands before the marker.
func (c *CFSM) passMarker(q pdt.State) {
	var kernel []pdt.LookaheadItem
	items := slices.Clone(c.States[q].Items)
	for i, item := range items {
		if !slices.Contains(c.Marked, item.Rule) {
			continue
		}
		items[i].Lookaheads = nil
		if item.Next == grammar.NoSymbol {
			items[i].Next = grammar.End
			passed := grammar.Item{Rule: item.Rule, Dot: item.Dot + 1}
			kernel = append(kernel, pdt.LookaheadItem{Item: passed, Next: grammar.NoSymbol, From: -1})
		}
	}
	c.States[q].Items = items
	if kernel == nil {
		return
	}
	// The start symbol of a grammar with a written marker is in no body, so no other state has this kernel.
	transition := pdt.Transition{Symbol: grammar.End, To: pdt.State(len(c.States))}
	c.States[q].Transitions = append(slices.Clip(c.States[q].Transitions), transition)
	c.States = append(c.States, pdt.ItemSet{Parent: q, Items: kernel})
}
