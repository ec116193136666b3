// Package table is the Table view.
package table

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/dialog"
	"github.com/llstep/llstep/tui/internal/keys"
	"github.com/llstep/llstep/tui/internal/practice"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/session"
	"github.com/llstep/llstep/tui/internal/view"
	"github.com/llstep/llstep/tui/internal/walk"
)

type tableView struct {
	*session.Session
	host  view.Host
	table view.Lazy[*walk.Table]
	// whenReady selects what another view asked for before the table was ready. It may be nil.
	whenReady func()
}

// New returns the view of a session.
func New(s *session.Session, h view.Host) view.View { return &tableView{Session: s, host: h} }

func (v *tableView) Prepare() {
	work := func(ctx context.Context) (*walk.Table, error) { return walk.NewTable(ctx, v.Parser) }
	v.table.Need(v.host, "Laying out the table", work, func() {
		v.table.Value.ShowCursor = true
		v.Follow()
		if v.whenReady != nil {
			v.whenReady()
		}
	})
}

func (v *tableView) Follow() {
	if v.table.Ready {
		v.table.Value.Follow(v.Run)
	}
}

func (v *tableView) Act(c keys.Command) bool {
	if !v.table.Ready {
		return v.table.Retry(c)
	}
	t := v.table.Value
	p, cell := t.Cell(t.Cursor)
	switch {
	case c.Is(keys.Up, keys.Down, keys.Left, keys.Right):
		t.MoveCursor(c.Delta(keys.Up, keys.Down), c.Delta(keys.Left, keys.Right))
	case c == keys.NextFork:
		v.nextConflict()
	case c == keys.GoTo:
		view.AskNumber(v.host, "row", t.Rows()-1, func(row int) { t.MoveCursor(row-t.Cursor.Row, 0) })
	case c == keys.Build:
		v.fill()
	case c == keys.Open && t.Goto(t.Cursor) != pdt.NoState:
		t.Cursor.Row = int(t.Goto(t.Cursor))
	case c == keys.Open && cell.Conflict() != "":
		view.OpenConflict(v.host, p, cell)
	case c.Is(keys.Why, keys.Open) && t.Cursor.Column >= t.ActionColumns():
		v.host.Open(dialog.NewPage(t.WhyGoto(t.Cursor)))
	case c.Is(keys.Why, keys.Open):
		view.ExplainCell(v.host, p, cell)
	default:
		return false
	}
	return true
}

func (v *tableView) fill() {
	filling := walk.NewFilling(v.table.Value)
	v.host.Build(view.Building{
		Walk:  filling,
		Hints: []keys.Hint{keys.HintFor("a whole row", keys.Up, keys.Down)},
		Act: func(c keys.Command) bool {
			if at, found := filling.Last(); found && c == keys.Why {
				v.table.Value.Cursor = at
				return v.Act(c)
			}
			if c.Is(keys.Up, keys.Down) {
				filling.Skip(c.Delta(keys.Up, keys.Down))
			}
			return c.Is(keys.Up, keys.Down)
		},
	})
}

func compare(a, b walk.Address) int {
	return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Column, b.Column))
}

// nextConflict moves on to the next cell that has a conflict, or had one that precedence settled.
func (v *tableView) nextConflict() {
	t := v.table.Value
	conflicts := t.Conflicts()
	for _, from := range []walk.Address{t.Cursor, {Column: -1}} {
		i := slices.IndexFunc(conflicts, func(at walk.Address) bool { return compare(at, from) > 0 })
		settled, found := t.NextSettled(from)
		switch {
		case found && (i < 0 || compare(settled, conflicts[i]) < 0):
			t.Cursor = settled
			return
		case i >= 0:
			t.Cursor = conflicts[i]
			v.host.Tell(fmt.Sprintf("Conflict %d of %d. w explains it, and enter opens its example.", i+1, len(conflicts)))
			return
		}
	}
	v.host.Tell("The table has no conflict.")
}

func (v *tableView) Searchable() string {
	return "A symbol finds its row or column. Or: " + walk.NumberedPlaces(v.Parser) + "."
}

func (v *tableView) Find(s view.Search) {
	if !v.table.Ready {
		return
	}
	t := v.table.Value
	work := func(context.Context) ([]walk.Address, error) { return t.Find(s.Query), nil }
	view.Attempt(v.host, "Searching", work, func(cells []walk.Address) {
		view.GoToNext(v.host, s, cells, t.Cursor, compare, func(at walk.Address) { t.Cursor = at })
	})
}

func (v *tableView) State() pdt.State {
	if !v.IsLR() || !v.table.Ready {
		return pdt.NoState
	}
	return pdt.State(v.table.Value.Cursor.Row)
}

func (v *tableView) SelectState(q pdt.State) {
	if !v.table.Ready {
		v.whenReady = func() { v.SelectState(q) }
		return
	}
	if t := v.table.Value; t.Cursor.Row != int(q) {
		t.SelectRow(int(q))
	}
}

// SelectionFor keeps the cell for another LR parser with the same states and columns, so
// that the two can be compared there.
func (v *tableView) SelectionFor(next *session.Session) scene.Subject {
	if !v.table.Ready || !v.SharesStatesWith(next) || v.Parser.Spec().K != 1 || next.Parser.Spec().K != 1 {
		return nil
	}
	return v.table.Value.Cursor
}

func (v *tableView) Click(subject scene.Subject) {
	at, ok := subject.(walk.Address)
	switch {
	case !ok:
	case !v.table.Ready:
		v.whenReady = func() { v.table.Value.Cursor = at }
	case at == v.table.Value.Cursor:
		v.Act(keys.Why)
	default:
		v.table.Value.Cursor = at
	}
}

func (v *tableView) Scene(room scene.Room) scene.Scene {
	if !v.table.Ready {
		return v.table.AbsenceScene(room)
	}
	return v.table.Value.Scene(room)
}

func (v *tableView) Hints() []keys.Hint {
	hints := []keys.Hint{keys.HintFor("cell", keys.Up, keys.Down, keys.Left, keys.Right),
		keys.HintFor("why", keys.Why), keys.HintFor("fill it", keys.Build)}
	if !v.Parser.Deterministic() || v.Parser.Settled() > 0 {
		hints = append(hints, keys.HintFor("conflict", keys.NextFork))
	}
	return append(hints, keys.HintFor("parser", keys.PickParser), keys.HintFor("go to", keys.GoTo),
		keys.HintFor("practise", keys.Practise))
}

// Quiz asks for each row.
func (v *tableView) Quiz() practice.Quiz {
	if !v.table.Ready {
		return nil
	}
	return practice.OfTable(v.table.Value)
}
