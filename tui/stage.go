package tui

// The stage holds the session and its views. It is the host that the views talk to.

import (
	"context"
	"errors"
	"fmt"

	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/dialog"
	"github.com/llstep/llstep/tui/internal/document"
	"github.com/llstep/llstep/tui/internal/job"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/session"
	"github.com/llstep/llstep/tui/internal/view"
	"github.com/llstep/llstep/tui/internal/view/classes"
	"github.com/llstep/llstep/tui/internal/view/glue"
	"github.com/llstep/llstep/tui/internal/view/machine"
	"github.com/llstep/llstep/tui/internal/view/rewrite"
	"github.com/llstep/llstep/tui/internal/view/run"
	"github.com/llstep/llstep/tui/internal/view/sets"
	"github.com/llstep/llstep/tui/internal/view/table"
	"github.com/llstep/llstep/tui/internal/walk"
)

type stage struct {
	*session.Session // nil until the first one is built

	screen  *screen
	player  *player
	watcher *document.Watcher
	wanted  session.Request   // the last one asked for
	earlier []session.Request // what undo goes back to
	views   map[walk.View]view.View
	shown   walk.View
	// signsInNames are those of llstep's own signs that the grammar uses, and that ASCII must not respell.
	signsInNames string
}

var _ view.Host = (*stage)(nil)

func newStage(s *screen) *stage { return &stage{screen: s, player: newPlayer(s), shown: walk.RunView} }

func newViews(s *session.Session, h view.Host) map[walk.View]view.View {
	views := map[walk.View]view.View{
		walk.RunView: run.New(s, h), walk.SetsView: sets.New(s, h), walk.TableView: table.New(s, h),
		walk.MachineView: machine.New(s, h), walk.ClassesView: classes.New(s, h), walk.RewriteView: rewrite.New(s, h),
	}
	if s.Parser.HasPairs() {
		views[walk.MachineView] = glue.New(s, h)
	}
	return views
}

func (s *stage) view() view.View { return s.views[s.shown] }

func (s *stage) Tell(message string)               { s.screen.Tell(message) }
func (s *stage) Report(err error)                  { s.screen.Report(err) }
func (s *stage) Start(title string, work job.Work) { s.screen.Start(title, work) }
func (s *stage) Open(d dialog.Dialog)              { s.screen.Open(d) }

func (s *stage) Show(v walk.View) {
	s.stopBuilding()
	state := pdt.NoState
	if from, ok := s.view().(view.StateView); ok && v != s.shown {
		state = from.State()
	}
	s.shown = v
	s.view().Follow()
	if to, ok := s.view().(view.StateView); ok && state != pdt.NoState {
		to.SelectState(state)
	}
}

func (s *stage) Build(b view.Building) {
	s.stopBuilding()
	s.screen.enter(&building{s.screen, s, b})
}

func (s *stage) stopBuilding() {
	s.player.stop()
	leaveAll[*building](s.screen)
}

// Seek makes a far jump in the background, since its trees take long enough to be felt.
func (s *stage) Seek(step int) {
	const farJump = 100_000
	s.player.stop()
	course := s.Course()
	step = max(0, min(step, course.Steps()))
	if max(step-course.Step(), course.Step()-step) <= farJump {
		course.Seek(step)
		s.view().Follow()
		return
	}
	r := s.Run
	s.Start("Jumping", func(ctx context.Context) func() {
		for course.Step() != step && ctx.Err() == nil {
			course.Seek(max(course.Step()-farJump, min(step, course.Step()+farJump)))
			r.Forest()
		}
		return func() { s.view().Follow() }
	})
}

func (s *stage) Current() session.Request {
	r := s.wanted
	if s.Session != nil {
		r = s.Request
	}
	r.Step = 0
	r.SamePlace = false
	r.Choices.Actions = nil // they were for the forks of one run
	return r
}

// Load explains a parser that cannot run. But if it is the grammar that has changed, a parser is chosen for that.
func (s *stage) Load(r session.Request, then func()) {
	s.loadOr(r, then, func(err error) {
		refusal, refused := errors.AsType[session.Refusal](err)
		switch {
		case !refused:
			s.Report(err)
		case s.Session != nil && r.Doc != s.Doc:
			r.Spec = session.AnyParser
			r.Versus = nil
			s.Load(r, then)
		default:
			view.ExplainConflict(s, refusal.Parser, refusal.Parser.Conflicts()[0])
		}
	})
}

func (s *stage) loadOr(r session.Request, then func(), failed func(error)) {
	old := s.Session
	s.wanted = r
	s.player.stop()
	s.Start("Building the parser", func(ctx context.Context) func() {
		next, err := r.Fulfil(ctx, old)
		if err != nil {
			return func() { failed(err) }
		}
		return func() {
			s.install(next)
			if then != nil {
				then()
			}
		}
	})
}

// install changes to a new session. Whatever was being built belongs to the old one.
func (s *stage) install(next *session.Session) {
	switch {
	case s.Session == nil:
	case s.Doc != next.Doc:
		s.earlier = append(s.earlier, s.Current())
	case s.Parser.Spec() != next.Parser.Spec() && s.shown != walk.RunView && next.Race == nil:
		s.Tell(fmt.Sprintf("The parser is now %s: %s.", next.Parser.Spec().Title(), walk.Standing(next.Parser)))
	}
	g := next.Doc.Grammar
	s.signsInNames = scene.Ruler{}.Keeping(g.Names(g.Symbols())...).Kept
	var selection scene.Subject
	if keeper, ok := s.view().(view.Keeper); ok {
		selection = keeper.SelectionFor(next)
	}
	if s.Session != nil && next.Race == nil {
		next.Run.ShowTrace = s.Run.ShowTrace
	}
	s.Session = next
	s.views = newViews(next, s)
	s.watch()
	s.Show(s.shown)
	if selection != nil {
		s.view().Click(selection)
	}
}

// watch watches the files of the grammar, its lexer and the input.
func (s *stage) watch() { s.watcher.Watch(s.Doc.WatchedPath(), s.Doc.Options.TokensName, s.InputPath) }

// undo goes back to the grammar before, and then calls then.
func (s *stage) undo(then func()) {
	if len(s.earlier) == 0 {
		s.Tell("There is nothing to undo.")
		return
	}
	rest, last := s.earlier[:len(s.earlier)-1], s.earlier[len(s.earlier)-1]
	s.Load(last, func() {
		s.earlier = rest
		s.Tell("Back to " + s.Doc.Name() + ". No file was changed.")
		then()
	})
}
