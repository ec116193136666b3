package tui

// The grammar's file: reading it again, editing it, and saving under a new name.

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/draw"
)

// An editorClosed message comes when the user's editor has ended.
type editorClosed struct {
	scratch string // the temporary file that was edited, if the grammar has no file
	err     error
}

// reload reads the grammar's file again, and keeps the place in the run.
func (m *model) reload() {
	if m.lesson == nil {
		return
	}
	if m.doc.Path == "" {
		m.tell("The file was saved, but this is a rewrite of its old text. u goes back and reads it.")
		return
	}
	text, err := os.ReadFile(m.doc.Path)
	if err != nil {
		m.complain("The file cannot be read", err)
	} else {
		m.reread(text)
	}
}

func (m *model) reread(text []byte) {
	s := m.doc.Source
	if p, ok := m.overlay.(*page); ok && p.title == brokenSave {
		m.overlay = p.back
	}
	if bytes.Equal(text, s.Text) {
		return
	}
	s.Text = text
	m.read(s, func(doc *document, err error) {
		if err != nil {
			m.broken, m.overlay = text, newErrorPage(brokenSave, err, m.overlay)
			return
		}
		r := m.current()
		r.doc, r.step, doc.unsaved = doc, m.course().at(), doc.Path == ""
		m.replace(r, func() { m.tell("Read " + doc.name() + " again: " + draw.Choice(m.parser) + ".") })
	})
}

const brokenSave = "The saved grammar has an error, so the last good one stays"

// edit opens the user's editor on the grammar's file, or on a copy if it has none.
// Without $VISUAL or $EDITOR, the built-in one opens.
func (m *model) edit() {
	words := strings.Fields(cmp.Or(os.Getenv("VISUAL"), os.Getenv("EDITOR")))
	if len(words) == 0 {
		m.overlay = newEditor(cmp.Or(m.draft, engine.Format(m.doc.grammar)), nil)
		return
	}
	path, closed := m.doc.Path, editorClosed{}
	if path == "" {
		text := m.doc.Text
		if m.broken != nil { // the last edit, which must not be lost
			text = m.broken
		}
		dir, err := os.MkdirTemp("", "llstep")
		if path = filepath.Join(dir, "grammar.g"); err == nil {
			err = os.WriteFile(path, text, 0o600)
		}
		if closed.scratch = path; err != nil {
			m.complain("The editor cannot be opened", err)
			return
		}
	}
	m.send(tea.ExecProcess(exec.Command(words[0], append(words[1:], path)...), func(err error) tea.Msg {
		closed.err = err
		return closed
	}))
}

func (m *model) edited(msg editorClosed) {
	m.send(tea.EnableMouseCellMotion) // Bubble Tea does not turn it on again by itself
	text, err := os.ReadFile(cmp.Or(msg.scratch, m.doc.Path))
	if msg.scratch != "" {
		_ = os.RemoveAll(filepath.Dir(msg.scratch)) // it is only a temporary copy
	}
	if err = cmp.Or(msg.err, err); err != nil {
		m.complain("The editor failed", err)
	}
	if text != nil {
		m.reread(text)
	}
}

func (m *model) askSaveName() {
	name := strings.ReplaceAll(strings.TrimSuffix(m.doc.name(), filepath.Ext(m.doc.name())), " ", "-")
	if m.doc.Path != "" {
		name += "-copy"
	}
	m.overlay = newPrompt("Save the grammar as", name+".g", "It is written in llstep's own notation.", func(path string) {
		if path = strings.TrimSpace(path); path == "" {
			return
		}
		if err := m.saveAs(path, os.O_EXCL); errors.Is(err, fs.ErrExist) {
			m.overlay = newPrompt(path+" exists. Overwrite it? (yes/no)", "", "Anything but yes keeps the file.", func(answer string) {
				if answer = strings.ToLower(strings.TrimSpace(answer)); answer == "y" || answer == "yes" {
					_ = m.saveAs(path, os.O_TRUNC) // it tells of a failure itself
				} else {
					m.tell("Nothing was saved.")
				}
			})
		}
	})
}

// saveAs writes the grammar, which then belongs to that file.
func (m *model) saveAs(path string, flag int) error {
	text := []byte(engine.Format(m.doc.grammar))
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|flag, 0o644)
	if err == nil {
		_, err = f.Write(text)
		err = cmp.Or(err, f.Close())
	}
	switch {
	case err == nil:
		m.doc.Source = Source{Path: path, Text: text, Options: engine.ReadOptions{Name: path}}
		m.doc.unsaved = false
		m.watcher.watch(path)
		m.tell(fmt.Sprintf("Saved as %s.", path))
	case !errors.Is(err, fs.ErrExist):
		m.complain("Not saved", err)
	}
	return err
}

// keepsake returns the grammar on the screen if quitting would otherwise lose it.
func (m *model) keepsake() string {
	const mostLines = 200
	if m.lesson == nil || !m.doc.unsaved {
		return ""
	}
	lines := strings.Split(strings.TrimSpace(engine.Format(m.doc.grammar)), "\n")
	if len(lines) > mostLines {
		return "The grammar on the screen was not saved.\n"
	}
	for i, line := range lines {
		lines[i] = m.pen.Text(line)
	}
	return "# This grammar was not saved:\n" + strings.Join(lines, "\n") + "\n"
}
