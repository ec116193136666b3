package tui

import (
	"errors"
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textarea"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/draw"
)

// typedLines is the most that Bubbles' text area holds.
const typedLines = 10_000

// An editor is where a grammar is typed or pasted.
type editor struct {
	area textarea.Model
	back overlay
}

func newEditor(text string, back overlay) *editor {
	const unwrapped = 2000
	e := &editor{textarea.New(), back}
	e.area.MaxHeight, e.area.MaxWidth, e.area.ShowLineNumbers = 0, 0, false
	e.area.SetWidth(unwrapped)
	e.area.Cursor.SetMode(cursor.CursorStatic)
	e.area.Focus()
	e.insert(text)
	return e
}

// insert mends the line ends of a paste, where a terminal sends CR.
func (e *editor) insert(text string) {
	e.area.InsertString(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text))
}

func (e *editor) press(m *model, k tea.KeyMsg) {
	switch {
	case k.Paste:
		e.insert(string(k.Runes))
	case k.Type == tea.KeyEsc:
		m.overlay, m.draft = e.back, e.area.Value()
	case k.Type != tea.KeyTab && k.Type != tea.KeyCtrlD:
		e.area, _ = e.area.Update(k)
	case e.area.LineCount() >= typedLines:
		m.complain("The grammar is too long to paste", errors.New("it may have been cut short: save it in a file, and open that"))
	default:
		m.openText(Source{Text: []byte(e.area.Value()), Options: engine.ReadOptions{Name: "typed grammar"}}, true)
	}
}

func (e *editor) draw(m *model, width, height int) []draw.Line {
	w, h := inside(width, height)
	texts, info := strings.Split(e.area.Value(), "\n"), e.area.LineInfo()
	lines := listing(len(texts), e.area.Line(), h, func(i int) draw.Line {
		if i == e.area.Line() {
			return m.withCursor([]rune(texts[i]), info.StartColumn+info.ColumnOffset, w)
		}
		return draw.Plain.Line(texts[i])
	})
	if e.area.Value() == "" {
		lines = append(lines, nil, draw.Faint.Line("For example:"), draw.Faint.Line("S -> a S b | ε"), draw.Faint.Line("Write eps for ε if you like. Most textbook notations work."))
	}
	return m.box("Type or paste a grammar", lines, width, height)
}

func (e *editor) hints() []hint { return []hint{hintFor("run it", nextView), hintFor("back", cancel)} }
