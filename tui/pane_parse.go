package tui

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

// The rules, and the parse that is emitted.

// rulesPane lists the numbered rules round those that the next step emits.
func (m *model) rulesPane(r *engine.Run, height int) []draw.Line {
	g, first := r.Parser().Grammar(), 1
	if r.Parser().HasPairs() { // its first entry emits the added rule
		first = 0
	}
	var next []grammar.RuleNumber
	if a := m.upcoming(r); a != nil {
		next = a.Emit
	}
	focus, output := 0, r.Output()
	if near := slices.Concat(next, output[max(0, len(output)-1):]); len(near) > 0 {
		focus = int(near[0]) - first
	}
	last := len(g.Rules()) - 1
	return listing(last+1-first, focus, height, func(i int) draw.Line {
		rule, text := grammar.RuleNumber(i+first), ""
		if text = g.SpellRule(rule); rule == 0 {
			text = fmt.Sprintf("%s → ⊢ %s ⊣", g.Name(g.Rule(0).Head), g.Name(g.Start()))
		}
		return pointed(slices.Contains(next, rule), fmt.Sprintf("%*d  %s", len(strconv.Itoa(last)), rule, text))
	})
}

// parsePane shows the end of a parse, and marks its last few rules as new.
func (m *model) parsePane(parse []grammar.RuleNumber, fresh, width, height int) []draw.Line {
	shown := parse[max(0, len(parse)-width*height/2):]
	var line draw.Line
	for i, r := range shown {
		role := draw.Strong
		if i >= len(shown)-fresh {
			role = draw.Good
		}
		line = append(line, draw.Span{Text: strconv.Itoa(int(r)), Role: role}, draw.Span{Text: " "})
	}
	lines := m.pen.Wrap(line, width, 0)
	if len(lines) > height || len(shown) < len(parse) {
		lines = m.pen.Wrap(line, width-m.pen.Cells("… "), 0)
		if lines = lines[max(0, len(lines)-height):]; len(lines) > 0 {
			lines[0] = draw.Faint.Line("… ").Join(lines[0])
		}
	}
	return lines
}

func (m *model) parseBox(r *engine.Run, width, height int) []draw.Line {
	w, h := inside(width, height)
	fresh := 0
	if last, _ := r.Last(); last != nil {
		fresh = len(last.Output())
	}
	return m.box(capital(r.Parser().ParseKind().String())+" parse", m.parsePane(r.Output(), fresh, w, h), width, height)
}

// hasOtherParse reports whether a run is on a cover, and so has two parses.
func hasOtherParse(p *engine.Parser) bool {
	return draw.OnCover(p) || p.Grammar().Definition().Cover != nil && p.ParseKind() == grammar.LeftParse
}

// otherParseBox shows the cover's own parse if the parser emits its image, and else the image.
func (m *model) otherParseBox(r *engine.Run, width, height int) []draw.Line {
	const recent = 2000 // steps, which hold more rules than the pane
	steps, cover := r.Computation()[max(0, r.Step()-recent):r.Step()], r.Parser().StackGrammar().Definition().Cover
	var parse []grammar.RuleNumber
	fresh, title := 0, "Cover's left parse"
	for _, a := range steps {
		rules := cover.Map(nil)
		if !draw.OnCover(r.Parser()) {
			rules = cover.Map(a.Output())
		} else if a.Kind == pdt.Produce {
			rules = append(rules, a.Rule)
		}
		parse, fresh = append(parse, rules...), len(rules)
	}
	w, h := inside(width, height)
	if draw.OnCover(r.Parser()) {
		return m.box(title, m.parsePane(parse, fresh, w, h), width, height)
	}
	lines := m.parsePane(parse, fresh, w, h-1)
	if len(parse) > 0 {
		lines = append(lines, draw.Plain.Line(cover.Of.SpellRule(parse[len(parse)-1])))
	}
	return m.box("Original: "+cover.Kind.String()+" parse", lines, width, height)
}
