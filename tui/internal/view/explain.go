package view

// Explaining a cell, from whichever view points at it.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/dialog"
	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

// ErrorText words an error, with the flag that raises the budget where that would help.
func ErrorText(err error) string {
	if reached, ok := errors.AsType[*limit.Error](err); ok && reached.Budget {
		return err.Error() + "; or start llstep with a larger --budget"
	}
	return err.Error()
}

// ExplainCell says why a cell of a parser's table holds what it does, or nothing.
func ExplainCell(h Host, p *engine.Parser, cell pdt.Cell) {
	switch {
	case len(cell.Actions) == 0:
		h.Open(dialog.NewPage(walk.WhyBlank(p, cell)))
	case cell.Conflict() != "":
		ExplainConflict(h, p, cell)
	default:
		ShowPage(h, "Finding an example", func(ctx context.Context) (walk.Page, error) {
			examples, err := p.Examples(ctx, cell)
			return walk.WhyCell(p, cell, examples), err
		})
	}
}

func explain(h Host, p *engine.Parser, cell pdt.Cell, done func(engine.Explanation)) {
	work := func(ctx context.Context) ([]engine.Explanation, error) { return p.Explain(ctx, cell) }
	Attempt(h, "Explaining the conflict", work, func(explanations []engine.Explanation) { done(explanations[0]) })
}

// ExplainConflict opens the page of a conflict of any parser for the grammar.
func ExplainConflict(h Host, p *engine.Parser, cell pdt.Cell) {
	explain(h, p, cell, func(x engine.Explanation) {
		conflict := walk.Explanation(p, x)
		// The cause and the remedy come first, since they must not be out of sight.
		page := walk.Page{Title: scene.Words(p.Spec().Title() + ", ").Then(conflict.Title),
			Blocks: slices.Concat(conflict.Verdict, conflict.Evidence)}
		if refusal := p.Refusal(); refusal != nil {
			page.Title = scene.Words(p.Spec().Title() + " cannot run")
			page.Blocks = slices.Insert(page.Blocks, 0, scene.Block(scene.Paragraph(scene.Words(refusal.Error()).Sentence())))
		}
		d := dialog.NewPage(page)
		if x.Step >= 0 {
			d.Offer(keys.Open, "step through it", func() { stepThrough(h, p, x) })
		}
		if all := p.Conflicts(); len(all) > 1 {
			i := slices.IndexFunc(all, func(c pdt.Cell) bool {
				return c.Row == cell.Row && slices.Equal(c.Lookahead, cell.Lookahead)
			})
			meaning := fmt.Sprintf("next conflict (this is %d of %d)", i+1, len(all))
			d.Offer(keys.NextFork, meaning, func() { ExplainConflict(h, p, all[(i+1)%len(all)]) })
		}
		h.Open(d)
	})
}

// OpenConflict goes to the fork in the example of a conflict.
func OpenConflict(h Host, p *engine.Parser, cell pdt.Cell) {
	explain(h, p, cell, func(x engine.Explanation) { stepThrough(h, p, x) })
}

func stepThrough(h Host, p *engine.Parser, x engine.Explanation) {
	if x.Step < 0 {
		h.Tell("No run that was tried reaches this conflict. Press w for what is known of it.")
		return
	}
	r := h.Current()
	r.Input = new(engine.InputText(p.Grammar(), x.Sentence))
	r.Spec = x.Parser
	r.Versus = nil
	r.Choices = x.Choices
	r.Step = x.Step
	if x.Cause == engine.ShortStore && p.CanAttempt() { // the parser itself can be run to where it sticks
		r.Spec = p.Spec()
		r.Choices = engine.Choices{}
		r.Step = walk.LastStep
	}
	h.Load(r, func() {
		h.Show(walk.RunView)
		h.Tell("An example of the conflict. Press w for its cause and a remedy.")
	})
}
