package mark

// Marking item sets and their transitions, in the student's own numbering.

import (
	"cmp"
	"maps"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark/internal/answer"
	"github.com/llstep/llstep/engine/pdt"
)

// An itemSet has the lookaheads of each item, which are empty where they do not count.
type itemSet map[grammar.Item]wordSet

func (s itemSet) add(item grammar.Item, lookaheads wordSet) {
	if s[item] == nil {
		s[item] = wordSet{}
	}
	s[item].add(lookaheads)
}

func (s itemSet) equal(other itemSet) bool { return maps.EqualFunc(s, other, wordSet.equal) }

func isKernel(item grammar.Item) bool { return item.Dot > 0 || item.Rule == 0 }

func (s itemSet) kernel() itemSet {
	kernel := maps.Clone(s)
	maps.DeleteFunc(kernel, func(item grammar.Item, _ wordSet) bool { return !isKernel(item) })
	return kernel
}

// onlyIn returns the items of s that other lacks, or of which it lacks some lookaheads.
func (s itemSet) onlyIn(other itemSet) []Entry {
	var entries []Entry
	for item, lookaheads := range s {
		entry := Entry{Kind: Item, Rule: item.Rule, Dot: item.Dot}
		if other[item] != nil {
			entry.Lookaheads = lookaheads.without(other[item]).strings()
		}
		if other[item] == nil || entry.Lookaheads != nil {
			entries = append(entries, entry)
		}
	}
	slices.SortFunc(entries, func(a, b Entry) int { return cmp.Or(b.Dot-a.Dot, int(a.Rule-b.Rule)) })
	return entries
}

// A markedMachine is item sets compared with those of one parser.
type markedMachine struct {
	tally
	written *answer.Machine
	parser  *engine.Parser
	// What the student writes down.
	lookaheads, closures, addedRule bool

	given []itemSet // as written.States
	truth []itemSet // by state
	state []int     // by given set
	own   []int     // by state
}

func (w *work) markMachine(written *answer.Machine) error {
	if len(written.States) == 0 {
		return nil
	}
	k := longestLookahead(written)
	spec, isNamed := namedLR(k, w.spec, written.Named)
	specs := []engine.Spec{spec}
	switch {
	case isNamed && k == 0 && spec.K > 0 && spec.Kind != engine.SLR:
		w.note("the items have no lookaheads, so only their cores are marked")
	case !isNamed && k == 0:
		specs = []engine.Spec{{Kind: engine.LR, K: 0}}
	case !isNamed:
		specs = []engine.Spec{{Kind: engine.LR, K: k}, {Kind: engine.LALR, K: k}}
	}
	var best *markedMachine
	for _, spec := range specs {
		p, err := w.parser(spec)
		if err != nil {
			return err
		}
		if marked := compareMachine(written, p); best == nil || marked.wrong() < best.wrong() {
			best = marked
		}
	}
	if len(specs) > 1 {
		w.note("the item sets are marked as those of %s, which they are nearest to; "+
			"name the parser to mark them as another's", best.parser.Spec().Title())
	}
	if !best.closures {
		w.note("only the kernels of the item sets are written, so only they are marked")
	}
	if err := w.explainItems(best); err != nil {
		return err
	}
	w.itemSets = append(w.itemSets, best)
	w.record(ItemsPart, best.parser.Spec(), best.tally)
	return nil
}

func longestLookahead(written *answer.Machine) int {
	k := 0
	for _, state := range written.States {
		for _, item := range state.Items {
			for _, y := range item.Lookaheads {
				k = max(k, len(y))
			}
		}
	}
	return k
}

func compareMachine(written *answer.Machine, p *engine.Parser) *markedMachine {
	m := newMarkedMachine(written, p)
	m.pair()
	for i, state := range written.States {
		if !isAfterEnd(state) {
			m.compareState(i)
		}
	}
	for q, own := range m.own {
		if own == unpaired && len(m.truth[q]) > 0 {
			kernel := m.truth[q].kernel().onlyIn(nil)
			m.add(Mistake{Of: Question{Topic: ItemSet}, Missing: kernel, Parser: p, Row: pdt.RowNumber(q)})
		}
	}
	m.compareEdges()
	return m
}

// isAfterEnd recognizes the state that some books have after the end marker.
func isAfterEnd(state *answer.State) bool {
	return state.Fault == "" && len(state.Items) == 1 && state.Items[0].PastEnd
}

func newMarkedMachine(written *answer.Machine, p *engine.Parser) *markedMachine {
	m := &markedMachine{written: written, parser: p, addedRule: !p.Grammar().Definition().EndMarked}
	m.lookaheads = longestLookahead(written) > 0 && p.Spec().K > 0 && p.Spec().Kind != engine.SLR
	for _, state := range written.States {
		set := itemSet{}
		for _, item := range state.Items {
			set.add(item.Item, nil)
			if m.lookaheads {
				set.add(item.Item, setOf(item.Lookaheads))
			}
			m.addedRule = m.addedRule || item.Rule == 0
			m.closures = m.closures || !isKernel(item.Item)
		}
		m.given = append(m.given, set)
	}
	m.closures = m.closures || len(written.States) == 1
	for q := range pdt.State(p.States()) {
		m.truth = append(m.truth, m.trueItems(q))
	}
	return m
}

func (m *markedMachine) trueItems(q pdt.State) itemSet {
	set := itemSet{}
	for _, item := range m.parser.State(q).Items {
		if item.Rule == 0 && !m.addedRule || !isKernel(item.Item) && !m.closures {
			continue
		}
		set.add(item.Item, nil)
		if m.lookaheads {
			set.add(item.Item, setOf(item.Lookaheads))
		}
	}
	return set
}

// pair gives each of the student's sets the state that is most like it, the best pairs
// first. Of two that are equally like it, it prefers the one that a transition leads to.
func (m *markedMachine) pair() {
	type candidate struct{ own, state, distance int }
	var candidates []candidate
	for own, given := range m.given {
		for q, truth := range m.truth {
			if distance, alike := distanceOf(given, truth); alike && !isAfterEnd(m.written.States[own]) {
				candidates = append(candidates, candidate{own, q, distance})
			}
		}
	}
	m.state = slices.Repeat([]int{unpaired}, len(m.given))
	m.own = slices.Repeat([]int{unpaired}, len(m.truth))
	slices.SortStableFunc(candidates, func(a, b candidate) int { return a.distance - b.distance })
	for len(candidates) > 0 {
		best := candidates[0]
		for _, c := range candidates {
			if c.distance > best.distance {
				break
			}
			if m.isLedTo(c.own, c.state) {
				best = c
				break
			}
		}
		m.state[best.own] = best.state
		m.own[best.state] = best.own
		isTaken := func(c candidate) bool { return c.own == best.own || c.state == best.state }
		candidates = slices.DeleteFunc(candidates, isTaken)
	}
	for own := range m.given {
		for q := range m.truth {
			if m.state[own] == unpaired && m.own[q] == unpaired && m.isLedTo(own, q) {
				m.state[own] = q
				m.own[q] = own
			}
		}
	}
}

// distanceOf weighs the differences of two sets. They are alike if they share an item of
// the kernel, or most of their items.
func distanceOf(given, truth itemSet) (distance int, alike bool) {
	const kernelItem, otherItem = 100, 10
	shared := 0
	for item, lookaheads := range truth {
		if given[item] != nil {
			shared++
			alike = alike || isKernel(item)
			distance += len(lookaheads.without(given[item])) + len(given[item].without(lookaheads))
		}
	}
	if shared == 0 {
		return 0, false
	}
	for _, entry := range slices.Concat(given.onlyIn(truth), truth.onlyIn(given)) {
		switch {
		case entry.Lookaheads != nil:
		case isKernel(grammar.Item{Rule: entry.Rule, Dot: entry.Dot}):
			distance += kernelItem
		default:
			distance += otherItem
		}
	}
	return distance, alike || 2*shared >= len(truth) && 2*shared >= len(given)
}

func (m *markedMachine) ownIndex(name string) int {
	return slices.IndexFunc(m.written.States, func(s *answer.State) bool { return s.Name == name })
}

// stateNamed returns the true state that the student means by a name.
func (m *markedMachine) stateNamed(name string) int {
	if own := m.ownIndex(name); own >= 0 {
		return m.state[own]
	}
	return unpaired
}

func (m *markedMachine) next(q int, x grammar.Symbol) int {
	for _, t := range m.parser.State(pdt.State(q)).Transitions {
		if t.Symbol == x && len(m.truth[t.To]) > 0 {
			return int(t.To)
		}
	}
	return unpaired
}

func (m *markedMachine) isLedTo(own, q int) bool {
	return slices.ContainsFunc(m.written.Edges, func(e answer.Edge) bool {
		if e.To != m.written.States[own].Name {
			return false
		}
		from := m.stateNamed(e.From)
		return from != unpaired && m.next(from, e.Symbol) == q
	})
}

func (m *markedMachine) compareState(own int) {
	state, q := m.written.States[own], m.state[own]
	mistake := Mistake{
		Of:   Question{Topic: ItemSet, Row: state.Name},
		Line: state.Line, Fault: state.Fault, Parser: m.parser, Row: pdt.RowNumber(q),
	}
	switch {
	case state.Fault != "":
	case q == unpaired:
		mistake.Extra = m.given[own].onlyIn(nil)
	case m.given[own].equal(m.truth[q]):
		m.right++
		return
	default:
		mistake.Missing = m.truth[q].onlyIn(m.given[own])
		mistake.Extra = m.given[own].onlyIn(m.truth[q])
	}
	m.add(mistake)
}

func (m *markedMachine) gotoEntry(q int) []Entry {
	switch {
	case q == unpaired:
		return nil
	case m.own[q] == unpaired:
		return []Entry{{Kind: Goto}}
	}
	return []Entry{{Kind: Goto, State: m.written.States[m.own[q]].Name}}
}

func (m *markedMachine) compareEdges() {
	seen := map[answer.Edge]bool{}
	for _, e := range m.written.Edges {
		from := m.stateNamed(e.From)
		repeated := seen[answer.Edge{From: e.From, To: e.To, Symbol: e.Symbol}]
		seen[answer.Edge{From: e.From, To: e.To, Symbol: e.Symbol}] = true
		seen[answer.Edge{From: e.From, Symbol: e.Symbol}] = true
		if repeated || e.Symbol == grammar.End {
			continue
		}
		mistake := m.edgeMistake(e.From, from, e.Symbol)
		mistake.Line = e.Line
		mistake.Extra = []Entry{{Kind: Goto, State: e.To}}
		if len(mistake.Missing) > 0 && mistake.Missing[0].State == e.To {
			m.right++
		} else {
			m.add(mistake)
		}
	}
	for own, q := range m.state {
		if q == unpaired || !m.written.ListsEdges {
			continue
		}
		state := m.written.States[own]
		for _, t := range m.parser.State(pdt.State(q)).Transitions {
			mistake := m.edgeMistake(state.Name, q, t.Symbol)
			mistake.Line = state.Line
			if !seen[answer.Edge{From: state.Name, Symbol: t.Symbol}] && mistake.Missing != nil {
				m.add(mistake)
			}
		}
	}
}

func (m *markedMachine) edgeMistake(name string, q int, x grammar.Symbol) Mistake {
	asked := Question{Topic: Transition, Row: name, Symbols: answer.String{x}}
	mistake := Mistake{Of: asked, Parser: m.parser, Row: pdt.RowNumber(q)}
	if q != unpaired {
		mistake.Missing = m.gotoEntry(m.next(q, x))
	}
	return mistake
}
