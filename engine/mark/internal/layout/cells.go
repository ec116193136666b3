package layout

// The ways to cut the lines of a table into cells. The header decides which one holds for
// the whole table.

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/lazy"
)

// A Cutter cuts the rows under one header.
type Cutter struct {
	Titles []string
	// Aligned says that only spaces part the cells, so that the first title may be a
	// column's and not the corner.
	Aligned bool
	cut     func(raw string) ([]string, error)
}

// Cut returns a cell for each title. With an error it still returns the first cell.
func (c Cutter) Cut(line Line) ([]string, error) {
	cells, err := c.cut(line.Raw)
	extra := cells[min(len(cells), len(c.Titles)):]
	if err == nil && len(extra) > 0 && (isBordered(line.Raw) || slices.ContainsFunc(extra, isFilled)) {
		err = fmt.Errorf("it has %d cells and the header has %d; a | or a comma within a cell needs \\| or quotes",
			len(cells), len(c.Titles))
	}
	padded := make([]string, len(c.Titles))
	copy(padded, cells)
	return padded, err
}

// LacksCorner reports whether a row has one cell more than the header has titles.
func (c Cutter) LacksCorner(row Line) bool {
	if c.Aligned {
		return false
	}
	cells, err := c.cut(row.Raw)
	return err == nil && len(cells) == len(c.Titles)+1
}

// WithCorner returns the cutter with an empty title above the names of the rows.
func (c Cutter) WithCorner() Cutter {
	c.Titles = append([]string{""}, c.Titles...)
	return c
}

// WithFirst returns the cutter with one column moved to the front.
func (c Cutter) WithFirst(column int) Cutter {
	moved := func(cells []string) []string {
		if column >= len(cells) {
			return append([]string{""}, cells...)
		}
		return slices.Concat(cells[column:column+1], cells[:column], cells[column+1:])
	}
	return Cutter{Titles: moved(c.Titles), cut: func(raw string) ([]string, error) {
		cells, err := c.cut(raw)
		return moved(cells), err
	}}
}

func isFilled(cell string) bool { return cell != "" }

// Cutters returns the ways in which a line could be a header, the likeliest first.
func Cutters(header Line) []Cutter {
	var cutters []Cutter
	add := func(cut func(string) []string) {
		if titles := cut(header.Raw); len(titles) > 1 {
			cutters = append(cutters, Cutter{Titles: titles, cut: func(raw string) ([]string, error) {
				return cut(raw), nil
			}})
		}
	}
	add(cutAtBars)
	if isBordered(header.Raw) {
		return append(cutters, barsWithoutCorner(header)...)
	}
	for _, delimiter := range "\t;," {
		add(func(raw string) []string { return cutRecord(raw, delimiter) })
	}
	add(cutTabular)
	return append(cutters, alignedCutters(header.Raw)...)
}

// Cuts returns the ways to cut a line that has no header above it, the likeliest first.
func Cuts(line Line) [][]string {
	if isBordered(line.Raw) {
		return [][]string{cutAtBars(line.Raw)}
	}
	return [][]string{
		cutAtBars(line.Raw), texts(fields(line.Raw, phrase)), cutRecord(line.Raw, ';'), cutRecord(line.Raw, ','),
		cutTabular(line.Raw), texts(fields(line.Raw, word)),
	}
}

// barsWithoutCorner is for a table with no outer border and an empty corner, whose header
// alone begins with a bar.
func barsWithoutCorner(header Line) []Cutter {
	titles := append([]string{""}, cutAtBars(header.Raw)...)
	return []Cutter{{Titles: titles, cut: func(raw string) ([]string, error) {
		if isBordered(raw) {
			return nil, errUnaligned
		}
		return cutAtBars(raw), nil
	}}}
}

const bars = "|│┃║"

func isBordered(raw string) bool {
	return strings.IndexAny(strings.TrimSpace(raw), bars) == 0
}

// cutAtBars cuts a row of a Markdown table, or of one drawn with lines.
func cutAtBars(raw string) []string {
	var cells []string
	var cell strings.Builder
	escaped := false
	for _, r := range strings.TrimSpace(raw) {
		if strings.ContainsRune(bars, r) && !escaped {
			cells = append(cells, Plain(cell.String()))
			cell.Reset()
			continue
		}
		escaped = r == '\\' && !escaped
		cell.WriteRune(r)
	}
	if cell.Len() > 0 || len(cells) < 2 {
		cells = append(cells, Plain(cell.String()))
	}
	if isBordered(raw) {
		return cells[1:]
	}
	return cells
}

var (
	// guarded matches the ways in which a spreadsheet keeps a cell from being a formula.
	guarded    = lazy.MustCompile(`(?s)^'([-=+@].*|'.+)$|^="(.*)"$`)
	quotedName = lazy.MustCompile(`^'[^\s']+'`)
)

// unguard returns a cell of a spreadsheet, which has no markup.
func unguard(raw string) string {
	raw = strings.TrimSpace(raw)
	if !quotedName.MatchString(raw) {
		raw = guarded.ReplaceAllString(raw, "$1$2")
	}
	return raw
}

func cutRecord(raw string, delimiter rune) []string {
	reader := csv.NewReader(strings.NewReader(padding[delimiter].ReplaceAllString(raw, "$1$2")))
	reader.Comma = delimiter
	reader.LazyQuotes = true
	cells, err := reader.Read()
	if err != nil {
		return []string{unguard(raw)}
	}
	for i, cell := range cells {
		cells[i] = unguard(cell)
	}
	return cells
}

// padding matches spaces between a delimiter and a quoted cell, which package csv would
// take for a part of the cell.
var padding = map[rune]*lazy.Regexp{
	',':  lazy.MustCompile(`(^|,) *("[^"]*") *`),
	';':  lazy.MustCompile(`(^|;) *("[^"]*") *`),
	'|':  lazy.MustCompile(`(^|\|) *("[^"]*") *`),
	'\t': lazy.MustCompile(`(^|\t) *("[^"]*") *`),
}

var (
	ampersand = lazy.MustCompile(`(^|[^\\])&`)
	rowEnd    = lazy.MustCompile(`\\\\\s*(\\hline\s*)*$`)
)

// cutTabular cuts a row of a LaTeX table.
func cutTabular(raw string) []string {
	raw = rowEnd.ReplaceAllString(strings.ReplaceAll(raw, "&&", "& &"), "")
	cells := strings.Split(ampersand.ReplaceAllString(raw, "$1\x00"), "\x00")
	for i, cell := range cells {
		cells[i] = Plain(cell)
	}
	return cells
}

var errUnaligned = errors.New("its cells do not stand under the titles; part them by | or by tabs")
