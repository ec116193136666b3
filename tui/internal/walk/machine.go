package walk

// The machine of item sets, as a graph of boxes.

import (
	"context"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// A Machine is the picture of a parser's automaton.
type Machine struct {
	Parser     *engine.Parser
	Selected   pdt.State
	Transition int // of the selected state, or -1 for none
	ShowCursor bool

	members   int // how much of a set of lookaheads a box spells out
	conflicts map[pdt.State][]pdt.Cell
	states    map[pdt.State]*state
	sets      map[lookaheadsKey]scene.Text // the lookaheads of their items, of which few differ
	path      []pdt.State                  // the states nearest to the top of the stack, bottom first
	underTop  underTop
	markItem  func(pdt.State, pdt.LookaheadItem) scene.Mark
	merger    *merger    // nil until it is found, and for a parser that merges nothing
	inBison   []int      // the numbers of the states in Bison's report, or nil
	table     *Table     // that of the run which it follows, or nil
	size      *wholeSize // nil until it is measured
}

// An underTop is a state that an LL parser consults from under the top of its stack.
type underTop struct {
	state pdt.State
	by    grammar.Symbol // the nonterminal on top, or grammar.NoSymbol if the step consults no such state
}

// A lookaheadsKey tells the sets of lookaheads apart, which the engine shares among all who have them.
type lookaheadsKey struct {
	first       *[]grammar.Symbol
	size, shown int
}

// A state is an item set with its items written out as they are needed.
type state struct {
	pdt.ItemSet
	kernel  int
	accepts bool
	items   []scene.Item
	arrows  []scene.Transition
}

// boxMembers is how much of a set a box on the screen spells out.
const boxMembers = 8

// NewMachine starts with the start state selected.
func NewMachine(p *engine.Parser) *Machine {
	return &Machine{
		Parser: p, Transition: -1, members: boxMembers, conflicts: ConflictsByState(p),
		states: map[pdt.State]*state{}, sets: map[lookaheadsKey]scene.Text{},
		inBison: p.BisonStates(), underTop: underTop{by: grammar.NoSymbol},
	}
}

// state returns state q. The last states that were looked at are kept.
func (m *Machine) state(q pdt.State) *state {
	const mostKept = 400
	if s := m.states[q]; s != nil {
		return s
	}
	if len(m.states) > mostKept {
		clear(m.states)
		clear(m.sets)
	}
	s := &state{ItemSet: m.Parser.State(q)}
	s.items = make([]scene.Item, len(s.Items))
	for _, item := range s.Items {
		if item.From < 0 {
			s.kernel++
		}
		s.accepts = s.accepts || item.Rule == 0 && item.Next == grammar.NoSymbol && m.Parser.HasMachine() && !m.Parser.Produces()
	}
	spell := spellStack(m.Parser)
	for _, t := range s.Transitions {
		label := spell.span(t.Symbol)
		label.Of = StateAt(t.To)
		s.arrows = append(s.arrows, scene.Transition{Label: label, To: int(t.To)})
	}
	m.states[q] = s
	return s
}

// Transitions returns the transitions of the selected state.
func (m *Machine) Transitions() []pdt.Transition { return m.state(m.Selected).Transitions }

// Parent returns the state from which the selected one is first reached, or pdt.NoState.
func (m *Machine) Parent() pdt.State { return m.state(m.Selected).Parent }

// Conflicts returns the conflicts of a state.
func (m *Machine) Conflicts(q pdt.State) []pdt.Cell { return m.conflicts[q] }

// Select selects a state, and none of its transitions.
func (m *Machine) Select(q pdt.State) {
	m.Selected = max(0, min(q, pdt.State(m.Parser.States()-1)))
	m.Transition = -1
}

// Follow lights the path of a run's stack, and selects the state that its next step consults.
func (m *Machine) Follow(r *Run) {
	const longestPath = 60
	p, stack := m.Parser, r.Config().Stack
	m.table = r.table
	m.path = m.path[:0]
	for _, e := range stack[max(0, len(stack)-longestPath):] {
		if e.State != pdt.NoState && p.HasMachine() {
			m.path = append(m.path, e.State)
		}
	}
	inUse := pdt.NoState
	if row, _ := p.Locate(r.Config()); row != pdt.NoRow {
		inUse = p.Heading(row).State
	} else if len(m.path) > 0 {
		inUse = m.path[len(m.path)-1]
	}
	if inUse != pdt.NoState {
		m.Select(inUse)
	}
	m.underTop = underTop{inUse, grammar.NoSymbol}
	if p.Produces() && p.Spec().K > 0 && len(m.path) > 0 && inUse != m.path[len(m.path)-1] {
		m.underTop.by = r.Config().Top().Symbol
	}
	next := r.Upcoming()
	m.markItem = func(q pdt.State, item pdt.LookaheadItem) scene.Mark {
		if next != nil && q == inUse && callsFor(item, next, p.HasMachine()) {
			return scene.InUse
		}
		return scene.Unmarked
	}
}

// callsFor reports whether an item of the state in use is the one behind an action.
// In an LL machine, that is the item which closure made of the rule to produce.
func callsFor(item pdt.LookaheadItem, a *pdt.Action, hasMachine bool) bool {
	switch {
	case a.Reason.Basis == pdt.Match:
		return hasMachine && item.From < 0
	case a.Kind == pdt.Produce && hasMachine:
		return item.Rule == a.Rule && item.From >= 0
	}
	return item.Item == a.Reason.Item
}

func (m *Machine) item(s *state, i int) scene.Item {
	if s.items[i].Text == nil {
		spell := spellStack(m.Parser)
		s.items[i].Text = spell.Item(s.Items[i].Item)
		if lookaheads := s.Items[i].Lookaheads; lookaheads != nil {
			s.items[i].Aside = m.set(lookaheads)
		}
	}
	return s.items[i]
}

// set writes the lookaheads of an item.
func (m *Machine) set(lookaheads [][]grammar.Symbol) scene.Text {
	if len(lookaheads) == 0 {
		return spellStack(m.Parser).Set(nil, m.members)
	}
	key := lookaheadsKey{&lookaheads[0], len(lookaheads), m.members}
	if m.sets[key] == nil {
		m.sets[key] = slices.Clip(spellStack(m.Parser).Set(lookaheads, m.members))
	}
	return m.sets[key]
}

// StateHeading heads a state with its number, its name and at most so many of the lookaheads that its items share.
func StateHeading(p *engine.Parser, q pdt.State, set pdt.ItemSet, most int) scene.Text {
	name := scene.State.Text(set.Name)
	switch {
	case !p.HasMachine():
		return name
	case set.Lookaheads == nil:
		return scene.Format("state %s  %s", stateText(q), name)
	}
	return scene.Format("state %s  %s   %s", stateText(q), name, spellStack(p).Set(set.Lookaheads, most))
}

// plainBox returns a state with nothing marked but its conflicts.
func (m *Machine) plainBox(q pdt.State) scene.Box {
	s, spell := m.state(q), spellStack(m.Parser)
	box := scene.Box{
		Name: stateText(q), Items: len(s.Items), Kernel: s.kernel, Arrows: s.arrows, Parent: int(s.Parent), Of: StateAt(q),
		Item:    func(i int) scene.Item { return m.item(s, i) },
		Heading: StateHeading(m.Parser, q, s.ItemSet, m.members),
	}
	if m.Parser.Produces() && !OnCover(m.Parser) || !m.Parser.HasMachine() {
		box.Caption = scene.State.Text(s.Name)
	}
	if s.Lookaheads != nil {
		box.Aside = spell.Set(s.Lookaheads, m.members)
	}
	if m.inBison != nil {
		box.Caption = bisonState(m.inBison[q])
		box.Heading = scene.Format("%s (%s)", box.Heading, box.Caption)
	}
	switch conflicts := m.conflicts[q]; {
	case len(conflicts) > 0:
		box.Footer = scene.Format("! %s", spell.Clash(conflicts)).Marked(scene.Wrong)
		box.Brief = scene.Format("! %s", spell.clashOf("conflict", conflicts)).Marked(scene.Wrong)
		box.Sign = scene.Wrong.Text("!")
		box.Mark = scene.Wrong
	case s.accepts:
		box.Footer = scene.Format("✓ accept on %s", spell.Symbol(grammar.End)).In(scene.Note)
		box.Sign = scene.Note.Text("✓")
	}
	return box
}

// box returns a state with the path, the selection and the items in use marked.
func (m *Machine) box(number int) scene.Box {
	q := pdt.State(number)
	box, s := m.plainBox(q), m.state(q)
	box.Arrows = slices.Clone(box.Arrows)
	for i, on := range m.path {
		if on != q {
			continue
		}
		box.Mark = scene.InUse
		box.Name = box.Name.Marked(scene.InUse)
		isOnPath := func(t scene.Transition) bool { return i+1 < len(m.path) && t.To == int(m.path[i+1]) }
		if next := slices.IndexFunc(box.Arrows, isOnPath); next >= 0 {
			box.Arrows[next].Mark = scene.InUse
		}
	}
	mark := func(pdt.LookaheadItem) scene.Mark { return scene.Unmarked }
	if m.markItem != nil {
		mark = func(item pdt.LookaheadItem) scene.Mark { return m.markItem(q, item) }
	}
	if m.ShowCursor && q == m.Selected {
		box.Mark = scene.Selected
		box.Name = box.Name.Marked(scene.Selected)
		if m.Transition >= 0 {
			box.Arrows[m.Transition].Mark = scene.Selected
			mark = markPassing(s.Transitions[m.Transition].Symbol)
		}
	}
	if q == m.Selected {
		box.Focus = max(0, slices.IndexFunc(s.Items, func(item pdt.LookaheadItem) bool { return mark(item) != scene.Unmarked }))
	}
	box.Item = func(i int) scene.Item {
		item := m.item(s, i)
		item.Text = item.Text.Marked(mark(s.Items[i]))
		return item
	}
	return box
}

// markPassing marks the items whose dot passes a symbol next.
func markPassing(x grammar.Symbol) func(pdt.LookaheadItem) scene.Mark {
	return func(item pdt.LookaheadItem) scene.Mark {
		if item.Next == x {
			return scene.InUse
		}
		return scene.Unmarked
	}
}

// Graph returns the automaton round the selected state.
func (m *Machine) Graph() scene.Graph {
	graph := scene.Graph{Len: m.Parser.States(), Box: m.box, Focus: int(m.Selected)}
	for i, q := range slices.Backward(m.path) {
		if q != m.Selected {
			continue
		}
		for _, before := range m.path[:i] {
			graph.Trail = append(graph.Trail, int(before))
		}
		break
	}
	return graph
}

// Automaton returns the whole automaton of a parser, with every set spelled out and nothing selected.
func Automaton(p *engine.Parser) scene.Graph {
	m := NewMachine(p)
	m.members = LastStep / 2
	return scene.Graph{Len: p.States(), Box: func(i int) scene.Box { return m.plainBox(pdt.State(i)) }}
}

// FindMerged finds the canonical states that each state merges, if the parser merges any.
func (m *Machine) FindMerged(ctx context.Context) error {
	canonical, merged, err := m.Parser.Canonical(ctx)
	if canonical != nil {
		m.merger = &merger{NewMachine(canonical), merged}
	}
	return err
}
