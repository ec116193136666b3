package tui

// The Run view: the configuration, and the next action with its reason. Its panes,
// in pane_*.go, look only at what is visible, so a frame costs the same however long
// the run is.

import (
	"context"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

// reasonLines is the height of the words under the panes.
const reasonLines = 3

// With less room than this, the panes give way to three plain lines.
const narrowestPanes, lowestPanes = 60, 8

type runView struct {
	history bool // in place of the tree, where both do not fit
	fork    fork
}

// A fork is the choices at one configuration, with what is known of each.
type fork struct {
	step    int
	options []*pdt.Action
	accepts map[*pdt.Action]bool // without those that the search could not decide
}

func (v *runView) prepare(m *model) {
	if m.race != nil || !m.course().forked() {
		v.fork = fork{}
		return
	}
	if v.fork.options != nil && v.fork.step == m.run.Step() {
		return
	}
	r, f := m.run, fork{m.run.Step(), m.run.Options(), map[*pdt.Action]bool{}}
	v.fork = fork{step: f.step, options: f.options}
	start(m, "Trying each action", func(ctx context.Context) (fork, error) {
		for _, a := range f.options {
			if ok, err := r.CanAccept(limit.Share(ctx, 0.1/float64(len(f.options))), a); err == nil {
				f.accepts[a] = ok
			}
		}
		return f, nil
	}, func(f fork, _ error) { v.fork = f })
}

func (v *runView) follow(*model) {}

func (v *runView) act(m *model, c command) {
	switch c {
	case up, down:
		if options := v.fork.options; options != nil {
			m.divert(options[clamp(slices.Index(options, m.run.Next())+c.delta(up, down), len(options))], nil)
		}
	case open:
		v.history = !v.history
	case why:
		if row, y := m.parser.Locate(m.run.Config()); row != pdt.NoRow && !slices.Contains(y, grammar.NoSymbol) {
			m.explainCell(m.parser.Cell(row, y))
		} else {
			m.tell("This step does not use the table: " + draw.Reason(m.run) + ".")
		}
	case nextFork:
		m.seekFork()
	case goTo:
		last := m.run.Steps()
		if m.race != nil {
			last = m.race.last
		}
		m.askNumber("step", last, m.seek)
	}
}

// divert makes an action of a fork the next one.
func (m *model) divert(a *pdt.Action, then func()) {
	m.player.stop()
	r := m.run
	attempt(m, "Following that action", func(ctx context.Context) (*engine.Run, error) { return r, r.Divert(ctx, a) }, func(*engine.Run) {
		if then != nil {
			then()
		}
	})
}

func (m *model) seekFork() {
	c := m.course()
	from := c.at()
	for found := false; !found; found = c.forked() {
		if !c.move(1) {
			m.seek(from)
			m.tell("No fork lies ahead. In the Classes view (5), enter opens a conflict's example.")
			return
		}
	}
	m.seek(c.at())
}

func (v *runView) hints(m *model) []hint {
	hints := []hint{hintFor("play", play), hintFor("view", nextView), hintFor("parser", pickParser), hintFor("input", editInput)}
	if v.fork.options != nil {
		hints = slices.Insert(hints, 0, hintFor("choose", up, down), hintFor("why", why))
	} else if !m.parser.Deterministic() {
		hints = slices.Insert(hints, 1, hintFor("fork", nextFork))
	}
	if v.history && m.width < wideFrom && m.race == nil {
		hints = slices.Insert(hints, 0, hintFor("tree", open))
	} else if m.width < wideFrom && m.race == nil {
		hints = append(hints, hintFor("history", open))
	}
	return append(hints, hintFor("compare", compare), hintFor("practise", practise))
}

func (v *runView) draw(m *model, width, height int) []draw.Line {
	if m.race != nil {
		return m.race.draw(m, width, height)
	}
	var words []draw.Line
	if v.fork.options != nil && m.practice == nil {
		words = v.forkWords(m, width, max(reasonLines, min(len(v.fork.options)+1, height/3)))
	} else if m.practice == nil {
		words = m.fill(m.nextWords(m.run, width, reasonLines), width, reasonLines)
	}
	if height -= len(words); width < narrowestPanes || height < lowestPanes {
		return append(m.fill(m.configuration(width), width, height), words...)
	}
	return append(v.panes(m, width, height), words...)
}

// configuration is the stack, the input and the parse, with no panes.
func (m *model) configuration(width int) []draw.Line {
	const labelWidth = 7
	c, room := m.run.Config(), width-labelWidth
	return []draw.Line{
		draw.Faint.Line(" stack ").Add(draw.Strong, m.pen.Stack(m.parser, c.Stack, room)),
		draw.Faint.Line(" input ").Add(draw.Strong, m.pen.Rest(m.parser.StackGrammar(), c, room)),
		draw.Faint.Line(" parse ").Join(slices.Concat(m.parsePane(m.run.Output(), 0, max(1, room), 1)...)),
	}
}

func (v *runView) panes(m *model, width, height int) []draw.Line {
	const inputHeight = 4
	r := m.run
	leftWidth := m.stackWidth(width)
	rightWidth := min(m.rulesWidth(width), width*5/8-leftWidth) // long names must not squeeze the middle
	middleWidth, treeHeight := width-leftWidth-rightWidth, height-inputHeight
	var history, row []draw.Line
	if roomy := width >= wideFrom && height >= 22; v.history && !roomy { // it needs the room of the rules too
		w, h := inside(width-leftWidth, treeHeight)
		return columns(m.box("Stack", m.stackPane(r, m.player.frame, leftWidth-4, height-2), leftWidth, height),
			slices.Concat(m.box("Input", m.inputPane(r, w), w+4, inputHeight), m.box("History", m.historyPane(r, w, h), w+4, treeHeight)))
	} else if roomy {
		historyHeight := min(12, height/3)
		history, treeHeight = m.box("History", m.historyPane(r, middleWidth-4, historyHeight-2), middleWidth, historyHeight), treeHeight-historyHeight
		title, lines := m.rowPane(r, historyHeight-2)
		row = m.box(title, lines, rightWidth, historyHeight)
	}
	w, h := inside(middleWidth, treeHeight)
	middle := slices.Concat(m.box("Input", m.inputPane(r, w), middleWidth, inputHeight), m.box("Tree and derivation", m.treePane(r, w, h), middleWidth, treeHeight), history)

	parseHeight := max(3, min(height/4, 6))
	parses := m.parseBox(r, rightWidth, parseHeight)
	if hasOtherParse(m.parser) {
		parses = append(parses, m.otherParseBox(r, rightWidth, max(4, parseHeight))...)
	}
	rulesHeight := height - len(parses) - len(row)
	right := slices.Concat(m.box("Rules", m.rulesPane(r, rulesHeight-2), rightWidth, rulesHeight), parses, row)
	return columns(m.box("Stack", m.stackPane(r, m.player.frame, leftWidth-4, max(0, height-2)), leftWidth, height), middle, right)
}

// The widths of the side panes depend on the grammar and the parser alone, so the
// panes keep still during a run. They are judged by the first rules and symbols.
const (
	measured  = 200
	paneFrame = 6 // the border, the margins and the mark
)

func (m *model) rulesWidth(width int) int {
	g, rules := m.parser.Grammar(), 14
	if hasOtherParse(m.parser) {
		rules = 21 // the title of the second parse
	}
	for r := 1; r < min(len(g.Rules()), measured); r++ {
		rules = max(rules, m.pen.Cells(fmt.Sprint(len(g.Rules())-1, "  ", g.SpellRule(grammar.RuleNumber(r)), " ")))
	}
	return min(rules+paneFrame, width*2/5)
}

func (m *model) stackWidth(width int) int {
	g, stack := m.parser.StackGrammar(), 0
	for _, x := range g.Symbols()[:min(len(g.Symbols()), measured)] {
		stack = max(stack, m.pen.Cells(g.Name(x)))
	}
	if start := m.parser.Start(); len(start) > 0 && m.parser.Label(start).Detail != "" {
		if stack += 5; m.parser.ParseKind() == grammar.LeftParse {
			stack += width / 10 // a top-down parser's labels are longer than a state's number
		}
	}
	return min(max(stack+paneFrame+1, 11), width*3/10)
}

// upcoming returns the action to point at: the next one, unless it is the question
// or something else is being stepped through.
func (m *model) upcoming(r *engine.Run) *pdt.Action {
	if m.practice != nil || m.building != nil {
		return nil
	}
	return r.Next()
}

// headline is the next action, or how the run ends.
func headline(r *engine.Run) draw.Line {
	switch {
	case r.Next() != nil:
		return draw.Strong.Line(" Next  ").Add(draw.Selected, " "+draw.Step(r)+" ")
	case r.Accepted():
		parse := r.Output()
		text := fmt.Sprintf("  %s parse %s", r.Parser().ParseKind(), draw.Parse(parse[:min(len(parse), 200)]))
		return draw.Plain.Line(" ").Add(draw.Good, " ✓ accepted ").Add(draw.Strong, text)
	}
	where, _ := draw.Rejection(r)
	return draw.Plain.Line(" ").Add(draw.Bad, " ✗ rejected ").Add(draw.Strong, " "+where)
}

// nextWords says what happens next and why.
func (m *model) nextWords(r *engine.Run, width, height int) []draw.Line {
	lines := []draw.Line{headline(r)}
	if !r.Accepted() && r.Next() == nil {
		lines = m.say("", lines[0][1:], width, height-1)
	}
	return append(lines, m.say("       ", draw.Plain.Line("because "+draw.Reason(r)), width, height-len(lines))...)
}

func (v *runView) forkWords(m *model, width, height int) []draw.Line {
	options, c := v.fork.options, m.run.Config()
	row, y := m.parser.Locate(c)
	first := draw.Plain.Line(" ").Add(draw.Bad, " Fork ").Add(draw.Plain, fmt.Sprintf(" %d actions for %s", len(options), draw.Place(m.parser, pdt.Cell{Row: row, Lookahead: y})))
	if m.run.Next() == nil {
		first = headline(m.run)
	}
	texts, widest := make([]string, len(options)), 0
	for i, a := range options {
		texts[i] = draw.Action(m.parser, a, c.Next())
		if slices.ContainsFunc(options, func(b *pdt.Action) bool { return b != a && b.Rule == a.Rule }) {
			texts[i] += ", as " + pushedStates(a)
		}
		widest = max(widest, m.pen.Cells(texts[i]))
	}
	return append([]draw.Line{first}, m.fill(listing(len(options), slices.Index(options, m.run.Next()), height-1, func(i int) draw.Line {
		line := m.pen.Fit(draw.Plain.Line("     ").Join(pointed(options[i] == m.run.Next(), texts[i])), min(widest+10, width-22))
		switch accepts, known := v.fork.accepts[options[i]]; {
		case !known:
			return line.Add(draw.Faint, " ? not known")
		case accepts:
			return line.Add(draw.Good, " ✓ can still accept ")
		}
		return line.Add(draw.Plain, " ✗ cannot accept")
	}), width, height-1)...)
}

// pushedStates tells apart two actions for one rule.
func pushedStates(a *pdt.Action) string {
	var states []pdt.State
	for _, e := range slices.Backward(a.Push) {
		if e.State != pdt.NoState {
			states = append(states, e.State)
		}
	}
	return "state " + draw.States(states, len(states))
}
