package walk

// Runs that never judge their input: one that sticks at an LLP entry whose store is too
// short, and one that goes round a cycle.

import (
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// failure is the word for a run that does not accept. One that sticks has not judged its input.
func failure(r *engine.Run) string {
	if r.Rejection().Stuck != nil {
		return "stuck"
	}
	return "rejected"
}

// whyTooShort shows the LL parser using up the store of the entry at which a run has stuck.
func whyTooShort(r *engine.Run) scene.Text {
	p, s, entry := r.Parser(), spellRun(r), r.Rejection().Stuck
	row, y := p.Locate(r.Config())
	return scene.Format("the pair (%s, %s) has %s", RowName(p, row), s.String(y), usedUp(s, y, entry.Reason.Store, entry.Emit))
}

// usedUp writes step(y, α) for a store α that derives ε before the first token of y is read.
func usedUp(s Speller, y, store []grammar.Symbol, parse []grammar.RuleNumber) scene.Text {
	return scene.Format("the store %s, which is too short: (%s, %s, ε) ⊢* (%s, ε, %s), and %s is still unread",
		s.String(store), s.String(y), s.String(store), s.String(y), Parse(parse), s.Symbol(y[0]))
}

// neverNoticed says of a run that was cut off in a cycle that its parser would not have stopped.
func neverNoticed(r *engine.Run) scene.Text {
	text := scene.Format("the parser would never stop: %s", whyEndless(r))
	if stray := strayMet(r); stray != nil {
		return scene.Format("%s; %s", whyStray(stray), text)
	}
	return text
}

// whyEndless names the cycle of a run that stands at its last step.
func whyEndless(r *engine.Run) scene.Text {
	const mostNamed = 6
	first := startOfCycle(r)
	cycle := r.Computation()[first:]
	var steps []scene.Text
	for _, a := range cycle[:min(len(cycle), mostNamed)] {
		steps = append(steps, scene.Format("%s (%s)", BriefAction(a), spellStack(r.Parser()).Rule(a.Rule)))
	}
	if len(cycle) > mostNamed {
		steps = append(steps, scene.Words(Count(len(cycle)-mostNamed, "more step")))
	}
	return scene.Format("from step %s on it would repeat %s for ever, without reading a token",
		scene.Number(first), series(steps, "and"))
}

// startOfCycle returns the last step at which the top two entries of the stack were the same as
// now, and below whose height the stack has not dropped since. All that followed will follow again.
func startOfCycle(r *engine.Run) int {
	defer r.Seek(r.Step())
	topTwo := func(stack []pdt.Entry) []pdt.Entry { return stack[max(0, len(stack)-2):] }
	now := slices.Clone(topTwo(r.Config().Stack))
	lowest := len(r.Config().Stack)
	for r.Back() {
		stack := r.Config().Stack
		if len(stack) <= lowest && slices.Equal(topTwo(stack), now) {
			break
		}
		lowest = min(lowest, len(stack))
	}
	return r.Step()
}
