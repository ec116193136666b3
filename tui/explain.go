package tui

// Explaining a cell, from whichever view points at it.

import (
	"context"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

func (m *model) explainCell(cell pdt.Cell) {
	p := m.parser
	switch {
	case len(cell.Actions) == 0:
		m.tell("The cell is blank, because " + draw.Blank(p, cell) + ".")
	case cell.Conflict() != "":
		m.explainConflict(p, cell, m.showConflict)
	default:
		attempt(m, "Finding an example", func(ctx context.Context) ([]engine.Example, error) { return p.Examples(ctx, cell) }, func(examples []engine.Example) {
			m.overlay = newPage(draw.Place(p, cell), draw.Examples(p, cell, examples),
				draw.Say("The table has it because "+draw.Because(p, cell.Actions[0], cell.Lookahead, nil)+"."))
		})
	}
}

// explainConflict explains a conflict of any parser for the grammar.
func (m *model) explainConflict(p *engine.Parser, cell pdt.Cell, done func(*engine.Parser, engine.Explanation)) {
	attempt(m, "Explaining the conflict", func(ctx context.Context) ([]engine.Explanation, error) { return p.Explain(ctx, cell) },
		func(x []engine.Explanation) { done(p, x[0]) })
}

func (m *model) showConflict(p *engine.Parser, x engine.Explanation) {
	blocks := draw.Explanation(p, x)
	last := len(blocks) - 2 // the cause and the remedy, which must not be out of sight
	page := newPage(p.Spec().String()+", "+string(blocks[0].(draw.Title)), slices.Concat(blocks[last:], blocks[1:last])...)
	if m.overlay = page; p.Refusal() != nil {
		page.title = p.Spec().String() + " cannot run"
		page.blocks = func(int) []draw.Block {
			return slices.Insert(blocks, 0, draw.Block(draw.Say(capital(p.Refusal().Error())+".")))
		}
	} else if x.Step >= 0 {
		page.enter = func() { m.stepThrough(p, x) }
	}
}

// openConflict goes to the fork in the example of a conflict.
func (m *model) openConflict(cell pdt.Cell) { m.explainConflict(m.parser, cell, m.stepThrough) }

func (m *model) stepThrough(p *engine.Parser, x engine.Explanation) {
	if x.Step < 0 {
		m.tell("No short run reaches this conflict. Press w for what is known of it.")
		return
	}
	r := m.current()
	if r.input = new(engine.InputText(m.doc.grammar, x.Sentence)); p != m.parser {
		r.spec = p.Spec()
	}
	m.load(r, func() {
		for more := true; more && m.run.Step() < x.Step; {
			more = m.course().move(1)
		}
		m.show(runTab)
		m.tell("An example of the conflict. Its cause: " + string(x.Cause) + ". Press w for more.")
	})
}
