package walk

// The parsing table. Only the visible cells are asked for, so the cost of a scene does
// not depend on the size of the table.

import (
	"context"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// A Table is the picture of a parser's table. If that is the textbook's LL(1) table with
// its rows split by context, the textbook's rows come first, and then a row that parts the two.
type Table struct {
	Parser     *engine.Parser
	Cursor     Address
	ShowCursor bool
	Concealed  func(Address) bool // the cells that a student is still to find; may be nil

	textbook   *engine.Parser // nil if there is no such part
	machine    *Machine       // nil if the rows are no states
	sets       *engine.Sets   // nil unless they are few, and all that the table rests on
	lookaheads [][]grammar.Symbol
	gotos      []grammar.Symbol
	inUse      []Address // one for each part; the column is -1 if the lookahead has none
	stack      []pdt.Entry
	texts      map[cellText]scene.Text
	sizes      map[bool]wholeSize // by whether rules have their bodies
}

type cellText struct {
	Address
	withBodies bool
}

type wholeSize struct {
	scene.Size
	whole bool
}

// NewTable lays out the columns of a parser's table.
func NewTable(ctx context.Context, p *engine.Parser) (*Table, error) {
	t := &Table{Parser: p, gotos: GotoColumns(p), texts: map[cellText]scene.Text{}, sizes: map[bool]wholeSize{}}
	var err error
	if SplitsTextbookTable(p) {
		t.textbook, err = engine.Build(ctx, p.Grammar(), engine.Spec{Kind: p.Spec().Kind.Textbook(), K: 1})
		if err != nil {
			return nil, err
		}
	}
	if p.HasMachine() && !p.Produces() {
		t.machine = NewMachine(p)
	}
	if restsOnFollow(p) && p.Rows() <= measured/4 {
		t.sets, _ = engine.NewSets(limit.Share(ctx, 0.02), p.Grammar(), p.Spec().K) // the table does without them
	}
	if p.Spec().K == 1 && !p.HasPairs() {
		t.lookaheads = everyToken(p.StackGrammar())
	} else {
		t.lookaheads, err = p.Columns(ctx)
	}
	if err != nil {
		return nil, err
	}
	if t.Rows() > 0 {
		t.SelectRow(0)
	}
	return t, nil
}

// restsOnFollow reports whether p is a top-down parser whose table is made from FIRST and FOLLOW alone.
func restsOnFollow(p *engine.Parser) bool {
	if !p.Produces() || p.HasPairs() || p.Rows() == 0 {
		return false
	}
	return slices.ContainsFunc(p.Choices(0), func(a *pdt.Action) bool { return a.Reason.Basis == pdt.Follow })
}

// SelectRow moves the cursor to the first conflict of a row or, if it has none, to its first entry.
func (t *Table) SelectRow(row int) {
	p, n := t.Row(row)
	column := slices.IndexFunc(t.lookaheads, func(y []grammar.Symbol) bool { return p.Cell(n, y).Conflict() != "" })
	if column < 0 {
		column = slices.IndexFunc(t.lookaheads, func(y []grammar.Symbol) bool { return len(p.Cell(n, y).Actions) > 0 })
	}
	t.Cursor = Address{row, max(0, column)}
}

// everyToken returns the columns of a textbook's table: each terminal that some sentence
// has, whether or not it has an entry, and then the end marker.
func everyToken(g *grammar.Grammar) [][]grammar.Symbol {
	used := map[grammar.Symbol]bool{}
	for r, rule := range g.Rules() {
		for _, x := range rule.Body {
			used[x] = used[x] || g.Useful(grammar.RuleNumber(r))
		}
	}
	var tokens [][]grammar.Symbol
	for _, a := range g.Terminals() {
		if used[a] {
			tokens = append(tokens, []grammar.Symbol{a})
		}
	}
	return append(tokens, []grammar.Symbol{grammar.End})
}

// firstOwnRow returns the row at which the parser's own rows begin.
func (t *Table) firstOwnRow() int {
	if t.textbook == nil {
		return 0
	}
	return t.textbook.Rows() + 1
}

// Rows returns the number of rows.
func (t *Table) Rows() int { return t.firstOwnRow() + t.Parser.Rows() }

// Columns returns the number of columns.
func (t *Table) Columns() int { return len(t.lookaheads) + len(t.gotos) }

// ActionColumns returns the number of columns that come before the goto part.
func (t *Table) ActionColumns() int { return len(t.lookaheads) }

// Row returns the parser that a row belongs to and its number there. The parser is nil
// for the row that parts the textbook's from the others.
func (t *Table) Row(row int) (*engine.Parser, pdt.RowNumber) {
	switch first := t.firstOwnRow(); {
	case row >= first:
		return t.Parser, pdt.RowNumber(row - first)
	case row == first-1:
		return nil, pdt.NoRow
	}
	return t.textbook, pdt.RowNumber(row)
}

// MoveCursor moves the cursor by rows and columns, over the row that has no cells.
func (t *Table) MoveCursor(rows, columns int) {
	t.Cursor.Row = max(0, min(t.Cursor.Row+rows, t.Rows()-1))
	t.Cursor.Column = max(0, min(t.Cursor.Column+columns, t.Columns()-1))
	if p, _ := t.Row(t.Cursor.Row); p == nil && rows < 0 {
		t.Cursor.Row--
	} else if p == nil {
		t.Cursor.Row++
	}
}

// Cell returns the cell at an address with its parser. It is blank in the goto part.
func (t *Table) Cell(at Address) (*engine.Parser, pdt.Cell) {
	p, row := t.Row(at.Row)
	if p == nil || at.Column >= len(t.lookaheads) {
		return p, pdt.Cell{Row: row}
	}
	return p, p.Cell(row, t.lookaheads[at.Column])
}

// Goto returns the state at an address of the goto part, or pdt.NoState.
func (t *Table) Goto(at Address) pdt.State {
	if column := at.Column - len(t.lookaheads); column >= 0 {
		for _, transition := range t.Parser.Gotos(pdt.RowNumber(at.Row)) {
			if transition.Symbol == t.gotos[column] {
				return transition.To
			}
		}
	}
	return pdt.NoState
}

// Conflicts returns the addresses of the conflicts, in order.
func (t *Table) Conflicts() []Address {
	var addresses []Address
	if t.textbook != nil {
		for _, cell := range t.textbook.Conflicts() {
			addresses = append(addresses, Address{int(cell.Row), IndexOf(t.lookaheads, cell.Lookahead)})
		}
	}
	for _, cell := range t.Parser.Conflicts() {
		addresses = append(addresses, Address{t.firstOwnRow() + int(cell.Row), IndexOf(t.lookaheads, cell.Lookahead)})
	}
	return addresses
}

// NextSettled returns the first cell after an address from which precedence took an action.
func (t *Table) NextSettled(after Address) (Address, bool) {
	for row := after.Row; row < t.Rows() && t.Parser.Settled() > 0; row++ {
		for _, cell := range t.Parser.Row(pdt.RowNumber(row)) {
			if len(cell.Overruled) == 0 {
				continue
			}
			if at := (Address{row, IndexOf(t.lookaheads, cell.Lookahead)}); row > after.Row || at.Column > after.Column {
				return at, true
			}
		}
	}
	return Address{}, false
}

// Follow marks the cell that the next step of a run consults, and moves the cursor there.
func (t *Table) Follow(r *Run) {
	t.inUse = t.inUse[:0]
	t.stack = nil
	row, y := r.consulted()
	if row == pdt.NoRow || r.Concealed {
		return
	}
	column := IndexOf(t.lookaheads, y)
	if t.textbook != nil {
		for n := range pdt.RowNumber(t.textbook.Rows()) {
			if t.textbook.Heading(n).Nonterminal == t.Parser.Heading(row).Nonterminal {
				t.inUse = append(t.inUse, Address{int(n), column})
			}
		}
	}
	t.inUse = append(t.inUse, Address{t.firstOwnRow() + int(row), column})
	t.stack = r.Config().Stack
	t.Cursor = Address{t.inUse[0].Row, max(0, column)}
}

// entries writes what a cell holds, with ! after a conflict and † where precedence settled one.
func (t *Table) entries(at Address, withBodies bool) scene.Text {
	const mostKept = 20_000
	key := cellText{at, withBodies}
	if text, known := t.texts[key]; known {
		return text
	}
	if len(t.texts) > mostKept {
		clear(t.texts)
	}
	_, cell := t.Cell(at)
	text := markedCell(spellStack(t.Parser), cell, withBodies)
	if to := t.Goto(at); to != pdt.NoState {
		text = scene.State.Text(fmt.Sprint(to))
	} else if len(text) == 0 {
		text = scene.Faint.Text("·")
	}
	t.texts[key] = text.StandingFor(at)
	return t.texts[key]
}

func markedCell(s Speller, cell pdt.Cell, withBodies bool) scene.Text {
	text := s.Cell(cell, withBodies)
	switch {
	case cell.Conflict() != "":
		return text.Add("!").Marked(scene.Wrong)
	case len(cell.Overruled) > 0:
		return text.Add("†").Marked(scene.Settled)
	}
	return text
}

func (t *Table) rowName(row int) scene.Text {
	p, n := t.Row(row)
	switch {
	case p == nil:
		return scene.Faint.Text("by context:")
	case slices.ContainsFunc(t.inUse, func(at Address) bool { return at.Row == row }):
		return RowName(p, n).Marked(scene.InUse)
	}
	return RowName(p, n)
}

// columns returns the headings, the first of which stands over the names of the rows.
func (t *Table) columns() []scene.Column {
	s := spellStack(t.Parser)
	columns := make([]scene.Column, 1, 1+t.Columns())
	group := ""
	if len(t.gotos) > 0 {
		group = "ACTION"
		columns[0] = scene.Column{Title: scene.Faint.Text("state"), Right: true}
	}
	for i, y := range t.lookaheads {
		title := s.ColumnTitle(y)
		if len(t.inUse) > 0 && t.inUse[0].Column == i && len(y) > 0 {
			title = title.Marked(scene.Lookahead)
		}
		columns = append(columns, scene.Column{Title: title, Group: group})
	}
	for _, x := range t.gotos {
		columns = append(columns, scene.Column{Title: s.Symbol(x), Group: "GOTO"})
	}
	return columns
}

// matrix returns the table with its cells written by a function.
func (t *Table) matrix(cell func(Address) scene.Text) scene.Table {
	table := scene.Table{Columns: t.columns(), Rows: t.Rows(), Matrix: true}
	table.Focus = scene.Place{Row: t.Cursor.Row, Column: t.Cursor.Column + 1}
	table.Cell = func(place scene.Place) scene.Text {
		if place.Column == 0 {
			return t.rowName(place.Row)
		}
		if p, _ := t.Row(place.Row); p == nil {
			return nil
		}
		return cell(Address{place.Row, place.Column - 1})
	}
	return table
}

// size returns the room that the whole table takes, and whether that is within reason.
func (t *Table) size(room scene.Room, withBodies bool) (scene.Size, bool) {
	if _, known := t.sizes[withBodies]; !known {
		table := t.matrix(func(at Address) scene.Text { return t.entries(at, withBodies) })
		size, whole := naturalSize(table, largeRoom(room.Ruler))
		t.sizes[withBodies] = wholeSize{size, whole}
	}
	return t.sizes[withBodies].Size, t.sizes[withBodies].whole
}

// sizeWithBodies is size for a table whose cells spell out the rules that they produce.
func (t *Table) sizeWithBodies(room scene.Room) (scene.Size, bool) {
	return t.size(room, t.Parser.Produces())
}

// bodiesFit reports whether the cells can spell out their rules in a room.
func (t *Table) bodiesFit(room scene.Room) bool {
	size, whole := t.sizeWithBodies(room)
	return t.Parser.Produces() && whole && size.Width-t.Columns()+1 <= room.Width
}

// Picture returns the table for a room, with the cursor and the cell in use marked.
func (t *Table) Picture(room scene.Room) scene.Table {
	withBodies := t.bodiesFit(room)
	return t.matrix(func(at Address) scene.Text {
		text := t.entries(at, withBodies)
		if t.Concealed != nil && t.Concealed(at) {
			text = scene.Faint.Text("?").StandingFor(at)
		}
		switch {
		case t.ShowCursor && at == t.Cursor:
			return text.Marked(scene.Selected)
		case slices.Contains(t.inUse, at) && text[0].Role == scene.Faint:
			return text.Marked(scene.Wrong)
		case slices.Contains(t.inUse, at) && text[0].Mark == scene.Unmarked:
			return text.Marked(scene.InUse)
		}
		return text
	})
}

// ofState returns the table with the rows of one state marked, and nothing else.
func (t *Table) ofState(q pdt.State, room scene.Room) scene.Table {
	withBodies := t.bodiesFit(room)
	isOfState := func(row int) bool {
		p, n := t.Row(row)
		return p == t.Parser && p.Heading(n).State == q
	}
	unused := *t
	unused.inUse = nil
	return unused.matrix(func(at Address) scene.Text {
		text := t.entries(at, withBodies)
		if isOfState(at.Row) && text[0].Role != scene.Faint && text[0].Mark == scene.Unmarked {
			return text.Marked(scene.InUse)
		}
		return text
	})
}

// rowInUse returns the headings of the table, and under them only the row in use, if there is one.
func (t *Table) rowInUse(room scene.Room) scene.Table {
	whole := t.Picture(room)
	row := scene.Table{Columns: whole.Columns, Matrix: true, Rows: min(len(t.inUse), 1)}
	row.Focus.Column = whole.Focus.Column
	for i := range row.Columns {
		row.Columns[i].Group = ""
	}
	row.Cell = func(at scene.Place) scene.Text {
		return whole.Cell(scene.Place{Row: t.inUse[0].Row, Column: at.Column})
	}
	row.Reserve = func(column int) int {
		width := 0
		for n := range min(whole.Rows, measured/4) {
			width = max(width, room.Measure(whole.Cell(scene.Place{Row: n, Column: column})))
		}
		return width
	}
	return row
}

func (t *Table) title() string {
	if t.textbook != nil {
		return "LL(1) table, and its rows split by context"
	}
	return t.Parser.Spec().Title() + " table"
}
