package walk

// Filling a table entry by entry, each from its item or its set.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// A Filling has a chapter for each row of a table, between one that shows the table empty
// and one that shows it full.
type Filling struct {
	chapters
	table   *Table
	row     int // the row that entries is for
	entries []entry
}

// An entry is an action or a goto in a column of the row.
type entry struct {
	column int
	action *pdt.Action // nil for a goto, and for a cell that precedence has emptied
}

// NewFilling starts with the empty table.
func NewFilling(t *Table) *Filling {
	own := *t
	own.inUse = nil
	own.ShowCursor = false
	own.Concealed = nil
	f := &Filling{table: &own, row: -1}
	f.count = t.Rows() + 2
	f.length = func(chapter int) int {
		if chapter == 0 || chapter == f.count-1 {
			return 1
		}
		return max(1, len(f.entriesOf(chapter-1)))
	}
	return f
}

// entriesOf lists the entries of a row in the order of the textbook: rule by rule in
// a top-down table, and otherwise the shifts, the gotos and then the reductions.
func (f *Filling) entriesOf(row int) []entry {
	if row == f.row {
		return f.entries
	}
	f.row = row
	f.entries = nil
	t := f.table
	p, n := t.Row(row)
	if p == nil {
		return nil
	}
	for _, cell := range p.Row(n) {
		column := IndexOf(t.lookaheads, cell.Lookahead)
		for _, a := range cell.Actions {
			f.entries = append(f.entries, entry{column, a})
		}
		if len(cell.Actions) == 0 && len(cell.Overruled) > 0 {
			f.entries = append(f.entries, entry{column: column})
		}
	}
	for _, transition := range p.Gotos(n) {
		f.entries = append(f.entries, entry{column: len(t.lookaheads) + slices.Index(t.gotos, transition.Symbol)})
	}
	slices.SortStableFunc(f.entries, func(a, b entry) int { return cmp.Compare(a.rank(), b.rank()) })
	return f.entries
}

func (e entry) rank() int {
	switch {
	case e.action == nil:
		return 1
	case e.action.Kind == pdt.Shift:
		return 0
	}
	return 2 + int(e.action.Rule)
}

// Progress names the row and the entry.
func (f *Filling) Progress() string {
	switch f.chapter {
	case 0:
		return "empty table"
	case f.count - 1:
		return "full table"
	}
	entry := fmt.Sprintf("entry %d/%d", f.step+1, f.length(f.chapter))
	if f.table.machine != nil { // its rows have numbers of their own, which begin with 0
		return fmt.Sprintf("state %d, %s", f.chapter-1, entry)
	}
	return fmt.Sprintf("row %d of %d, %s", f.chapter, f.count-2, entry)
}

// made returns the entries of the current row that are in the table by now.
func (f *Filling) made() []entry {
	if f.chapter == 0 || f.chapter == f.count-1 {
		return nil
	}
	entries := f.entriesOf(f.chapter - 1)
	return entries[:min(len(entries), f.step+1)]
}

// Last returns the cell of the entry that was made last, if the current step has made one.
func (f *Filling) Last() (at Address, found bool) {
	made := f.made()
	if len(made) == 0 {
		return Address{}, false
	}
	return Address{f.chapter - 1, made[len(made)-1].column}, true
}

// sofar returns a cell of the current row with the actions that are in it by now.
func (f *Filling) sofar(at Address) (cell pdt.Cell, touched bool) {
	_, cell = f.table.Cell(at)
	cell.Actions = nil
	for _, e := range f.made() {
		touched = touched || e.column == at.Column
		if e.column == at.Column && e.action != nil {
			cell.Actions = append(cell.Actions, e.action)
		}
	}
	return cell, touched
}

// Scene shows the table so far, with the last entry marked and its source beside it.
func (f *Filling) Scene(room scene.Room) scene.Scene {
	t, row := f.table, f.chapter-1
	t.Cursor = Address{Row: max(0, min(row, t.Rows()-1))}
	var actions []*pdt.Action
	if made := f.made(); len(made) > 0 {
		last := made[len(made)-1]
		t.Cursor.Column = last.column
		if last.action != nil {
			actions = []*pdt.Action{last.action}
		}
	}
	panels, rect := withWords(room, f.words())
	isFull := f.chapter == f.count-1
	place, sources := t.layOut(rect, room, t.Cursor, actions, !isFull)
	withBodies := t.bodiesFit(room.Sized(place.Width, place.Height))
	picture := t.matrix(func(at Address) scene.Text {
		if at.Row != row {
			return f.outsideCurrentRow(at, withBodies)
		}
		return f.inCurrentRow(at, withBodies)
	})
	picture.Reserve = func(column int) int {
		width := 0
		for n := 0; column > 0 && n < t.Rows() && t.Rows() <= measured/4; n++ {
			width = max(width, room.Measure(t.entries(Address{n, column - 1}, withBodies)))
		}
		return width
	}
	title := t.title()
	if !isFull {
		title = filling + title
	}
	return append(append(panels, sources...), panel(title, place, picture))
}

// filling stands before the title of a table that is not yet full.
const filling = "Filling the "

func (f *Filling) outsideCurrentRow(at Address, withBodies bool) scene.Text {
	if at.Row >= f.chapter {
		return nil
	}
	return f.table.entries(at, withBodies)
}

func (f *Filling) inCurrentRow(at Address, withBodies bool) scene.Text {
	t := f.table
	cell, touched := f.sofar(at)
	if !touched {
		return nil
	}
	text := markedCell(spellStack(t.Parser), cell, withBodies)
	if at.Column >= len(t.lookaheads) {
		text = t.entries(at, withBodies)
	}
	if at == t.Cursor && text[0].Mark == scene.Unmarked {
		return text.Marked(scene.New)
	}
	return text
}

func (f *Filling) words() scene.Prose {
	t, made := f.table, f.made()
	p, _ := t.Row(max(0, min(f.chapter-1, t.Rows()-1)))
	switch {
	case f.chapter == 0:
		return scene.Say(fillingMethod(p))
	case f.chapter == f.count-1 && t.Parser.Deterministic():
		return scene.Say(scene.Words("The table is full. A cell that has no entry is an error. No cell holds two actions."))
	case f.chapter == f.count-1:
		return scene.Say(scene.Words("The table is full, with " + Standing(t.Parser) + ". A cell that has no entry is an error."))
	case p == nil:
		return scene.Say(scene.Words("That was the textbook's table. " +
			"This parser has a row for each context of a nonterminal, with only what can follow it there."))
	case len(made) == 0:
		return scene.Say(scene.Words("This row has no entry."))
	case t.Cursor.Column >= len(t.lookaheads):
		return scene.Say(t.gotoWords(t.Cursor))
	}
	cell, _ := f.sofar(t.Cursor)
	place, a := Place(p, cell).Capitalized().In(scene.Strong), made[len(made)-1].action
	if a == nil {
		return scene.Say(scene.Format("%s:  error", place), scene.Format("because %s", Blank(p, cell)))
	}
	headline := scene.Format("%s:  %s", place, Action(p, a, cell.Token()).Marked(scene.New))
	if cell.Conflict() != "" {
		headline = headline.Add("  ").Then(badge(scene.Wrong, "a conflict"))
	}
	if a.Kind == pdt.Produce && a.Reason.Basis != pdt.Blind {
		s := spellStack(p)
		return scene.Say(headline, scene.Format("because %s ∈ %s", s.String(cell.Lookahead), LookaheadSet(p, a, nil)))
	}
	return scene.Say(headline, scene.Format("because %s", Because(p, a, cell.Lookahead, nil)))
}

// fillingMethod states the rule by which a parser's table is filled.
func fillingMethod(p *engine.Parser) scene.Text {
	k := p.Spec().K
	switch {
	case p.HasPairs():
		return scene.Words("A row is a lookback and a column a lookahead. " +
			"Each pair that a sentence has gets one entry: what to pop, what to push and what to emit.")
	case p.Produces() && k == 0:
		return scene.Words("Without lookahead, every rule of a nonterminal goes in its row.")
	case p.Produces() && k == 1 && p.Spec().Kind.Textbook() == "" && !OnCover(p):
		return scene.Words("A rule A → ω goes in the row of A, under each token of FIRST(ω). If ω can derive ε, " +
			"it also goes under each token of FOLLOW(A).")
	case p.Produces():
		return scene.Words("A rule A → ω goes in a row of A, under each lookahead that ω, " +
			"followed by what can lie below A, can begin with.")
	case !p.HasMachine():
		return scene.Words("Without states, a shift is always possible, and so is a reduction by any rule whose body is on top.")
	case k == 0:
		return scene.Words("Each state has a row. A dot before a terminal gives a shift, " +
			"a dot at the end gives a reduction, and each transition gives a goto.")
	}
	return scene.Words("Each state has a row. A dot before a terminal gives a shift, " +
		"and before a nonterminal a goto. A dot at the end gives a reduction under each of the item's lookaheads.")
}
