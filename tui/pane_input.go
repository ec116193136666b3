package tui

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

const lookbackLabel = "lookback "

// inputPane draws the tokens round the position, and under them what the parser sees.
func (m *model) inputPane(r *engine.Run, width int) []draw.Line {
	p, c := r.Parser(), r.Config()
	row, y := p.Locate(c)
	tokens, at, back := inputTokens(r, width), min(c.Position, width), 0
	if p.HasPairs() { // an LLP parser reads the markers too
		if at++; len(y) > 0 && y[0] == grammar.Begin {
			at = 0
		} else if r.Next() == nil && r.Accepted() {
			at++
		}
		if row != pdt.NoRow {
			back = len(p.Heading(row).Lookback)
		}
	}
	ahead := len(y)
	if r.Next() == nil && r.Accepted() {
		ahead, back = 0, 0
	}
	last, _ := r.Last()
	var line draw.Line
	starts := make([]int, len(tokens)+1)
	if p.Spec().Q > 0 {
		starts[0] = len(lookbackLabel)
		line = draw.Plain.Line(strings.Repeat(" ", starts[0]))
	}
	for i, name := range tokens {
		role := draw.Plain
		switch {
		case r.Next() == nil && !r.Accepted() && i-at == r.Rejection().Token-c.Position:
			role = draw.Bad
		case i >= at && i < at+ahead:
			role = draw.Lookahead
		case i == at-1 && last != nil && last.Consume && back == 0:
			role = draw.Good
		case i < at && i >= at-back:
			role = draw.Selected
		case i < at:
			role = draw.Faint
		}
		if starts[i+1] = starts[i] + m.pen.Cells(name) + 1; i == at {
			line, starts[i], starts[i+1] = append(line, draw.Span{Text: "│ ", Role: draw.Accent}), starts[i]+2, starts[i+1]+2
		}
		gap := draw.Span{Text: " "}
		if role == draw.Lookahead && i+1 < at+ahead || role == draw.Selected && i+1 < at {
			gap.Role = role
		}
		line = append(line, draw.Span{Text: name, Role: role}, gap)
	}
	cursor := starts[min(at, len(tokens))]
	var under draw.Line
	if back > 0 {
		under = m.brace(starts[at-back], cursor-3, lookbackLabel, "")
	}
	if ahead > 0 {
		under = under.Join(m.brace(cursor-m.pen.Width(under), starts[min(at+ahead, len(tokens))]-1-m.pen.Width(under), "", " lookahead"))
	}
	from := max(0, min(cursor-width/2, max(starts[len(tokens)], m.pen.Width(under))-width))
	return []draw.Line{m.pen.Window(line, from, width), m.pen.Window(under, from, width)}
}

// inputTokens names the tokens within reach of the position, with the markers.
func inputTokens(r *engine.Run, reach int) []string {
	c, g := r.Config(), r.Parser().StackGrammar()
	window := c.Input[max(0, c.Position-reach):min(len(c.Input), c.Position+reach)]
	names := append(g.Names(window), g.Name(grammar.End))
	if i := slices.Index(window, grammar.NoSymbol); i >= 0 {
		names[i], names[i+1] = r.Input().Stray.Text, "…"
	}
	if r.Parser().HasPairs() {
		return slices.Insert(names, 0, g.Name(grammar.Begin))
	}
	return names
}

// brace underlines the cells from one column up to another, with a word on a side where it fits.
func (m *model) brace(from, to int, before, after string) draw.Line {
	text := "^"
	if to-from > 1 {
		text = "╰" + strings.Repeat("─", to-from-2) + "╯"
	}
	if len(before) > from {
		before = ""
	}
	return draw.Plain.Line(strings.Repeat(" ", max(0, from-len(before)))).Add(draw.Accent, before+text+after)
}
