package draw

// A report is a list of blocks. This file lays them out as text, and the exporters
// lay out the same blocks as Markdown or LaTeX.

import (
	"fmt"
	"iter"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
)

// A Block is a [Title], a [Paragraph], a [Grid] or a [Figure].
type Block interface {
	// lines yields the block as text, and reports whether to go on.
	lines(p Pen, width int, yield func(Line) bool) bool
}

// A Title begins a part of a report.
type Title string

// A Paragraph is text to be wrapped.
type Paragraph Line

// A Grid is a table. Its rows are made as they are printed, so it may be of any
// length. They may be asked for more than once.
type Grid struct {
	Columns []Column
	Rows    iter.Seq[[]string]
	Matrix  bool // the first column names the rows, and the others are alike
}

// A Column is a column of a [Grid]. If no column has a title, there is no header.
type Column struct {
	Title string
	Right bool // aligned to the right
	Wraps bool // holds prose or a set, and may take several lines
}

// A Figure is some trees, side by side where they fit.
type Figure struct {
	Grammar *grammar.Grammar
	Trees   []*grammar.Tree
}

// Say returns a paragraph of plain text.
func Say(text string) Paragraph { return Paragraph(Plain.Line(text)) }

// Page lays out blocks as text, wrapping what can be wrapped at a width.
func (p Pen) Page(blocks []Block, width int) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		for i, b := range blocks {
			if i > 0 && !follows(blocks[i-1], b) && !yield(nil) || !b.lines(p, width, yield) {
				return
			}
		}
	}
}

// follows reports whether a block comes right under the one before, with no blank line.
func follows(before, b Block) bool {
	_, titled := before.(Title)
	_, isTitle := b.(Title)
	_, afterText := before.(Paragraph)
	_, isText := b.(Paragraph)
	return !isTitle && (titled || afterText && isText)
}

func yieldAll(lines []Line, yield func(Line) bool) bool {
	return !slices.ContainsFunc(lines, func(l Line) bool { return !yield(l) })
}

func (t Title) lines(p Pen, width int, yield func(Line) bool) bool {
	return yieldAll(p.Wrap(Strong.Line(string(t)), width, 2), yield)
}

func (text Paragraph) lines(p Pen, width int, yield func(Line) bool) bool {
	return yieldAll(p.Wrap(Line(text), width, 2), yield)
}

// measuredRows is how many rows decide the widths of a grid. A later row that is
// wider pushes its neighbours aside, and the grid still streams.
const measuredRows = 2000

// Header returns the titles of the columns, or nil if there are none.
func (g Grid) Header() []string {
	var titles []string
	for _, c := range g.Columns {
		titles = append(titles, c.Title)
	}
	if !slices.ContainsFunc(titles, func(title string) bool { return title != "" }) {
		return nil
	}
	return titles
}

// Widths returns the width of each column of a grid, judged by its first rows.
func (p Pen) Widths(g Grid) []int {
	widths, n := make([]int, len(g.Columns)), 0
	measure := func(row []string) {
		for i, cell := range row {
			widths[i] = max(widths[i], p.Cells(cell))
		}
	}
	measure(g.Header())
	for row := range g.Rows {
		if measure(row); n == measuredRows {
			break
		}
		n++
	}
	return widths
}

func (g Grid) lines(p Pen, width int, yield func(Line) bool) bool {
	const gap, leastWrap = 2, 20
	widths := p.Widths(g)
	total := -gap
	for _, w := range widths {
		total += w + gap
	}
	for ; total > width; total-- { // narrow the widest column that wraps
		widest := -1
		for i, c := range g.Columns {
			if c.Wraps && widths[i] > leastWrap && (widest < 0 || widths[i] > widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			break
		}
		widths[widest]--
	}
	if header := g.Header(); header != nil && !yieldAll(g.row(p, header, widths, Strong), yield) {
		return false
	}
	for row := range g.Rows {
		if !yieldAll(g.row(p, row, widths, Plain), yield) {
			return false
		}
	}
	return true
}

func (g Grid) row(p Pen, cells []string, widths []int, role Role) []Line {
	lines, offset := []Line{make(Line, 0, 3*len(cells))}, 0
	for i, cell := range cells {
		parts, pad := []Line{role.Line(cell)}, widths[i]-p.Cells(cell)
		if g.Columns[i].Wraps && pad < 0 {
			parts = p.Wrap(parts[0], widths[i], 1)
			pad = widths[i] - p.Width(parts[0])
		}
		if g.Columns[i].Right {
			lines[0] = append(lines[0], Span{Text: spaces(pad)}, parts[0][0], Span{Text: "  "})
		} else {
			lines[0] = append(append(lines[0], parts[0]...), Span{Text: spaces(pad) + "  "})
		}
		for n := 1; n < len(parts); n++ {
			if n == len(lines) {
				lines = append(lines, nil)
			}
			lines[n] = lines[n].Add(Plain, spaces(offset-p.Width(lines[n]))).Join(parts[n])
		}
		offset += widths[i] + 2
	}
	lines[0] = trimRight(lines[0])
	return lines
}

func (f Figure) lines(p Pen, width int, yield func(Line) bool) bool {
	var pictures [][]Line
	for _, t := range f.Trees {
		picture, whole := p.forest(Scene{Grammar: f.Grammar, Roots: []*grammar.Tree{t}}, max(width/len(f.Trees)-4, 1), maxTreeNodes)
		if whole {
			pictures = append(pictures, picture)
		}
	}
	if len(pictures) == len(f.Trees) {
		return yieldAll(p.beside(8, pictures...), yield)
	}
	if len(f.Trees) == 1 {
		return outline(f.Grammar, f.Trees[0], yield)
	}
	for i := range f.Trees {
		if i > 0 && !yield(nil) || !(Figure{f.Grammar, f.Trees[i : i+1]}).lines(p, width, yield) {
			return false
		}
	}
	return true
}

// outline writes a tree one node to a line. Past some depth it gives the depth as a
// number, so that a line does not grow with the tree.
func outline(g *grammar.Grammar, t *grammar.Tree, yield func(Line) bool) bool {
	const deepest = 40
	for node, depth := range t.Walk() {
		line := Plain.Line(spaces(2 * min(depth, deepest)))
		if depth > deepest {
			line = line.Add(Faint, fmt.Sprintf("(%d) ", depth))
		}
		if line = line.Add(Plain, g.Name(node.Symbol)); node.Rule != 0 && len(node.Children) == 0 {
			line = line.Add(Faint, " → ε")
		}
		if !yield(line) {
			return false
		}
	}
	return true
}
