package scene

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

// A Ruler measures, cuts and wraps text, in the cells of a terminal.
type Ruler struct {
	// ASCII spells llstep's own signs in ASCII. The user's names stay as they are.
	ASCII bool
	// Kept holds the signs that occur in the user's names. They are never respelled, since
	// a name can also stand in plain text, such as a remedy or the name of a state.
	Kept string
}

var asciiSpelling = map[rune]string{
	'→': "->", '←': "<-", '↑': "up", '↓': "down", '⇒': "=>", '⇐': "<=", '⊢': "|-", '⊣': "-|", '⊥': "_|_",
	'∈': "in", '∉': "not in", '∌': "lacks", '⊂': "<", '⊃': ">", '⊇': ">=", '∅': "{}", '∪': "U", '⊕': "(+)", '≤': "<=", '≥': ">=",
	'ε': "eps", 'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ω': "omega", 'π': "pi",
	'•': ".", '·': ".", '…': "...", '⋮': ":", '–': "-", '⁺': "+", 'ᴿ': "^R", 'ⁿ': "^n", '¦': "|", '†': "^",
	'▶': ">", '◀': "<", '●': "@", '✓': "+", '✗': "x", '█': "#", '░': ".", '‘': "'", '’': "'", '“': `"`, '”': `"`,
	'₀': "0", '₁': "1", '₂': "2", '₃': "3", '₄': "4", '₅': "5", '₆': "6", '₇': "7", '₈': "8", '₉': "9",
}

// Keeping returns the ruler with the signs kept that occur in some names.
func (r Ruler) Keeping(names ...string) Ruler {
	for _, name := range names {
		for _, c := range name {
			if inASCII(c) != "" && !strings.ContainsRune(r.Kept, c) {
				r.Kept += string(c)
			}
		}
	}
	return r
}

func isBoxDrawing(r rune) bool { return '─' <= r && r <= '╿' }

// inASCII returns the spelling of one of llstep's signs, or "" if r is none.
func inASCII(r rune) string {
	switch {
	case !isBoxDrawing(r):
		return asciiSpelling[r]
	case strings.ContainsRune("─━┄", r):
		return "-"
	case strings.ContainsRune("│┃", r):
		return "|"
	}
	return "+"
}

// isNarrowSign is true of the Greek letters, subscripts, arrows and lines that llstep
// writes most. Each takes one cell, which saves looking it up.
func isNarrowSign(r rune) bool {
	return 'α' <= r && r <= 'ω' || '₀' <= r && r <= '₉' || '←' <= r && r <= '⋿' || isBoxDrawing(r) ||
		r == '…' || r == '•' || r == '·' || r == '▶' || r == '✓' || r == '✗'
}

// NarrowLength counts the characters of a span, if each is sure to be printed as itself in one cell.
func (r Ruler) NarrowLength(s Span) (cells int, narrow bool) {
	for _, c := range s.Text {
		if (c < ' ' || c > '~') && (r.ASCII || !isNarrowSign(c)) {
			return 0, false
		}
		cells++
	}
	return cells, true
}

func steersTerminal(c rune) bool {
	return unicode.IsControl(c) || c > 0x600 && unicode.In(c, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Printable returns the text of a span as it may be printed. Whatever could steer the
// terminal, or reorder what it shows, becomes a visible character.
func (r Ruler) Printable(s Span) string {
	if isPlainASCII(s.Text) {
		return s.Text
	}
	return r.respelled(s)
}

// isPlainASCII reports whether every byte is printed as itself in one cell, as most text is.
func isPlainASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

func (r Ruler) respelled(s Span) string {
	if _, narrow := r.NarrowLength(s); narrow {
		return s.Text
	}
	var text strings.Builder
	for _, c := range s.Text {
		switch {
		case c == '\t':
			text.WriteByte(' ')
		case steersTerminal(c):
			text.WriteByte('?')
		case r.ASCII && !s.Role.IsUsers() && inASCII(c) != "" && !strings.ContainsRune(r.Kept, c):
			text.WriteString(inASCII(c))
		default:
			text.WriteRune(c)
		}
	}
	return text.String()
}

// Print returns a whole text as it may be printed.
func (r Ruler) Print(t Text) string {
	var text strings.Builder
	for _, s := range t {
		text.WriteString(r.Printable(s))
	}
	return text.String()
}

// MeasureSpan returns the width of a span.
func (r Ruler) MeasureSpan(s Span) int {
	if cells, narrow := r.NarrowLength(s); narrow {
		return cells
	}
	return ansi.StringWidth(r.Printable(s))
}

// Measure returns the width of a text.
func (r Ruler) Measure(t Text) int {
	width := 0
	for i := range t {
		if isPlainASCII(t[i].Text) {
			width += len(t[i].Text)
		} else {
			width += r.MeasureSpan(t[i])
		}
	}
	return width
}

// Widest returns the greatest width of some texts.
func (r Ruler) Widest(texts []Text) int {
	width := 0
	for _, t := range texts {
		width = max(width, r.Measure(t))
	}
	return width
}

var ellipsis = Faint.Text("…")

// Clip returns as much of the beginning of t as fits, with … if that is not all.
func (r Ruler) Clip(t Text, width int) Text { return r.Window(t, 0, width) }

// Window returns at most width cells of t from a given cell on, with … on a side
// where it leaves text out.
func (r Ruler) Window(t Text, from, width int) Text {
	total := r.Measure(t)
	if from <= 0 && total <= width {
		return t
	}
	if width <= 0 {
		return nil
	}
	var left, right Text
	to := from + width
	if mark := r.Measure(ellipsis); width > 2*mark {
		if from > 0 {
			left = ellipsis
			from += mark
		}
		if total > to {
			right = ellipsis
			to -= mark
		}
	}
	return slices.Concat(left, r.Cut(t, from, min(to, total)), right)
}

// Around returns at most width cells of t, keeping in view the first span that has a mark.
func (r Ruler) Around(t Text, width int, marks ...Mark) Text {
	i := slices.IndexFunc(t, func(s Span) bool { return slices.Contains(marks, s.Mark) })
	end := r.Measure(t[:i+1])
	return r.Window(t, max(0, min(end-width*2/3, r.Measure(t)-width)), width)
}

// Cut returns the cells of t from one up to another, with a space for half a wide character.
func (r Ruler) Cut(t Text, from, to int) Text {
	var part Text
	at := 0
	for _, s := range t {
		width := r.MeasureSpan(s)
		first, end := max(from, at)-at, min(to, at+width)-at
		at += width
		if first >= end {
			continue
		}
		if end-first < width {
			whole := r.Printable(s)
			s.Text = ansi.Cut(whole, first, end)
			if r.MeasureSpan(s) > end-first {
				s.Text = ansi.Cut(whole, first+1, end)
			}
			s.Text += Spaces(end - first - r.MeasureSpan(s))
		}
		part = append(part, s)
	}
	return part
}

// Pad returns t with spaces after it, up to a width.
func (r Ruler) Pad(t Text, width int) Text {
	if missing := width - r.Measure(t); missing > 0 {
		return t.Add(Spaces(missing))
	}
	return t
}

// Wrap breaks t at spaces into lines of at most width cells, and indents all but the
// first. A word that is longer than a line stays whole.
func (r Ruler) Wrap(t Text, width, indent int) []Text {
	if r.Measure(t) <= width {
		return []Text{TrimRight(t)}
	}
	var lines []Text
	line := make(Text, 0, len(t)+len(t)/4+8) // with room for the lines after it
	used := 0
	for word, wordWidth := range r.words(t) {
		letters := wordWidth
		if endsInSpace(word[len(word)-1]) {
			letters--
		}
		if letters > 0 && used > indent && used+letters > width {
			lines = append(lines, trimInPlace(line))
			line = line[len(line):]
			if indent > 0 {
				line = append(line, Span{Text: Spaces(indent)})
			}
			used = indent
		}
		line = append(line, word...)
		used += wordWidth
	}
	return append(lines, trimInPlace(line))
}

// words cuts t after each space. It yields each part, which is valid until the next, and its width.
func (r Ruler) words(t Text) iter.Seq2[Text, int] {
	return func(yield func(Text, int) bool) {
		word := make(Text, 0, 8)
		for _, s := range t {
			for rest := s.Text; rest != ""; {
				s.Text = rest
				if space := strings.IndexByte(rest, ' '); space >= 0 {
					s.Text = rest[:space+1]
				}
				rest = rest[len(s.Text):]
				word = append(word, s)
				if !endsInSpace(s) {
					continue
				}
				if !yield(word, r.Measure(word)) {
					return
				}
				word = word[:0]
			}
		}
		if len(word) > 0 {
			yield(word, r.Measure(word))
		}
	}
}

func endsInSpace(s Span) bool { return strings.HasSuffix(s.Text, " ") }

// TrimRight returns t without the spaces at its end. Spaces that have a mark stay, since they show.
func TrimRight(t Text) Text {
	t, trimmed := withoutBlankEnd(t)
	if trimmed.Text == "" {
		return slices.Clip(t)
	}
	return append(slices.Clip(t), trimmed)
}

// trimInPlace is TrimRight for a text that nobody else holds.
func trimInPlace(t Text) Text {
	t, trimmed := withoutBlankEnd(t)
	if trimmed.Text != "" {
		t = append(t, trimmed)
	}
	return slices.Clip(t)
}

// withoutBlankEnd takes off the spans at the end of t that are blank or end in a space.
// It also returns what is left of the first of them without its spaces, which may be nothing.
func withoutBlankEnd(t Text) (kept Text, trimmed Span) {
	for len(t) > 0 && trimmed.Text == "" {
		last := t[len(t)-1]
		if last.Text != "" && (!endsInSpace(last) || last.Mark > Dimmed) {
			break
		}
		t = t[:len(t)-1]
		trimmed = last
		trimmed.Text = strings.TrimRight(last.Text, " ")
	}
	return t, trimmed
}

// Spaces returns n spaces, or none if n is negative.
func Spaces(n int) string { return strings.Repeat(" ", max(0, n)) }
