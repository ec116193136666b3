// Package machine is the Machine view: the automaton of item sets.
package machine

import (
	"cmp"
	"context"

	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/dialog"
	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/practice"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/session"
	"github.com/llstep/llstep/tui/internal/view"
	"github.com/llstep/llstep/tui/internal/walk"
)

type machineView struct {
	*session.Session
	host    view.Host
	machine *walk.Machine
	merged  view.Lazy[*walk.Machine]
}

// New returns the view of a session.
func New(s *session.Session, h view.Host) view.View { return &machineView{Session: s, host: h} }

// picture returns the machine, which is made when it is first looked at.
func (v *machineView) picture() *walk.Machine {
	if v.machine == nil {
		v.machine = walk.NewMachine(v.Parser)
		v.machine.ShowCursor = true
	}
	return v.machine
}

func (v *machineView) Prepare() {
	const share = 0.05 // the canonical machine can be far too large, and the view does without it
	m := v.picture()
	if v.Parser.Spec().Kind.Canonical() != "" {
		v.merged.Need(v.host, "Comparing with the canonical machine", func(ctx context.Context) (*walk.Machine, error) {
			return m, m.FindMerged(limit.Share(ctx, share))
		}, nil)
	}
}

func (v *machineView) Follow() { v.picture().Follow(v.Run) }

func (v *machineView) Act(c keys.Command) bool {
	m := v.picture()
	switch {
	case c.Is(keys.Up, keys.Down):
		m.Select(m.Selected + pdt.State(c.Delta(keys.Up, keys.Down)))
	case !v.Parser.HasMachine() && c == keys.Build:
		v.host.Tell("This parser has no automaton to build: p offers the LR parsers, which do.")
	case !v.Parser.HasMachine() && c == keys.Why:
		v.host.Tell("This parser has no states to explain. In the Table view (3), w explains each cell.")
	case !v.Parser.HasMachine():
		return false
	case c.Is(keys.Left, keys.Right):
		m.Transition = max(-1, min(m.Transition+c.Delta(keys.Left, keys.Right), len(m.Transitions())-1))
	case c == keys.Open && len(m.Transitions()) == 0:
		v.host.Tell("No transition leaves this state. Esc goes back to the state that leads here.")
	case c == keys.Open:
		m.Select(m.Transitions()[max(0, m.Transition)].To)
	case c == keys.Cancel && m.Parent() != pdt.NoState:
		m.Select(m.Parent())
	case c == keys.GoTo:
		view.AskNumber(v.host, "state", v.Parser.States()-1, func(q int) { m.Select(pdt.State(q)) })
	case c == keys.Why && len(m.Conflicts(m.Selected)) > 0:
		view.ExplainConflict(v.host, v.Parser, m.Conflicts(m.Selected)[0])
	case c == keys.Why:
		v.host.Open(dialog.NewPage(m.WhyState()))
	case c == keys.Trace:
		v.host.Open(dialog.NewPage(m.States()))
	case c == keys.NextFork:
		v.nextConflict()
	case c == keys.Build:
		v.build()
	default:
		return false
	}
	return true
}

// nextConflict selects the next state that has a conflict or, if none has, that merges several.
func (v *machineView) nextConflict() {
	m, count := v.machine, pdt.State(v.Parser.States())
	for i := range count {
		q := (m.Selected + 1 + i) % count
		if len(m.Conflicts(q)) > 0 || v.Parser.Deterministic() && m.Merges(q) {
			m.Select(q)
			return
		}
	}
	v.host.Tell("The automaton has no conflict.")
}

func (v *machineView) build() {
	work := func(ctx context.Context) (*walk.Construction, error) { return walk.NewConstruction(ctx, v.Parser) }
	view.Attempt(v.host, "Following the construction", work, func(c *walk.Construction) {
		v.host.Build(view.Building{
			Walk:  c,
			Hints: []keys.Hint{keys.HintFor("a state", keys.Up, keys.Down), keys.HintFor("list", keys.Trace)},
			Act: func(command keys.Command) bool {
				switch command {
				case keys.Up, keys.Down:
					c.Skip(command.Delta(keys.Up, keys.Down))
				case keys.Trace:
					v.host.Open(dialog.NewPage(v.machine.States()))
				case keys.GoTo:
					view.AskNumber(v.host, "state", c.States()-1, c.Open)
				default:
					return false
				}
				return true
			},
		})
	})
}

func (v *machineView) Searchable() string {
	return "A symbol, or an item such as E . + T. Or: " + walk.NumberedPlaces(v.Parser) + "."
}

func (v *machineView) Find(s view.Search) {
	if !v.Parser.HasMachine() {
		v.host.Tell("This parser has no states to search. Try the Table view (3).")
		return
	}
	m := v.picture()
	work := func(context.Context) ([]pdt.State, error) { return m.Find(s.Query), nil }
	view.Attempt(v.host, "Searching", work, func(states []pdt.State) {
		view.GoToNext(v.host, s, states, m.Selected, cmp.Compare, m.Select)
	})
}

func (v *machineView) State() pdt.State {
	if !v.IsLR() {
		return pdt.NoState
	}
	return v.picture().Selected
}

func (v *machineView) SelectState(q pdt.State) { v.picture().Select(q) }

// SelectionFor keeps the state for another parser with the same automaton, so that the two can be compared there.
func (v *machineView) SelectionFor(next *session.Session) scene.Subject {
	if !v.SharesStatesWith(next) {
		return nil
	}
	return walk.StateAt(v.picture().Selected)
}

func (v *machineView) Click(subject scene.Subject) {
	q, ok := subject.(walk.StateAt)
	if ok {
		v.picture().Select(pdt.State(q))
	}
}

func (v *machineView) Scene(room scene.Room) scene.Scene { return v.picture().Scene(room) }

func (v *machineView) Hints() []keys.Hint {
	if !v.Parser.HasMachine() {
		return []keys.Hint{keys.HintFor("scroll", keys.Up, keys.Down), keys.HintFor("parser", keys.PickParser)}
	}
	hints := []keys.Hint{keys.HintFor("state", keys.Up, keys.Down), keys.HintFor("why", keys.Why),
		keys.HintFor("build it", keys.Build)}
	if !v.Parser.Deterministic() {
		hints = append(hints, keys.HintFor("conflict", keys.NextFork))
	} else if v.merged.Ready {
		hints = append(hints, keys.HintFor("merged", keys.NextFork))
	}
	return append(hints, keys.HintFor("list", keys.Trace), keys.HintFor("arrow", keys.Left, keys.Right),
		keys.HintFor("follow", keys.Open),
		keys.HintFor("back", keys.Cancel), keys.HintFor("go to", keys.GoTo))
}

// Quiz asks for closures, gotos and the targets of shifts.
func (v *machineView) Quiz() practice.Quiz { return practice.OfMachine(v.picture()) }
