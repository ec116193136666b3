// Package dialog has what takes the keys until it closes: a page to read, a prompt, an
// editor, the picker of parsers, and the gallery. A dialog knows nothing of the screen
// behind it, and reports what the user chose through the functions that it was given.
package dialog

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/scene"
)

// A Dialog is one of those.
type Dialog interface {
	Press(tea.KeyMsg) Outcome
	Scene(scene.Room) scene.Scene
	Hints() []keys.Hint
}

// A Clicker is a dialog that has something to click on.
type Clicker interface {
	Click(scene.Subject) Outcome
}

// A Strip is a dialog that needs only a few rows, and leaves the screen above them in sight.
type Strip interface {
	Height() int
}

// An Outcome says what follows from a key. The zero value leaves the dialog open.
type Outcome struct {
	Close bool
	Quit  bool
	Then  func() // runs after any closing
	// Unused says that the key means nothing in this dialog.
	Unused bool
	// ChangesView says that such a key would lead to a view, and that closing the dialog for it loses nothing.
	ChangesView bool
}

func closeThen(then func()) Outcome { return Outcome{Close: true, Then: then} }

func clamp(n, count int) int { return max(0, min(n, count-1)) }

// listEntry writes an entry of a list. The sign keeps the selection visible without any style.
func listEntry(text scene.Text, selected bool) scene.Text {
	if selected {
		return scene.Note.Text("▶ ").Then(text.Marked(scene.Selected))
	}
	return scene.Words("  ").Then(text)
}
