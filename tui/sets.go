package tui

// The Sets view: FIRST_k, FOLLOW_k and each rule's lookahead set, one to a line.

import (
	"context"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

type setsView struct {
	sets        lazy[*engine.Sets]
	rows        []setRow
	row, member int
	inUse       int // the row that the current step uses, or -1
	rounds      *rounds
}

type setKind uint8

const (
	firstSet setKind = iota
	followSet
	ruleSet
)

type setRow struct {
	kind    setKind
	symbol  grammar.Symbol
	rule    grammar.RuleNumber
	members [][]grammar.Symbol
}

// rounds steps through the rounds of FIRST, and then those of FOLLOW.
type rounds struct {
	counter
	byKind [2][]engine.Round
}

func (r *rounds) place() (setKind, int) {
	if n := len(r.byKind[firstSet]); r.step >= n {
		return followSet, r.step - n
	}
	return firstSet, r.step
}

func (r *rounds) label() string {
	kind, round := r.place()
	return fmt.Sprintf("%s round %d/%d", [...]string{"FIRST", "FOLLOW"}[kind], round, len(r.byKind[kind])-1)
}

func (v *setsView) prepare(m *model) {
	g, k := m.doc.grammar, max(1, m.parser.Spec().K)
	v.sets.need(m, "Computing the sets", func(ctx context.Context) (*engine.Sets, error) { return engine.NewSets(ctx, g, k) })
}

func (v *setsView) list() {
	s := v.sets.value
	g := s.Grammar
	useful := slices.DeleteFunc(slices.Clone(g.Nonterminals()), func(a grammar.Symbol) bool { return len(g.Alternatives(a)) == 0 })
	for kind, sets := range [][][][]grammar.Symbol{s.First, s.Follow} {
		for _, a := range useful {
			v.rows = append(v.rows, setRow{kind: setKind(kind), symbol: a, members: sets[a]})
		}
	}
	for r := grammar.RuleNumber(1); int(r) < len(g.Rules()); r++ {
		if g.Useful(r) {
			v.rows = append(v.rows, setRow{kind: ruleSet, rule: r, members: s.Lookahead[r]})
		}
	}
}

func (v *setsView) follow(m *model) {
	if !v.sets.ready {
		return
	}
	if v.rows == nil {
		v.list()
	}
	v.inUse = -1
	next := m.upcoming(m.run)
	if next == nil || len(next.Output()) == 0 {
		return
	}
	rule := next.Output()[0]
	v.inUse = slices.IndexFunc(v.rows, func(row setRow) bool {
		if m.parser.ParseKind() == grammar.RightParse {
			return row.kind == followSet && row.symbol == m.doc.grammar.Rule(rule).Head
		}
		return row.rule == rule
	})
	y := m.run.Config().Lookahead(v.sets.value.K)
	v.row, v.member = v.inUse, max(0, indexOf(v.rows[v.inUse].members, y))
}

func (v *setsView) act(m *model, c command) {
	if !v.sets.ready {
		if c == open {
			v.sets.retry()
		}
		return
	}
	v.row = clamp(v.row+c.delta(up, down), len(v.rows))
	v.member = clamp(v.member+c.delta(left, right), len(v.rows[v.row].members))
	switch sets := v.sets.value; {
	case (c == why || c == open) && m.building == nil:
		row, y := v.rows[v.row], v.rows[v.row].members[v.member]
		attempt(m, "Finding a derivation", func(ctx context.Context) (engine.Chain, error) { return row.why(ctx, sets, y) }, func(chain engine.Chain) {
			name := row.name(sets)
			if row.kind == ruleSet {
				name = fmt.Sprintf("the lookahead set of rule %d", row.rule)
			}
			m.overlay = newPage(fmt.Sprintf("Why is %s in %s?", sets.Grammar.Spell(y), name), draw.Chain(sets.Grammar, chain), draw.Say(capital(row.meaning(sets, y))+"."))
		})
	case c == build:
		attempt(m, "Computing the rounds", func(ctx context.Context) (*rounds, error) {
			first, follow, err := sets.Rounds(ctx)
			return &rounds{counter{last: len(first) + len(follow) - 1}, [2][]engine.Round{first, follow}}, err
		}, func(r *rounds) {
			v.rounds = r
			m.startBuilding(r)
		})
	}
}

// indexOf returns the place of a string in a set, or -1.
func indexOf(set [][]grammar.Symbol, y []grammar.Symbol) int {
	return slices.IndexFunc(set, func(z []grammar.Symbol) bool { return slices.Equal(y, z) })
}

func (row setRow) name(s *engine.Sets) string {
	if row.kind == ruleSet {
		return fmt.Sprintf("rule %d  %s", row.rule, s.Grammar.SpellRule(row.rule))
	}
	return fmt.Sprintf("%s(%s)", draw.Subscript([...]string{"FIRST", "FOLLOW"}[row.kind], s.K), s.Grammar.Name(row.symbol))
}

func (row setRow) why(ctx context.Context, s *engine.Sets, y []grammar.Symbol) (engine.Chain, error) {
	switch row.kind {
	case firstSet:
		return s.WhyFirst(ctx, row.symbol, y)
	case followSet:
		return s.WhyFollow(ctx, row.symbol, y)
	}
	return s.WhyLookahead(ctx, row.rule, y)
}

// meaning says what it is for y to be in the set.
func (row setRow) meaning(s *engine.Sets, y []grammar.Symbol) string {
	g := s.Grammar
	a, text := g.Name(row.symbol), g.Spell(y)
	if len(y) > 0 && y[len(y)-1] == grammar.End {
		if text = g.Spell(y[:len(y)-1]) + " and then the end of the input"; len(y) == 1 {
			text = "the end of the input"
		}
	}
	switch {
	case row.kind == ruleSet:
		return fmt.Sprintf("when rule %d is used, what comes next can be %s", row.rule, text)
	case row.kind == followSet:
		return fmt.Sprintf("in a sentential form, %s can be followed by %s", a, text)
	case len(y) < s.K:
		return fmt.Sprintf("%s can derive exactly %s", a, text)
	}
	return fmt.Sprintf("what %s derives can begin with %s", a, text)
}

func (v *setsView) hints(*model) []hint {
	return []hint{hintFor("set", up, down), hintFor("member", left, right), hintFor("why", why), hintFor("rounds", build), hintFor("view", nextView), hintFor("k", lessK, moreK), hintFor("practise", practise)}
}

func (v *setsView) draw(m *model, width, height int) []draw.Line {
	if !v.sets.ready {
		return v.sets.excuse(m, width)
	}
	rulesWidth := 0
	if m.building != nil || m.practice != nil || width >= wideFrom {
		rulesWidth = m.rulesWidth(width)
	}
	title, content, words := "FIRST, FOLLOW and the lookahead set of each rule", v.table, v.words(m, width)
	if m.building != nil {
		title, content, words = v.rounds.label(), v.round, v.roundWords(m, width)
	} else if m.practice != nil {
		words = nil
	}
	w, h := inside(width-rulesWidth, height-len(words))
	return append(columns(m.box(title, content(m, w, h), width-rulesWidth, h+2), m.box("Rules", m.rulesPane(m.run, h), rulesWidth, h+2)), words...)
}

func (v *setsView) table(m *model, width, height int) []draw.Line {
	s, nameWidth, first := v.sets.value, 0, window(v.row, height, len(v.rows))
	for _, row := range v.rows[first:min(len(v.rows), first+height)] {
		nameWidth = max(nameWidth, min(m.pen.Cells(row.name(s))+4, width/2))
	}
	return listing(len(v.rows), v.row, height, func(i int) draw.Line {
		name, selected := draw.Plain.Line("  "+v.rows[i].name(s)), -1
		if i == v.row {
			name, selected = draw.Accent.Line("▶ "+v.rows[i].name(s)), v.member
		}
		if m.practice != nil && (i >= v.row || v.rows[i].kind == ruleSet) {
			return m.pen.Fit(name, nameWidth).Add(draw.Faint, "?")
		}
		return m.pen.Fit(name, nameWidth).Join(m.setLine(s.Grammar, v.rows[i].members, selected, width-nameWidth, func(j int) draw.Role {
			if j == selected {
				return draw.Selected
			}
			return draw.Plain
		}))
	})
}

// setLine writes as much of a set as fits, round one of its members.
func (m *model) setLine(g *grammar.Grammar, set [][]grammar.Symbol, focus, width int, role func(int) draw.Role) draw.Line {
	if len(set) == 0 {
		return draw.Plain.Line("∅")
	}
	line, at := draw.Plain.Line("{"), 0
	for j := max(0, focus-width); j < min(len(set), max(focus, 0)+width); j++ {
		if j == focus {
			at = m.pen.Width(line) + m.pen.Cells(draw.Member(g, set[j]))
		}
		line = append(line, draw.Span{Text: draw.Member(g, set[j]), Role: role(j)}, draw.Span{Text: ", "})
	}
	line[len(line)-1].Text = "}"
	return m.pen.Window(line, max(0, min(at-width*2/3, m.pen.Width(line)-width)), width)
}

func (v *setsView) words(m *model, width int) []draw.Line {
	s, row := v.sets.value, v.rows[v.row]
	y := row.members[v.member]
	lines := m.say(s.Grammar.Spell(y)+": ", draw.Plain.Line(row.meaning(s, y)+"."), width, 1)
	next := headline(m.run)
	switch {
	case v.row != v.inUse:
	case m.parser.Spec().K == 0:
		next = next.Add(draw.Faint, "  without looking ahead")
	case m.run.Next().Reason.Basis != pdt.Follow && !m.parser.HasPairs():
		next = next.Add(draw.Faint, "  on the part of this set that fits the stack")
	}
	return append(lines, next)
}

func (v *setsView) round(m *model, width, height int) []draw.Line {
	s := v.sets.value
	kind, n := v.rounds.place()
	rows := slices.DeleteFunc(slices.Clone(v.rows), func(row setRow) bool { return row.kind != kind })
	all, nameWidth := v.rounds.byKind[kind], 0
	for _, row := range rows {
		nameWidth = max(nameWidth, min(m.pen.Cells(row.name(s))+4, width/2))
	}
	return listing(len(rows), v.row%len(rows), height, func(i int) draw.Line {
		a, mark := rows[i].symbol, "  "
		isNew := func(y []grammar.Symbol) bool { return n == 0 || !all[n-1].Has(a, y) }
		firstNew := slices.IndexFunc(all[n][a], isNew)
		if firstNew >= 0 {
			mark = "+ "
		}
		return m.pen.Fit(draw.Plain.Line(mark+rows[i].name(s)), nameWidth).Join(m.setLine(s.Grammar, all[n][a], firstNew, width-nameWidth, func(j int) draw.Role {
			if isNew(all[n][a][j]) {
				return draw.Good
			}
			return draw.Plain
		}))
	})
}

func (v *setsView) roundWords(m *model, width int) []draw.Line {
	kind, n := v.rounds.place()
	k := v.sets.value.K
	text := [...]string{
		fmt.Sprintf("Each rule A → X Y … joins the sets of X, Y, … from the round before, and cuts the strings to %d. A rule waits while one of those sets is empty, even if it begins with a terminal.", k),
		fmt.Sprintf("Each rule A → α B β adds to B what FIRST(β) gives, and where that is shorter than %d, goes on with FOLLOW(A) from the round before.", k),
	}[kind]
	if n == 0 {
		text = [...]string{"Every set starts empty, but a rule A → ε puts ε in at once.", "Every set starts empty, but the end marker follows the start symbol."}[kind]
	} else if n == len(v.rounds.byKind[kind])-1 {
		text = "Nothing is new, so no later round could add anything: the sets are complete."
	}
	return m.fill(m.say("", draw.Plain.Line(text), width, reasonLines), width, reasonLines)
}
