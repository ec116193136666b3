package tui

import (
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/tui/draw"
)

// A field is one line of text. Bubbles edits it, but it is drawn here, so that its
// cursor shows without colour and its text goes through the pen.
type field struct{ textinput.Model }

func newField(text string) field {
	f := field{textinput.New()}
	f.Cursor.SetMode(cursor.CursorStatic)
	f.Focus()
	f.SetValue(text)
	return f
}

func (f *field) press(k tea.KeyMsg) { f.Model, _ = f.Update(k) }

func (f *field) line(m *model, width int) draw.Line {
	return m.withCursor([]rune(f.Value()), f.Position(), width)
}

func (m *model) withCursor(text []rune, at, width int) draw.Line {
	text = append(text, ' ')
	at = clamp(at, len(text))
	before := string(text[:at])
	line := draw.Plain.Line(before).Add(draw.Selected, string(text[at])).Add(draw.Plain, strings.TrimSuffix(string(text[at+1:]), " "))
	return m.pen.Window(line, max(0, m.pen.Cells(before)-width*3/4), width)
}

// A prompt asks for a line at the bottom of the screen.
type prompt struct {
	field
	label, advice string
	done          func(string)
}

func newPrompt(label, text, advice string, done func(string)) *prompt {
	return &prompt{newField(text), label, advice, done}
}

func (p *prompt) press(m *model, k tea.KeyMsg) {
	switch k.Type {
	case tea.KeyEsc:
		m.overlay = nil
	case tea.KeyEnter:
		m.overlay = nil
		p.done(p.Value())
	default:
		p.field.press(k)
	}
}

func (p *prompt) draw(m *model, width, _ int) []draw.Line {
	label := draw.Accent.Line(" " + p.label + ": ")
	return []draw.Line{label.Join(p.line(m, width-m.pen.Width(label))), draw.Faint.Line(" " + p.advice)}
}

func (p *prompt) hints() []hint { return []hint{hintFor("done", open), hintFor("cancel", cancel)} }
