package tui

// The Classes view: the grammar's place in the hierarchy, and this parser's conflicts.

import (
	"context"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

// classesMaxK is as far as the screen looks for a least k.
const classesMaxK = 3

// The rows are the verdicts, then the ambiguous sentence if there is one, then the conflicts.
type classesView struct {
	row    int
	placed bool
}

func (v *classesView) prepare(m *model) { m.doc.classify(m) }

func (d *document) classify(m *model) {
	d.classes.need(m, "Classifying the grammar", func(ctx context.Context) (*engine.Classification, error) {
		return engine.Classify(ctx, d.grammar, classesMaxK)
	})
}

func firstConflictRow(c *engine.Classification) int {
	if c.Ambiguity != nil {
		return len(c.Verdicts) + 1
	}
	return len(c.Verdicts)
}

func (v *classesView) follow(m *model) {
	if !m.doc.classes.ready {
		return
	}
	c := m.doc.classes.value
	if !v.placed {
		v.row, v.placed = max(0, slices.IndexFunc(c.Verdicts, func(verdict engine.Verdict) bool { return verdict.Spec.Kind == m.parser.Spec().Kind })), true
		if !m.parser.Deterministic() {
			v.row = firstConflictRow(c)
		}
	}
	if row, y := m.parser.Locate(m.run.Config()); m.course().forked() {
		if i := slices.IndexFunc(m.parser.Conflicts(), func(cell pdt.Cell) bool { return cell.Row == row && slices.Equal(cell.Lookahead, y) }); i >= 0 {
			v.row = firstConflictRow(c) + i
		}
	}
}

func (v *classesView) act(m *model, cmd command) {
	if !m.doc.classes.ready {
		if cmd == open {
			m.doc.classes.retry()
		}
		return
	}
	c, conflicts := m.doc.classes.value, m.parser.Conflicts()
	first := firstConflictRow(c)
	v.row = clamp(v.row+cmd.delta(up, down), first+len(conflicts))
	switch {
	case cmd == nextFork && len(conflicts) > 0:
		v.row = first + max(0, v.row-first+1)%len(conflicts)
	case cmd != open && cmd != why:
	case v.row >= first && cmd == open:
		m.openConflict(conflicts[v.row-first])
	case v.row >= first:
		m.explainCell(conflicts[v.row-first])
	case v.row == len(c.Verdicts):
		m.overlay = newPage("The grammar is ambiguous", draw.Ambiguity(m.doc.grammar, c.Ambiguity)...)
	case cmd == why:
		m.whyNotClass(c.Verdicts[v.row])
	default:
		m.useClass(c.Verdicts[v.row])
	}
}

func (m *model) useClass(verdict engine.Verdict) {
	r := m.current()
	r.spec = verdict.Spec
	m.load(r, func() { m.tell(fmt.Sprintf("The parser is now %s: %s.", m.parser.Spec(), draw.Standing(m.parser))) })
}

// whyNotClass explains the first conflict just below the least k, or at k = 1 if
// there is none. The parser that runs stays as it is.
func (m *model) whyNotClass(verdict engine.Verdict) {
	g, s := m.doc.grammar, verdict.Spec
	s.K, s.Q = max(1, s.K-1), max(1, s.Q)
	attempt(m, "Building the parser", func(ctx context.Context) (*engine.Parser, error) { return engine.Build(ctx, g, s) }, func(p *engine.Parser) {
		if p.Deterministic() {
			m.tell(fmt.Sprintf("%s has no conflict to explain.", p.Spec()))
		} else {
			m.explainConflict(p, p.Conflicts()[0], m.showConflict)
		}
	})
}

func (v *classesView) hints(m *model) []hint {
	hints := []hint{hintFor("select", up, down), hintFor("use this parser", open), hintFor("why not", why), hintFor("view", nextView)}
	if c := m.doc.classes.value; c != nil && v.row >= firstConflictRow(c) {
		hints[1].meaning, hints[2].meaning = "open its example", "why"
	} else if c != nil && v.row == len(c.Verdicts) {
		hints = []hint{hints[0], hintFor("both trees", open), hints[3]}
	}
	return hints
}

func (v *classesView) draw(m *model, width, height int) []draw.Line {
	if !m.doc.classes.ready {
		return m.doc.classes.excuse(m, width)
	}
	c, conflicts, g := m.doc.classes.value, m.parser.Conflicts(), m.doc.grammar
	first, words := firstConflictRow(c), []draw.Line(nil)
	if v.row < len(c.Verdicts) {
		words = m.say(c.Verdicts[v.row].Class()+": ", draw.Plain.Line(string(c.Verdicts[v.row].Answer)+"; "+c.Verdicts[v.row].Reason+"."), width, 2)
	} else if v.row >= first {
		words = m.say("The cell holds ", draw.Plain.Line(draw.Cell(m.parser.StackGrammar(), conflicts[v.row-first], true)), width, 2)
	}
	hierarchyHeight, title := 4, fmt.Sprintf("The least k, up to %d", classesMaxK)
	if height < 14 {
		hierarchyHeight = 0
	}
	if strong := c.Verdicts[0]; strong.Answer != engine.Unknown { // the question that most people come with
		title += map[bool]string{true: ". It is LL(1)", false: ". It is not LL(1)"}[strong.Answer == engine.Yes && strong.Spec.K <= 1] + ", which equals SLL(1)"
	}
	listHeight := height - hierarchyHeight - 2
	rows := listing(first+len(conflicts), v.row, listHeight-2, func(i int) draw.Line {
		mark := draw.Plain.Line("  ")
		if i == v.row {
			mark = draw.Accent.Line("▶ ")
		}
		name, text := draw.Bad.Line("! conflict"), ""
		switch {
		case i < len(c.Verdicts):
			name, text = draw.Verdict(c.Verdicts[i]), c.Verdicts[i].Reason
		case i < first:
			name, text = draw.Bad.Line("! ambiguous"), g.Spell(c.Ambiguity.Sentence)+" has two trees"
		default:
			cell := conflicts[i-first]
			text = fmt.Sprintf("%s in %s: %s", cell.Conflict(), m.parser.Spec(), draw.Place(m.parser, cell))
		}
		if i == v.row {
			return mark.Join(m.pen.Fit(name, 12)).Add(draw.Selected, text)
		}
		return mark.Join(m.pen.Fit(name, 12)).Add(draw.Plain, text)
	})
	return slices.Concat(
		m.box("At any one k, each class lies within the next", m.pen.Hierarchy(c), width, hierarchyHeight),
		m.box(title, rows, width, listHeight), words)
}
