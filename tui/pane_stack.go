package tui

import (
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/tui/draw"
)

// stackPane draws the stack with its top above. ▶ marks what the next step pops, and
// + what the last one pushed. During an animation the popped entries are still there,
// marked -, and the pushed ones are still arriving.
func (m *model) stackPane(r *engine.Run, frame, width, height int) []draw.Line {
	p, stack := r.Parser(), r.Config().Stack
	old, doomed, role, mark := len(stack), len(stack), draw.Good, "+"
	if next := m.upcoming(r); next != nil {
		doomed -= next.Pop
	}
	hidden := 0
	if last, popped := r.Last(); last != nil {
		if len(popped) == 0 && frame > 0 {
			frame += poppedFrames
		}
		switch old -= len(last.Push); {
		case frame > 0 && frame <= poppedFrames:
			const context = 20 // the entries below that a label may spell
			hidden = max(0, old-height-context)
			stack, old, role, mark = slices.Concat(stack[hidden:old], popped), old-hidden, draw.Bad, "-"
			doomed = len(stack)
		case frame > 0 && old+frame-poppedFrames < len(stack):
			stack = stack[:old+max(0, frame-poppedFrames)]
			doomed = len(stack)
		}
	}
	shown, g := min(len(stack), height), p.StackGrammar()
	nameWidth := 0
	for _, e := range stack[len(stack)-shown:] {
		nameWidth = max(nameWidth, m.pen.Cells(g.Name(e.Symbol)))
	}
	if shown > 0 && p.Label(stack).Detail != "" {
		nameWidth = max(min(nameWidth, width/2), min(nameWidth, width-9)) // leaves room for a state
	}
	lines := make([]draw.Line, height-shown, height)
	for i := len(stack) - 1; i >= len(stack)-shown; i-- {
		line, nameRole, name := draw.Plain.Line(" "), draw.Strong, ""
		if i >= old {
			line, nameRole = draw.Plain.Line(mark), role
		}
		if i >= doomed {
			line = draw.Accent.Line("▶")
		}
		if stack[i].Symbol != grammar.NoSymbol {
			name = g.Name(stack[i].Symbol)
		}
		line = line.Join(m.pen.Fit(nameRole.Line(" "+name+" "), nameWidth+2)).Add(draw.Plain, " "+p.Label(stack[:i+1]).Detail)
		if more := i + hidden; i == len(stack)-shown && more > 0 && shown > 1 {
			line = draw.Faint.Line(fmt.Sprintf("  ⋮ %d more", more+1))
		}
		lines = append(lines, line)
	}
	if len(stack) == 0 && height > 0 {
		lines[height-1] = draw.Faint.Line("  empty")
	}
	return lines
}
