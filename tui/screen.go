package tui

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/tui/internal/dialog"
	"github.com/llstep/llstep/tui/internal/job"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/view"
)

// A mode decides what the keys mean and what the window shows.
type mode interface {
	press(tea.KeyMsg)
	// scroll gets a turn of the wheel, as the key that selects in its direction.
	scroll(tea.KeyMsg)
	click(scene.Subject)
	// settle starts the work that the mode needs before it can be drawn, if any.
	settle()
	draw(scene.Room) scene.Drawing
}

// A screen is what all modes share: their stack, the job, the message and the way to Bubble Tea.
type screen struct {
	ctx     context.Context
	modes   []mode // viewing is always at the bottom, and the mode on top has the keys
	job     *job.Job
	message scene.Text
	failure error

	commands []tea.Cmd // for Bubble Tea, gathered during one update
	// after delivers a message later. Tests, which have no clock, replace it.
	after func(time.Duration, tea.Msg) tea.Cmd
}

func newScreen(ctx context.Context) *screen {
	return &screen{ctx: ctx, after: func(d time.Duration, msg tea.Msg) tea.Cmd {
		return tea.Tick(d, func(time.Time) tea.Msg { return msg })
	}}
}

func (s *screen) mode() mode   { return s.modes[len(s.modes)-1] }
func (s *screen) enter(m mode) { s.modes = append(s.modes, m) }

// below returns the mode that another stands on.
func (s *screen) below(m mode) mode { return s.modes[max(0, slices.Index(s.modes, m)-1)] }

func (s *screen) leave(m mode) {
	s.modes = slices.DeleteFunc(s.modes, func(other mode) bool { return other == m })
}

// leaveAll leaves every mode of one type.
func leaveAll[M mode](s *screen) {
	s.modes = slices.DeleteFunc(s.modes, func(m mode) bool {
		_, is := m.(M)
		return is
	})
}

// find returns the lowest mode of one type.
func find[M mode](s *screen) (M, bool) {
	var none M
	for _, m := range s.modes {
		if found, ok := m.(M); ok {
			return found, true
		}
	}
	return none, false
}

func (s *screen) isInDialog() bool {
	_, is := s.mode().(*asking)
	return is
}

func (s *screen) send(c tea.Cmd) { s.commands = append(s.commands, c) }

func (s *screen) later(d time.Duration, msg tea.Msg) { s.send(s.after(d, msg)) }

func (s *screen) flush() tea.Cmd {
	commands := s.commands
	s.commands = nil
	return tea.Batch(commands...)
}

// fail ends the program with an error.
func (s *screen) fail(err error) {
	s.failure = err
	s.send(tea.Quit)
}

// Start runs work in the background.
func (s *screen) Start(title string, work job.Work) {
	j, command := job.Start(s.ctx, title, work)
	s.job = j
	s.later(job.Interval, job.Tick{Job: j})
	s.send(command)
}

// Open puts a dialog over whatever is shown.
func (s *screen) Open(d dialog.Dialog) { s.enter(&asking{s, d}) }

// Tell shows a message until the next key.
func (s *screen) Tell(message string) { s.message = scene.Note.Text(message) }

// Report shows why something was not done.
func (s *screen) Report(err error) {
	if errors.Is(err, context.Canceled) {
		s.Tell("Cancelled.")
		return
	}
	s.complain("Not possible", err)
}

// complain shows an error: as a message if it is short, and else on a page.
func (s *screen) complain(title string, err error) {
	const longestMessage = 140
	text := view.ErrorText(err)
	if s.isInDialog() || len(text) > longestMessage || strings.Contains(text, "\n") {
		s.Open(dialog.NewErrorPage(title, errors.New(text)))
		return
	}
	s.message = scene.Wrong.Text(" " + title + " ").Add(" " + text)
}

// asking is the mode of a dialog.
type asking struct {
	screen *screen
	dialog dialog.Dialog
}

func (a *asking) press(k tea.KeyMsg) {
	outcome := a.dialog.Press(k)
	if outcome.ChangesView && a.coversView() {
		a.screen.leave(a)
		a.screen.mode().press(k)
		return
	}
	if outcome.Unused {
		a.screen.Tell("The key " + k.String() + " does nothing until esc has closed this page.")
	}
	a.follow(outcome)
}

// coversView reports whether a view lies right under the dialog.
func (a *asking) coversView() bool {
	switch below := a.screen.below(a).(type) {
	case *viewing:
		return below.stage.Session != nil
	case *building:
		return true
	}
	return false
}

func (a *asking) scroll(k tea.KeyMsg) { a.press(k) }
func (a *asking) settle()             {}

func (a *asking) click(subject scene.Subject) {
	if clicker, ok := a.dialog.(dialog.Clicker); ok {
		a.follow(clicker.Click(subject))
	}
}

func (a *asking) follow(outcome dialog.Outcome) {
	if outcome.Quit {
		a.screen.send(tea.Quit)
	}
	if outcome.Close {
		a.screen.leave(a)
	}
	if outcome.Then != nil {
		outcome.Then()
	}
}

func (a *asking) draw(room scene.Room) scene.Drawing {
	f := frame{hints: a.dialog.Hints(), message: a.screen.message, body: a.dialog.Scene}
	strip, isStrip := a.dialog.(dialog.Strip)
	if !isStrip {
		return f.draw(room)
	}
	// The screen behind is drawn one row too high, so that its footer is covered.
	height := min(room.Height, strip.Height()+1)
	var d scene.Drawing
	d.Place(a.screen.below(a).draw(room.Sized(room.Width, room.Height-height+1)), scene.Point{})
	top := scene.Point{Y: room.Height - height}
	d.Place(row(room, scene.Words(scene.Spaces(room.Width))), top)
	d.Place(f.draw(room.Sized(room.Width, height)), top)
	return d
}
