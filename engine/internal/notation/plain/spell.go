package plain

// How to write a name so that this package reads it back.

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// nativeRule matches the start of a rule with the arrow that no other tool has there.
var nativeRule = lazy.MustCompile(`^(\d+\. )?([\pL\pN_']+ *|(<[^!?].*>|'.*'|".*"|[^\s/;(<{-]\S*) +)(-> |→)`)

// StartsNatively reports whether the first line of text, comments and directives apart, is a
// rule such as S -> a. All that llstep writes starts so.
func StartsNatively(text string) bool {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line != "" && line[0] != '#' && !oneOf(line[:fieldSize(line)], directives) {
			return nativeRule.MatchString(line)
		}
	}
	return false
}

// changesWhenRead reports whether the first stages of a reading would change text.
func changesWhenRead(text string) bool {
	return source.Clean(text) != text || strings.ContainsFunc(text, func(c rune) bool {
		return source.Unsafe(c) || typedForm(c) != "" && typedForm(c) != string(c) || c == unicode.ReplacementChar
	})
}

// Quote writes a name between quotation marks, single ones if it has none in it.
func Quote(name string) string {
	if strings.Contains(name, "'") && !strings.Contains(name, `"`) {
		return QuoteWith(name, '"')
	}
	return QuoteWith(name, '\'')
}

// QuoteWith writes a name between the given quotation marks.
func QuoteWith(name string, mark rune) string {
	var b strings.Builder
	b.WriteRune(mark)
	fragile := changesWhenRead(name)
	for i, c := range name {
		// Such a space would not open a quotation, and two stars would be Markdown's bold.
		oddSpace := c == ' ' && name != " " && (i == 0 || name[i-1] == ' ')
		secondStar := c == '*' && i > 0 && name[i-1] == '*' && len(name) > 2
		switch {
		case c == '\\' || c == mark && i > 0:
			b.WriteString(`\` + string(c))
		case c == mark, oddSpace, secondStar, fragile && (c > unicode.MaxASCII || source.Unsafe(c)):
			fmt.Fprintf(&b, `\u{%x}`, c)
		default:
			b.WriteRune(c)
		}
	}
	b.WriteRune(mark)
	return b.String()
}

// standsBare reports whether a name is read as one word that has no other meaning.
func standsBare(name string) bool {
	_, angle := angleAt(name)
	_, arrow := findArrow(name, rightward)
	switch {
	case changesWhenRead(name), onlyEpsilon(name), isLaTeX("x " + name), angle > 0, arrow > 0:
		return false
	case strings.ContainsAny(name, " |\"`"), hasAnyPrefix(name, "'", "/*", "(*"):
		return false
	}
	likeDirective := name[0] == '%' && hasLetter(name)
	return !likeDirective
}

// BareTerminal reports whether a terminal can do without quotes, as far as its name alone decides.
func BareTerminal(name string) bool {
	return name == "||" || name == "→" || standsBare(name) && !alwaysEpsilon(name)
}

// Nonterminal writes a nonterminal: bare, or else in angle brackets, or else in quotes.
func Nonterminal(name string) string {
	if _, size := numberLabel(name); size == 0 && standsBare(name) && !hasAnyPrefix(name, "#", "//", "%", "--", ";;") {
		return name
	}
	bracketed := "<" + name + ">"
	inner, size := angleAt(bracketed)
	readsBack := inner == name && size == len(bracketed) && hasLetter(name) && !changesWhenRead(bracketed)
	mayQuoteOrComment := strings.ContainsAny(name, "\"`\\#/*") || strings.Contains(" "+name, " '")
	if readsBack && !mayQuoteOrComment {
		return bracketed
	}
	return Quote(name)
}

// IsSimple reports whether a name is letters and digits, which any place can hold.
func IsSimple(name string) bool {
	return asciiLetter(first(name)) && all(name, func(c rune) bool { return asciiLetter(c) || isDigit(c) || c == '_' })
}

// Pattern writes a regular expression between slashes.
func Pattern(expr string) string { return "/" + escapePattern(expr) + "/" }

// escapePattern writes by their codes the characters that could not stand between the slashes.
func escapePattern(expr string) string {
	var b strings.Builder
	escaped := false
	for i, c := range expr {
		ends := c == '/' && !escaped && strings.HasPrefix(expr[i+1:], " ")
		if ends || c == ' ' && i == 0 || source.Unsafe(c) || source.Clean(string(c)) != string(c) {
			if !escaped {
				b.WriteByte('\\')
			}
			fmt.Fprintf(&b, `x{%x}`, c)
		} else {
			b.WriteRune(c)
		}
		escaped = c == '\\' && !escaped
	}
	return b.String()
}
