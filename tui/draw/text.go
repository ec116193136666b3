// Package draw turns the engine's values into text: the words for an action and
// its reason, trees, tables and whole reports. The screen and the plain commands
// share it, so they always say the same thing.
//
// Its functions know no parser by name and emit no escape sequence. They mark
// text with a [Role], and leave its look to whoever prints it.
package draw

import (
	"slices"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

// A Role says what a piece of text means to the reader.
type Role uint8

// The roles.
const (
	Plain     Role = iota
	Faint          // past, pending or structural
	Strong         // a title or a label
	Accent         // what to look at next
	Selected       // the cursor, or what the next step acts on
	Lookahead      // the tokens that decide
	Good           // just pushed, added or accepted
	Bad            // just popped, removed or in conflict
)

// A Span is text with one role.
type Span struct {
	Text string
	Role Role
}

// A Line is one row of text.
type Line []Span

// Line returns a line of one span.
func (r Role) Line(text string) Line { return Line{{text, r}} }

// Add returns l followed by text.
func (l Line) Add(r Role, text string) Line { return append(l[:len(l):len(l)], Span{text, r}) }

// Join returns l followed by m.
func (l Line) Join(m Line) Line { return append(l[:len(l):len(l)], m...) }

// String returns the text without its roles.
func (l Line) String() string {
	var text strings.Builder
	text.Grow(16 * len(l))
	for _, s := range l {
		text.WriteString(s.Text)
	}
	return text.String()
}

// A Pen measures and lays out text for a terminal.
type Pen struct {
	// ASCII spells llstep's own signs in ASCII. The letters of a name stay.
	ASCII bool
}

var asciiSpelling = map[rune]string{
	'→': "->", '←': "<-", '↑': "up", '↓': "down", '⇒': "=>", '⇐': "<=", 'ε': "eps", '∈': "in", '∉': "not in", '⊂': "<",
	'•': ".", '·': ".", '…': "...", '⋮': ":", '⊢': "|-", '⊣': "-|", '⊥': "_|_", '∅': "{}", '–': "-", '≤': "<=", '⁺': "+", 'ᴿ': "^R",
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'ω': "omega", 'π': "pi", '¦': "|", '▶': ">", '◀': "<", '✓': "+", '✗': "x", '█': "#", '░': ".",
	'─': "-", '│': "|", '┌': "+", '┐': "+", '└': "+", '┘': "+", '├': "+", '┤': "+", '┬': "+", '┴': "+", '┼': "+",
	'╭': "+", '╮': "+", '╰': "+", '╯': "+",
	'₀': "0", '₁': "1", '₂': "2", '₃': "3", '₄': "4", '₅': "5", '₆': "6", '₇': "7", '₈': "8", '₉': "9",
}

// isSign is true of the Greek, subscripts, arrows and lines that llstep writes itself.
func isSign(r rune) bool {
	return 'α' <= r && r <= 'ω' || r == '…' || r == '•' || r == '·' || '₀' <= r && r <= '₉' || '←' <= r && r <= '⋿' || '─' <= r && r <= '╿'
}

// narrow counts the characters of s, if each is sure to be printed as itself in one cell.
func (p Pen) narrow(s string) (cells int, ok bool) {
	for _, r := range s {
		if (r < ' ' || r > '~') && (p.ASCII || !isSign(r)) {
			return 0, false
		}
		cells++
	}
	return cells, true
}

// Text returns s as it may be printed. Whatever could steer the terminal, or
// reorder what it shows, becomes a visible character.
func (p Pen) Text(s string) string {
	if _, ok := p.narrow(s); ok {
		return s
	}
	var text strings.Builder
	for _, r := range s {
		switch {
		case r == '\t':
			text.WriteByte(' ')
		case unicode.IsControl(r) || r > 0x600 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			text.WriteByte('?')
		case p.ASCII && asciiSpelling[r] != "":
			text.WriteString(asciiSpelling[r])
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

// Cells returns the width of s on a terminal.
func (p Pen) Cells(s string) int {
	if cells, ok := p.narrow(s); ok {
		return cells
	}
	return ansi.StringWidth(p.Text(s))
}

// Width returns the width of l on a terminal.
func (p Pen) Width(l Line) (width int) {
	for _, s := range l {
		width += p.Cells(s.Text)
	}
	return width
}

// Window returns exactly width cells of l from a given cell on. It pads with
// spaces, and puts … on a side where it leaves text out.
func (p Pen) Window(l Line, from, width int) Line {
	total, mark := p.Width(l), p.Cells("…")
	if width <= 0 {
		return nil
	}
	if from == 0 && total <= width {
		return l.Add(Plain, spaces(width-total))
	}
	total = p.Width(trimRight(slices.Clone(l))) // spaces are not worth a mark
	var left, right Line
	to := from + width
	if from > 0 && width > 2*mark && strings.TrimSpace(p.cut(l, 0, from+mark).String()) != "" {
		left, from = Faint.Line("…"), from+mark
	}
	if total > to && width > 2*mark {
		right, to = Faint.Line("…"), to-mark
	}
	return left.Join(p.cut(l, from, to)).Join(right)
}

// Fit returns l padded or shortened to width cells.
func (p Pen) Fit(l Line, width int) Line { return p.Window(l, 0, width) }

// cut returns the cells of l in [from, to), with spaces for half a wide character.
func (p Pen) cut(l Line, from, to int) (part Line) {
	at := 0
	for _, s := range l {
		w := p.Cells(s.Text)
		if lo, hi := max(from, at), min(to, at+w); lo < hi {
			text := p.Text(s.Text)
			if hi-lo < w {
				if text = ansi.Cut(text, lo-at, hi-at); p.Cells(text) > hi-lo {
					text = ansi.Cut(p.Text(s.Text), lo-at+1, hi-at)
				}
			}
			part = append(part, Span{text + spaces(hi-lo-p.Cells(text)), s.Role})
		}
		at += w
	}
	return part.Add(Plain, spaces(to-max(at, from)))
}

// Wrap breaks l at spaces into lines of at most width cells, and indents all but
// the first. A word that is longer than a line stays whole.
func (p Pen) Wrap(l Line, width, indent int) []Line {
	lines, used := []Line{nil}, 0
	for _, s := range l {
		for word := range strings.SplitAfterSeq(s.Text, " ") {
			if w := p.Cells(strings.TrimRight(word, " ")); w > 0 && used > indent && used+w > width {
				lines, used = append(lines, Plain.Line(spaces(indent))), indent
			}
			last := &lines[len(lines)-1]
			*last, used = append(*last, Span{word, s.Role}), used+p.Cells(word)
		}
	}
	for i, line := range lines {
		lines[i] = trimRight(line)
	}
	return lines
}

func trimRight(l Line) Line {
	for len(l) > 0 {
		last := &l[len(l)-1]
		if last.Text = strings.TrimRight(last.Text, " "); last.Text != "" {
			break
		}
		l = l[:len(l)-1]
	}
	return l
}

// beside sets blocks of lines side by side, each as wide as its widest line.
func (p Pen) beside(gap int, blocks ...[]Line) (lines []Line) {
	offset := 0
	for _, block := range blocks {
		for i, l := range block {
			if i == len(lines) {
				lines = append(lines, nil)
			}
			lines[i] = lines[i].Add(Plain, spaces(offset-p.Width(lines[i]))).Join(l)
		}
		offset += p.widest(block) + gap
	}
	return lines
}

func (p Pen) widest(lines []Line) (width int) {
	for _, l := range lines {
		width = max(width, p.Width(l))
	}
	return width
}

func spaces(n int) string { return strings.Repeat(" ", max(0, n)) }
