package tui

// The mode at the bottom: one view is shown, and the stepping keys drive the run.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/tui/internal/dialog"
	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/view"
	"github.com/llstep/llstep/tui/internal/walk"
)

type viewing struct {
	screen *screen
	stage  *stage
	files  *files
	query  string // of the last search, in any view
}

// runTrack is the run, or the race, as the player sees it.
func runTrack(s *stage) track {
	course := s.Course()
	return track{seek: s.Seek, forked: course.Forked, animated: s.shown == walk.RunView, move: func(by int) bool {
		moved := course.Move(by)
		if moved {
			s.view().Follow()
		}
		return moved
	}}
}

func (v *viewing) settle() {
	switch lesson, inLesson := find[*teaching](v.screen); {
	case inLesson && !lesson.exploring:
	case v.stage.Session != nil:
		v.stage.view().Prepare()
	case !v.screen.isInDialog():
		v.files.openGallery()
	}
}

func (v *viewing) press(k tea.KeyMsg) {
	s, c := v.stage, keys.Of(k)
	switch {
	case k.Paste && keys.LooksLikeRules(string(k.Runes)):
		v.files.typeGrammar(string(k.Runes))
	case k.Paste:
		askInput(s, string(k.Runes))
	case s.player.act(c, runTrack(s)):
	case c == keys.PickView:
		s.Show(walk.Views()[k.Runes[0]-'1'])
	case v.change(c):
	case s.view().Act(c):
	case c == keys.Trace && s.Race != nil:
		s.Tell("The whole trace is for one parser. In the Run view (1), v closes the second.")
	case c == keys.Trace:
		s.Show(walk.RunView)
		s.Run.ShowTrace = true
	default:
		doesNothing(v.screen, k, "in the "+title(s.shown)+" view")
	}
}

func doesNothing(s *screen, k tea.KeyMsg, where string) {
	name := k.String()
	if name == " " {
		name = "space"
	}
	s.Tell(fmt.Sprintf("The key %s does nothing %s. ? lists the keys.", name, where))
}

// change handles the commands that mean the same in every view, and reports whether c is one.
func (v *viewing) change(c keys.Command) bool {
	s := v.stage
	s.player.stop()
	switch c {
	case keys.NextView, keys.PreviousView:
		views := walk.Views()
		next := slices.Index(views, s.shown) + len(views) + c.Delta(keys.PreviousView, keys.NextView)
		s.Show(views[next%len(views)])
	case keys.PickParser:
		s.pickParser()
	case keys.Compare:
		s.compare()
	case keys.MoreK, keys.LessK:
		s.changeK(c.Delta(keys.LessK, keys.MoreK))
	case keys.Search:
		v.askQuery()
	case keys.NextMatch, keys.PreviousMatch:
		v.search(c.Delta(keys.PreviousMatch, keys.NextMatch))
	case keys.EditInput:
		askInput(s, s.Text)
	case keys.Practise:
		beginPractice(v.screen, s)
	case keys.EditGrammar:
		v.files.edit()
	case keys.OpenGallery:
		v.files.openGallery()
	case keys.Save:
		v.files.askSaveName()
	case keys.Undo:
		v.files.undo()
	case keys.Help:
		s.Open(dialog.NewHelp(allNotes(s)))
	case keys.Quit:
		v.screen.send(tea.Quit)
	default:
		return false
	}
	return true
}

func (v *viewing) askQuery() {
	v.stage.Open(dialog.NewPrompt("Search for", "", v.stage.view().Searchable(), func(query string) {
		v.query = cmp.Or(strings.TrimSpace(query), v.query)
		v.search(1)
	}))
}

func (v *viewing) search(direction int) {
	if v.query == "" {
		v.stage.Tell("There is nothing to search for yet. Press / and type it.")
		return
	}
	v.stage.view().Find(view.Search{Query: v.query, Direction: direction})
}

// scroll moves the selection. The Run view has none at first, so there it scrolls through time.
func (v *viewing) scroll(k tea.KeyMsg) {
	s, c := v.stage, keys.Of(k)
	if s.shown == walk.RunView && s.Run.Selected == nil {
		s.Seek(s.Course().Step() + c.Delta(keys.Up, keys.Down))
		return
	}
	s.view().Act(c)
}

func (v *viewing) click(subject scene.Subject) {
	s := v.stage
	switch at := subject.(type) {
	case tab:
		s.Show(walk.View(at))
	case walk.TokenAt:
		s.Seek(s.Course().FirstStepAt(at))
	case walk.StepAt:
		if s.Race == nil {
			s.Seek(int(at))
		}
	case walk.StateAt:
		v.clickIn(walk.MachineView, subject)
	case walk.Address:
		v.clickIn(walk.TableView, subject)
	default:
		s.view().Click(subject)
	}
}

// clickIn passes a click to the view that its subject belongs to.
func (v *viewing) clickIn(owner walk.View, subject scene.Subject) {
	s := v.stage
	if s.Race != nil && s.shown == walk.RunView { // it may be of either parser
		return
	}
	if s.shown != owner {
		s.Show(owner)
	}
	s.view().Click(subject)
}

func (v *viewing) draw(room scene.Room) scene.Drawing {
	s := v.stage
	if s.Session == nil {
		return scene.Drawing{}
	}
	f := stageFrame(s, room, s.Course().Progress())
	f.hints = slices.Concat([]keys.Hint{keys.HintFor("step", keys.Back, keys.Forward)}, s.view().Hints(), f.hints)
	if f.message == nil {
		f.message = notice(s)
	}
	return f.draw(room)
}
