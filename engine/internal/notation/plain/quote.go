package plain

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/llstep/llstep/engine/internal/notation/source"
)

// quotationSize measures the quotation that opens at line[i]. It returns 0
// where the mark is a prime, an apostrophe or a terminal itself.
func quotationSize(line string, i int, afterQuotation bool) int {
	rest := line[i:]
	mark := rest[0]
	before := last(line[:i])
	if !afterQuotation && (inName(before) || before == '\\' || before == rune(mark)) {
		return touchingQuotation(line[max(0, i-100):i], rest)
	}
	if strings.HasSuffix(line[:i], "[^") {
		return 0 // as in [^"]
	}
	if isOddQuotation(rest) {
		return 3
	}
	if len(rest) < 2 || isBlank(rest[1]) {
		return 0
	}
	for j := 1; j < len(rest); j++ {
		switch {
		case rest[j] == '\\':
			j++
		case rest[j] == mark && isBlank(rest[j-1]) && inName(first(rest[j+1:])):
			return 0 // 'a | 'b
		case rest[j] == mark:
			return j + 1
		}
	}
	return 0
}

// hasOnlyPairs reports whether a line has several pairs of double quotes, and not all stand alone.
func hasOnlyPairs(line string) bool {
	marks := strings.Count(line, `"`)
	return marks > 2 && marks%2 == 0 && strings.Count(strings.ReplaceAll(line+" ", " ", "  "), ` " `) < marks
}

// spacedQuotationSize measures a quotation that starts with a space, such as " and ".
func spacedQuotationSize(rest string) int {
	inner, _, closed := strings.Cut(rest[1:], `"`)
	if !closed || strings.ContainsAny(inner, "|<") {
		return 0
	}
	return len(inner) + 2
}

// isOddQuotation recognizes a quotation mark, a space or a backslash between two
// marks, with no escape.
func isOddQuotation(rest string) bool {
	if len(rest) < 3 || rest[2] != rest[0] {
		return false
	}
	if rest[1] == '\\' {
		after := first(rest[3:])
		return after != rune(rest[0]) && !inName(after)
	}
	return rest[1] == rest[0] || rest[1] == ' '
}

// touchingQuotation measures an operator in quotes straight after a name, as in E'+'T.
// A ] is one only after a quoted [, since in [E']' both marks are primes.
func touchingQuotation(before, rest string) int {
	inOperator := func(c rune) bool { return strings.ContainsRune("+-*/()=<>,;:.[]{}", c) }
	size := runSize(rest[1:min(len(rest), 4)], inOperator)
	mark := rest[:1]
	mayClose := !strings.Contains(rest[1:1+size], "]") || strings.Contains(before, mark+"["+mark)
	if size > 0 && strings.HasPrefix(rest[1+size:], mark) && mayClose {
		return size + 2
	}
	return 0
}

// unquote returns the name in a quotation. \\, \', \" and \u{2032} are escapes.
// Any other backslash is part of the name, so '\n' is the terminal \n.
func unquote(quotation string) string {
	rest := strings.ReplaceAll(quotation[1:len(quotation)-1], "\t", `\t`)
	if !strings.Contains(rest, `\`) {
		return rest
	}
	var b strings.Builder
	for rest != "" {
		if hasAnyPrefix(rest, `\\`, `\'`, `\"`) {
			b.WriteByte(rest[1])
			rest = rest[2:]
		} else if c, size := codeEscape(rest); size > 0 {
			b.WriteRune(c)
			rest = rest[size:]
		} else {
			b.WriteByte(rest[0])
			rest = rest[1:]
		}
	}
	return b.String()
}

func codeEscape(text string) (c rune, size int) {
	if rest, ok := strings.CutPrefix(text, `\u{`); ok {
		digits, _, closed := strings.Cut(rest[:min(len(rest), 7)], "}")
		code, err := strconv.ParseUint(digits, 16, 21)
		if closed && err == nil && utf8.ValidRune(rune(code)) && !source.Unsafe(rune(code)) {
			return rune(code), len(digits) + len(`\u{}`)
		}
	}
	return 0, 0
}

// patternSize measures the /regexp/ at the start of rest, or returns 0. It ends
// at a slash before a space, so a slash within it needs no backslash.
func patternSize(rest string) int {
	if len(rest) < 3 || isBlank(rest[1]) || rest[1] == '/' && isBlank(rest[2]) {
		return 0
	}
	for i := 1; i < len(rest); i++ {
		if rest[i] == '\\' {
			i++
		} else if rest[i] == '/' && (i+1 == len(rest) || isBlank(rest[i+1])) {
			return i + 1
		}
	}
	return 0
}
