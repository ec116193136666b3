package tui

import (
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/draw"
)

// A picker chooses a parser: the first, or the one to run beside it.
type picker struct {
	kinds  []engine.Kind // the empty kind first, for an automatic choice
	row    int
	spec   engine.Spec
	second bool
}

func newPicker(m *model, second bool) *picker {
	p := &picker{kinds: append([]engine.Kind{""}, engine.Kinds()...), spec: m.current().spec, second: second}
	if m.lesson != nil {
		p.spec.Kind = m.parser.Spec().Kind
	}
	if second { // the other family is the likeliest rival
		p.spec = engine.Spec{Kind: engine.LR, K: engine.Least, Q: engine.Least}
		if !m.parser.Produces() {
			p.spec.Kind = engine.LL
		}
	}
	if p.row = slices.Index(p.kinds, p.spec.Kind); p.spec.Kind != engine.LLP {
		p.spec.Q = engine.Least
	}
	return p
}

func (p *picker) press(m *model, k tea.KeyMsg) {
	c, s := commandOf(k), &p.spec
	p.row = clamp(p.row+c.delta(up, down)+len(p.kinds)*c.delta(toStart, toEnd), len(p.kinds))
	s.Kind = p.kinds[p.row]
	s.K = max(engine.Least, min(s.K+c.delta(stepBack, stepForward)+c.delta(lessK, moreK), limit.K))
	switch s.Kind {
	case engine.LLP:
		s.Q = max(engine.Least, min(s.Q+c.delta(left, right), limit.K))
	case engine.LALL:
		s.L = max(0, min(s.L+c.delta(left, right), limit.K))
	}
	switch c {
	case pickView: // the digits
		s.K = int(k.Runes[0] - '0')
	case nextView:
		s.PSLS = (s.PSLS + 1) % (engine.OriginalCut + 1)
	case quit:
		m.send(tea.Quit)
	case cancel, pickParser, compare:
		m.overlay = nil
	case open:
		r := m.current()
		if m.overlay = nil; p.second {
			r.versus, m.tab, m.practice = s, runTab, nil
		} else {
			r.spec = *s
		}
		m.load(r, nil)
	}
}

func (p *picker) draw(m *model, width, height int) []draw.Line {
	s, title := p.spec, "Choose a parser"
	if p.second {
		title = "Choose a parser to run beside " + m.parser.Spec().String()
	}
	setting := func(name string, value string, keys ...command) draw.Line {
		return draw.Plain.Line("  "+name+" ").Add(draw.Selected, " "+value+" ").Add(draw.Faint, "  "+hintFor("", keys...).keys()+" changes it")
	}
	number := func(n int) string {
		if n == engine.Least {
			return "the least without a conflict"
		}
		return strconv.Itoa(n)
	}
	settings := []draw.Line{nil}
	if s.Kind.HasLookahead() {
		settings = append(settings, setting("k =", number(s.K), stepBack, stepForward))
	}
	switch s.Kind {
	case engine.LLP:
		settings = append(settings, setting("q =", number(s.Q), left, right), setting("PSLS", s.PSLS.String(), nextView))
	case engine.LALL:
		settings = append(settings, setting("l =", number(s.L), left, right))
	}
	const settingLines = 4
	rows := listing(len(p.kinds), p.row, max(1, height-2-settingLines), func(i int) draw.Line {
		if i == 0 {
			return pointed(p.row == 0, fmt.Sprintf("%-14s %s", "automatic", "the simplest one without a conflict"))
		}
		return pointed(p.row == i, fmt.Sprintf("%-14s %s", p.kinds[i], p.kinds[i].Summary()))
	})
	return m.box(title, append(rows, settings...), width, height)
}

func (p *picker) hints() []hint {
	return []hint{hintFor("parser", up, down), hintFor("k", stepBack, stepForward), hintFor("run it", open), hintFor("close", cancel)}
}
