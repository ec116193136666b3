package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/view"
)

// building is the mode in which the stepping keys drive the making of what a view shows.
// It ends when the view or the session changes, so they never drive anything unseen.
type building struct {
	screen *screen
	stage  *stage
	view.Building
}

func (b *building) settle() {}

func (b *building) press(k tea.KeyMsg) {
	c := keys.Of(k)
	switch {
	case b.stage.player.act(c, trackOf(b.Walk)):
	case b.Act != nil && b.Act(c):
	case c.Is(keys.Cancel, keys.Build):
		b.stage.Show(b.stage.shown)
	case c.Is(ofTheView...) && !k.Paste:
		doesNothing(b.screen, k, "until esc has ended the building")
	default:
		b.screen.below(b).press(k)
	}
}

func (b *building) scroll(k tea.KeyMsg) { b.Walk.Move(keys.Of(k).Delta(keys.Up, keys.Down)) }

func (b *building) click(subject scene.Subject) {
	if _, isTab := subject.(tab); isTab {
		b.screen.below(b).click(subject)
	}
}

func (b *building) draw(room scene.Room) scene.Drawing {
	f := stageFrame(b.stage, room, b.Walk.Progress())
	f.body = b.Walk.Scene
	strip := &f.top[len(f.top)-1]
	*strip = strip.Marked(scene.Dimmed) // the run waits, and may name a state that is not built yet
	own := []keys.Hint{keys.HintFor("step", keys.Back, keys.Forward), keys.HintFor("stop building", keys.Cancel)}
	f.hints = slices.Concat(own, b.Hints, []keys.Hint{keys.HintFor("play", keys.Play)}, f.hints)
	return f.draw(room)
}

// ofTheView holds the commands that would act on the view, which the building hides.
var ofTheView = []keys.Command{
	keys.None, keys.Up, keys.Down, keys.Left, keys.Right, keys.Open, keys.Why, keys.Method, keys.GoTo, keys.NextFork,
	keys.Search, keys.NextMatch, keys.PreviousMatch, keys.StepOver, keys.BackOver,
}
