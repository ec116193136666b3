package plain

// What word processors, PDF viewers and Markdown do to a grammar is undone first.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// typedForm returns what one types for a typeset character, or "" if c is not one.
func typedForm(c rune) string {
	switch c {
	case '′', '’', '‘', 'ʹ', 'ʼ', '´', '＇':
		return "'"
	case '″':
		return "''"
	case '‴':
		return "'''"
	case '“', '”', '„':
		return `"`
	case '｜', '∣', '│', '丨', '⏐', '¦', 'ǀ', '\uF07C':
		return "|"
	case '⟨', '〈', '‹':
		return "⟨"
	case '⟩', '〉', '›':
		return "⟩"
	case '\uF0AE', '\uF0E0': // the fonts Symbol and Wingdings, which Office leaves in the private area
		return "→"
	case '\uF065', '\x0F': // the second is its place in TeX's font, which a PDF viewer may copy
		return "ε"
	case '\uF06C':
		return "λ"
	}
	mathLetter := c >= 0x1D400 && c <= 0x1D7FF || c == 'ℎ'
	ligature := c >= 'ﬀ' && c <= 'ﬆ'
	if mathLetter || ligature {
		return norm.NFKC.String(string(c))
	}
	return ""
}

// literalLine measures a line at an offset whose text must stay as it is.
func literalLine(text string, at int) int {
	if text[at] != '%' || at > 0 && text[at-1] != '\n' {
		return 0
	}
	line := firstLine(text[at:])
	hasPattern := strings.HasPrefix(line, "%token") && strings.Contains(line, " /")
	if hasPattern || hasAnyPrefix(line, "%input", "%skip", "%lex ", "%fragment ") {
		return len(line)
	}
	return 0
}

func (r *reader) undoTypesetting() {
	text := r.File.Text
	r.File.Rewrite(func(at int) (int, string) {
		if size := literalLine(text, at); size > 0 {
			return size, text[at : at+size]
		}
		switch c := text[at]; {
		case c == ' ' && strings.HasPrefix(text[at+1:], "′") && unicode.IsLetter(last(text[:at])):
			return 1, "" // a PDF sets the prime of an italic letter apart
		case c == '*' && r.Markdown && last(text[:at]) == ' ' && unicode.IsLetter(first(text[at+1:])):
			return emphasized(text[at:], "*")
		case c == '*':
			return emphasized(text[at:], "**")
		case c == '\\' && r.Markdown && r.Notation == "" && isMarkdownEscape(text[:at], text[at:]):
			r.File.NoteOnce(at, "a \\ before a sign is read as Markdown's escape and dropped; quote it if it is meant")
			return 2, text[at+1 : at+2]
		case c >= ' ' && c < utf8.RuneSelf:
			return 0, ""
		}
		c, size := utf8.DecodeRuneInString(text[at:])
		if typed := typedForm(c); typed != "" && !isQuoted(text[max(0, at-200):at], text[at+size:]) {
			return size, typed
		}
		return size, text[at : at+size]
	})
}

// isMarkdownEscape recognizes \[ and the like, unless a quotation mark stands before it.
func isMarkdownEscape(before, rest string) bool {
	return strings.ContainsRune("[]<>*_#+", first(rest[1:])) && !strings.ContainsRune(`'"`, last(before))
}

// isQuoted reports whether the marks on both sides of a character are a pair. In 'a'｜'b' they are not.
func isQuoted(before, after string) bool {
	mark := string(last(before))
	if mark != "'" && mark != `"` || !strings.HasPrefix(after, mark) {
		return false
	}
	word := before[strings.LastIndexAny(before, " \t\n")+1:]
	return strings.Count(word, mark)%2 == 1
}

// emphasized replaces Markdown's *word* or **word** by the word.
func emphasized(text, mark string) (int, string) {
	if rest, ok := strings.CutPrefix(text, mark); ok {
		word := rest[:runSize(rest, func(c rune) bool { return inName(c) || c == '\'' })]
		if word != "" && strings.HasPrefix(rest[len(word):], mark) {
			return len(word) + 2*len(mark), word
		}
	}
	return 0, ""
}
