package walk

// The scene of a table: the table itself, what a cell rests on, and what it means.

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// Scene shows the table, what the cursor's cell means, and what it rests on.
func (t *Table) Scene(room scene.Room) scene.Scene {
	var words scene.Prose
	var marked []*pdt.Action
	if t.Concealed == nil {
		words = t.words()
		_, cell := t.Cell(t.Cursor)
		marked = cell.Actions
	}
	panels, rect := withWords(room, words)
	table, sources := t.layOut(rect, room, t.Cursor, marked, t.Concealed != nil)
	return append(append(panels, sources...), panel(t.title(), table, t.Picture(room.Sized(table.Width, table.Height-1))))
}

// layOut returns the place of the table, and panels with what the actions of a cell
// rest on: the rules, and the items of the cell's state. If there is room for only one
// of those, itemsFirst says which.
func (t *Table) layOut(rect scene.Rect, room scene.Room, at Address, actions []*pdt.Action, itemsFirst bool) (
	scene.Rect, scene.Scene,
) {
	const leastItems, roomyFrom = 26, 110
	rules := t.rules(actions)
	rulesWidth := min(max(listWidth(rules, room.Ruler), len("Rules")), rect.Width/3)
	size, _ := t.sizeWithBodies(room)
	if !t.bodiesFit(room.Sized(rect.Width, rect.Height)) {
		size, _ = t.size(room, false)
	}
	size.Width = max(size.Width, min(len(filling+t.title())+1, rect.Width/2))
	spare := scene.Size{Width: rect.Width - size.Width - scene.Gutter, Height: rect.Height - size.Height - 2}
	if rect.Width >= roomyFrom && spare.Width < rulesWidth && spare.Height < 5 {
		spare.Width = rect.Width / 4 // the table must scroll anyway
	}
	var table, side scene.Rect
	switch {
	case itemsFirst && t.machine != nil:
		side, table = rect.CutRight(max(spare.Width, leastItems))
	case spare.Width >= rulesWidth:
		side, table = rect.CutRight(spare.Width)
	case spare.Width+t.Columns()-1 >= rulesWidth && size.Height < rect.Height: // with its columns closer together
		side, table = rect.CutRight(rulesWidth)
	case spare.Height >= 3:
		table, side = rect.CutTop(size.Height + 2)
	default:
		return rect, nil
	}
	if t.machine == nil {
		table, sets := t.setsPanel(table, size.Height+2, room)
		return table, append(sets, panel("Rules", side, rules))
	}
	items := func(rect scene.Rect) scene.Panel {
		graph := t.items(at, actions)
		if rect.Width >= 2*leastItems && rect.Height >= leastItems/2 {
			graph.Only = nil
			return panel("Automaton", rect, graph)
		}
		return panel("Items", rect, graph)
	}
	switch {
	case side.Height == rect.Height && spare.Height > rules.Len && table.Width >= rulesWidth:
		table, below := table.CutTop(size.Height + 2)
		return table, scene.Scene{panel("Rules", below, rules), items(side)}
	case side.Width >= rulesWidth+leastItems+scene.Gutter:
		left, right := side.CutLeft(rulesWidth)
		return table, scene.Scene{panel("Rules", left, rules), items(right)}
	case room.Height >= rules.Len+12 || room.Height >= 28:
		top, bottom := side.CutTop(min(rules.Len+1, side.Height/2))
		return table, scene.Scene{panel("Rules", top, rules), items(bottom)}
	case itemsFirst || len(actions) > 1:
		return table, scene.Scene{items(side)}
	}
	return table, scene.Scene{panel("Rules", side, rules)}
}

// setsPanel puts FIRST and FOLLOW under the first rows of a rectangle, if they fit there whole.
func (t *Table) setsPanel(rect scene.Rect, rows int, room scene.Room) (scene.Rect, scene.Scene) {
	if t.sets == nil {
		return rect, nil
	}
	s, g := Spell(t.sets.Grammar), t.sets.Grammar
	var lines [][]scene.Text
	for _, a := range g.Nonterminals() {
		if len(g.Alternatives(a)) > 0 {
			lines = append(lines, []scene.Text{
				s.Symbol(a),
				scene.Faint.Text(SetName("FIRST", t.sets.K) + " ").Then(s.Set(t.sets.First[a], shownMembers)),
				scene.Faint.Text(SetName("FOLLOW", t.sets.K) + " ").Then(s.Set(t.sets.Follow[a], shownMembers)),
			})
		}
	}
	sets := scene.TableOf(lines, scene.Column{}, scene.Column{Wraps: true}, scene.Column{Wraps: true})
	top, below := rect.CutTop(rows)
	if below.Height <= len(lines) {
		return rect, nil
	}
	if _, whole := naturalSize(sets, room.Sized(below.Width, below.Height-1)); !whole {
		return rect, nil
	}
	return top, scene.Scene{panel("The sets that it is made from", below, sets)}
}

func (t *Table) rules(actions []*pdt.Action) scene.List {
	var marked []grammar.RuleNumber
	for _, a := range actions {
		if OnCover(t.Parser) {
			marked = append(marked, a.Rule)
		} else {
			marked = append(marked, a.Emit...)
		}
	}
	focus := grammar.RuleNumber(0)
	if len(marked) > 0 {
		focus = marked[0]
	}
	if OnCover(t.Parser) {
		return spellStack(t.Parser).rules(1, focus, marked...)
	}
	return rulesOf(t.Parser, focus, marked...)
}

// items shows the state of a cell's row, with the items marked that call for its actions or its goto.
func (t *Table) items(at Address, actions []*pdt.Action) scene.Graph {
	m, q := t.machine, pdt.State(at.Row)
	passed := grammar.NoSymbol
	if column := at.Column - len(t.lookaheads); column >= 0 && t.Concealed == nil {
		passed = t.gotos[column]
	}
	m.Selected = q
	m.ShowCursor = true
	m.markItem = func(state pdt.State, item pdt.LookaheadItem) scene.Mark {
		calls := func(a *pdt.Action) bool { return callsFor(item, a, true) }
		if state == q && (passed != grammar.NoSymbol && item.Next == passed || slices.ContainsFunc(actions, calls)) {
			return scene.InUse
		}
		return scene.Unmarked
	}
	graph := m.Graph()
	graph.Only = []int{int(q)}
	return graph
}

// words says what the cell under the cursor means.
func (t *Table) words() scene.Prose {
	p, cell := t.Cell(t.Cursor)
	if t.Cursor.Column >= len(t.lookaheads) {
		return scene.Say(t.gotoWords(t.Cursor))
	}
	place := Place(p, cell).Capitalized().In(scene.Strong)
	switch {
	case len(cell.Actions) == 0:
		return scene.Say(scene.Format("%s:  error", place), scene.Format("because %s", Blank(p, cell)))
	case len(cell.Actions) == 1:
		var stack []pdt.Entry
		if p == t.Parser && slices.Contains(t.inUse, t.Cursor) {
			stack = t.stack
		}
		words := scene.Say(scene.Format("%s:  %s", place, Action(p, cell.Actions[0], cell.Token())),
			scene.Format("because %s", Because(p, cell.Actions[0], cell.Lookahead, stack)))
		if legend := rowLegend(p, cell.Row); legend != nil {
			words = append(words, scene.Remark{Text: legend.In(scene.Faint)})
		}
		return words
	}
	const mostListed = 4
	words := scene.Say(scene.Format("%s:  %s", place, badge(scene.Wrong, conflictName(p, cell))))
	for _, a := range cell.Actions[:min(len(cell.Actions), mostListed)] {
		words = append(words, scene.Remark{Text: scene.Format("  %s", Action(p, a, cell.Token()))})
	}
	if hidden := len(cell.Actions) - mostListed; hidden > 0 {
		words = append(words, scene.Remark{Text: scene.Format("  and %s more", scene.Number(hidden))})
	}
	return words
}

func (t *Table) gotoWords(at Address) scene.Text {
	x, from := spellStack(t.Parser).Symbol(t.gotos[at.Column-len(t.lookaheads)]), stateText(pdt.State(at.Row))
	if to := t.Goto(at); to != pdt.NoState {
		return scene.Format("When %s is pushed on state %s, the parser goes to state %s, "+
			"because the dot passes %s in an item of state %s.",
			x, from, stateText(to), x, from)
	}
	return scene.Format("No item of state %s has the dot before %s, so %s is never pushed on that state.", from, x, x)
}
