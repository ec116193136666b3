package tui

// The mode of a lesson. PageDown and PageUp alone go through it, as a presentation remote
// must. Any key that means something else leaves the path: the page's grammar and parser
// open in the views, until PageDown or PageUp comes back to the same step.

import (
	"context"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/tui/internal/document"
	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/lesson"
	"github.com/llstep/llstep/tui/internal/medium/cells"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

type teaching struct {
	screen *screen
	stage  *stage
	title  scene.Text
	shows  []lesson.Show
	ended  func() // what follows the last page

	page, step int
	// On a page of prose, step counts screens, and lastScreen is known once the page has been drawn.
	lastScreen int
	exploring  bool
	// pending is the key that began the exploring. It waits until the view is ready for it.
	pending *tea.KeyMsg
}

// beginLesson reads and prepares a lesson in the background, and then shows its first page.
func beginLesson(s *screen, st *stage, source document.Source, failed func(error), ended func()) {
	s.Start("Preparing the lesson", func(ctx context.Context) func() {
		l, err := lesson.Read(source)
		if err != nil {
			return func() { failed(err) }
		}
		shows, err := l.Prepare(ctx)
		if err != nil {
			return func() { failed(err) }
		}
		return func() {
			t := &teaching{screen: s, stage: st, title: l.Title, shows: shows, ended: ended}
			leaveAll[*asking](s)
			leaveAll[*teaching](s)
			s.enter(t)
			t.open(0, false)
		}
	})
}

func (t *teaching) show() *lesson.Show { return &t.shows[t.page] }

func (t *teaching) isPractice() bool { return t.show().Cue != nil && t.show().Cue.Quiz }

// comeBack ends whatever the user has begun off the path.
func (t *teaching) comeBack() {
	t.exploring = false
	t.stage.stopBuilding()
	if p, ok := find[*practising](t.screen); ok {
		p.end()
	}
}

// open goes to a page, at its first step or at its last.
func (t *teaching) open(page int, atEnd bool) {
	t.comeBack()
	t.page = page
	t.lastScreen = 0
	show := t.show()
	t.step = show.From
	if atEnd {
		t.step = show.To
	}
	if show.Walk != nil {
		show.Walk.Seek(t.step)
	}
	if t.isPractice() {
		t.explore(func() { beginPractice(t.screen, t.stage) })
	}
}

// turn goes one step on (+1) or back (-1), or comes back to the path.
func (t *teaching) turn(by int) {
	show, next := t.show(), t.step+by
	t.stage.player.stop()
	switch {
	case t.exploring && !t.isPractice():
		t.comeBack()
	case show.Walk != nil && show.From <= next && next <= show.To:
		t.step = next
		t.stage.player.move(track{move: show.Walk.Move, animated: show.Cue.View == walk.RunView}, by)
	case show.Walk == nil && 0 <= next && next <= t.lastScreen:
		t.step = next
	case t.page+by < 0:
		t.screen.Tell("This is the first page.")
	case t.page+by < len(t.shows):
		t.open(t.page+by, by < 0)
	default:
		t.comeBack()
		t.screen.leave(t)
		t.ended()
	}
}

// nearestCue returns the cue of this page, or else the next one, or else the last.
func (t *teaching) nearestCue() *lesson.Cue {
	var cue *lesson.Cue
	for page, show := range t.shows {
		if show.Cue != nil {
			cue = show.Cue
			if page >= t.page {
				break
			}
		}
	}
	return cue
}

// hasShownWalk reports whether this page, or one before it, has a cue. Until then the lesson
// has not explained what the views would show, so it does not offer them.
func (t *teaching) hasShownWalk() bool {
	return slices.ContainsFunc(t.shows[:t.page+1], func(show lesson.Show) bool { return show.Cue != nil })
}

// explore opens the page's grammar, parser and step in the views, and then calls then.
func (t *teaching) explore(then func()) {
	cue := t.nearestCue()
	if cue == nil {
		t.screen.Tell("This lesson has no walk to explore.")
		return
	}
	request := cue.Request
	if t.show().Walk != nil && cue.View == walk.RunView {
		request.Step = t.step
	}
	t.stage.Load(request, func() {
		t.exploring = true
		t.stage.Show(cue.View)
		then()
	})
}

func (t *teaching) settle() {
	if k := t.pending; k != nil {
		t.pending = nil
		t.press(*k)
		if t.screen.job == nil {
			t.screen.below(t).settle() // the key may have changed the view
		}
	}
	if t.exploring {
		return
	}
	if run, ok := t.show().Walk.(*walk.Run); ok && run.NeedsTrying() {
		t.screen.Start("Trying each action", func(ctx context.Context) func() {
			run.TryFork(ctx)
			return func() {}
		})
	}
}

func (t *teaching) press(k tea.KeyMsg) {
	switch c := keys.Of(k); {
	case t.exploring:
		t.screen.below(t).press(k)
	case c.Is(keys.Forward, keys.Down, keys.Play):
		t.turn(+1)
	case c.Is(keys.Back, keys.Up):
		t.turn(-1)
	case c == keys.ToStart:
		t.open(0, false)
	case c == keys.ToEnd:
		t.open(len(t.shows)-1, false)
	case c == keys.Quit:
		t.screen.send(tea.Quit)
	case !t.hasShownWalk() && !k.Paste && !c.Is(keys.Help, keys.OpenGallery):
		t.screen.Tell("PageDown goes on, and PageUp goes back.")
	case c.Is(keys.Open, keys.Cancel):
		t.explore(func() { t.screen.Tell("You have left the lesson's path. All keys work, and PageDown goes back to it.") })
	case c == keys.None && !k.Paste:
		t.screen.Tell("PageDown goes on, PageUp goes back, and enter lets you explore.")
	default:
		t.explore(func() { t.pending = &k })
	}
}

func (t *teaching) scroll(k tea.KeyMsg) {
	if t.exploring {
		t.screen.below(t).scroll(k)
	} else if by := keys.Of(k).Delta(keys.Up, keys.Down); by != 0 {
		t.turn(by)
	}
}

func (t *teaching) click(subject scene.Subject) {
	if t.exploring {
		t.screen.below(t).click(subject)
	}
}

func (t *teaching) draw(room scene.Room) scene.Drawing {
	if t.exploring {
		return t.screen.below(t).draw(room)
	}
	show := t.show()
	progress := fmt.Sprintf("page %d/%d", t.page+1, len(t.shows))
	f := frame{body: t.proseScene, message: t.screen.message}
	if show.Walk != nil {
		f.body = t.walkScene
	}
	if show.To > show.From {
		progress = fmt.Sprintf("%d of %d · %s", t.step-show.From+1, show.To-show.From+1, progress)
	}
	heading := t.heading(room, inner(room)-room.Measure(scene.Words(progress))-2)
	f.top = []scene.Text{spread(heading, scene.Strong.Text(progress), room)}
	f.hints = []keys.Hint{{Keys: "PgDn/→", Meaning: "next"}, {Keys: "PgUp/←", Meaning: "back"}}
	if t.hasShownWalk() {
		f.hints = append(f.hints, keys.HintFor("explore", keys.Open))
	}
	f.hints = append(f.hints, keys.HintFor("other lessons", keys.OpenGallery), keys.HintFor("quit", keys.Quit))
	return f.draw(room)
}

// heading returns the page's heading, and after it the lesson's title if both fit in a width.
func (t *teaching) heading(room scene.Room, width int) scene.Text {
	heading := t.show().Heading
	if heading == nil || heading.String() == t.title.String() {
		return t.title.In(scene.Strong)
	}
	both := scene.Format("%s · %s", heading.In(scene.Strong), t.title.In(scene.Faint))
	if room.Measure(both) > width {
		return heading.In(scene.Strong)
	}
	return both
}

// widestProse is the length of line that is still easy to read.
const widestProse = 90

// proseScene shows one screen of the page's prose.
func (t *teaching) proseScene(room scene.Room) scene.Scene {
	_, rect := room.Rect().CutTop(1)
	rect.Width = min(rect.Width, widestProse)
	height := max(1, rect.Height-1)
	var screens [][]scene.Text
	for _, leaf := range t.show().Leaves(room.Sized(rect.Width, height)) {
		rows := cells.Essay(leaf, rect.Width, room.Ruler)
		for ; len(rows) > height; rows = rows[height:] {
			screens = append(screens, rows[:height:height])
		}
		screens = append(screens, rows)
	}
	t.lastScreen = len(screens) - 1
	t.step = min(t.step, t.lastScreen)
	rows := screens[t.step]
	if t.step < t.lastScreen {
		rows = append(rows, scene.Faint.Text("⋮"))
	}
	return scene.Scene{{Rect: rect, Picture: scene.ListOf(rows, 0)}}
}

// walkScene shows the page's paragraph above the current step of its walk.
func (t *teaching) walkScene(room scene.Room) scene.Scene {
	const airyFrom = 26
	show := t.show()
	rows := cells.Essay(show.Prose, min(room.Width, widestProse+widestProse/3), room.Ruler)
	if room.Height >= airyFrom {
		rows = append(append([]scene.Text{nil}, rows...), nil)
	}
	top, rest := room.Rect().CutTop(min(len(rows), room.Height*2/3))
	switch w := show.Walk.(type) {
	case *walk.Run:
		w.Frame = t.stage.player.frame
	case *walk.Race:
		w.Frame = t.stage.player.frame
	}
	caption := scene.Panel{Rect: top, Picture: scene.ListOf(rows, 0)}
	return append(show.Walk.Scene(room.Sized(rest.Width, rest.Height)).Moved(rest.Point), caption)
}
