package answer

// Finding a table among the lines. Its titles say what kind it is.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/mark/internal/layout"
)

// A grid is a table as text. The first column names the rows.
type grid struct {
	line   layout.Line // of the header
	titles []string
	rows   []gridRow
}

type gridRow struct {
	line  layout.Line
	cells []string
}

// A form is a kind of table.
type form struct {
	isTitle func(string) bool
	isName  func(string) bool // of a row
	read    func(grid)
	// sideways says that the titles are what the rows are usually named by.
	sideways bool
	// unnamed says that a row may have no name, and that the first column may have a title.
	unnamed bool
	ofRules bool // the rows are named by rules
	// least is how many titles must fit.
	least int
}

func (r *reader) forms() []form {
	isSet := func(title string) bool { return setTitle.MatchString(title) }
	isNonterminal := func(name string) bool {
		_, is := r.nonterminal(name)
		return is
	}
	isString := func(name string) bool { return r.argument(&Set{Kind: First}, name) == nil }
	isRule := func(name string) bool { return r.argument(&Set{Kind: Lookahead}, name) == nil }
	isSetOfRule := func(title string) bool {
		set, is := titledSet(title)
		return is && set.Kind == Lookahead
	}
	isRow := func(name string) bool { return r.isTopDownRow(name) || stateLabel.MatchString(name) }
	isTraceRow := func(name string) bool { return name == "" || stateLabel.MatchString(strings.TrimRight(name, ".)")) }
	return []form{
		{isTitle: isTraceTitle, isName: isTraceRow, read: r.traceGrid, unnamed: true, least: 3},
		{isTitle: listTitle.MatchString, isName: isRow, read: r.listGrid, least: 2},
		{isTitle: isItemsTitle, isName: stateLabel.MatchString, read: r.itemsGrid, least: 1},
		{isTitle: isSetOfRule, isName: isRule, read: r.setsGrid, ofRules: true, least: 1},
		{isTitle: isSet, isName: isString, read: r.setsGrid, least: 1},
		{isTitle: isNonterminal, isName: isSet, read: r.setsGrid, sideways: true, least: 1},
		{isTitle: r.isColumn, isName: stateLabel.MatchString, read: r.bottomUpGrid, least: 2},
		{isTitle: r.isLookahead, isName: r.isTopDownRow, read: r.topDownGrid, least: 1},
		{isTitle: isNonterminal, isName: r.isLookahead, read: r.topDownGrid, sideways: true, least: 1},
	}
}

// A header is a way to read a line as the header of a table.
type header struct {
	form
	cutter layout.Cutter
	from   int // the column that names the rows, or -1 if none does
	// How many of the other titles the form understands, and how many it does not.
	fitting, strange int
}

// headers returns the ways in which a line can be a header, the best first. The lines
// below it show whether it leaves out the corner.
func (r *reader) headers(line layout.Line, below []layout.Line) []header {
	if line.Heading || ruleLine.MatchString(line.Text) {
		return nil
	}
	var headers []header
	for _, cutter := range layout.Cutters(line) {
		if t := cutter.Titles; cutter.Aligned && len(t) == 2 && strings.Contains(t[1], " ") && r.isLookahead(t[1]) {
			continue // these are titles with single spaces, and not one long lookahead
		}
		first := len(headers)
		for _, f := range r.forms() {
			if h, fits := f.header(f.withNamesFirst(f.withCorner(cutter, below))); fits {
				headers = append(headers, h)
			}
		}
		slices.SortStableFunc(headers[first:], func(a, b header) int { return b.fitting - a.fitting })
	}
	slices.SortStableFunc(headers, func(a, b header) int { return a.strange - b.strange })
	return headers
}

var cornerTitle = lazy.MustCompile(`(?i)^$|state|non-?terminal|symbol|rule|production|step|variable|^N?T$|^M$|.[\\/].`)

// withCorner supplies the corner of a header that begins with the title of a column, as
// in "a | b | $", if a row below has a name and then a cell for each title.
func (f form) withCorner(c layout.Cutter, below []layout.Line) layout.Cutter {
	const rowsToTry = 4 // a row may leave out its last cells if they are empty
	if f.unnamed || cornerTitle.MatchString(c.Titles[0]) || !f.isTitle(c.Titles[0]) {
		return c
	}
	if slices.ContainsFunc(below[:min(len(below), rowsToTry)], c.LacksCorner) {
		return c.WithCorner()
	}
	return c
}

// withNamesFirst moves the column that names the rows to the front, if it stands among the others.
func (f form) withNamesFirst(c layout.Cutter) layout.Cutter {
	isCorner := func(title string) bool { return cornerTitle.MatchString(title) && !f.isTitle(title) }
	names := slices.IndexFunc(c.Titles, isCorner)
	if c.Aligned || f.unnamed || names < 0 || !f.isTitle(c.Titles[0]) || cornerTitle.MatchString(c.Titles[0]) {
		return c
	}
	return c.WithFirst(names)
}

// header takes the column before the first title that fits to name the rows, unless that
// has a title which is more likely mistyped.
func (f form) header(c layout.Cutter) (header, bool) {
	h := header{form: f, cutter: c, from: slices.IndexFunc(c.Titles[1:], f.isTitle)}
	corner := c.Titles[0]
	switch {
	case h.from < 0:
		return h, false
	case f.unnamed && f.isTitle(corner):
		h.from = -1
	case !cornerTitle.MatchString(corner) && (c.Aligned && f.isTitle(corner) || f.isName(corner)):
		return h, false
	}
	for h.from > 0 && !cornerTitle.MatchString(c.Titles[h.from]) {
		h.from--
	}
	for _, title := range c.Titles[h.from+1:] {
		if f.isTitle(title) {
			h.fitting++
		} else if title != "" && !asideTitle.MatchString(title) {
			h.strange++
		}
	}
	return h, h.fitting >= f.least && (h.fitting > h.strange || h.fitting == h.strange && !c.Aligned)
}

var asideTitle = lazy.MustCompile(
	`(?i)^(?:transitions?|go ?tos?|because|matched|comments?|notes?|remarks?|why|reason|working)$`)

// table reads the table with which some lines begin, and returns how many it has taken.
func (r *reader) table(lines []layout.Line) int {
	for _, h := range r.headers(lines[0], lines[1:]) {
		t := gridReader{reader: r, header: h}
		if taken := t.take(lines); taken > 0 {
			return taken
		}
	}
	return 0
}

type gridReader struct {
	*reader
	header
	grid
	unreadRows []Unread
}

// fromName returns the cells of a row from its name on.
func (h header) fromName(cells []string) []string {
	if h.from < 0 {
		return append([]string{""}, cells...)
	}
	return cells[h.from:]
}

func (t *gridReader) take(lines []layout.Line) int {
	t.grid.line = lines[0]
	t.titles = t.fromName(t.cutter.Titles)
	taken, afterGap := 1, false
	for ; taken < len(lines); taken++ {
		line := lines[taken]
		if line.Text == "" {
			afterGap = afterGap || strings.Trim(line.Raw, " \t,;") == ""
			continue
		}
		if !t.row(line, afterGap) {
			break
		}
		afterGap = false
	}
	if len(t.rows) == 0 {
		return 0
	}
	t.Unread = append(t.Unread, t.unreadRows...)
	if t.sideways {
		t.grid = t.turned()
	}
	t.section = nil
	t.state = nil
	t.read(t.grid)
	return taken
}

// row takes a line, and reports whether it belongs to the table.
func (t *gridReader) row(line layout.Line, afterGap bool) bool {
	cells, err := t.cutter.Cut(line)
	cells = t.fromName(cells)
	name := cells[0]
	isNamed := name != "" && t.isName(name)
	filled := slices.ContainsFunc(cells[1:], func(cell string) bool { return cell != "" })
	repeated := slices.ContainsFunc(t.rows, func(row gridRow) bool { return row.cells[0] == name })
	switch {
	case line.Heading || sentence.MatchString(line.Text) || setCall.MatchString(line.Text) && (!isNamed || t.cutter.Aligned):
		return false
	case (!isNamed || afterGap && cornerTitle.MatchString(name)) && t.beginsTable(line):
		return false
	case ruleLine.MatchString(line.Text) && (afterGap || repeated) && name != "" && !t.ofRules:
		return false // the rules, listed under the table
	case t.unnamed && t.cutter.Aligned && afterGap && !isNamed:
		return false
	case t.unnamed && !filled:
		return isNamed
	case name == "" && !t.unnamed && len(t.rows) > 0:
		return err == nil && !afterGap && t.continueRow(cells)
	case isNamed || t.unnamed && name == "":
	case t.cutter.Aligned || !filled || len(t.rows) == 0 && (t.strange > 0 || t.fitting < 2 || len(t.unreadRows) > 1):
		return false
	default:
		err = fmt.Errorf("%q names no row of this table", source.Clip(name))
	}
	if err != nil {
		t.unreadRows = append(t.unreadRows, Unread{line, err.Error()})
	} else {
		t.rows = append(t.rows, gridRow{line, cells})
	}
	return true
}

// beginsTable asks more of a header than one needs elsewhere, since a line that goes on
// with the row above may hold strings of symbols too.
func (t *gridReader) beginsTable(line layout.Line) bool {
	return groupsOnly.MatchString(line.Text) || slices.ContainsFunc(t.headers(line, nil), func(h header) bool {
		isPlain := h.fitting > 1 || setTitle.MatchString(h.cutter.Titles[h.from+1]) || isItemsTitle(h.cutter.Titles[h.from+1])
		return h.strange == 0 && isPlain && h.cutter.Aligned == t.cutter.Aligned
	})
}

// continueRow adds a line with no name to the row above it.
func (t *gridReader) continueRow(cells []string) bool {
	above := t.rows[len(t.rows)-1].cells
	for i, cell := range cells {
		above[i] = strings.TrimSpace(above[i] + "\n" + cell)
	}
	return true
}

// turned swaps the rows and the columns.
func (g grid) turned() grid {
	turned := grid{line: g.line, titles: []string{""}}
	for _, row := range g.rows {
		turned.titles = append(turned.titles, row.cells[0])
	}
	for column, title := range g.titles[1:] {
		cells := []string{title}
		for _, row := range g.rows {
			cells = append(cells, row.cells[1+column])
		}
		if title != "" {
			turned.rows = append(turned.rows, gridRow{g.line, cells})
		}
	}
	return turned
}

// strayColumn reports a column whose title means nothing, if anything is written in it.
func (r *reader) strayColumn(g grid, column int) {
	if title := g.titles[column]; asideTitle.MatchString(title) && !edgesTitle.MatchString(title) {
		return
	}
	if slices.ContainsFunc(g.rows, func(row gridRow) bool { return !noEntry.MatchString(row.cells[column]) }) {
		r.unread(g.line, fmt.Errorf("the column %q is not marked, since its title is not understood",
			source.Clip(g.titles[column])))
	}
}

func (r *reader) setsGrid(g grid) {
	for column := 1; column < len(g.titles); column++ {
		if !setTitle.MatchString(g.titles[column]) {
			r.strayColumn(g, column)
		}
	}
	for _, row := range g.rows {
		for column := 1; column < len(g.titles); column++ {
			set, isSet := titledSet(g.titles[column])
			set.Line = row.line.Number
			set.text = row.cells[column]
			if !isSet {
				continue
			}
			if err := r.argument(&set, row.cells[0]); err == nil {
				r.Sets = append(r.Sets, &set)
			} else if !noEntry.MatchString(set.text) {
				r.unread(row.line, err)
			}
		}
	}
}
