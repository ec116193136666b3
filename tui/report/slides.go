package report

import (
	"cmp"
	"context"
	"fmt"
	"iter"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

// mostSlides bounds a deck.
const mostSlides = 1000

// SlideOptions say what [Slides] shows being built.
type SlideOptions struct {
	View   View          // empty means RunView
	Run    *engine.Run   // of the parser, if [View.NeedsRun]
	Op     transform.Op  // for RewriteView; empty means transform.LL1
	Method engine.Method // for SetsView, as in [Rounds]
	From   int           // the first step, counted from 0; math.MaxInt means the end
	To     *int          // the last step; nil means the end
}

// Slides makes a deck with one step to a slide, to be written as LaTeX or HTML.
// The context must last until then. More than 1,000 slides are a *limit.Error.
func Slides(ctx context.Context, p *engine.Parser, o SlideOptions) (*Report, error) {
	topic := walk.Topic{View: walk.View(cmp.Or(o.View, RunView)), Parser: p, Run: o.Run, Op: o.Op, Method: o.Method}
	w, err := topic.Walk(ctx)
	if err != nil {
		return nil, err
	}
	// A long walk is counted only as far as a deck could reach.
	reach := max(0, min(o.From, walk.LastStep/2)) + mostSlides
	last := walk.FinalStep(w, reach)
	from, to := o.From, last
	if from == walk.LastStep {
		from = last
	}
	if o.To != nil {
		to = min(last, *o.To)
	}
	switch {
	case from > last:
		return nil, fmt.Errorf("there is no step %d: this %s has the steps 0 to %d", from, topic.View, last)
	case from < 0 || from > to:
		return nil, fmt.Errorf("there is no step from %d to %d: steps count upward from 0", from, to)
	case to == reach:
		what := fmt.Sprintf("slides in a deck (%d)", mostSlides)
		return nil, &limit.Error{What: what, Advice: "pick some of the steps with --from and --to"}
	}
	slides := func(room scene.Room) iter.Seq[scene.Slide] { return walk.Slides(ctx, w, from, to, room) }
	return &Report{deck: &scene.Deck{Title: topic.Title(), Slides: slides}}, nil
}
