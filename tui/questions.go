package tui

// The questions of the Run, Sets and Table views.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

// How many options a question offers, besides the right ones.
const (
	wrongActions = 4
	wrongMembers = 4
	rightMembers = 8
)

func (v *runView) topic(m *model) topic { return topic{m.tab, m.run.Step(), 0} }

func (v *runView) ask(m *model) *question {
	r, p, c := m.run, m.parser, m.run.Config()
	row, y := p.Locate(c)
	applicable, ended := r.Options(), r.Next() == nil
	if ended {
		applicable = nil
	}
	q := &question{text: "What does the parser do next?"}
	if len(applicable) > 1 {
		q.remark = "That was a conflict, though: the cell holds " + draw.Cell(p.StackGrammar(), p.Cell(row, y), true) + ", and the parser alone cannot choose."
	}
	for _, a := range candidates(p, row, applicable, c.Stack) {
		o := option{text: shortAction(p, a), fault: func() string { return whyNot(p, a, pdt.Cell{Row: row, Lookahead: y}, &c) }}
		if slices.Contains(applicable, a) {
			o.right, o.fault = a == r.Next() || v.fork.accepts[a], func() string { return "The table allows that, but after it no computation accepts" }
			o.take = func() { m.divert(a, func() { m.move(1) }) }
			if a == r.Next() {
				o.take = func() { m.move(1) }
			}
		}
		q.options = append(q.options, o)
	}
	q.options = append(q.options,
		option{text: "accept", right: ended && r.Accepted(), fault: func() string {
			if c.Next() != grammar.End {
				return "The input has not been read to its end"
			}
			return "The input is read, but the stack is not as it must be at the end"
		}},
		option{text: "reject", right: ended && !r.Accepted(), fault: func() string { return "Nothing is wrong yet: the parser can go on, or is done" }})
	q.next = func(picked option) bool {
		if picked.take != nil {
			picked.take()
		}
		return !ended
	}
	return q
}

// shortAction leaves out the state that a shift goes to, which only a right one would have.
func shortAction(p *engine.Parser, a *pdt.Action) string {
	if a.Kind == pdt.Shift && p.Produces() {
		return "shift (match)"
	} else if a.Kind == pdt.Shift {
		return "shift"
	}
	text, _, _ := strings.Cut(draw.Action(p, a, grammar.NoSymbol), ", emit ")
	return text
}

// candidates returns the right actions and some likely wrong ones, in an order that tells nothing.
func candidates(p *engine.Parser, row pdt.RowNumber, right []*pdt.Action, stack []pdt.Entry) []*pdt.Action {
	g, list := p.StackGrammar(), slices.Clone(right)
	offer := func(a *pdt.Action) {
		if len(list) < len(right)+wrongActions && !slices.ContainsFunc(list, func(b *pdt.Action) bool { return shortAction(p, a) == shortAction(p, b) }) {
			list = append(list, a)
		}
	}
	if p.HasPairs() {
		for n := range min(p.Rows(), 20) {
			for _, cell := range p.Row(pdt.RowNumber((int(max(row, 0)) + n) % p.Rows())) {
				offer(cell.Actions[0])
			}
		}
		slices.SortFunc(list, func(a, b *pdt.Action) int { return strings.Compare(shortAction(p, a), shortAction(p, b)) })
		return list
	}
	offer(&pdt.Action{Kind: pdt.Shift})
	kind, top := pdt.Produce, pdt.Config{Stack: stack}.Top().Symbol
	if !p.Produces() {
		kind = pdt.Reduce
	}
	for _, a := range p.Choices(row) {
		offer(a)
	}
	for _, likely := range []bool{true, false} {
		for r := grammar.RuleNumber(1); int(r) < len(g.Rules()) && (likely || len(list) < 3); r++ {
			body := g.Rule(r).Body
			if g.Useful(r) && (!likely || kind == pdt.Reduce && (len(body) == 0 || slices.Contains(body, top))) {
				offer(&pdt.Action{Kind: kind, Rule: r, Reason: pdt.Reason{Row: pdt.NoRow}})
			}
		}
	}
	slices.SortStableFunc(list, func(a, b *pdt.Action) int { return int(a.Rule - b.Rule) })
	return list
}

// whyNot says why an action is not in a cell, or does not apply to a configuration if there is one.
func whyNot(p *engine.Parser, a *pdt.Action, cell pdt.Cell, c *pdt.Config) string {
	g, y := p.StackGrammar(), p.StackGrammar().Spell(cell.Lookahead)
	var stack []pdt.Entry
	if c != nil {
		if stack = c.Stack; p.Final(*c) {
			return "The input is read and the stack is as it must be at the end, so there is nothing more to do"
		}
	}
	if cell.Row != pdt.NoRow && !slices.Contains(cell.Lookahead, grammar.NoSymbol) {
		cell = p.Cell(cell.Row, cell.Lookahead)
	}
	same := func(b *pdt.Action) bool { return a.Kind == b.Kind && a.Rule == b.Rule }
	rule, topDown := g.Rule(a.Rule), p.Produces()
	switch {
	case a.Kind != pdt.Rewrite && c != nil && slices.ContainsFunc(p.Actions(nil, *c), same):
		return "The table allows that, but no computation gets any further by it"
	case a.Kind == pdt.Rewrite && slices.Contains(cell.Actions, a):
		return "That is the entry, but its initial store is not on top of the stack"
	case a.Kind == pdt.Rewrite:
		return fmt.Sprintf("That is the entry of the pair (%s, %s), not of this one", p.Heading(a.Reason.Row).Text, g.Spell(p.LookaheadsOf(a)[0]))
	case slices.ContainsFunc(cell.Overruled, same):
		return "The items allow that, but " + draw.Overruled(p, cell)
	case a.Kind == pdt.Shift && c != nil && c.Next() == grammar.End:
		return "No token is left to shift"
	case a.Kind == pdt.Shift && topDown:
		return "A top-down parser shifts only when the next token itself is on top of the stack"
	case a.Kind == pdt.Shift:
		return fmt.Sprintf("No item of state %d has its dot before a token that fits the input here", cell.Row)
	case a.Kind == pdt.Produce && a.Reason.Row == pdt.NoRow:
		return fmt.Sprintf("Rule %d expands %s, and that is not on top of the stack", a.Rule, g.Name(rule.Head))
	case a.Kind == pdt.Produce:
		return fmt.Sprintf("The lookahead %s ∉ %s", y, draw.LookaheadSet(p, a, stack))
	case c != nil && !endsWith(stack, rule.Body):
		return fmt.Sprintf("The body %s of rule %d is not on top of the stack", g.Spell(rule.Body), a.Rule)
	}
	for _, item := range p.State(p.Heading(cell.Row).State).Items {
		if item.Item == (grammar.Item{Rule: a.Rule, Dot: len(rule.Body)}) {
			return fmt.Sprintf("State %d reduces by rule %d only on %s, and the lookahead is %s", cell.Row, a.Rule, draw.Set(g, item.Lookaheads, rightMembers), y)
		}
	}
	return fmt.Sprintf("State %d has no item [%s], so no sentence has that handle here", cell.Row, g.SpellItem(grammar.Item{Rule: a.Rule, Dot: len(rule.Body)}))
}

func endsWith(stack []pdt.Entry, body []grammar.Symbol) bool {
	return len(stack) >= len(body) && slices.EqualFunc(stack[len(stack)-len(body):], body, func(e pdt.Entry, x grammar.Symbol) bool { return e.Symbol == x })
}

func (v *setsView) topic(m *model) topic { return topic{m.tab, v.row, 0} }

func (v *setsView) ask(m *model) *question {
	if !v.sets.ready {
		return nil
	}
	if v.rows[v.row].kind == ruleSet {
		v.row = 0
	}
	v.member = 0
	s, row := v.sets.value, v.rows[v.row]
	offered := slices.Clone(row.members[:min(len(row.members), rightMembers)])
	most := len(offered) + wrongMembers
	for _, other := range v.rows[:min(len(v.rows), 200)] {
		for _, y := range other.members {
			if len(offered) < most && indexOf(offered, y) < 0 && indexOf(row.members, y) < 0 {
				offered = append(offered, y)
			}
		}
	}
	right := min(len(row.members), rightMembers)
	q := &question{text: "Tick those that are in " + row.name(s) + ".", several: true, next: func(option) bool {
		v.row++
		return v.rows[v.row].kind != ruleSet
	}}
	for i, y := range offered {
		q.options = append(q.options, option{text: s.Grammar.Spell(y), right: i < right, fault: func() string {
			if i >= right {
				return s.Grammar.Spell(y) + " does not belong: " + row.denial(s, y)
			}
			chain, _ := row.why(limit.Share(m.ctx, 0.02), s, y) // without it, the member is still named
			return s.Grammar.Spell(y) + " is missing: " + draw.ChainLine(s.Grammar, chain, nil)
		}})
	}
	slices.SortFunc(q.options, func(a, b option) int { return strings.Compare(a.text, b.text) })
	return q
}

// denial says why y is not in the set.
func (row setRow) denial(s *engine.Sets, y []grammar.Symbol) string {
	switch ends := slices.Contains(y, grammar.End); {
	case row.kind == firstSet && ends:
		return "no symbol derives the end marker, so it is in no FIRST set"
	case row.kind == followSet && !ends && len(y) < s.K:
		return "what follows a symbol runs on to the end marker, so it is never this short"
	}
	return strings.Replace(row.meaning(s, y), " can ", " can never ", 1)
}

func (v *tableView) topic(m *model) topic { return topic{m.tab, int(v.cursor.row), v.cursor.column} }

func (v *tableView) ask(m *model) *question {
	if !v.lookaheads.ready {
		return nil
	}
	v.cursor.column = clamp(v.cursor.column, len(v.lookaheads.value))
	p, cell := m.parser, v.cell(m, v.cursor)
	q := &question{text: "Tick the actions for " + draw.Place(p, cell) + ". There may be none.", several: true, next: func(option) bool { return v.nextQuestion(m) }}
	for _, a := range candidates(p, cell.Row, cell.Actions, nil) {
		if a.Kind == pdt.Shift && p.Produces() || a.Kind == pdt.Produce && a.Reason.Row == pdt.NoRow {
			continue // a top-down row holds only the rules of its nonterminal
		}
		right := slices.Contains(cell.Actions, a)
		q.options = append(q.options, option{text: shortAction(p, a), right: right, fault: func() string {
			if right {
				return capital(shortAction(p, a)) + " is missing: " + draw.Because(p, a, cell.Lookahead, nil)
			}
			return whyNot(p, a, cell, nil)
		}})
	}
	return q
}

// nextQuestion moves to the next cell that has an action, or now and then to a blank one.
func (v *tableView) nextQuestion(m *model) bool {
	const blanksSkipped = 4
	for skipped := 0; ; skipped++ {
		next := address{v.cursor.row, v.cursor.column + 1}
		if next.column == len(v.lookaheads.value) {
			next = address{next.row + 1, 0}
		}
		if int(next.row) == m.parser.Rows() {
			return false
		}
		if v.cursor = next; skipped == blanksSkipped || len(v.cell(m, next).Actions) > 0 {
			return true
		}
	}
}
