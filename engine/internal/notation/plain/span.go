package plain

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/llstep/llstep/engine/internal/lazy"
)

// A span is a piece of the mask and its place.
type span struct {
	at   int
	text string
}

func (p span) from(i int) span { return span{p.at + i, p.text[i:]} }
func (p span) to(i int) span   { return span{p.at, p.text[:i]} }
func (p span) end() int        { return p.at + len(p.text) }

func (p span) trim() span {
	text := strings.TrimLeft(p.text, " \t")
	return span{p.end() - len(text), strings.TrimRight(text, " \t")}
}

// fields yields the stretches of p between blanks.
func (p span) fields() iter.Seq[span] {
	return func(yield func(span) bool) {
		for rest := p.trim(); rest.text != ""; rest = rest.trim() {
			size := fieldSize(rest.text)
			if !yield(rest.to(size)) {
				return
			}
			rest = rest.from(size)
		}
	}
}

// blank puts spaces for the matches of a pattern that pass a test, so that all else keeps its place.
func (p span) blank(pattern *lazy.Regexp, test func(match string) bool) span {
	text := pattern.ReplaceAllStringFunc(p.text, func(match string) string {
		if test(match) {
			return strings.Repeat(" ", len(match))
		}
		return match
	})
	return span{p.at, text}.trim()
}

// written returns the text under a span.
func (r *reader) written(p span) string { return r.File.Text[p.at:p.end()] }

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func fieldSize(s string) int { return runSize(s, func(c rune) bool { return c != ' ' && c != '\t' }) }

// runSize measures the characters at the start of s that pass a test.
func runSize(s string, test func(rune) bool) int {
	for i, c := range s {
		if !test(c) {
			return i
		}
	}
	return len(s)
}

func all(s string, test func(rune) bool) bool { return runSize(s, test) == len(s) }

func first(s string) rune {
	c, _ := utf8.DecodeRuneInString(s)
	return c
}

func last(s string) rune {
	c, _ := utf8.DecodeLastRuneInString(s)
	return c
}

func isOneRune(s string) bool { return s != "" && utf8.RuneLen(first(s)) == len(s) }

func isDigit(c rune) bool { return c >= '0' && c <= '9' }

// inName reports whether c may be part of a name, primes apart.
func inName(c rune) bool {
	return c == '_' || unicode.IsLetter(c) || unicode.IsNumber(c) || c >= utf8.RuneSelf && unicode.IsMark(c)
}

func hasLetter(s string) bool { return strings.ContainsFunc(s, unicode.IsLetter) }

// oneOf reports whether word is in a list that has a space before and after each entry.
func oneOf(word, list string) bool {
	isPart := word != "" && strings.Contains(list, word) // which spares most words the copy below
	return isPart && !strings.Contains(word, " ") && strings.Contains(list, " "+word+" ")
}

func hasAnyPrefix(s string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}
