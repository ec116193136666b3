package cells

// Reports as text. The rows are made as they are printed, so a report may be of any length.

import (
	"fmt"
	"iter"
	"slices"

	"github.com/llstep/llstep/tui/internal/scene"
)

// Page lays out a report, wrapping what can be wrapped at a width.
func Page(report scene.Report, width int, ruler scene.Ruler) iter.Seq[scene.Text] {
	return func(yield func(scene.Text) bool) {
		for row := range Stream(report, width, ruler) {
			if !yield(slices.Clone(row)) {
				return
			}
		}
	}
}

// Stream is [Page] for a caller who keeps no row: the next one may take its memory.
func Stream(report scene.Report, width int, ruler scene.Ruler) iter.Seq[scene.Text] {
	return func(yield func(scene.Text) bool) {
		p := &page{room: scene.Room{Size: scene.Size{Width: width, Height: scene.Unbounded}, Ruler: ruler}, yield: yield}
		var before scene.Block
		for block := range report {
			if before != nil && !followsClosely(before, block) {
				p.blankRow()
			}
			p.block(block)
			if p.stopped {
				return
			}
			before = block
		}
	}
}

type page struct {
	room    scene.Room
	yield   func(scene.Text) bool
	stopped bool
	buffer  scene.Text // in which a row grows
}

func (p *page) print(rows ...scene.Text) {
	for _, row := range rows {
		p.stopped = p.stopped || !p.yield(row)
	}
}

func (p *page) blankRow() { p.print(scene.Text{}) }

// followsClosely reports whether a block comes right under the one before, with no blank line.
func followsClosely(before, block scene.Block) bool {
	_, afterHeading := before.(scene.Heading)
	_, isHeading := block.(scene.Heading)
	_, afterParagraph := before.(scene.Paragraph)
	_, isParagraph := block.(scene.Paragraph)
	return !isHeading && (afterHeading || afterParagraph && isParagraph)
}

func (p *page) block(block scene.Block) {
	const hangingIndent = 2
	switch b := block.(type) {
	case scene.Heading:
		p.print(p.room.Wrap(scene.Text(b).In(scene.Strong), p.room.Width, hangingIndent)...)
	case scene.Paragraph:
		p.print(p.room.Wrap(scene.Text(b), p.room.Width, hangingIndent)...)
	case scene.Verbatim:
		p.print(b...)
	case scene.List:
		for i := 0; i < b.Len && !p.stopped; i++ {
			p.print(b.Line(i))
		}
	case scene.Table:
		p.table(b)
	case scene.Graph:
		p.graph(b)
	case scene.Picture:
		p.picture(b)
	}
}

// picture draws a picture whole. One that is too large for that is written in another form.
func (p *page) picture(picture scene.Picture) {
	d := picture.LayOut(p.room)
	switch b := picture.(type) {
	case scene.Beside:
		if d.Partial {
			p.oneUnderAnother(b)
			return
		}
	case scene.Forest:
		if d.Partial {
			p.outline(b)
			return
		}
	case scene.GlueTree:
		if d.Partial {
			p.table(b.AsTable())
			return
		}
	}
	p.print(Rows(d, p.room.Ruler)...)
}

func (p *page) oneUnderAnother(pictures scene.Beside) {
	for i, picture := range pictures {
		if i > 0 {
			p.blankRow()
		}
		p.block(picture)
	}
}

// outline writes trees one node to a line. Past some depth it gives the depth as a
// number, so that a line does not grow with the tree.
func (p *page) outline(forest scene.Forest) {
	const deepest = 40
	for _, root := range forest.Roots {
		for node, depth := range scene.Preorder(root) {
			row := scene.Words(scene.Spaces(2 * min(depth, deepest)))
			if depth > deepest {
				row = row.Then(scene.Faint.Text(fmt.Sprintf("(%d) ", depth)))
			}
			p.print(append(row, node.Label()))
			if p.stopped {
				return
			}
		}
	}
}

// graph lists the boxes of a graph, each with its items and its arrows.
func (p *page) graph(g scene.Graph) {
	for n, number := range g.Numbers() {
		if n > 0 {
			p.blankRow()
		}
		p.box(g.Box(number))
		if p.stopped {
			return
		}
	}
}

// AsideColumn returns the width to which a listed box pads its items, so that their asides
// line up. It leaves long items out, and judges by the first ones.
func AsideColumn(box scene.Box, ruler scene.Ruler) int {
	const judged, widestAligned = 50, 32
	column := 0
	for i := range min(box.Items, judged) {
		if width := ruler.Measure(box.Item(i).Text); width <= widestAligned {
			column = max(column, width)
		}
	}
	return column
}

func (p *page) box(box scene.Box) {
	const indent, asideGap = "  ", 3
	wrapped := func(text scene.Text) { p.print(p.room.Wrap(text, p.room.Width, 2*len(indent))...) }
	wrapped(box.Heading.In(scene.Strong))
	column := AsideColumn(box, p.room.Ruler)
	for i := range box.Items {
		item := box.Item(i)
		p.buffer = append(p.buffer[:0], scene.Span{Text: indent})
		p.buffer = append(p.buffer, item.Text...)
		if item.Aside != nil {
			padding := max(0, column-p.room.Measure(item.Text))
			p.buffer = append(p.buffer, scene.Span{Text: scene.Spaces(padding + asideGap)})
			p.buffer = append(p.buffer, item.Aside...)
		}
		wrapped(p.buffer)
	}
	for _, arrow := range box.Arrows {
		wrapped(scene.Words(indent).Then(arrow.InWords()))
	}
	if box.Footer != nil {
		wrapped(scene.Words(indent).Then(box.Footer))
	}
}

const columnGap = 2

// table judges its widths by its first rows. A later row that is wider pushes its
// neighbours aside, and the table still streams.
func (p *page) table(t scene.Table) {
	widths := t.Widths(p.room.Ruler)
	total := -columnGap
	for _, width := range widths {
		total += width + columnGap
	}
	scene.Narrow(t.Columns, widths, total-p.room.Width)
	if t.HasGroups() {
		p.print(p.groupHeadings(t.Columns, widths))
	}
	if t.HasHeader() {
		p.row(t.Columns, widths, func(i int) scene.Text { return t.Columns[i].Title.In(scene.Strong) })
	}
	for row := 0; row < t.Rows && !p.stopped; row++ {
		p.row(t.Columns, widths, func(i int) scene.Text { return t.Cell(scene.Place{Row: row, Column: i}) })
	}
}

func (p *page) groupHeadings(columns []scene.Column, widths []int) scene.Text {
	var row scene.Text
	x := 0
	for i, c := range columns {
		if c.Group != "" && (i == 0 || columns[i-1].Group != c.Group) {
			row = p.room.Pad(row, max(x, p.room.Measure(row)+min(i, 1))).Then(scene.Strong.Text(c.Group))
		}
		x += widths[i] + columnGap
	}
	return row
}

func (p *page) row(columns []scene.Column, widths []int, cellAt func(column int) scene.Text) {
	rows := []scene.Text{p.buffer[:0]}
	x := 0
	for i, column := range columns {
		lines := []scene.Text{cellAt(i)}
		if column.Wraps {
			lines = p.room.Wrap(lines[0], widths[i], 1)
		}
		padding := scene.Span{Text: scene.Spaces(widths[i] - p.room.Measure(lines[0]))}
		gap := scene.Span{Text: scene.Spaces(columnGap)}
		if column.Right {
			rows[0] = append(append(append(rows[0], padding), lines[0]...), gap)
		} else {
			rows[0] = append(append(rows[0], lines[0]...), padding, gap)
		}
		for n := 1; n < len(lines); n++ {
			if n == len(rows) {
				rows = append(rows, nil)
			}
			rows[n] = slices.Concat(p.room.Pad(rows[n], x), lines[n])
		}
		x += widths[i] + columnGap
	}
	p.buffer = rows[0]
	rows[0] = scene.TrimRight(rows[0])
	p.print(rows...)
}

// Essay lays out prose that is read at length: a blank line between any two blocks, and no hanging lines.
func Essay(blocks []scene.Block, width int, ruler scene.Ruler) []scene.Text {
	var rows []scene.Text
	for i, block := range blocks {
		if i > 0 {
			rows = append(rows, nil)
		}
		if paragraph, ok := block.(scene.Paragraph); ok {
			rows = append(rows, ruler.Wrap(scene.Text(paragraph), width, 0)...)
			continue
		}
		rows = slices.AppendSeq(rows, Page(slices.Values(blocks[i:i+1]), width, ruler))
	}
	return rows
}
