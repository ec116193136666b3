package tui

// The Machine view: the states, and the items and transitions of one of them.

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

// shownMembers is how much of a set is spelled out, which is more than a line holds.
const shownMembers = 40

type machineView struct {
	state      pdt.State
	transition int
	moved      bool // whether a transition has been selected, and is to be kept in view
	merged     lazy[[][]pdt.State]
	conflicts  map[pdt.State][]pdt.Cell
	building   *construction
}

func (v *machineView) prepare(m *model) {
	p := m.parser
	if v.conflicts == nil {
		v.conflicts = draw.ConflictsByState(p)
	}
	v.merged.need(m, "Comparing with the canonical machine", func(ctx context.Context) ([][]pdt.State, error) { return p.Merged(limit.Share(ctx, 0.05)) })
}

func (v *machineView) follow(m *model) {
	q := m.stateInUse()
	if m.building != nil {
		q = v.building.state
	}
	if q != pdt.NoState {
		v.visit(q)
		v.transition = max(0, slices.IndexFunc(m.parser.State(q).Transitions, func(t pdt.Transition) bool { return t.Symbol == m.run.Config().Next() && !m.parser.Produces() }))
	}
}

// stateInUse returns the state whose row the next step consults, or else the one on top.
func (m *model) stateInUse() pdt.State {
	if row, _ := m.parser.Locate(m.run.Config()); row != pdt.NoRow {
		return m.parser.Heading(row).State
	}
	if !m.parser.HasMachine() {
		return pdt.NoState
	}
	return m.run.Config().Top().State
}

func (v *machineView) visit(q pdt.State) { v.state, v.transition, v.moved = q, 0, false }

func (v *machineView) act(m *model, c command) {
	p := m.parser
	transitions := p.State(v.state).Transitions
	switch {
	case c == build && !p.HasMachine():
		m.tell("This parser has no machine to build. Its sets can be built in the Sets view.")
	case c == build:
		v.building = &construction{parser: p}
		m.startBuilding(v.building)
	case c == goTo && m.building != nil:
		m.askNumber("state", p.States()-1, m.seek)
	case m.building != nil:
	case c == up || c == down:
		v.visit(pdt.State(clamp(int(v.state)+c.delta(up, down), p.States())))
	case c == left || c == right:
		v.transition, v.moved = clamp(v.transition+c.delta(left, right), len(transitions)), true
	case c == open && len(transitions) > 0:
		v.visit(transitions[v.transition].To)
	case c == goTo:
		m.askNumber("state", p.States()-1, func(q int) { v.visit(pdt.State(q)) })
	case c == why && len(v.conflicts[v.state]) > 0:
		m.explainCell(v.conflicts[v.state][0])
	case c == why:
		m.tell("This state has no conflict. Press b to see how the states are made.")
	case c == nextFork && p.Deterministic():
		m.tell("The machine has no conflict.")
	case c == nextFork:
		for q := v.state + 1; ; q++ {
			if q %= pdt.State(p.States()); len(v.conflicts[q]) > 0 {
				v.visit(q)
				return
			}
		}
	}
}

func (v *machineView) hints(m *model) []hint {
	hints := []hint{hintFor("state", up, down), hintFor("transition", left, right), hintFor("follow", open)}
	if m.parser.HasMachine() {
		hints = append(hints, hintFor("build", build))
	}
	if !m.parser.Deterministic() {
		hints = append(hints, hintFor("conflict", nextFork))
	}
	return append(hints, hintFor("view", nextView), hintFor("go to", goTo))
}

func (v *machineView) draw(m *model, width, height int) []draw.Line {
	p, set := m.parser, m.parser.State(v.state)
	count, words, selected := p.States(), v.words(m, width), v.transition
	if m.building != nil {
		count, set = v.building.known(), v.building.sofar()
		words, selected = m.say("", draw.Plain.Line(v.building.words()), width, 2), len(set.Transitions)-1
	}
	height, side := height-2, min(max(24, width/5), width/3)
	transitions := func(height int) []draw.Line {
		return m.box("Transitions", listing(len(set.Transitions), selected, height-2, func(i int) draw.Line {
			return pointed(i == selected, draw.Transition(p, set.Transitions[i]))
		}), side, height)
	}
	if width >= wideFrom {
		return append(columns(v.statesBox(m, count, side, height), v.itemsBox(m, set, width-2*side, height), transitions(height)), words...)
	}
	left := append(v.statesBox(m, count, side, height-height*2/5), transitions(height*2/5)...)
	return append(columns(left, v.itemsBox(m, set, width-side, height)), words...)
}

func (v *machineView) statesBox(m *model, count, width, height int) []draw.Line {
	p, current, title := m.parser, m.stateInUse(), "States"
	if !p.HasMachine() {
		title = "On the stack"
	}
	return m.box(title, listing(count, int(v.state), height-2, func(i int) draw.Line {
		q, text := pdt.State(i), p.State(pdt.State(i)).Name
		if p.HasMachine() {
			number := fmt.Sprint(q, " ")
			room := width - 8 - len(number)
			text = number + strings.TrimRight(m.pen.Window(draw.Plain.Line(text), max(0, m.pen.Cells(text)-room), room).String(), " ") // its end tells more
		}
		line := pointed(q == v.state, text)
		if q == current && q != v.state && m.building == nil {
			line = draw.Accent.Line("• " + text + " ")
		}
		if len(v.conflicts[q]) > 0 {
			return m.pen.Fit(line, width-5).Add(draw.Bad, "!")
		}
		return line
	}), width, height)
}

func (v *machineView) itemsBox(m *model, set pdt.ItemSet, width, height int) []draw.Line {
	g, focus := m.parser.StackGrammar(), -1
	w, h := inside(width, height)
	for i := 0; i < len(set.Items) && focus < 0; i++ {
		if role := v.itemRole(m, set, i); role == draw.Selected || role == draw.Good {
			focus = i
		}
	}
	if v.moved && len(set.Transitions) > 0 {
		focus = slices.IndexFunc(set.Items, func(item pdt.LookaheadItem) bool { return item.Next == set.Transitions[v.transition].Symbol })
	}
	var shared []draw.Line
	if set.Lookaheads != nil {
		shared = m.say("", draw.Accent.Line("lookaheads "+draw.Set(g, set.Lookaheads, shownMembers)), w, h/4)
		set.Lookaheads = nil
	}
	column := m.pen.ItemColumn(g, set)
	items := listing(len(set.Items), focus, h-len(shared), func(i int) draw.Line {
		role, text := v.itemRole(m, set, i), m.pen.Item(g, set.Items[i], column, shownMembers)
		mark := cmp.Or(map[draw.Role]string{draw.Selected: "▶ ", draw.Good: "+ "}[role], "  ")
		if before, _, _ := strings.Cut(text, "•"); m.pen.Cells(before) > w*3/4 && m.pen.Cells(text) > w-2 { // the dot must be in view
			return role.Line(mark).Join(m.pen.Window(role.Line(text), m.pen.Cells(before)-w/2, w-2))
		}
		return role.Line(mark + text)
	})
	return m.box(draw.StateTitle(m.parser, v.state, set, shownMembers), append(shared, items...), width, height)
}

// itemRole marks the item behind the next action, or those that the construction has just dealt with.
func (v *machineView) itemRole(m *model, set pdt.ItemSet, i int) draw.Role {
	if m.building != nil {
		return stageRole(set, i)
	}
	item := set.Items[i]
	if next := m.upcoming(m.run); next != nil && v.state == m.stateInUse() && callsFor(item, next, m.parser.HasMachine()) {
		return draw.Selected
	}
	if item.From < 0 {
		return draw.Strong
	}
	return draw.Plain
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

func (v *machineView) words(m *model, width int) []draw.Line {
	p, first := m.parser, draw.Faint.Line(" The kernel is in bold, and its closure follows.")
	switch merged := v.merged.value; {
	case !p.HasMachine():
		first = draw.Faint.Line(" This parser has no machine of item sets. These are the rules that it chooses among.")
	case len(v.conflicts[v.state]) > 0:
		first = draw.Plain.Line(" ").Add(draw.Bad, " "+draw.Clash(p.StackGrammar(), v.conflicts[v.state])+" ").Add(draw.Plain, " w: why?")
		if merged != nil && len(merged[v.state]) > 1 {
			first = first.Add(draw.Plain, "  Merges canonical states "+draw.States(merged[v.state], width)+".")
		}
	case v.merged.err != nil:
		first = draw.Faint.Line(" The canonical machine is too large to say which of its states were merged.")
	case merged != nil && len(merged[v.state]) > 1:
		first = draw.Plain.Line(" This state merges states " + draw.States(merged[v.state], width) + " of the canonical machine.")
	case merged != nil:
		first = draw.Plain.Line(fmt.Sprintf(" This is state %d of the canonical machine: nothing was merged.", merged[v.state][0]))
	}
	if m.practice != nil {
		return []draw.Line{first}
	}
	return []draw.Line{first, headline(m.run)}
}
