package walk

// The trace of a run: one row for each configuration, as homework asks for it.

import (
	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// A TraceStyle says what the rows of a trace show.
type TraceStyle struct {
	scene.Ruler
	// StackWidth and InputWidth are the most that a row shows of each.
	StackWidth, InputWidth int
	Brief                  bool // names an action without its rule
	Reasons                bool
}

// The columns of a trace.
const (
	stepColumn = iota
	stackColumn
	inputColumn
	actionColumn
)

func (style TraceStyle) columns() []scene.Column {
	columns := []scene.Column{
		{Title: scene.Words("step"), Right: true}, {Title: scene.Words("stack")},
		{Title: scene.Words("input"), Right: true}, {Title: scene.Words("action")},
	}
	if style.Reasons {
		columns = append(columns, scene.Column{Title: scene.Words("because")})
	}
	return columns
}

// row writes the current configuration of a run.
func (style TraceStyle) row(r *engine.Run) []scene.Text {
	return style.rowWith(r, style.rest(r), Step(r))
}

func (style TraceStyle) rest(r *engine.Run) scene.Text {
	return spellRun(r).restInOnePiece(r.Config(), style.InputWidth, style.Ruler)
}

// rowWith is row for a caller who has the rest of the input and the next step in words already.
func (style TraceStyle) rowWith(r *engine.Run, rest, action scene.Text) []scene.Text {
	p, c := r.Parser(), r.Config()
	if style.Brief && r.Next() != nil && !p.HasPairs() {
		action = BriefAction(r.Next())
	}
	switch {
	case r.Next() != nil && Forked(r):
		action = action.Add("  ").Then(scene.Wrong.Text("(fork of " + Count(len(r.Options()), "action") + ")"))
	case SettledHere(r):
		action = action.Add("  ").Then(scene.Settled.Text("(by precedence)"))
	case r.Next() != nil && r.Next().Reason.Basis == pdt.DefaultReduction:
		action = action.Add("  ").Then(scene.Faint.Text("(by default)"))
	case r.Next() != nil && r.Next().Recovers():
		action = action.Marked(scene.Wrong)
	}
	row := []scene.Text{
		scene.Number(r.Step()), StackLine(p, c.Stack, style.StackWidth, style.Ruler),
		rest, action,
	}
	if style.Reasons {
		row = append(row, Reason(r))
	}
	return row
}

// Trace tabulates a whole run. It moves the run to each row that is asked for.
func Trace(r *engine.Run, style TraceStyle) scene.Table {
	var row []scene.Text
	step := -1
	said := phrases{style: style, steps: map[stepOnToken]scene.Text{}}
	return scene.Table{Columns: style.columns(), Rows: r.Steps() + 1, Cell: func(at scene.Place) scene.Text {
		if at.Row != step {
			step = at.Row
			r.Seek(step)
			row = style.rowWith(r, said.rest(r), said.step(r))
		}
		return row[at.Column]
	}}
}

// phrases keeps what the rows of a long trace say again and again.
type phrases struct {
	style    TraceStyle
	steps    map[stepOnToken]scene.Text
	position int
	unread   scene.Text // the input from that position on
}

type stepOnToken struct {
	action *pdt.Action
	token  grammar.Symbol
}

func (p *phrases) rest(r *engine.Run) scene.Text {
	if p.unread == nil || p.position != r.Config().Position {
		p.position = r.Config().Position
		p.unread = p.style.rest(r)
	}
	return p.unread
}

func (p *phrases) step(r *engine.Run) scene.Text {
	if r.Next() == nil || r.Next().Recovers() { // these depend on more than the token
		return Step(r)
	}
	key := stepOnToken{r.Next(), r.Config().Next()}
	if p.steps[key] == nil {
		p.steps[key] = Step(r)
	}
	return p.steps[key]
}

// A history keeps the rows of a trace that were last shown, since a step changes few of them.
type history struct {
	style TraceStyle
	rows  map[int][]scene.Text
}

func (h *history) row(r *engine.Run, step int) []scene.Text {
	const mostKept = 500
	if row, known := h.rows[step]; known {
		return row
	}
	if h.rows == nil || len(h.rows) > mostKept {
		h.rows = map[int][]scene.Text{}
	}
	defer r.Seek(r.Step())
	r.Seek(step)
	row := h.style.row(r)
	for _, cell := range row {
		for i := range cell {
			cell[i].Of = StepAt(step)
		}
	}
	h.rows[step] = row
	return row
}

// traceStyle shares a width among the columns, by what the first steps of the run need.
func (r runPictures) traceStyle(width int, ruler scene.Ruler) TraceStyle {
	const numberAndGaps, briefAction, longReason = 12, 10, 80
	style := TraceStyle{Ruler: ruler, StackWidth: r.sizes.stackLine, InputWidth: r.sizes.inputLine}
	free := width - numberAndGaps - r.sizes.action
	style.Reasons = free-style.StackWidth-style.InputWidth >= min(r.sizes.reason+2, longReason)
	if free < min(style.StackWidth, width/2)+min(style.InputWidth, width/6) {
		style.Brief = true
		free = width - numberAndGaps - briefAction
	}
	style.InputWidth = min(style.InputWidth, max(free/3, free-style.StackWidth))
	style.StackWidth = min(style.StackWidth, free-style.InputWidth)
	return style
}

// tracePicture lists the steps so far, or all steps with those to come dimmed.
func (r runPictures) tracePicture(room scene.Room, toTheEnd bool) scene.Table {
	if style := r.traceStyle(room.Width, room.Ruler); style != r.history.style {
		r.history = history{style: style}
	}
	now, style := r.Step(), r.history.style
	table := scene.Table{Columns: style.columns(), Rows: now + 1, Focus: scene.Place{Row: now}}
	if toTheEnd && !r.Concealed {
		table.Rows = r.Steps() + 1
	}
	reserved := []int{stackColumn: style.StackWidth, inputColumn: style.InputWidth, actionColumn: 0, actionColumn + 1: 0}
	if style.Reasons {
		reserved[actionColumn] = r.sizes.action
	}
	table.Reserve = func(column int) int { return reserved[column] }
	reasonWidth := room.Width - style.StackWidth - style.InputWidth - r.sizes.action - 12 - len(scene.Number(r.Steps()).String())
	table.Cell = func(at scene.Place) scene.Text {
		cell := r.history.row(r.engineRun(), at.Row)[at.Column]
		if at.Column > actionColumn {
			cell = room.Clip(cell, reasonWidth)
		}
		switch {
		case at.Row > now:
			return cell.Marked(scene.Dimmed)
		case at.Row < now:
			return cell
		case at.Column == stepColumn:
			return pointer(true).Then(cell)
		case at.Column >= actionColumn && r.Concealed:
			return scene.Words("?")
		case at.Column == actionColumn:
			return cell.Marked(scene.InUse)
		}
		return cell
	}
	return table
}
