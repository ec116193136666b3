package plain

// The sign of a comment after a rule may as well be a terminal, as in
// S -> A # #, so the gap before it and the words after it decide.

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/notation/source"
)

// nextCommentSign finds a #, // or -- after a blank, from offset i on, and the width of the gap.
func nextCommentSign(s string, i int) (at, size, gap int) {
	for ; i < len(s); i++ {
		switch c := s[i]; {
		case isBlank(c):
			gap += int(indentOf(s[i : i+1]))
			continue
		case c == '#' && gap > 0:
			return i, 1, gap
		case gap > 0 && hasAnyPrefix(s[i:], "//", "-- "):
			return i, 2, gap
		}
		gap = 0
	}
	return len(s), 0, 0
}

func names(s string) iter.Seq[string] {
	return strings.FieldsFuncSeq(s, func(c rune) bool { return !inName(c) })
}

func (r *reader) dropTrailingComments() {
	var known map[string]bool
	hashNames := r.hasHashNames()
	for i := range r.lines {
		l := &r.lines[i]
		const mostSigns = 8 // a line with more is no prose
		from := 0
		for range mostSigns {
			at, size, gap := nextCommentSign(l.text, from)
			if size == 0 {
				break
			}
			if known == nil {
				known = r.namesBeforeSigns()
			}
			isName := hashNames && gap == 1 && startsHashName(l.text[at:])
			if !isName && r.isComment(l.span, at, size, gap, known) {
				l.span = l.to(at).trim()
				break
			}
			from = at + size
		}
	}
}

func startsHashName(s string) bool { return s[0] == '#' && unicode.IsLetter(first(s[1:])) }

// hasHashNames reports whether words such as #push are symbols, as the marks of actions are.
// That shows where one starts an alternative, or stands before a bar.
func (r *reader) hasHashNames() bool {
	return slices.ContainsFunc(r.lines, func(l line) bool {
		at, size, _ := nextCommentSign(l.text, 0)
		if size == 0 || !startsHashName(l.text[at:]) {
			return false
		}
		after := strings.TrimSpace(strings.TrimLeftFunc(l.text[at+1:], inName))
		return expectsSymbol(l.to(at).trim().text) && after != "" || strings.HasPrefix(after, "|")
	})
}

func (r *reader) namesBeforeSigns() map[string]bool {
	known := map[string]bool{}
	for _, l := range r.lines {
		at, _, _ := nextCommentSign(l.text, 0)
		for name := range names(l.text[:at]) {
			known[name] = true
		}
	}
	return known
}

// expectsSymbol reports whether a line so far ends with a bar, its arrow or its directive.
func expectsSymbol(s string) bool {
	if !strings.ContainsRune(">→⟶=:", last(s)) {
		return last(s) == '|' || s[0] == '%' && fieldSize(s) == len(s)
	}
	f := cmp.Or(leadingArrow(s), arrowOf(span{0, s}), rightward)
	o, ok := readOpening(span{0, s}, f)
	return ok && o.body.text == ""
}

// countWords counts the names in a text, those of them that are foreign to the
// rules, and those of these that look like prose.
func countWords(text string, known map[string]bool) (words, foreign, prose int) {
	for name := range names(text) {
		words++
		if known[name] {
			continue
		}
		foreign++
		if len(name) > 2 && !strings.ContainsFunc(name[1:], unicode.IsUpper) {
			prose++
		}
	}
	return words, foreign, prose
}

// endsEveryRule reports whether text ends in Grammophone's full stop, as the last line of the file does.
func (r *reader) endsEveryRule(text string) bool {
	final := r.lines[len(r.lines)-1].text
	at, _, _ := nextCommentSign(final[:min(len(final), 1000)], 0)
	return r.Notation != Spaced && strings.HasSuffix(text, " .") && strings.HasSuffix(strings.TrimSpace(final[:at]), " .")
}

// isComment decides for the sign that nextCommentSign found in a line.
func (r *reader) isComment(l span, at, size, gap int, known map[string]bool) bool {
	before, after := l.to(at).trim().text, l.from(at+size).trim().text
	if after == "" || after[0] == '|' || strings.HasPrefix(after, "//") && size == 1 {
		return false
	}
	if r.endsEveryRule(before) {
		return true
	}
	words, foreign, prose := countWords(after, known)
	// Where an alternative starts, the sign may be ε, or a terminal set in a column.
	leads := expectsSymbol(before)
	if !leads && (gap > 2 && isBlank(l.text[at+size]) || gap > 1 && foreign > 0) {
		return true
	}
	if gap == 1 && (r.Notation != "" || leads && l.text[at] != '/') {
		return false
	}
	remark := prose > 0 && (2*foreign > words || l.text[at] == '/') && (gap > 1 || l.text[at] != '-')
	sign := l.text[at : at+size]
	text := source.Clip(r.written(l.from(at)))
	if remark && (gap == 1 || l.text[at] != '/') {
		r.File.NoteOnce(l.at, "%s is read as a comment; quote the %s if it is a terminal", text, sign)
	} else if !remark && (prose > 0 || gap > 1 && words > 0) {
		r.suggestQuotes(sign)
		r.File.NoteOnce(l.at, "%s is read as symbols; give a comment a line of its own", text)
	}
	return remark
}
