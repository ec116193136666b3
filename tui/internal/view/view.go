// Package view says what a view is, and what it may ask of the screen round it. Each view
// is a package below this one. It holds a selection and turns keys into changes of it,
// and leaves the picture to package walk.
package view

import (
	"context"
	"errors"

	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/dialog"
	"github.com/llstep/llstep/tui/internal/job"
	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/session"
	"github.com/llstep/llstep/tui/internal/walk"
)

// A View is one tab. The views are made anew with each session.
type View interface {
	// Prepare starts the work that the view needs before it can be drawn, if any.
	Prepare()
	// Follow moves the selection to what the run's current step uses.
	Follow()
	// Act handles a command, and reports whether it means anything here.
	Act(keys.Command) bool
	Click(scene.Subject)
	// Searchable says what a search can find here, as advice under the prompt.
	Searchable() string
	Find(Search)
	Scene(scene.Room) scene.Scene
	Hints() []keys.Hint
}

// A Keeper is a view whose selection can outlast its session.
type Keeper interface {
	// SelectionFor returns what to select in the next session, or nil.
	SelectionFor(next *session.Session) scene.Subject
}

// A StateView is a view whose selection can be a state of an LR automaton. A change from one
// such view to another keeps that state.
type StateView interface {
	// State returns the selected state, or pdt.NoState.
	State() pdt.State
	SelectState(pdt.State)
}

// A Host is all that a view can reach.
type Host interface {
	// Tell shows a message until the next key.
	Tell(message string)
	// Report shows an error.
	Report(error)
	// Start runs work in the background. Until it is done, nothing else is called.
	Start(title string, work job.Work)
	Open(dialog.Dialog)
	// Build hands the stepping keys to a walk, until the user leaves it.
	Build(Building)
	// Seek moves the run to a step.
	Seek(step int)
	// Current returns the request for what is on the screen, at its start.
	Current() session.Request
	// Load replaces the session, and with it this view. Then it calls then, unless that is nil.
	Load(r session.Request, then func())
	// Show changes to another view.
	Show(walk.View)
}

// A Building is a walk that shows how the picture of a view is made.
type Building struct {
	Walk  walk.Walk
	Hints []keys.Hint
	// Act, if set, gets the commands that do not step, and reports whether it has used one.
	Act func(keys.Command) bool
}

// Attempt runs work in the background, and then done with its result. A failure is only reported.
func Attempt[T any](h Host, title string, work func(context.Context) (T, error), done func(T)) {
	h.Start(title, func(ctx context.Context) func() {
		result, err := work(ctx)
		if err != nil {
			return func() { h.Report(err) }
		}
		return func() { done(result) }
	})
}

// ShowPage finds a page in the background, and opens it.
func ShowPage(h Host, title string, find func(context.Context) (walk.Page, error)) {
	Attempt(h, title, find, func(page walk.Page) { h.Open(dialog.NewPage(page)) })
}

// AskNumber asks for a number from 0 to last.
func AskNumber(h Host, what string, last int, use func(int)) {
	h.Open(dialog.NewNumberPrompt(what, last, use, h.Tell))
}

// A Lazy value is computed in the background when a view first needs it.
type Lazy[T any] struct {
	Value T
	Ready bool

	err     error
	started bool
}

// Need starts the work unless it has been started, and reports whether it did. Once
// the value is ready it calls then, unless that is nil.
func (l *Lazy[T]) Need(h Host, title string, work func(context.Context) (T, error), then func()) bool {
	if l.started {
		return false
	}
	l.started = true
	h.Start(title, func(ctx context.Context) func() {
		value, err := work(ctx)
		return func() {
			l.Value = value
			l.err = err
			l.Ready = err == nil
			if l.Ready && then != nil {
				then()
			}
		}
	})
	return true
}

// Retry lets the enter key ask again for a value whose work was cancelled. It reports whether it did.
func (l *Lazy[T]) Retry(c keys.Command) bool {
	if c != keys.Open || !errors.Is(l.err, context.Canceled) {
		return false
	}
	l.started = false
	l.err = nil
	return true
}

// Absence says why the value is not there.
func (l *Lazy[T]) Absence() scene.Text {
	switch {
	case errors.Is(l.err, context.Canceled):
		return scene.Words("Cancelled. Press enter to try again.")
	case l.err != nil:
		return scene.Words("This cannot be shown: " + ErrorText(l.err) + ".")
	}
	return nil
}

// AbsenceScene is the scene of a view whose value is not there.
func (l *Lazy[T]) AbsenceScene(room scene.Room) scene.Scene {
	return scene.Scene{{Rect: room.Rect(), Picture: scene.Say(nil, l.Absence())}}
}
