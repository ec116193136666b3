package tui

// The Table view. Only the visible cells are asked for, so its cost does not depend
// on the size of the table.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

const widestCell = 28

type tableView struct {
	lookaheads  lazy[[][]grammar.Symbol]
	gotos       []grammar.Symbol
	cursor, use address // use is the cell of the current step
	firstColumn int
}

// An address is a place in the table. The goto columns follow those of the lookaheads.
type address struct {
	row    pdt.RowNumber
	column int
}

func (v *tableView) prepare(m *model) {
	v.gotos = draw.GotoColumns(m.parser)
	v.lookaheads.need(m, "Laying out the table", m.parser.Columns)
}

func (v *tableView) columns() int { return len(v.lookaheads.value) + len(v.gotos) }

func (v *tableView) addressOf(row pdt.RowNumber, y []grammar.Symbol) address {
	return address{row, indexOf(v.lookaheads.value, y)}
}

func (v *tableView) follow(m *model) {
	if v.use = v.addressOf(m.parser.Locate(m.run.Config())); v.use.row != pdt.NoRow && m.practice == nil {
		v.cursor = address{v.use.row, max(0, v.use.column)}
	}
}

// cell returns the cell at an address, which is blank in the goto part.
func (v *tableView) cell(m *model, at address) pdt.Cell {
	if at.column >= len(v.lookaheads.value) {
		return pdt.Cell{Row: at.row}
	}
	return m.parser.Cell(at.row, v.lookaheads.value[at.column])
}

func (v *tableView) target(m *model, at address) pdt.State {
	if i := at.column - len(v.lookaheads.value); i >= 0 {
		for _, t := range m.parser.Gotos(at.row) {
			if t.Symbol == v.gotos[i] {
				return t.To
			}
		}
	}
	return pdt.NoState
}

func (v *tableView) act(m *model, c command) {
	if !v.lookaheads.ready {
		if c == open {
			v.lookaheads.retry()
		}
		return
	}
	v.cursor = address{pdt.RowNumber(clamp(int(v.cursor.row)+c.delta(up, down), m.parser.Rows())), clamp(v.cursor.column+c.delta(left, right), v.columns())}
	switch cell := v.cell(m, v.cursor); {
	case c == nextFork:
		v.nextConflict(m)
	case c == goTo:
		m.askNumber("row", m.parser.Rows()-1, func(n int) { v.cursor.row = pdt.RowNumber(n) })
	case c == open && v.target(m, v.cursor) != pdt.NoState:
		v.cursor.row = pdt.RowNumber(v.target(m, v.cursor))
	case c == open && cell.Conflict() != "":
		m.openConflict(cell)
	case (c == why || c == open) && len(cell.Actions) > 0:
		m.explainCell(cell)
	}
}

func (v *tableView) nextConflict(m *model) {
	conflicts := m.parser.Conflicts()
	if len(conflicts) == 0 {
		m.tell("The table has no conflict.")
		return
	}
	i, found := slices.BinarySearchFunc(conflicts, v.cursor, func(cell pdt.Cell, at address) int {
		return cmp.Or(cmp.Compare(cell.Row, at.row), cmp.Compare(v.addressOf(cell.Row, cell.Lookahead).column, at.column))
	})
	if found {
		i++
	}
	i %= len(conflicts)
	v.cursor = v.addressOf(conflicts[i].Row, conflicts[i].Lookahead)
	m.tell(fmt.Sprintf("Conflict %d of %d. w explains it, and enter opens its example.", i+1, len(conflicts)))
}

func (v *tableView) hints(m *model) []hint {
	hints := []hint{hintFor("row", up, down), hintFor("column", left, right), hintFor("why", why)}
	if !m.parser.Deterministic() {
		hints = append(hints, hintFor("conflict", nextFork))
	}
	return append(hints, hintFor("view", nextView), hintFor("go to", goTo), hintFor("practise", practise))
}

func (v *tableView) draw(m *model, width, height int) []draw.Line {
	if !v.lookaheads.ready {
		return v.lookaheads.excuse(m, width)
	}
	var words []draw.Line
	if m.practice == nil {
		words = m.fill(v.words(m, width), width, reasonLines)
	}
	rulesWidth := m.rulesWidth(width)
	w, h := inside(width-rulesWidth, height-len(words))
	grid, whole := v.grid(m, w, h)
	if !whole && width < wideFrom && m.practice == nil { // the rules give way to the table
		grid, _ = v.grid(m, w+rulesWidth, h)
		rulesWidth = 0
	}
	title := fmt.Sprintf("%s table: %s, %s", m.parser.Spec(), draw.Count(m.parser.Rows(), "row"), draw.Count(v.columns(), "column"))
	return append(columns(m.box(title, grid, width-rulesWidth, h+2), m.box("Rules", m.rulesPane(m.run, h), rulesWidth, h+2)), words...)
}

// grid keeps the headers in place, and scrolls the cells to the cursor. It reports
// whether every column fits.
func (v *tableView) grid(m *model, width, height int) ([]draw.Line, bool) {
	p, rows := m.parser, min(height-1, m.parser.Rows())
	if rows < 1 {
		return nil, true
	}
	first := pdt.RowNumber(window(int(v.cursor.row), rows, p.Rows()))
	names := []draw.Line{nil}
	for n := first; n < first+pdt.RowNumber(rows); n++ {
		name := draw.Strong.Line("  " + p.Heading(n).Text)
		if n == v.use.row {
			name = draw.Accent.Line("• " + p.Heading(n).Text)
		}
		names = append(names, name)
	}
	names = m.even(names, width/3)
	width -= m.pen.Width(names[0]) + 1
	withBodies := p.Produces() && v.columns() <= width/4
	blocks, whole := v.visible(m, first, rows, width, withBodies)
	if withBodies && !whole {
		blocks, whole = v.visible(m, first, rows, width, false)
	}
	lines := columns(slices.Insert(blocks, 0, names)...)
	if v.firstColumn > 0 {
		lines[0] = m.pen.Fit(draw.Accent.Line("◀"), m.pen.Width(names[0])).Join(lines[0][len(names[0]):])
	}
	if v.firstColumn+len(blocks) < v.columns() {
		lines[0] = lines[0].Add(draw.Accent, "▶")
	}
	return lines, whole
}

// even pads lines to the width of the widest and a gap, up to a limit.
func (m *model) even(lines []draw.Line, most int) []draw.Line {
	width := 0
	for _, line := range lines {
		width = max(width, m.pen.Width(line))
	}
	for i, line := range lines {
		lines[i] = m.pen.Fit(line, min(width, most)).Add(draw.Plain, " ")
	}
	return lines
}

// visible returns the columns that fit, the cursor's among them, and whether they are all.
func (v *tableView) visible(m *model, first pdt.RowNumber, rows, width int, withBodies bool) (blocks [][]draw.Line, whole bool) {
	from, used := v.cursor.column, 0
	add := func(column int) bool {
		block := v.column(m, column, first, rows, withBodies)
		if w := m.pen.Width(block[0]); used+w <= width || len(blocks) == 0 {
			blocks, used, from = slices.Insert(blocks, max(0, column-from), block), used+w, min(from, column)
			return true
		}
		return false
	}
	extendLeft := func(to int) {
		for fits := true; fits && from > to; {
			fits = add(from - 1)
		}
	}
	add(from)
	extendLeft(v.firstColumn) // so that the table scrolls only when it must
	for fits := true; fits && from+len(blocks) < v.columns(); {
		fits = add(from + len(blocks))
	}
	extendLeft(0)
	v.firstColumn = from
	return blocks, len(blocks) == v.columns()
}

func (v *tableView) column(m *model, column int, first pdt.RowNumber, rows int, withBodies bool) []draw.Line {
	g, title := m.parser.StackGrammar(), ""
	if i := column - len(v.lookaheads.value); i >= 0 {
		title = g.Name(v.gotos[i])
	} else {
		title = draw.ColumnTitle(g, v.lookaheads.value[column])
	}
	lines := []draw.Line{draw.Strong.Line(" " + title)}
	if column == v.use.column {
		lines[0] = draw.Plain.Line(" ").Add(draw.Lookahead, title)
	}
	for n := first; n < first+pdt.RowNumber(rows); n++ {
		at := address{n, column}
		cell := v.cell(m, at)
		span := draw.Span{Text: draw.Cell(g, cell, withBodies)}
		if to := v.target(m, at); to != pdt.NoState {
			span.Text = strconv.Itoa(int(to))
		}
		switch {
		case m.practice != nil && column < len(v.lookaheads.value) && (n > v.cursor.row || n == v.cursor.row && column >= v.cursor.column):
			span = draw.Span{Text: "?", Role: draw.Faint}
		case cell.Conflict() != "":
			span = draw.Span{Text: span.Text + "!", Role: draw.Bad}
		case span.Text == "":
			span = draw.Span{Text: "·", Role: draw.Faint}
		case at == v.use:
			span.Role = draw.Lookahead
		}
		mark := draw.Span{Text: " "}
		if at == v.cursor {
			mark, span.Role = draw.Span{Text: "▶", Role: draw.Accent}, draw.Selected
		}
		lines = append(lines, draw.Line{mark, span})
	}
	return m.even(lines, widestCell)
}

func (v *tableView) words(m *model, width int) []draw.Line {
	p, cell := m.parser, v.cell(m, v.cursor)
	if i := v.cursor.column - len(v.lookaheads.value); i >= 0 {
		x, to := p.StackGrammar().Name(v.gotos[i]), v.target(m, v.cursor)
		if to == pdt.NoState {
			return m.say("", draw.Plain.Line(fmt.Sprintf("No item of state %d has the dot before %s.", cell.Row, x)), width, reasonLines)
		}
		return m.say("", draw.Plain.Line(fmt.Sprintf("When %s is pushed on state %d, the parser goes to state %d.", x, cell.Row, to)), width, reasonLines)
	}
	place := draw.Strong.Line(" " + draw.Place(p, cell) + ":  ")
	switch {
	case len(cell.Actions) == 0:
		return append([]draw.Line{place.Add(draw.Plain, "error")}, m.say("", draw.Plain.Line("because "+draw.Blank(p, cell)), width, reasonLines-1)...)
	case len(cell.Actions) == 1:
		var stack []pdt.Entry
		if v.cursor == v.use {
			stack = m.run.Config().Stack
		}
		return append([]draw.Line{place.Add(draw.Accent, draw.Action(p, cell.Actions[0], cell.Token()))},
			m.say("", draw.Plain.Line("because "+draw.Because(p, cell.Actions[0], cell.Lookahead, stack)), width, reasonLines-1)...)
	}
	lines := []draw.Line{place.Add(draw.Bad, " "+cell.Conflict()+" conflict ")}
	for _, a := range cell.Actions {
		lines = append(lines, draw.Plain.Line("   "+draw.Action(p, a, cell.Token())))
	}
	if len(lines) > reasonLines {
		lines[reasonLines-1] = lines[reasonLines-1].Add(draw.Faint, fmt.Sprintf("   and %d more", len(lines)-reasonLines))
	}
	return lines
}
