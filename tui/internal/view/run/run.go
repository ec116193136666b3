// Package run is the Run view: the configuration, the tree, and the next action with its reason.
package run

import (
	"context"
	"slices"

	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/practice"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/session"
	"github.com/llstep/llstep/tui/internal/view"
	"github.com/llstep/llstep/tui/internal/walk"
)

type runView struct {
	*session.Session
	host view.Host
}

// New returns the view of a session.
func New(s *session.Session, h view.Host) view.View { return &runView{s, h} }

// choosing reports whether the user can choose among the actions of a fork.
func (v *runView) choosing() bool { return v.Race == nil && v.Run.Forked() && v.Run.Next() != nil }

func (v *runView) Prepare() {
	if v.Race == nil && v.Run.NeedsTrying() {
		v.host.Start("Trying each action", func(ctx context.Context) func() {
			v.Run.TryFork(ctx)
			return func() {}
		})
	}
}

func (v *runView) Follow() {}

func (v *runView) Act(c keys.Command) bool {
	r := v.Run
	switch {
	case c == keys.NextFork:
		v.seekFork()
	case c == keys.GoTo:
		v.askPlace()
	case c == keys.Why:
		v.why()
	case v.Race != nil && c.Is(keys.Up, keys.Down, keys.Left, keys.Right, keys.Open):
		v.host.Tell("Choosing and folding are for one parser. Press v to close the second.")
	case v.Race != nil:
		return false
	case c.Is(keys.StepOver, keys.BackOver):
		v.host.Seek(walk.Finder{Run: r}.OverSubtree(c.Delta(keys.BackOver, keys.StepOver)))
	case c == keys.Build:
		v.host.Tell("The run is built as you step. In the Sets, Table, Machine and Rewrite views, b builds those.")
	case c.Is(keys.Up, keys.Down) && v.choosing() && r.Selected == nil:
		options := r.Options()
		next := slices.Index(options, r.Next()) + c.Delta(keys.Up, keys.Down)
		v.divert(options[max(0, min(next, len(options)-1))], nil)
	case c == keys.Open && v.choosing() && r.Selected == nil:
		v.host.Seek(r.Step() + 1)
	case c == keys.Trace, c == keys.Open && r.Selected == nil, c == keys.Cancel && r.ShowTrace:
		r.ShowTrace = !r.ShowTrace
		r.Selected = nil
	case r.ShowTrace && c.Is(keys.Up, keys.Down):
		v.host.Seek(r.Step() + c.Delta(keys.Up, keys.Down))
	case r.ShowTrace:
		return false
	default:
		return v.actOnTree(c)
	}
	return true
}

// divert makes an action of a fork the next one.
func (v *runView) divert(a *pdt.Action, then func()) {
	work := func(ctx context.Context) (*walk.Run, error) { return v.Run, v.Run.Divert(ctx, a) }
	view.Attempt(v.host, "Following that action", work, func(*walk.Run) {
		if then != nil {
			then()
		}
	})
}

// take takes an action of the current step.
func (v *runView) take(a *pdt.Action) {
	forward := func() { v.host.Seek(v.Run.Step() + 1) }
	if a == v.Run.Next() {
		forward()
		return
	}
	v.divert(a, forward)
}

func (v *runView) why() {
	row, y := v.Parser.Locate(v.Run.Config())
	if next := v.Run.Next(); next != nil && next.Recovers() && next.Kind != pdt.Detect {
		v.host.Tell("This step is in no table: " + walk.Reason(v.Run.Run).String() + ".")
		return
	}
	if row == pdt.NoRow || v.Run.Input().Stray != nil && v.Run.Next() == nil {
		v.host.Tell("This step does not use the table: " + walk.Reason(v.Run.Run).String() + ".")
		return
	}
	view.ExplainCell(v.host, v.Parser, v.Parser.Cell(row, y))
}

func (v *runView) Click(subject scene.Subject) {
	switch at := subject.(type) {
	case walk.NodeAt:
		v.clickNode(at.Tree)
	case walk.ChoiceAt:
		if v.choosing() {
			v.divert(v.Run.Options()[at], nil)
		}
	}
}

func (v *runView) Scene(room scene.Room) scene.Scene { return v.Course().Scene(room) }

func (v *runView) Hints() []keys.Hint {
	var hints []keys.Hint
	switch r := v.Run; {
	case v.Race != nil:
		hints = []keys.Hint{keys.HintFor("play", keys.Play), keys.HintFor("one parser", keys.Compare)}
	case r.Selected != nil:
		hints = []keys.Hint{keys.HintFor("node", keys.Up, keys.Down, keys.Left, keys.Right),
			keys.HintFor("fold", keys.Open), keys.HintFor("deselect", keys.Cancel)}
	case v.choosing():
		hints = []keys.Hint{keys.HintFor("select", keys.Up, keys.Down), keys.HintFor("choose", keys.Open),
			keys.HintFor("why", keys.Why)}
	case r.Next() == nil && !r.Accepted():
		hints = []keys.Hint{keys.HintFor("why", keys.Why), keys.HintFor("trace", keys.Trace)}
	case r.ShowTrace:
		hints = []keys.Hint{keys.HintFor("tree", keys.Trace), keys.HintFor("play", keys.Play)}
	case r.Recovery() != nil:
		hints = []keys.Hint{keys.HintFor("next error", keys.NextFork), keys.HintFor("trace", keys.Trace)}
	case !v.Parser.Deterministic() || v.Parser.Settled() > 0:
		hints = []keys.Hint{keys.HintFor("fork", keys.NextFork), keys.HintFor("trace", keys.Trace)}
	default:
		hints = []keys.Hint{keys.HintFor("play", keys.Play), keys.HintFor("trace", keys.Trace)}
	}
	if v.Race == nil && v.Run.Lines() > 1 {
		hints = append(hints, keys.HintFor("over", keys.StepOver), keys.HintFor("line", keys.GoTo),
			keys.HintFor("search", keys.Search))
	}
	hints = append(hints, keys.HintFor("parser", keys.PickParser), keys.HintFor("input", keys.EditInput),
		keys.HintFor("edit", keys.EditGrammar), keys.HintFor("why", keys.Why))
	if v.Race == nil && !v.choosing() && !v.Run.ShowTrace && v.Run.Selected == nil {
		hints = append(hints, keys.HintFor("tree", keys.Up))
	}
	return append(hints, keys.HintFor("compare", keys.Compare), keys.HintFor("practise", keys.Practise))
}

// Quiz asks for each next action.
func (v *runView) Quiz() practice.Quiz { return practice.OfRun(v.Run, v.take, v.host.Seek) }
