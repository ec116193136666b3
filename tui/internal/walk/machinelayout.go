package walk

// The scene of an automaton: the graph, what stands beside it, and what the selected state means.

import (
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

func machineTitle(p *engine.Parser) string {
	title := p.Spec().Title() + " automaton, " + Count(p.States(), "state")
	if p.Produces() {
		return title + ". The dot moves leftward"
	}
	return title
}

// Scene shows the automaton, what the selected state stands for, and what it merges.
func (m *Machine) Scene(room scene.Room) scene.Scene {
	if !m.Parser.HasMachine() {
		return m.movesScene(room)
	}
	panels, rect := withWords(room, m.words())
	size, isWhole := m.sizeInFull(room, rect)
	if isWhole {
		var side scene.Scene
		side, rect = m.sidePanels(rect, size.Width, room)
		panels = append(panels, side...)
	}
	if m.Merges(m.Selected) {
		table := m.MergedTable(m.Selected)
		height := min(table.Rows+3, max(rect.Height/3, min(m.state(m.Selected).kernel+3, rect.Height/2)))
		if isWhole {
			rect, _ = rect.CutTop(size.Height + 2 + height)
		}
		var band scene.Rect
		band, rect = rect.CutBottom(height)
		title := scene.Format("State %s merges these states of the canonical automaton", stateText(m.Selected)).In(scene.Strong)
		panels = append(panels, scene.Panel{Title: title, Rect: band, Picture: table})
	}
	graph := m.Graph()
	graph.Legend = true
	return append(panels, panel(machineTitle(m.Parser), rect, graph))
}

// sizeInFull returns the size of the automaton with every state in full, and whether that fits in a panel.
func (m *Machine) sizeInFull(room scene.Room, panel scene.Rect) (scene.Size, bool) {
	if m.Parser.States() > measured/4 {
		return scene.Size{}, false
	}
	if m.size == nil {
		size, whole := naturalSize(m.Graph(), largeRoom(room.Ruler))
		m.size = &wholeSize{size, whole}
	}
	return m.size.Size, m.size.whole && m.size.FitsIn(scene.Size{Width: panel.Width, Height: panel.Height - 1})
}

// sidePanels gives the width that the automaton leaves to the table, with the rows of the
// selected state marked, and to the rules.
func (m *Machine) sidePanels(rect scene.Rect, graphWidth int, room scene.Room) (scene.Scene, scene.Rect) {
	const leastGraph = 64 // for the titles
	rules := rulesOf(m.Parser, 0)
	graph, side := rect.CutLeft(max(graphWidth+scene.Gutter, leastGraph))
	if OnCover(m.Parser) || side.Width < listWidth(rules, room.Ruler) {
		return nil, rect
	}
	var panels scene.Scene
	if m.table != nil {
		if size, whole := m.table.size(room, false); whole && size.FitsIn(scene.Size{Width: side.Width, Height: side.Height - 1}) {
			var top scene.Rect
			top, side = side.CutTop(size.Height + 2)
			panels = append(panels, panel("Table", top, m.table.ofState(m.Selected, room.Sized(top.Width, top.Height-1))))
		}
	}
	if panels == nil || side.Height > rules.Len {
		panels = append(panels, panel("Rules", side, rules))
	}
	return panels, graph
}

// spelling returns a shortest string of symbols that leads from the start state to q.
func (m *Machine) spelling(q pdt.State) []grammar.Symbol {
	var symbols []grammar.Symbol
	for parent := m.state(q).Parent; parent != pdt.NoState; parent = m.state(q).Parent {
		transitions := m.state(parent).Transitions
		i := slices.IndexFunc(transitions, func(t pdt.Transition) bool { return t.To == q })
		symbols = append(symbols, transitions[i].Symbol)
		q = parent
	}
	slices.Reverse(symbols)
	return symbols
}

// meaning says what a state stands for.
func (m *Machine) meaning(q pdt.State) scene.Text {
	p, s := m.Parser, spellStack(m.Parser)
	stack := m.spelling(q)
	name := scene.Strong.Text("State ").Then(stateText(q))
	if !p.Produces() {
		if len(stack) == 0 {
			return scene.Format("%s is the start: nothing is on the stack yet.", name)
		}
		return scene.Format("%s: a shortest stack that leads here is %s.", name,
			s.excerpt(stack, 2*reasonSymbols))
	}
	text := scene.Format("%s is named by a stack that leads to it: %s, from the bottom up.", name,
		s.excerpt(stack, 2*reasonSymbols))
	if len(stack) == 0 {
		text = scene.Format("%s is the bottom of the stack. A state is named by the stack that leads to it.", name)
	}
	set := m.state(q).Lookaheads
	if set == nil {
		return text
	}
	when := scene.Words("When it is on top, the rest of the input begins")
	if m.isUnderTop(q) {
		a := s.Symbol(m.underTop.by)
		when = scene.Format("It lies under %s, so it chooses the rule for %s. After this %s, the input goes on", a, a, a)
	}
	if p.Spec().Kind.Canonical() != "" {
		return scene.Format("%s %s with one of %s, taken over all such stacks.", text, when, s.Set(set, reasonMembers))
	}
	slices.Reverse(stack)
	below := setOf("FIRST", p.Spec().K, s.excerpt(append(stack, grammar.End), reasonSymbols))
	return scene.Format("%s %s with one of %s = %s.", text, when, below, s.Set(set, reasonMembers))
}

// isUnderTop reports whether the run consults state q from under the top of its stack.
func (m *Machine) isUnderTop(q pdt.State) bool {
	return q == m.underTop.state && m.underTop.by != grammar.NoSymbol
}

func (m *Machine) words() scene.Prose {
	s, q := spellStack(m.Parser), m.Selected
	words := scene.Say(m.meaning(q))
	say := func(text scene.Text) { words = append(words, scene.Remark{Text: text}) }
	switch {
	case m.Transition >= 0:
		t := m.Transitions()[m.Transition]
		say(scene.Format("On %s it goes to state %s: the dot passes %s in the marked items.", s.Symbol(t.Symbol),
			stateText(t.To), s.Symbol(t.Symbol)))
	case len(m.conflicts[q]) > 0:
		say(scene.Format("It has a %s.", s.Clash(m.conflicts[q]).Marked(scene.Wrong)))
	case m.isUnderTop(q): // of which enough has been said
	case m.Parser.Produces():
		say(scene.Words("A body is pushed from its end, so what is right of a dot is on the stack."))
	case m.state(q).kernel == len(m.state(q).Items):
		say(scene.Words("All its items are kernel items: no dot stands before a nonterminal."))
	default:
		say(scene.Words("The kernel is above the dashed line, and its closure is below it."))
	}
	return words
}
