package practice

// The questions about a table, one for each row.

import (
	"slices"
	"strconv"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
	"github.com/llstep/llstep/tui/internal/walk"
)

type tableQuiz struct {
	table *walk.Table
	sets  *walk.Sets // nil if they are not needed, or too large
}

// OfTable asks for the rows of a table. Where the textbook's rows come first, it asks only for those.
func OfTable(t *walk.Table) Quiz {
	z := tableQuiz{table: t}
	if p := t.Parser; p.Produces() && mark.CanMark(p) {
		z.sets, _ = walk.NewSets(briefly(), p.Grammar(), p.Spec().K)
	}
	return z
}

func (z tableQuiz) Len() int {
	p, _ := z.table.Row(0)
	return p.Rows()
}

func (z tableQuiz) Begin(isOpen func(int) bool) int {
	z.table.Concealed = func(at walk.Address) bool { return isOpen(at.Row) }
	return min(z.table.Cursor.Row, z.Len()-1)
}

func (z tableQuiz) End() { z.table.Concealed = nil }

func (z tableQuiz) Ask(n int) *Question {
	const mostCells = 30 // nobody types more
	z.table.Cursor = walk.Address{Row: n}
	p, row := z.table.Row(n)
	if !mark.CanMark(p) {
		return z.askCell(p, row)
	}
	solutions := walk.Solutions(p, row)
	if len(solutions) == 0 || len(solutions) > mostCells {
		return nil
	}
	var cells []scene.Text
	for _, cell := range solutions {
		cells = append(cells, scene.Format("%s: %s", walk.Spell(p.Grammar()).Member(cell.Column), walk.Entries(cell.Entries)))
	}
	q := &Question{
		Text:     scene.Format("What is in the row of %s?", walk.RowName(p, row)),
		Example:  "Type each column with the number of its rule, as in   a: 2, b: 3, $: 3",
		Solution: scene.Join(cells, ", "),
		Grammar:  p.Grammar(),
		Given:    func(room scene.Room) scene.Scene { return z.table.Given(room, z.sets) },
		Mark:     marking(p, mark.Question{Topic: mark.Row, Row: strconv.Itoa(int(row))}),
	}
	if !p.Produces() {
		q.Text = scene.Format("What is in the row of state %s?", walk.RowName(p, row))
		q.Example = "Type each column with its entry, as in   a: s3, b: r2, $: acc, B: 5"
	}
	if p.Spec().K <= 1 {
		q.Example += "   or   a b: " + map[bool]string{true: "2", false: "r2"}[p.Produces()]
	}
	return q
}

// askCell serves the tables whose rows cannot be typed. It asks for one cell of a row.
func (z tableQuiz) askCell(p *engine.Parser, row pdt.RowNumber) *Question {
	cells := slices.DeleteFunc(p.Row(row), func(cell pdt.Cell) bool { return len(cell.Actions) == 0 })
	if len(cells) == 0 {
		return nil
	}
	cell := cells[int(row)%len(cells)]
	for column := range z.table.ActionColumns() {
		at := walk.Address{Row: z.table.Cursor.Row, Column: column}
		if _, other := z.table.Cell(at); slices.Equal(other.Lookahead, cell.Lookahead) {
			z.table.Cursor = at
		}
	}
	q := &Question{Text: scene.Format("Which action is in this cell: %s", walk.Place(p, cell))}
	for _, a := range believable(p, row, cell.Actions, nil) {
		q.Options = append(q.Options, Option{
			Text: shortAction(p, a), Right: slices.Contains(cell.Actions, a),
			Fault: func() scene.Text { return walk.WhyNot(p, a, cell, nil) },
		})
	}
	q.Options = append(q.Options, Option{Text: scene.Words("none"), Fault: func() scene.Text {
		action := walk.Action(p, cell.Actions[0], grammar.NoSymbol)
		return scene.Format("it holds %s, because %s", action, walk.Because(p, cell.Actions[0], cell.Lookahead, nil))
	}})
	return q
}
