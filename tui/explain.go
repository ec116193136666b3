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
		m.explainConflict(cell, func(x engine.Explanation) {
			blocks := draw.Explanation(p, x)
			last := len(blocks) - 2 // the cause and the remedy, which must not be out of sight
			page := newPage(string(blocks[0].(draw.Title)), slices.Concat(blocks[last:], blocks[1:last])...)
			if m.overlay = page; x.Step >= 0 {
				page.enter = func() { m.stepThrough(x) }
			}
		})
	default:
		attempt(m, "Finding an example", func(ctx context.Context) ([]engine.Example, error) { return p.Examples(ctx, cell) }, func(examples []engine.Example) {
			m.overlay = newPage(draw.Place(p, cell), draw.Examples(p, cell, examples),
				draw.Say("The table has it because "+draw.Because(p, cell.Actions[0], cell.Lookahead, nil)+"."))
		})
	}
}

func (m *model) explainConflict(cell pdt.Cell, done func(engine.Explanation)) {
	p := m.parser
	attempt(m, "Explaining the conflict", func(ctx context.Context) ([]engine.Explanation, error) { return p.Explain(ctx, cell) },
		func(x []engine.Explanation) { done(x[0]) })
}

// openConflict goes to the fork in the example of a conflict.
func (m *model) openConflict(cell pdt.Cell) { m.explainConflict(cell, m.stepThrough) }

func (m *model) stepThrough(x engine.Explanation) {
	if x.Step < 0 {
		m.tell("No short run reaches this conflict. Press w for what is known of it.")
		return
	}
	r := m.current()
	r.input, r.versus, r.step = new(engine.InputText(m.doc.grammar, x.Sentence)), nil, x.Step
	m.load(r, func() {
		m.show(runTab)
		m.tell("An example of the conflict. Its cause: " + string(x.Cause) + ". Press w for more.")
	})
}
