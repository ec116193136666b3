package walk

// From a view to the walk that builds it, and from a walk to slides.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui/internal/scene"
)

// A Topic is what a deck or a lesson shows being built.
type Topic struct {
	View   View
	Parser *engine.Parser
	Run    *engine.Run   // of that parser; it may be nil unless [View.NeedsRun]
	Op     transform.Op  // for the rewrite view; empty means ll1
	Method engine.Method // for the sets view; empty means [UsualMethod]
}

// NeedsRun reports whether the view of a parser depends on an input.
func (v View) NeedsRun(p *engine.Parser) bool {
	return v == RunView || v == MachineView && p.HasPairs()
}

func (t Topic) op() transform.Op { return cmp.Or(t.Op, transform.LL1) }

// k is that of the sets: the parser's own, unless it has no lookahead.
func (t Topic) k() int { return max(1, t.Parser.Spec().K) }

// Title names the topic.
func (t Topic) Title() scene.Text {
	parser := t.Parser.Spec().Title()
	switch t.View {
	case SetsView:
		return scene.Words(SetName("FIRST", t.k()) + " and " + SetName("FOLLOW", t.k()))
	case TableView:
		return scene.Words("The " + parser + " table")
	case MachineView:
		if t.Parser.HasPairs() {
			return scene.Words(parser + ": glue and brackets")
		}
		return scene.Words("The " + parser + " automaton")
	case ClassesView:
		return scene.Words("The classes of the grammar")
	case RewriteView:
		return scene.Words("Rewriting the grammar: " + string(t.op()))
	}
	return scene.Words(parser + " parsing")
}

// Walk prepares the walk of the topic, at its first step.
func (t Topic) Walk(ctx context.Context) (Walk, error) {
	if t.View.NeedsRun(t.Parser) && t.Run == nil {
		return nil, fmt.Errorf("the %s view needs an input", t.View)
	}
	switch t.View {
	case RunView:
		run := NewRun(ctx, t.Run)
		run.CiteRow = true
		run.Seek(0)
		return run, nil
	case SetsView:
		return t.rounds(ctx)
	case TableView:
		return t.filling(ctx)
	case MachineView:
		return t.construction(ctx)
	case ClassesView:
		return t.classes(ctx)
	case RewriteView:
		return t.rewriting(ctx)
	}
	return nil, errors.New("there is no such view")
}

func (t Topic) rounds(ctx context.Context) (Walk, error) {
	sets, err := NewSets(ctx, t.Parser.Grammar(), t.k())
	if err != nil {
		return nil, err
	}
	return NewRounds(ctx, sets, cmp.Or(t.Method, UsualMethod(t.k())))
}

func (t Topic) filling(ctx context.Context) (Walk, error) {
	if err := lackOfTable(t.Parser); err != nil {
		return nil, err
	}
	table, err := NewTable(ctx, t.Parser)
	if err != nil {
		return nil, err
	}
	return NewFilling(table), nil
}

// lackOfTable is the refusal of an LLP parser that did not get as far as its pairs.
func lackOfTable(p *engine.Parser) error {
	if p.HasPairs() {
		return nil
	}
	return p.Refusal()
}

func (t Topic) construction(ctx context.Context) (Walk, error) {
	if err := lackOfTable(t.Parser); err != nil {
		return nil, err
	}
	switch {
	case t.Parser.HasMachine():
		return NewConstruction(ctx, t.Parser)
	case !t.Parser.HasPairs():
		return &still{scene: NewMachine(t.Parser).Scene}, nil
	}
	glue, err := NewGlue(t.Run)
	if err != nil {
		return nil, err
	}
	return NewGluing(glue), nil
}

func (t Topic) classes(ctx context.Context) (Walk, error) {
	classification, err := engine.Classify(ctx, t.Parser.Grammar(), ClassesMaxK)
	if err != nil {
		return nil, err
	}
	return &still{scene: NewClasses(t.Parser, classification).Scene}, nil
}

func (t Topic) rewriting(ctx context.Context) (Walk, error) {
	result, err := transform.Apply(ctx, t.Parser.Grammar(), t.op(), transform.Options{})
	if err != nil {
		return nil, err
	}
	return NewRewriting(t.op(), result), nil
}

// A still is a walk of one step.
type still struct {
	counter
	scene func(scene.Room) scene.Scene
}

func (s *still) Progress() string { return "" }

func (s *still) Scene(room scene.Room) scene.Scene { return s.scene(room) }

// FinalStep returns the number of a walk's last step, or most if that is less. It moves the walk.
func FinalStep(w Walk, most int) int {
	if counted, ok := w.(interface{ Steps() int }); ok {
		return min(counted.Steps(), most)
	}
	step := 0
	w.Seek(0)
	for step < most && w.Move(+1) {
		step++
	}
	return step
}

// SlideOf shows the current step of a walk, and has no title. At a fork of a run it
// first finds out which actions can still accept.
func SlideOf(ctx context.Context, w Walk, room scene.Room) scene.Slide {
	if run, isRun := w.(*Run); isRun && run.NeedsTrying() {
		run.TryFork(ctx)
	}
	return scene.Slide{Progress: scene.Words(w.Progress()), Scene: w.Scene(room), Room: room}
}

// Slides shows the steps of a walk from one to another, which may be [LastStep].
func Slides(ctx context.Context, w Walk, from, to int, room scene.Room) iter.Seq[scene.Slide] {
	return func(yield func(scene.Slide) bool) {
		w.Seek(from)
		for step := from; yield(SlideOf(ctx, w, room)); step++ {
			if step >= to || !w.Move(+1) {
				return
			}
		}
	}
}
