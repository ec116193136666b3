package latex

// Text as LaTeX. Everything here works in any of LaTeX's usual font encodings, so a
// fragment needs no font package and takes the look of the document that it stands in.

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/llstep/llstep/tui/internal/medium/vector"
	"github.com/llstep/llstep/tui/internal/scene"
)

var ruler scene.Ruler

// A setting says where a text stands.
type setting uint8

const (
	inParagraph setting = iota // black, and free to break
	onSlide                    // in colours, and free to break
	inFigure                   // in colours, and on one line
)

// text returns a text with every character as itself.
func (ts *typesetter) text(text scene.Text, where setting) string {
	var out bytes.Buffer
	ts.writeText(&out, text, where)
	return out.String()
}

// needsNothing reports whether a text in a paragraph is sure to ask nothing of the preamble.
func needsNothing(text scene.Text) bool {
	for i := range text {
		if text[i].Mark != scene.Unmarked {
			return false
		}
		for _, r := range text[i].Text {
			if r > unicode.MaxASCII && r != '…' {
				return false
			}
		}
	}
	return true
}

func (ts *typesetter) writeText(out *bytes.Buffer, text scene.Text, where setting) {
	ts.tidy = vector.AppendTidy(ts.tidy[:0], withTypedSpaces(text))
	for _, part := range vector.ByMark(ts.tidy) {
		h, marked := vector.HighlightOf(part[0].Mark)
		if !marked {
			ts.spans(out, part, where)
			continue
		}
		// No line breaks inside a box, so a long tint is cut into short ones.
		const longestTint = 16
		lines := []scene.Text{part}
		if where != inFigure && ruler.Measure(part) > longestTint {
			lines = ruler.Wrap(part, longestTint, 0)
		}
		for i, line := range lines {
			if i > 0 {
				out.WriteByte(' ')
			}
			fmt.Fprintf(out, `{\fboxsep=.7pt\kern-.7pt\colorbox{%s}{\rule[-.17em]{0pt}{.86em}`, ts.colour(h.Tint))
			ts.spans(out, vector.Tidy(line), where)
			out.WriteString(`}\kern-.7pt}`)
		}
	}
}

// spans sets terminals in typewriter type and nonterminals in italics, which tells them apart without colour.
func (ts *typesetter) spans(out *bytes.Buffer, text scene.Text, where setting) {
	for _, s := range text {
		groups := 0
		open := func(command string) {
			out.WriteString(command)
			out.WriteByte('{')
			groups++
		}
		if where != inParagraph && vector.InkOf(s) != vector.Ink && strings.TrimSpace(s.Text) != "" {
			open(`\textcolor{` + ts.colour(vector.InkOf(s)) + "}")
			if s.Text[0] == ' ' {
				out.WriteString("{}") // or the change of colour would swallow the space
			}
		}
		switch {
		case isTyped(s.Role):
			open(`\texttt`)
		case s.Role == scene.Nonterminal:
			open(`\textit`)
		case s.Role == scene.Strong, s.Role == scene.State && where != inParagraph:
			open(`\textbf`)
		}
		ts.letters(out, s, where)
		for range groups {
			out.WriteByte('}')
		}
	}
}

func isTyped(role scene.Role) bool {
	return role == scene.Terminal || role == scene.Marker || role == scene.Quoted
}

// withTypedSpaces gives a space between two terminals their type. A narrower one would not seem to part them.
func withTypedSpaces(text scene.Text) scene.Text {
	isCopy := false
	for i := 1; i+1 < len(text); i++ {
		if text[i].Text == " " && isTyped(text[i-1].Role) && isTyped(text[i+1].Role) {
			if !isCopy {
				text = slices.Clone(text)
				isCopy = true
			}
			text[i].Role = text[i-1].Role
		}
	}
	return text
}

// breakAfter is the length of a word from which a line may break inside it.
const breakAfter = 12

func (ts *typesetter) letters(out *bytes.Buffer, s scene.Span, where setting) {
	word := 0
	var previous rune
	for _, r := range composed(s.Text) {
		word++
		if r == ' ' {
			word = 0
		}
		if where != inFigure && word > breakAfter && word%4 == 1 {
			out.WriteString(`\allowbreak{}`)
		}
		if r == previous && !isItself(r) && strings.ContainsRune("-,<>'", r) || r == '`' && previous != 0 {
			out.WriteString(`\kern0pt{}`) // or the two would become one sign
		}
		if isItself(r) {
			out.WriteByte(byte(r))
		} else {
			out.WriteString(ts.character(r, previous, s.Role))
		}
		previous = r
	}
}

// composed joins each letter with its accents.
func composed(text string) string {
	for i := range len(text) {
		if text[i] > unicode.MaxASCII { // most text has none, and the library is slow to start
			return norm.NFC.String(text)
		}
	}
	return text
}

// isItself reports whether a character is written as it is, wherever it stands.
func isItself(r rune) bool {
	return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || r == '(' || r == ')'
}

func (ts *typesetter) character(r, previous rune, role scene.Role) string {
	switch {
	case isItself(r):
		return string(r)
	case r == ' ' && (previous == ' ' || previous == '.' || previous == ':' || previous == '?' || previous == '!'):
		return `\ `
	case r == ' ':
		return " "
	case isTyped(role) && strings.ContainsRune(`\{}~^_"$%#&`, r):
		return fmt.Sprintf(`\symbol{%d}`, r) // a typewriter font has all of ASCII in its place
	case isTyped(role) && strings.ContainsRune("<>|*+='", r):
		return string(r)
	case r == '\'' && role == scene.Nonterminal:
		return "$'$"
	case r == '*' && previous == '⇒':
		return "$^*$"
	case '₀' <= r && r <= '₉':
		return fmt.Sprintf("$_%d$", r-'₀')
	case r == '✓':
		ts.need("amssymb")
		return `$\checkmark$`
	case mathSigns[r] != "":
		return "$" + mathSigns[r] + "$"
	case textSigns[r] != "":
		return textSigns[r]
	case r < unicode.MaxASCII:
		return string(r)
	}
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) == 2 && parts[0] < unicode.MaxASCII && unicode.IsLetter(parts[0]) && accents[parts[1]] != "" {
		accented := fmt.Sprintf(`\%s{%c}`, accents[parts[1]], parts[0])
		if isTyped(role) && strings.ContainsAny(accents[parts[1]], ".H") {
			return `\textrm{` + accented + "}" // the typewriter font has other signs in the places of these
		}
		return accented
	}
	return ts.foreignCharacter(r)
}

// widthOf estimates the width of a text in ems, from Computer Modern, the widest of the usual fonts.
func widthOf(text scene.Text) float64 {
	total := 0.0
	for _, s := range withTypedSpaces(text) {
		width := 0.0
		for _, r := range s.Text {
			width += widthOfCharacter(r, s.Role)
		}
		switch s.Role {
		case scene.Strong, scene.State:
			width *= 1.15
		case scene.Nonterminal:
			width += 0.1 // the slant of the last letter
		}
		total += width
	}
	return total
}

func widthOfCharacter(r rune, role scene.Role) float64 {
	switch {
	case r < unicode.MaxASCII && isTyped(role):
		return 0.525
	case strings.ContainsRune(" fijlrtI.,:;!'|│·[]()-", r):
		return 0.33
	case strings.ContainsRune("mwMW%", r):
		return 0.88
	case unicode.IsUpper(r), strings.ContainsRune("+=<>~#&@", r):
		return 0.76
	case r < unicode.MaxASCII, r == '•', '₀' <= r && r <= '₉':
		return 0.5
	case r < 0x2000, r == '⊢', r == '⊣':
		return 0.62
	}
	return 1
}
