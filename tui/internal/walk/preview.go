package walk

// The menu of transformations, and what the selected one would do.

import (
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/transform"
	"github.com/llstep/llstep/tui/internal/scene"
)

// menu lists the transformations, of which one is selected.
func menu(selected int) scene.List {
	ops := transform.Ops()
	return scene.List{Len: len(ops), Focus: selected, Line: func(i int) scene.Text {
		name := scene.Words(string(ops[i]))
		if i == selected {
			name = name.Marked(scene.Selected)
		}
		return pointer(i == selected).Then(name).StandingFor(ChoiceAt(i))
	}}
}

// Preview shows the menu, and beside it what the selected transformation would do. If that
// is not known, r is nil and absence says why.
func Preview(room scene.Room, selected int, r *Rewriting, classes [2]scene.Text, absence scene.Text) scene.Scene {
	const leastSteps = 5 // the height from which the steps are listed too
	op, ops := transform.Ops()[selected], menu(selected)
	words := scene.Say(scene.Strong.Text(string(op) + ": ").Add(op.Summary() + "."))
	if r != nil && len(r.Result.Notes) > 0 {
		words = append(words, scene.Remark{Text: r.notesWithin(room.Width * room.Height / 8)})
	}
	panels, rect := withWords(room, words)
	side, rect := rect.CutLeft(listWidth(ops, room.Ruler))
	panels = append(panels, panel("Rewriting", side, ops))
	if r == nil {
		return append(panels, panel("After "+string(op), rect, scene.Say(absence)))
	}
	sides := r.whole(rect, classes)
	above, below := rect.CutTop(heightOf(sides, room) + 1)
	if below.Height < leastSteps || r.last == 0 || sides[1].Rect.Y > rect.Y {
		return append(panels, sides...)
	}
	panels = append(panels, r.whole(above, classes)...)
	return append(panels, panel("Steps", below, r.stepsWithin(room.Sized(below.Width, below.Height-1))))
}

// heightOf returns the rows that the tallest of some titled panels needs.
func heightOf(panels scene.Scene, room scene.Room) int {
	height := 0
	for _, p := range panels {
		size, _ := naturalSize(p.Picture, room.Sized(p.Rect.Width, p.Rect.Height))
		height = max(height, size.Height+1)
	}
	return height
}

// stepsWithin lists the steps, with the rules that each takes and gives if there is room for all those.
func (r *Rewriting) stepsWithin(room scene.Room) scene.Table {
	rows := 0
	for _, step := range r.Result.Steps {
		rows += 1 + len(step.Removed) + len(step.Added)
	}
	if rows > 2*room.Height {
		return r.stepTable()
	}
	table := r.stepsWithRules()
	if _, whole := naturalSize(table, room); !whole {
		return r.stepTable()
	}
	return table
}

var stepColumns = []scene.Column{{Right: true}, {Wraps: true}}

func (r *Rewriting) stepTable() scene.Table {
	return scene.Table{Columns: stepColumns, Rows: r.last, Cell: func(at scene.Place) scene.Text {
		if at.Column == 0 {
			return scene.Number(at.Row + 1)
		}
		return scene.Words(r.Result.Steps[at.Row].Why)
	}}
}

func (r *Rewriting) stepsWithRules() scene.Table {
	heads := Heads(r.Result)
	var rows [][]scene.Text
	list := func(rules []grammar.Production, mark scene.Mark, sign string) {
		for _, row := range newRuleSheet(rules, nil, heads, mark, sign).rows {
			rows = append(rows, []scene.Text{nil, scene.Format("%s %s", row[0], row[1])})
		}
	}
	for i, step := range r.Result.Steps {
		rows = append(rows, []scene.Text{scene.Number(i + 1), scene.Words(step.Why)})
		list(step.Removed, scene.Wrong, "-")
		list(step.Added, scene.New, "+")
	}
	return scene.TableOf(rows, stepColumns...)
}
