package tui

// Pieces that the views are built from. Each is a pure function of a size.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/tui/draw"
)

// wideFrom is the width from which a view has room for more panes.
const wideFrom = 120

// fill returns exactly height lines of exactly width cells.
func (m *model) fill(lines []draw.Line, width, height int) []draw.Line {
	filled := make([]draw.Line, max(0, height))
	for i := range filled {
		if i < len(lines) {
			filled[i] = lines[i]
		}
		filled[i] = m.pen.Fit(filled[i], width)
	}
	return filled
}

// inside returns the room within a box.
func inside(width, height int) (int, int) { return max(0, width-4), max(0, height-2) }

// box draws a titled border round lines, with a margin of one cell at the sides.
func (m *model) box(title string, lines []draw.Line, width, height int) []draw.Line {
	if width < 6 || height < 3 {
		return m.fill(lines, width, height)
	}
	top := draw.Faint.Line("╭─")
	if title != "" {
		top = top.Join(m.pen.Fit(draw.Strong.Line(" "+title+" "), min(m.pen.Cells(title)+2, width-4)))
	}
	boxed := []draw.Line{top.Add(draw.Faint, strings.Repeat("─", width-1-m.pen.Width(top))+"╮")}
	for _, line := range m.fill(lines, width-4, height-2) {
		boxed = append(boxed, slices.Concat(draw.Faint.Line("│ "), line, draw.Faint.Line(" │")))
	}
	return append(boxed, draw.Faint.Line("╰"+strings.Repeat("─", width-2)+"╯"))
}

// columns joins blocks that are all filled to one height.
func columns(blocks ...[]draw.Line) (lines []draw.Line) {
	for _, block := range blocks {
		for i, line := range block {
			if i == len(lines) {
				lines = append(lines, nil)
			}
			lines[i] = append(lines[i], line...)
		}
	}
	return lines
}

// window returns the first of the size rows, out of count, that keep one in the middle.
func window(row, size, count int) int { return max(0, min(row-size/2, count-size)) }

// listing draws the rows of a list that lie round one of them, and says how many more there are.
func listing(count, focus, height int, row func(i int) draw.Line) []draw.Line {
	first := window(focus, height, count)
	var lines []draw.Line
	for i := first; i < min(count, first+height); i++ {
		switch hidden := count - i; {
		case height >= 4 && i == first && first > 0:
			lines = append(lines, draw.Faint.Line("  ⋮ "+strconv.Itoa(first+1)+" more"))
		case height >= 4 && i == first+height-1 && hidden > 1:
			lines = append(lines, draw.Faint.Line("  ⋮ "+strconv.Itoa(hidden)+" more"))
		default:
			lines = append(lines, row(i))
		}
	}
	return lines
}

// pointed writes a row of a list. The mark keeps the selection visible without any style.
func pointed(selected bool, text string) draw.Line {
	if selected {
		return draw.Selected.Line("▶ " + text + " ")
	}
	return draw.Plain.Line("  " + text + " ")
}

// say wraps a label and a text into at most height lines, hanging beside the label.
func (m *model) say(label string, text draw.Line, width, height int) []draw.Line {
	lines := m.pen.Wrap(draw.Strong.Line(" "+label).Join(text), width-1, 1+m.pen.Cells(label))
	if len(lines) > height && height > 0 {
		lines[height-1] = lines[height-1].Add(draw.Plain, " ").Join(lines[height][1:]).Add(draw.Plain, "…")
	}
	return lines[:max(0, min(len(lines), height))]
}

func clamp(n, count int) int { return max(0, min(n, count-1)) }
