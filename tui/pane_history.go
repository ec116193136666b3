package tui

import (
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/draw"
)

// What a wide window adds: the history, and the row of the table in use.

// historyPane lists the last configurations, down to the current one.
func (m *model) historyPane(r *engine.Run, width, height int) []draw.Line {
	now, p := r.Step(), r.Parser()
	const numberAndAction = 20
	inputWidth := min(width/5, 16)
	stackWidth := width - inputWidth - numberAndAction
	var rows [][]string
	for r.Seek(now - height + 1); len(rows) < height; r.Forward() {
		action, _, _ := strings.Cut(draw.Step(r), "  ")
		action, _, _ = strings.Cut(action, ", go to")
		if rows = append(rows, []string{strconv.Itoa(r.Step()), m.pen.Stack(p, r.Config().Stack, stackWidth), m.pen.Rest(p.StackGrammar(), r.Config(), inputWidth), action}); r.Step() == now {
			break
		}
	}
	if r.Seek(now); len(rows) == 0 {
		return nil
	}
	if m.practice != nil {
		rows[len(rows)-1][3] = "?"
	}
	lines := slices.Collect(m.pen.Page([]draw.Block{draw.Grid{Columns: []draw.Column{{Right: true}, {}, {Right: true}, {}}, Rows: slices.Values(rows)}}, width))
	lines[len(lines)-1] = draw.Selected.Line(lines[len(lines)-1].String())
	return lines
}

// rowPane lists the cells of the table's row in use.
func (m *model) rowPane(r *engine.Run, height int) (title string, lines []draw.Line) {
	const mostCells = 2000
	p := r.Parser()
	row, y := p.Locate(r.Config())
	if row == pdt.NoRow || m.practice != nil {
		return "Table row", []draw.Line{draw.Faint.Line("none in use")}
	}
	g, lookaheads := p.StackGrammar(), p.Lookaheads(row)
	lookaheads = lookaheads[:min(len(lookaheads), mostCells)]
	at, width := indexOf(lookaheads, y), 0
	for _, z := range lookaheads {
		width = max(width, m.pen.Cells(draw.ColumnTitle(g, z)))
	}
	return "Table row " + p.Heading(row).Text, listing(len(lookaheads), at, height, func(i int) draw.Line {
		return pointed(i == at, m.pen.Fit(draw.Plain.Line(draw.ColumnTitle(g, lookaheads[i])), width+2).String()+draw.Cell(g, p.Cell(row, lookaheads[i]), true))
	})
}
