package latex

// Tables. A short one is a tabular. A long one is a longtable, which breaks across pages.
// That learns its widths only from an earlier run, so its columns are given theirs here.

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/internal/scene"
)

// Lengths in ems.
const (
	columnGap    = 0.9
	narrowColumn = 6.0  // one that is never wrapped
	smallType    = 0.85 // an em of \footnotesize
	rowHeight    = 1.4
	letterWidth  = 0.5 // in a cell to write in
	writingLine  = 1.7 // the height of a line of handwriting
)

// Counts of rows.
const (
	measuredRows   = 2000
	longestTabular = 24
	mostBareRows   = 300
)

// A column is a column of a table, as it is set.
type column struct {
	scene.Column
	index int
	width float64

	last *setCell // in a trace, the next one is often the same
}

// A setCell is a text, and how it is written.
type setCell struct {
	text scene.Text
	set  bytes.Buffer
}

// measure judges the columns by the first rows and the last. A wider cell between them is wrapped.
func measure(t scene.Table) []column {
	const spare = 1.04 // for the error of the estimate
	columns := make([]column, len(t.Columns))
	for i, c := range t.Columns {
		columns[i] = column{Column: c, index: i, last: &setCell{}}
		columns[i].width = max(0.5, letterWidth*float64(t.Blank(i)), spare*widthOf(c.Title.In(scene.Strong)))
	}
	for row := range t.Rows {
		for i := 0; i < len(columns) && (row < measuredRows || row == t.Rows-1); i++ {
			columns[i].width = max(columns[i].width, spare*widthOf(t.Cell(scene.Place{Row: row, Column: i})))
		}
	}
	for i := range columns {
		columns[i].width += 0.2
	}
	return columns
}

func totalWidth(columns []column) float64 {
	total := 0.0
	for _, c := range columns {
		total += c.width + columnGap
	}
	return total
}

// groups cuts columns where their group changes.
func groups(columns []column) [][]column {
	var all [][]column
	start := 0
	for i, c := range columns {
		if i+1 == len(columns) || columns[i+1].Group != c.Group {
			all = append(all, columns[start:i+1])
			start = i + 1
		}
	}
	return all
}

// widenedForGroups returns columns that are as wide as the headings over them.
func widenedForGroups(columns []column) []column {
	columns = slices.Clone(columns)
	for _, group := range groups(columns) {
		missing := 1.1*widthOf(scene.Strong.Text(group[0].Group)) + columnGap - totalWidth(group)
		for i := range group {
			group[i].width += max(0, missing) / float64(len(group))
		}
	}
	return columns
}

// table cuts a matrix that is too wide into bands of columns, each with the first column again.
func (d *document) table(t scene.Table) {
	if len(t.Columns) == 0 {
		return
	}
	if d.Bare && t.Rows > mostBareRows {
		what := fmt.Sprintf("rows of a bare table in LaTeX (%d)", mostBareRows)
		d.err = &limit.Error{What: what, Advice: "a table that is not bare breaks across pages"}
		return
	}
	d.need("array")
	columns := measure(t)
	band := []column{columns[0]}
	for _, c := range columns[1:] {
		if t.Matrix && len(band) > 1 && totalWidth(widenedForGroups(append(band, c))) > d.widestBand() {
			d.band(t, widenedForGroups(band))
			d.line(`\par`)
			band = band[:1]
		}
		band = append(band, c)
	}
	d.band(t, widenedForGroups(band))
}

// widestBand returns how many of a table's own ems a line holds, when the table is as small as it gets.
func (d *document) widestBand() float64 {
	switch {
	case d.Bare && d.Standalone:
		return longestSide
	case d.Bare:
		return frame.width / floorScale
	}
	return d.page.width / smallType
}

func (d *document) band(t scene.Table, columns []column) {
	size := extent{totalWidth(columns), float64(t.Rows+t.HeaderHeight()) * rowHeight}
	wraps := size.width > d.widestBand()
	settings := fmt.Sprintf(`\setlength{\tabcolsep}{%gem}\setlength{\extrarowheight}{.2em}`, columnGap/2)
	if size.width > d.page.width && !d.Bare {
		settings = `\footnotesize` + settings
	}
	tabular := func() {
		d.line(`\begingroup%s\begin{tabular}{%s}`, settings, d.columnTypes(t, columns, wraps))
		d.header(t, columns)
		d.rows(t, columns)
		d.line(`\end{tabular}\endgroup`)
	}
	switch {
	case d.Bare:
		if size.height*leastScale > ownPage.height && !d.Standalone {
			d.note("a bare table would be unreadable on one page, so it runs over the edge; " +
				"one that is not bare breaks across pages")
		}
		// The estimate of the width is generous, and must not make the table grow.
		d.fitted(extent{0.85 * min(size.width, d.widestBand()), size.height}, false, tabular)
	case t.Rows*max(1, 2*t.Ruled) <= longestTabular && !wraps:
		d.line(`\par\smallskip\noindent`)
		tabular()
		d.line(`\par\medskip`)
	default:
		d.need("longtable")
		d.line(`\begingroup%s\setlength{\LTpre}{\smallskipamount}`, settings)
		d.line(`\begin{longtable}[l]{%s}`, d.columnTypes(t, columns, true))
		d.header(t, columns)
		if t.HasHeader() {
			d.line(`\endhead`)
		}
		d.rows(t, columns)
		d.line(`\end{longtable}\endgroup`)
	}
}

// ruleAfter returns the upright rule that follows a column, if it has one.
func ruleAfter(t scene.Table, columns []column, i int) string {
	if t.Ruled > 0 || i+1 < len(columns) && (t.Matrix && i == 0 || columns[i+1].Group != columns[i].Group) {
		return "|"
	}
	return ""
}

// columnTypes returns the preamble of a table. If the widths are fixed and too great for
// the line, the wide columns share what the narrow ones leave of it.
func (d *document) columnTypes(t scene.Table, columns []column, fixed bool) string {
	widths := sharedOut(columns, d.widestBand())
	const rounding = 0.05                                     // what a width may gain as it is written
	taken := (columnGap+rounding)*float64(len(columns)) + 0.3 // and the upright rules
	shared := 0.0
	for i, c := range columns {
		if widths[i] < c.width {
			shared += widths[i]
		} else {
			taken += widths[i]
		}
	}
	var types strings.Builder
	if t.Ruled > 0 {
		types.WriteString("|")
		fixed = true
	}
	for i, c := range columns {
		letter, ragged := "l", `\raggedright`
		if c.Right {
			letter, ragged = "r", `\raggedleft`
		}
		width := fmt.Sprintf("%.1fem", widths[i])
		if widths[i] < c.width && !d.Bare && taken < d.widestBand() {
			width = fmt.Sprintf(`\dimexpr(\linewidth-%.1fem)*%d/100\relax`, taken, int(100*widths[i]/shared))
		}
		if fixed {
			letter = fmt.Sprintf(`>{%s\arraybackslash}p{%s}`, ragged, width)
		}
		types.WriteString(letter + ruleAfter(t, columns, i))
	}
	return types.String()
}

// sharedOut returns widths that fit a line, by narrowing the widest columns to one width.
func sharedOut(columns []column, line float64) []float64 {
	widths := make([]float64, len(columns))
	for most := math.Ceil(line); ; most -= 0.25 {
		total := 0.0
		for i, c := range columns {
			widths[i] = min(c.width, most)
			total += widths[i] + columnGap
		}
		if total <= line || most <= narrowColumn {
			return widths
		}
	}
}

func (d *document) header(t scene.Table, columns []column) {
	if !t.HasHeader() {
		return
	}
	d.line(`\hline`)
	if t.HasGroups() {
		var cells []string
		end := 0
		for _, group := range groups(columns) {
			end += len(group)
			heading := d.text(scene.Strong.Text(group[0].Group), inParagraph)
			rule := ruleAfter(t, columns, end-1)
			kind := "c"
			if t.Ruled > 0 && cells == nil {
				kind = "|c"
			}
			cells = append(cells, fmt.Sprintf(`\multicolumn{%d}{%s%s}{%s}`, len(group), kind, rule, heading))
		}
		d.line(`%s \\`, strings.Join(cells, " & "))
	}
	d.row(columns, func(c column) scene.Text { return c.Title.In(scene.Strong) })
	d.line(`\hline`)
}

func (d *document) rows(t scene.Table, columns []column) {
	for row := 0; row < t.Rows && d.err == nil; row++ {
		if t.Ruled > 0 {
			d.line(`\rule[-%.1fem]{0pt}{%.1fem}%%`, writingLine*float64(t.Ruled)-1.2, writingLine*float64(t.Ruled))
		}
		d.row(columns, func(c column) scene.Text { return t.Cell(scene.Place{Row: row, Column: c.index}) })
		if t.Ruled > 0 {
			d.line(`\hline`)
		}
	}
	if t.HasHeader() && t.Ruled == 0 {
		d.line(`\hline`)
	}
}

// longestCell is in bytes. No page breaks inside a cell, so a longer one is continued in further rows.
const longestCell = 400

func (d *document) row(columns []column, cell func(column) scene.Text) {
	var continued [][]scene.Text // by column, what is left for further rows
	for i, c := range columns {
		text := cell(c)
		if isLonger(text, longestCell) {
			if continued == nil {
				continued = make([][]scene.Text, len(columns))
			}
			pieces := slices.Collect(inPieces(text, longestCell))
			text = pieces[0]
			continued[i] = pieces[1:]
		}
		d.cell(columns, i, text)
	}
	for slices.ContainsFunc(continued, func(pieces []scene.Text) bool { return len(pieces) > 0 }) {
		for i, pieces := range continued {
			var text scene.Text
			if len(pieces) > 0 {
				text = pieces[0]
				continued[i] = pieces[1:]
			}
			d.cell(columns, i, text)
		}
	}
}

// cell writes a text in a column, and what parts it from the next cell or row.
func (d *document) cell(columns []column, i int, text scene.Text) {
	if d.isRehearsal && needsNothing(text) {
		return
	}
	last := columns[i].last
	if !slices.Equal(text, last.text) {
		last.text = text
		last.set.Reset()
		d.writeText(&last.set, text, inParagraph)
	}
	d.put(last.set.Bytes())
	if i+1 < len(columns) {
		d.put(betweenCells)
	} else {
		d.put(endOfRow)
	}
}

var betweenCells, endOfRow = []byte(" & "), []byte(" \\\\\n")
