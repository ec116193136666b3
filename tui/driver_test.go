package tui

import (
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/grammars"
)

// A driver stands in for Bubble Tea. It runs jobs at once, and keeps the clock's
// messages until a test asks for them.
type driver struct {
	*model
	ticks []tea.Msg
	quit  bool
}

var namedKeys = map[string]tea.KeyType{
	"enter": tea.KeyEnter, "esc": tea.KeyEsc, "tab": tea.KeyTab, "shift+tab": tea.KeyShiftTab, "space": tea.KeySpace,
	"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight, "home": tea.KeyHome, "end": tea.KeyEnd,
	"pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown, "backspace": tea.KeyBackspace, "ctrl+u": tea.KeyCtrlU, "ctrl+c": tea.KeyCtrlC,
}

func keyMessage(name string) tea.KeyMsg {
	if key, ok := namedKeys[name]; ok && key == tea.KeySpace {
		return tea.KeyMsg{Type: key, Runes: []rune{' '}}
	} else if ok {
		return tea.KeyMsg{Type: key}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

// options opens a gallery example, with a parser unless that is empty.
func options(tb testing.TB, example, parser string) Options {
	tb.Helper()
	found, ok := grammars.Find(example)
	spec, err := engine.ParseSpec(parser)
	if !ok || err != nil {
		tb.Fatal(example, parser, err)
	}
	return Options{Source: &Source{Text: []byte(found.Text), Options: engine.ReadOptions{Name: example}}, Parser: &spec}
}

func drive(tb testing.TB, o Options, width, height int) *driver {
	d := &driver{model: newModel(tb.Context(), o, nil)}
	d.after = func(_ time.Duration, msg tea.Msg) tea.Cmd {
		d.ticks = append(d.ticks, msg)
		return nil
	}
	d.execute(d.Init())
	d.deliver(tea.WindowSizeMsg{Width: width, Height: height})
	return d
}

func (d *driver) deliver(msg tea.Msg) {
	_, cmd := d.Update(msg)
	d.execute(cmd)
}

func (d *driver) execute(cmd tea.Cmd) {
	if cmd == nil {
		return
	}
	switch msg := cmd().(type) {
	case tea.BatchMsg:
		for _, cmd := range msg {
			d.execute(cmd)
		}
	case tea.QuitMsg:
		d.quit = true
	default:
		d.deliver(msg)
	}
}

// tick lets the clock's waiting messages arrive.
func (d *driver) tick() {
	ticks := d.ticks
	d.ticks = nil
	for _, msg := range ticks {
		d.deliver(msg)
	}
}

// keys types keys that are parted by spaces. A word that names no key is typed fast.
func (d *driver) keys(names string) *driver {
	for name := range strings.FieldsSeq(names) {
		d.deliver(keyMessage(name))
	}
	return d
}

func (d *driver) screen() string {
	lines := strings.Split(d.View(), "\n")
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return strings.Join(lines, "\n") + "\n"
}

func (d *driver) shows(t *testing.T, texts ...string) *driver {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(d.screen(), text) {
			t.Fatalf("the screen lacks %q:\n%s", text, d.screen())
		}
	}
	return d
}
