// Package tui is llstep's screen: a parser's run, step by step, with views of its
// sets, table, machine and classes.
//
// A root model owns the lesson (grammar, parser, run) and routes to one child for
// each view, or to an overlay such as the help. Children return lines of text with
// roles, and only the theme turns those into escape sequences.
package tui

import (
	"context"
	"errors"
	"fmt"
	"os"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/engine"
)

// A Source is the text of a grammar.
type Source struct {
	Path    string // if it is a file, which is then read again whenever it is saved
	Text    []byte
	Options engine.ReadOptions
}

// Options say what the screen opens on. The zero value opens the gallery.
type Options struct {
	Source *Source
	Input  *string      // nil offers a short sentence
	Parser *engine.Spec // nil chooses one
	Versus *engine.Spec // a second parser to run beside the first
	Step   int
	Quiz   bool // begin in practice
	ASCII  bool
}

// framesPerSecond is Bubble Tea's greatest rate. It also times the first frame.
const framesPerSecond = 120

// Run shows the screen until the user quits, and then restores the terminal.
// A grammar that was typed or rewritten, and not saved, is then printed on standard
// error. Standard output must be a terminal. Run fails if what o asks for cannot be built, and
// with context.Canceled if it is interrupted.
func Run(ctx context.Context, o Options) error {
	jobs, cancel := context.WithCancel(ctx)
	defer cancel()
	m := newModel(jobs, o, newTheme())
	program := tea.NewProgram(m, tea.WithContext(ctx), tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithFPS(framesPerSecond))
	m.watcher = newWatcher(program.Send)
	defer m.watcher.close()
	_, err := program.Run()
	fmt.Fprint(os.Stderr, m.keepsake())
	switch {
	case errors.Is(err, tea.ErrInterrupted):
		return context.Canceled
	case err != nil:
		return err
	}
	return m.failure
}
