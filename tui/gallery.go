package tui

// The gallery: examples to filter and open, and the way to type a grammar.

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/grammars"
	"github.com/llstep/llstep/tui/draw"
)

type gallery struct {
	filter field
	all    []grammars.Example
	row    int // among the matches
}

func newGallery() *gallery { return &gallery{filter: newField(""), all: grammars.All()} }

// matches puts the examples whose names match before those whose descriptions do.
func (g *gallery) matches() []grammars.Example {
	var byName, byAbout []grammars.Example
	text := strings.ToLower(strings.TrimSpace(g.filter.Value()))
	for _, example := range g.all {
		if strings.Contains(example.Name, text) {
			byName = append(byName, example)
		} else if strings.Contains(strings.ToLower(example.About), text) {
			byAbout = append(byAbout, example)
		}
	}
	return append(byName, byAbout...)
}

func (g *gallery) press(m *model, k tea.KeyMsg) {
	matches, empty := g.matches(), g.filter.Value() == ""
	switch {
	case k.Paste && strings.ContainsAny(string(k.Runes), "\r\n>→=:"):
		m.overlay = newEditor(string(k.Runes), g)
	case k.Type == tea.KeyUp, k.Type == tea.KeyDown:
		g.row = clamp(g.row+commandOf(k).delta(up, down), len(matches))
	case k.Type == tea.KeyEnter && len(matches) > 0:
		example := matches[g.row]
		m.openText(Source{Text: []byte(example.Text), Options: engine.ReadOptions{Name: example.Name}}, false)
	case k.Type == tea.KeyEnter: // what matches no example may be a first rule
		m.overlay = newEditor(g.filter.Value()+"\n", g)
	case k.Type == tea.KeyTab:
		m.overlay = newEditor(m.draft, g)
	case k.Type == tea.KeyEsc && !empty:
		g.filter, g.row = newField(""), 0
	case k.Type == tea.KeyEsc && m.lesson != nil:
		m.overlay = nil
	case empty && commandOf(k) == quit:
		m.send(tea.Quit)
	case empty && k.String() == "/": // other programs begin a filter so
	default:
		g.filter.press(k)
		g.row = 0
	}
}

// openText opens a new grammar. The overlay stays if it cannot be read.
func (m *model) openText(s Source, typed bool) {
	m.read(s, func(doc *document, err error) {
		if err != nil {
			m.complain("The grammar cannot be read", err)
			return
		}
		r, earlier := m.current(), m.earlier
		if m.lesson != nil {
			r, earlier = request{spec: engine.Spec{K: engine.Least}}, append(earlier, r)
		}
		r.doc, doc.unsaved = doc, typed
		m.load(r, func() {
			m.overlay, m.earlier = nil, earlier
			m.show(runTab)
		})
	})
}

func (g *gallery) draw(m *model, width, height int) []draw.Line {
	matches := g.matches()
	top := []draw.Line{
		draw.Strong.Line(" llstep").Add(draw.Plain, "  Pick an example, or paste a grammar of your own."),
		draw.Accent.Line(" Filter: ").Join(g.filter.line(m, width-9)),
	}
	if len(matches) == 0 {
		return append(top, nil, draw.Plain.Line(" No example matches. If this is a rule, enter begins a grammar with it."))
	}
	example := matches[g.row]
	var preview []draw.Line
	for _, line := range strings.Split(strings.TrimSpace(example.Text), "\n")[1:] {
		role := draw.Strong
		if strings.HasPrefix(line, "%") {
			role = draw.Faint
		}
		preview = append(preview, role.Line(line))
	}
	previewHeight := min(height/3+1, 16)
	listHeight := height - len(top) - previewHeight
	list := listing(len(matches), g.row, listHeight-2, func(i int) draw.Line {
		return m.pen.Fit(pointed(i == g.row, matches[i].Name), 18).Add(draw.Plain, matches[i].About)
	})
	return slices.Concat(top, m.box("Examples", list, width, listHeight),
		m.box(example.Name, append(m.pen.Wrap(draw.Plain.Line(example.About), width-4, 0), preview...), width, previewHeight))
}

func (g *gallery) hints() []hint {
	return []hint{hintFor("select", up, down), hintFor("open", open), hintFor("type a grammar", nextView), hintFor("back", cancel), hintFor("quit", quit)}
}
