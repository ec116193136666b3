package tui

// The panes that show a configuration. Each looks only at what is visible, so a
// frame costs the same however long the run is.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

// upcoming returns the action to point at: the next one, unless it is the question
// or something else is being stepped through.
func (m *model) upcoming(r *engine.Run) *pdt.Action {
	if m.practice != nil || m.building != nil {
		return nil
	}
	return r.Next()
}

// stackPane draws the stack with its top above. ▶ marks what the next step pops, and
// + what the last one pushed. During an animation the popped entries are still there,
// marked -, and the pushed ones are still arriving.
func (m *model) stackPane(r *engine.Run, frame, height int) []draw.Line {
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

const lookbackLabel = "lookback "

// inputPane draws the tokens round the position, and under them what the parser sees.
func (m *model) inputPane(r *engine.Run, width int) []draw.Line {
	p, c := r.Parser(), r.Config()
	row, y := p.Locate(c)
	tokens, at, back := inputTokens(r, width), min(c.Position, width), 0
	if p.States() == 0 { // an LLP parser reads the markers too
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
	if r.Parser().States() == 0 {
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

// rulesPane lists the numbered rules round those that the next step emits.
func (m *model) rulesPane(r *engine.Run, height int) []draw.Line {
	g := r.Parser().Grammar()
	var next []grammar.RuleNumber
	if a := m.upcoming(r); a != nil {
		next = a.Output()
	}
	focus, output := 0, r.Output()
	if near := slices.Concat(next, output[max(0, len(output)-1):]); len(near) > 0 {
		focus = int(near[0]) - 1
	}
	count := len(g.Rules()) - 1
	return listing(count, focus, height, func(i int) draw.Line {
		rule := grammar.RuleNumber(i + 1)
		return pointed(slices.Contains(next, rule), fmt.Sprintf("%*d  %s", len(strconv.Itoa(count)), rule, g.SpellRule(rule)))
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

// treePane draws the tree so far, and under it the derivation.
func (m *model) treePane(r *engine.Run, width, height int) []draw.Line {
	forest, next := r.Forest(), m.upcoming(r)
	stack, history := forest.Stack(), forest.History()
	scene := draw.Scene{Grammar: r.Parser().Grammar(), Roots: forest.Roots()}
	var active, fresh []*grammar.Tree
	if last, _ := r.Last(); last != nil && (last.Consume || len(last.Output()) > 0) {
		fresh = history[len(history)-1:]
	}
	switch topDown := r.Parser().ParseKind() == grammar.LeftParse; {
	case topDown && len(stack) > 0:
		if scene.Focus = stack[len(stack)-1]; next != nil && !slices.Equal(next.Emit, []grammar.RuleNumber{0}) {
			active = stack[len(stack)-1:]
		}
	case !topDown && next != nil && len(next.Emit) > 0:
		active = stack[len(stack)-len(scene.Grammar.Rule(next.Emit[0]).Body):]
	}
	scene.Role = func(t *grammar.Tree) draw.Role {
		switch {
		case slices.Contains(active, t):
			return draw.Selected
		case slices.Contains(fresh, t):
			return draw.Good
		case t.Open:
			return draw.Plain
		}
		return draw.Strong
	}
	derivation := m.pen.Derivation(r, width, max(1, height/8))
	room := max(0, height-max(1, height/8))
	tree := m.pen.Forest(scene, width, room)
	margin := width
	for _, line := range tree {
		margin = min(margin, width-m.pen.Width(line))
	}
	for i, line := range tree {
		if r.Parser().ParseKind() == grammar.LeftParse { // a forest grows from the left, like its stack
			tree[i] = draw.Plain.Line(strings.Repeat(" ", max(0, margin/2))).Join(line)
		}
	}
	return append(m.fill(tree, width, height-len(derivation)), derivation...)
}

// historyPane lists the last configurations, down to the current one.
func (m *model) historyPane(r *engine.Run, width, height int) []draw.Line {
	now, p := r.Step(), r.Parser()
	stackWidth, inputWidth := width*2/5, min(width/5, 16)
	var rows [][]string
	for r.Seek(now - height + 1); len(rows) < height; r.Forward() {
		action, _, _ := strings.Cut(draw.Step(r), "  ")
		if rows = append(rows, []string{strconv.Itoa(r.Step()), m.pen.Stack(p, r.Config().Stack, stackWidth), m.pen.Rest(p.StackGrammar(), r.Config(), inputWidth), action}); r.Step() == now {
			break
		}
	}
	if r.Seek(now); len(rows) == 0 {
		return nil
	}
	if m.practice != nil {
		rows[len(rows)-1][3] = "?"
	}
	lines := slices.Collect(m.pen.Page([]draw.Block{draw.Grid{Columns: []draw.Column{{Right: true}, {}, {Right: true}, {}}, Rows: slices.Values(rows)}}, width))
	lines[len(lines)-1] = draw.Selected.Line(lines[len(lines)-1].String())
	return lines
}

// rowPane lists the cells of the table's row in use.
func (m *model) rowPane(r *engine.Run, height int) (title string, lines []draw.Line) {
	const mostCells = 2000
	p := r.Parser()
	row, y := p.Locate(r.Config())
	if row == pdt.NoRow || m.practice != nil {
		return "Table row", []draw.Line{draw.Faint.Line("none in use")}
	}
	g, lookaheads := p.StackGrammar(), p.Lookaheads(row)
	lookaheads = lookaheads[:min(len(lookaheads), mostCells)]
	at, width := slices.IndexFunc(lookaheads, func(z []grammar.Symbol) bool { return slices.Equal(y, z) }), 0
	for _, z := range lookaheads {
		width = max(width, m.pen.Cells(draw.ColumnTitle(g, z)))
	}
	return "Table row " + p.Heading(row).Text, listing(len(lookaheads), at, height, func(i int) draw.Line {
		return pointed(i == at, m.pen.Fit(draw.Plain.Line(draw.ColumnTitle(g, lookaheads[i])), width+2).String()+draw.Cell(g, p.Cell(row, lookaheads[i]), true))
	})
}
