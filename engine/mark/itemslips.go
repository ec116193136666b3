package mark

// Why an item set is wrong. Closure and goto are worked again on the student's own sets.

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark/internal/answer"
	"github.com/llstep/llstep/engine/pdt"
)

func (w *work) explainItems(m *markedMachine) error {
	b, err := w.beliefsAt(max(1, m.parser.Spec().K))
	if err != nil {
		return err
	}
	for i := range m.mistakes[:min(len(m.mistakes), mostShown)] {
		mistake := &m.mistakes[i]
		switch {
		case mistake.Fault != "" || !b.isSmall():
		case mistake.Of.Topic == Transition:
			m.explainTransition(mistake)
		case mistake.Row != pdt.NoRow:
			m.explainState(mistake, b)
		}
	}
	return nil
}

// afterDot returns the symbol after the dot of an item, or grammar.NoSymbol.
func afterDot(g *grammar.Grammar, item grammar.Item) grammar.Symbol {
	if body := g.Rule(item.Rule).Body; item.Dot < len(body) {
		return body[item.Dot]
	}
	return grammar.NoSymbol
}

// advanced is the kernel of goto(s, x).
func (s itemSet) advanced(g *grammar.Grammar, x grammar.Symbol) itemSet {
	kernel := itemSet{}
	for item, lookaheads := range s {
		if afterDot(g, item) == x {
			kernel.add(grammar.Item{Rule: item.Rule, Dot: item.Dot + 1}, lookaheads)
		}
	}
	return kernel
}

// closure adds [B → •ω, FIRST_k(βy)] for each [A → α•Bβ, y], for at most so many rounds.
func (m *markedMachine) closure(kernel itemSet, b *beliefs, rounds int) itemSet {
	g, set := m.parser.Grammar(), kernel
	for range rounds {
		grown := itemSet{}
		for item, lookaheads := range set {
			grown.add(item, lookaheads)
			next := afterDot(g, item)
			if next == grammar.NoSymbol || !m.closures {
				continue
			}
			var passed wordSet
			if m.lookaheads {
				first := b.truth(Question{Topic: First, Symbols: g.Rule(item.Rule).Body[item.Dot+1:]})
				passed = first.then(lookaheads, b.sets.K)
			}
			for _, r := range g.Alternatives(next) {
				grown.add(grammar.Item{Rule: r}, passed)
			}
		}
		if grown.equal(set) {
			break
		}
		set = grown
	}
	return set
}

// untilClosed is more rounds than a closure of a small grammar takes.
const untilClosed = 1000

func (m *markedMachine) explainState(mistake *Mistake, b *beliefs) {
	q, given := int(mistake.Row), itemSet{}
	if m.own[q] != unpaired {
		given = m.given[m.own[q]]
	}
	g := m.parser.Grammar()
	for from := range q {
		own := m.own[from]
		if own != unpaired && m.given[own].equal(m.truth[from]) {
			continue
		}
		for _, t := range m.parser.State(pdt.State(from)).Transitions {
			if int(t.To) != q || own == unpaired {
				continue
			}
			if m.closure(m.given[own].advanced(g, t.Symbol), b, untilClosed).equal(given) {
				mistake.Follows = []Question{{Topic: ItemSet, Row: m.written.States[own].Name}}
				return
			}
		}
	}
	for rounds := range 2 {
		if len(given) > 0 && m.closure(m.truth[q].kernel(), b, rounds).equal(given) {
			mistake.Slip = ClosureStopsEarly
		}
	}
}

// explainTransition excuses a transition that the student's own wrong set calls for, or does not.
func (m *markedMachine) explainTransition(mistake *Mistake) {
	own := m.ownIndex(mistake.Of.Row)
	if own < 0 {
		mistake.Fault = "no item set has that name"
		return
	}
	hasItem := len(m.given[own].advanced(m.parser.Grammar(), mistake.Of.Symbols[0])) > 0
	if hasItem == (mistake.Extra != nil) && hasItem != (mistake.Missing != nil) && m.closures {
		mistake.Follows = []Question{{Topic: ItemSet, Row: mistake.Of.Row}}
	}
}

// calledFor reports whether a wrong cell is what the student's own items of that state give.
func (m *markedMachine) calledFor(mistake *Mistake) bool {
	own, y := m.ownIndex(mistake.Of.Row), mistake.Of.Symbols
	if own < 0 || len(y) == 0 || m.parser.Spec().K > 1 || !m.closures || m.state[own] != int(mistake.Row) {
		return false
	}
	callsFor := func(set itemSet, e Entry) bool { return m.callsFor(set, e, y) }
	given, truth := m.given[own], m.truth[m.state[own]]
	missingToo := func(e Entry) bool { return callsFor(truth, e) && !callsFor(given, e) }
	extraToo := func(e Entry) bool { return callsFor(given, e) && !callsFor(truth, e) }
	return !slices.ContainsFunc(mistake.Missing, not(missingToo)) && !slices.ContainsFunc(mistake.Extra, not(extraToo))
}

func not(holds func(Entry) bool) func(Entry) bool { return func(e Entry) bool { return !holds(e) } }

func (m *markedMachine) callsFor(set itemSet, e Entry, y answer.String) bool {
	g := m.parser.Grammar()
	if e.Kind == Shift || e.Kind == Goto {
		return len(set.advanced(g, y[0])) > 0
	}
	if !isRule(g, e.Rule) {
		return false
	}
	lookaheads := set[grammar.Item{Rule: e.Rule, Dot: len(g.Rule(e.Rule).Body)}]
	return lookaheads != nil && (!m.lookaheads || lookaheads[wordOf(y)])
}
