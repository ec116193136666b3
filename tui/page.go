package tui

// Overlays that are only read: an explanation, an error, the help.

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/tui/draw"
)

// pageLines bounds what a page lays out.
const pageLines = 5000

type page struct {
	title  string
	blocks func(width int) []draw.Block
	enter  func()  // what enter does besides closing the page, if anything
	back   overlay // what it covers

	lines              []draw.Line
	width, height, top int
}

func newPage(title string, blocks ...draw.Block) *page {
	return &page{title: title, blocks: func(int) []draw.Block { return blocks }}
}

func paragraphs(texts []string) (blocks []draw.Block) {
	for _, text := range texts {
		blocks = append(blocks, draw.Say(text))
	}
	return blocks
}

func hasLines(err error) bool { return strings.Contains(err.Error(), "\n") }

// newErrorPage keeps the spaces of the message, since a caret may point at a column.
func newErrorPage(title string, err error, back overlay) *page {
	p := newPage(title, paragraphs(strings.Split(err.Error(), "\n"))...)
	p.back = back
	return p
}

func newHelp(m *model) *page {
	notes := m.notes()
	if m.parser.Why() != "" {
		notes = append(notes, "The parser is "+draw.Choice(m.parser)+".")
	}
	return &page{title: "Help", blocks: func(width int) []draw.Block {
		const columnWidth = 37
		across := max(1, width/columnWidth)
		keys := draw.Grid{Columns: slices.Repeat([]draw.Column{{Right: true}, {}}, across)}
		rows := make([][]string, (len(keyTable)+across-1)/across)
		for i, b := range keyTable {
			rows[i%len(rows)] = append(rows[i%len(rows)], b.Help().Key, b.Help().Desc)
		}
		keys.Rows = slices.Values(rows)
		return append(paragraphs(notes), keys, draw.Say("On the stack, ▶ marks what the next step pops, and + what the last one pushed. Beside a symbol stands its state, or the set of what can follow it."))
	}}
}

func (p *page) press(m *model, k tea.KeyMsg) {
	c := commandOf(k)
	p.top += c.delta(up, down) + (p.height-1)*c.delta(stepBack, stepForward) + pageLines*c.delta(toStart, toEnd)
	switch c {
	case quit:
		m.send(tea.Quit)
	case cancel, open, help, why, play:
		if m.overlay = p.back; c == open && p.enter != nil {
			p.enter()
		}
	}
}

func (p *page) draw(m *model, width, height int) []draw.Line {
	w, h := inside(width, height)
	if w != p.width || p.lines == nil {
		p.lines, p.width = nil, w
		for line := range m.pen.Page(p.blocks(w), w) {
			if p.lines = append(p.lines, line); len(p.lines) == pageLines {
				p.lines = append(p.lines, draw.Faint.Line("… and more, which the commands print in full"))
				break
			}
		}
	}
	p.height, p.top = h, max(0, min(p.top, len(p.lines)-h))
	lines := slices.Clone(p.lines[p.top:min(len(p.lines), p.top+h)])
	if p.top+h < len(p.lines) && h > 1 {
		lines[h-1] = draw.Accent.Line("⋮ ↓ shows more")
	}
	return m.box(p.title, lines, width, height)
}

func (p *page) hints() []hint {
	hints := []hint{hintFor("scroll", up, down), hintFor("close", cancel), hintFor("quit", quit)}
	if p.enter != nil {
		return slices.Insert(hints, 0, hintFor("step through the example", open))
	}
	return hints
}
