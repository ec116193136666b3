package tui

// The Machine view of an LLP parser: the pairs, the glue tree and the brackets.

import (
	"context"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/draw"
)

type glueView struct {
	glue     lazy[*engine.Glue]
	position int
	// stage is 0 for the pairs alone. Then comes each level, and then each bracket.
	stage counter
}

func (v *glueView) prepare(m *model) {
	r := m.run
	v.glue.need(m, "Gluing", func(context.Context) (*engine.Glue, error) { return r.Glue() })
}

func (v *glueView) follow(m *model) {
	switch glue := v.glue.value; {
	case !v.glue.ready:
	case m.building == nil:
		v.position = clamp(m.run.Step(), len(glue.Lookbacks))
	case v.stage.step > len(glue.Levels):
		v.position = glue.Brackets[v.stage.step-len(glue.Levels)-1].Position
	}
}

func (v *glueView) act(m *model, c command) {
	if !v.glue.ready {
		return
	}
	glue := v.glue.value
	v.position = clamp(v.position+c.delta(left, right), len(glue.Lookbacks))
	switch c {
	case why:
		var steps []string
		for level := range glue.Levels {
			steps = append(steps, fmt.Sprintf("%d. %s", level, draw.Gluing(m.parser.StackGrammar(), glue, level, v.position>>level)))
		}
		m.overlay = newPage(fmt.Sprintf("From the entry at position %d to the whole, level by level", v.position), paragraphs(steps)...)
	case build:
		v.stage = counter{noun: "stage", last: len(glue.Levels) + len(glue.Brackets)}
		m.startBuilding(&v.stage)
	case goTo:
		m.askNumber("position", len(glue.Lookbacks)-1, func(i int) { v.position = i })
	}
}

func (v *glueView) hints(*model) []hint {
	return []hint{hintFor("in steps", build), hintFor("position", left, right), hintFor("why", why), hintFor("view", nextView), hintFor("input", editInput)}
}

func (v *glueView) draw(m *model, width, height int) []draw.Line {
	if !v.glue.ready {
		return v.glue.excuse(m, width)
	}
	glue := v.glue.value
	scene := draw.GlueScene{Grammar: m.parser.StackGrammar(), Glue: glue, Position: v.position, Levels: len(glue.Levels), Brackets: len(glue.Brackets)}
	words := m.nextWords(m.run, width, reasonLines)
	if m.building != nil {
		scene.Levels, scene.Brackets, scene.Scanning = min(v.stage.step, len(glue.Levels)), v.stage.step-len(glue.Levels), true
		if scene.Brackets <= 0 {
			scene.Brackets = -1
		}
		words = m.say("", draw.Plain.Line(v.words(scene)), width, reasonLines)
	} else if m.practice != nil {
		words = nil
	}
	w, h := inside(width, height-reasonLines)
	lines, _ := m.pen.Glue(scene, w)
	if extra := len(lines) - h; extra > 0 && h > 4 { // the lowest levels of glue give way
		lines = slices.Replace(lines, 3, 3+extra+1, draw.Faint.Line("⋮"))
	}
	return append(m.box("Every position on its own, then glued", lines, width, h+2), words...)
}

func (v *glueView) words(s draw.GlueScene) string {
	g, glue := s.Grammar, s.Glue
	switch {
	case s.Levels == 0:
		return "Each position of the input, between its markers, sees only its pair: the lookback before it and the lookahead from it on."
	case s.Levels == 1:
		return "All positions look up their entries (α, ω, π) at once: pop α, push ω, emit π. " + draw.Gluing(g, glue, 0, s.Position)
	case s.Brackets < 0:
		level := glue.Levels[s.Levels-1]
		text := draw.Gluing(g, glue, s.Levels-1, s.Position>>(s.Levels-1))
		switch whole := level[0]; {
		case len(level) > 1:
			return "Neighbours glue, all at once. " + text
		case !whole.Failed && len(whole.Initial) == 1 && len(whole.Final) == 0:
			return text + " The whole takes the start symbol and leaves nothing: accepted."
		}
		return text + " The input is rejected."
	}
	b, text := glue.Brackets[s.Brackets-1], ""
	switch {
	case b.Opens:
		text = fmt.Sprintf("Position %d pushes %s, which opens a bracket.", b.Position, g.Name(b.Symbol))
	case b.Mate < 0:
		text = fmt.Sprintf("Position %d pops %s, but no bracket is open: rejected.", b.Position, g.Name(b.Symbol))
	case glue.Brackets[b.Mate].Symbol != b.Symbol:
		text = fmt.Sprintf("Position %d pops %s, but the open bracket is %s: rejected.", b.Position, g.Name(b.Symbol), g.Name(glue.Brackets[b.Mate].Symbol))
	default:
		text = fmt.Sprintf("Position %d pops %s, which closes the bracket that position %d opened.", b.Position, g.Name(b.Symbol), glue.Brackets[b.Mate].Position)
	}
	if s.Brackets == 1 {
		return "The same test with brackets: each entry closes its α and opens its ω. " + text
	}
	if s.Brackets == len(glue.Brackets) {
		return text + " The input is a sentence if every pair has an entry and every bracket its like."
	}
	return text
}
