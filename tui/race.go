package tui

// Two parsers side by side on one input.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

// A race keeps two runs at the same position: one that is about to read a token
// waits until the other is too. One that has ended holds nobody up.
type race struct {
	counter
	runs  [2]*engine.Run
	steps [][2]int32 // where each run is, after each step of the race
}

func newRace(a, b *engine.Run) *race {
	r := &race{counter: counter{noun: "step"}, runs: [2]*engine.Run{a, b}, steps: make([][2]int32, 1)}
	for at := r.steps[0]; ; r.steps = append(r.steps, at) {
		var next [2]*pdt.Action
		for i, run := range r.runs {
			if int(at[i]) < run.Steps() {
				next[i] = run.Computation()[at[i]]
			}
		}
		if next[0] == nil && next[1] == nil {
			r.last = len(r.steps) - 1
			return r
		}
		for i, other := range []*pdt.Action{next[1], next[0]} {
			if next[i] != nil && (!next[i].Consume || other == nil || other.Consume) {
				at[i]++
			}
		}
	}
}

func (r *race) seek(step int) {
	r.counter.seek(step)
	for i, run := range r.runs {
		run.Seek(int(r.steps[r.step][i]))
	}
}

func (r *race) move(by int) bool {
	before := r.step
	r.seek(before + by)
	return r.step != before
}

// moves reports whether run i takes a step when the race leaves a step.
func (r *race) moves(i, step int) bool {
	return step >= 0 && step < r.last && r.steps[step+1][i] != r.steps[step][i]
}

func (r *race) forked() bool {
	return r.moves(0, r.step) && solo{r.runs[0]}.forked() || r.moves(1, r.step) && solo{r.runs[1]}.forked()
}

func (r *race) draw(m *model, width, height int) []draw.Line {
	return columns(r.side(m, 0, width/2, height), r.side(m, 1, width-width/2, height))
}

func (r *race) side(m *model, i, width, height int) []draw.Line {
	const inputHeight, parseHeight, wordsHeight = 4, 3, 4
	run, frame := r.runs[i], 0
	if r.moves(i, r.step-1) {
		frame = m.player.frame
	}
	p, middle := run.Parser(), height-inputHeight-parseHeight-wordsHeight
	stackWidth := min(24, width*9/20)
	w, h := inside(width-stackWidth, middle)
	return slices.Concat(
		m.box(p.Spec().String()+" · "+draw.Standing(p), m.inputPane(run, width-4), width, inputHeight),
		columns(m.box("Stack", m.stackPane(run, frame, stackWidth-4, h), stackWidth, middle), m.box("Tree", m.treePane(run, w, h), width-stackWidth, middle)),
		m.parseBox(run, width, parseHeight),
		m.fill(r.words(m, i, width, wordsHeight), width, wordsHeight),
	)
}

func (r *race) words(m *model, i, width, height int) []draw.Line {
	run := r.runs[i]
	lines, text := []draw.Line{headline(run)}, "because "+draw.Reason(run)
	switch {
	case run.Next() == nil && !run.Accepted():
		lines = m.say("", lines[0][1:], width, 2)
	case run.Next() != nil && !r.moves(i, r.step):
		lines[0], text = draw.Strong.Line(" Waits").Add(draw.Faint, "  "+draw.Step(run)), "until the other parser reads this token too"
	case solo{run}.forked() && run.Next() != nil:
		lines[0] = draw.Plain.Line(" ").Add(draw.Bad, " Fork ").Add(draw.Plain, " ").Join(lines[0][1:])
		text = "is only a guess: the table equally allows " + strings.Join(draw.Others(run), ", or ")
	}
	return append(lines, m.say("", draw.Plain.Line(text), width, height-len(lines))...)
}
