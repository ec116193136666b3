package export

// Text as LaTeX. Everything here works in LaTeX's default font encoding, so a
// fragment needs no font package and looks right in any document.

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/llstep/llstep/tui/draw"
)

// mathSigns are written between dollars.
var mathSigns = map[rune]string{
	'\\': `\backslash`, '{': `\{`, '}': `\}`, '<': "<", '>': ">", '|': "|", '~': `\sim`, '*': "*", '+': "+", '=': "=", '$': `\mathdollar`,
	'→': `\rightarrow`, '←': `\leftarrow`, '⇒': `\Rightarrow`, '⇐': `\Leftarrow`, '↑': `\uparrow`, '↓': `\downarrow`, '↔': `\leftrightarrow`,
	'∈': `\in`, '∉': `\notin`, '⊂': `\subset`, '∅': `\emptyset`, '∪': `\cup`, '∩': `\cap`, '∧': `\wedge`, '∨': `\vee`, '¬': `\neg`,
	'∀': `\forall`, '∃': `\exists`, '⊢': `\vdash`, '⊣': `\dashv`, '⊥': `\bot`, '⊤': `\top`, '•': `\bullet`, '·': `\cdot`, '⋮': `\vdots`,
	'≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '×': `\times`, '÷': `\div`, '−': "-", '±': `\pm`, '∗': "*", '∘': `\circ`, '⊕': `\oplus`, '¦': "|",
	'⟨': `\langle`, '⟩': `\rangle`, '⁺': "^+", 'ᴿ': "^R", '′': "'",
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ϵ': `\epsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'µ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': "o", 'π': `\pi`, 'ρ': `\rho`, 'σ': `\sigma`, 'ς': `\varsigma`,
	'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'ϕ': `\phi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`, 'Υ': `\Upsilon`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
}

// textSigns are written as they stand. Braces keep a sign out of a ligature, and
// keep a bracket from being read as an optional argument.
var textSigns = map[rune]string{
	'_': `\_`, '%': `\%`, '#': `\#`, '&': `\&`, '^': `\^{}`, '`': "\\`{}", '"': `\texttt{"}`, '[': "{[}", ']': "{]}", '-': "{-}",
	'…': `\dots{}`, '–': "--", '—': "---", 'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`,
	'Α': "A", 'Β': "B", 'Ε': "E", 'Ζ': "Z", 'Η': "H", 'Ι': "I", 'Κ': "K", 'Μ': "M", 'Ν': "N", 'Ο': "O", 'Ρ': "P", 'Τ': "T", 'Χ': "X",
}

// accents are the commands for combining marks.
var accents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`, 0x30a: "r", 0x30b: "H", 0x30c: "v", 0x323: "d", 0x327: "c",
}

// foreignMacro sets a character that pdflatex has no font for. Other engines set it
// as it is, and pdflatex shows its code, so the document compiles either way.
const foreignMacro = `\providecommand{\llstepchar}[2]{\ifdefined\Umathcode#1\else\mbox{\tiny U+#2}\fi}`

// breakAfter is the length of a word from which a line may break inside it.
const breakAfter = 12

// A tex collects a LaTeX text, and the scripts in it that pdflatex lacks.
type tex struct {
	strings.Builder
	foreign map[string]bool
}

func (t *tex) line(format string, args ...any) { fmt.Fprintf(t, format+"\n", args...) }

// text returns s with every character as itself.
func (t *tex) text(s string) string {
	var out strings.Builder
	word, previous := 0, ' '
	for _, r := range (draw.Pen{}).Text(s) {
		if word++; r == ' ' {
			word = 0
		} else if word > breakAfter && word%4 == 1 {
			out.WriteString(`\allowbreak{}`)
		}
		out.WriteString(t.character(r, previous))
		previous = r
	}
	return out.String()
}

func (t *tex) character(r, previous rune) string {
	switch {
	case r == ' ' && previous == ' ':
		return `\ `
	case r == '\'':
		return "$'$"
	case r == '*' && previous == '⇒':
		return "$^*$"
	case '₀' <= r && r <= '₉':
		return fmt.Sprintf("$_%d$", r-'₀')
	case mathSigns[r] != "":
		return "$" + mathSigns[r] + "$"
	case textSigns[r] != "":
		return textSigns[r]
	case r < unicode.MaxASCII:
		return string(r)
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] < unicode.MaxASCII && unicode.IsLetter(parts[0]) && accents[parts[1]] != "" {
		return fmt.Sprintf(`\%s{%c}`, accents[parts[1]], parts[0])
	}
	if t.foreign == nil {
		t.foreign = map[string]bool{}
	}
	t.foreign[scriptOf(r)] = true
	return fmt.Sprintf(`\llstepchar{%c}{%04X}`, r, r)
}

func scriptOf(r rune) string {
	for name, script := range unicode.Scripts {
		if unicode.Is(script, r) && name != "Common" && name != "Inherited" {
			return name
		}
	}
	return "special"
}

// advice says what the characters that pdflatex lacks need, if there are any.
func (t *tex) advice() []string {
	if len(t.foreign) == 0 {
		return nil
	}
	return []string{fmt.Sprintf(`pdflatex shows some %s characters as codes: use xelatex or lualatex, with \usepackage{fontspec} and a font that has them`,
		strings.Join(slices.Sorted(maps.Keys(t.foreign)), " and "))}
}

// preface returns the lines that go before a text which has foreign characters.
func (t *tex) preface() string {
	if len(t.foreign) == 0 {
		return ""
	}
	return "% " + t.advice()[0] + "\n" + foreignMacro + "\n"
}
