package plain

import (
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// The commands by what they do.
const (
	latexArrows  = " rightarrow to longrightarrow Rightarrow Longrightarrow mapsto rarr ra Coloneqq "
	latexMarkers = latexArrows + "mid varepsilon epsilon lambda begin langle texttt "
	latexFonts   = " text texttt textbf textit textrm textsf textsc emph " +
		"mathtt mathbf mathit mathrm mathsf mbox operatorname underline "
	latexLayout = " item left right big Big bigm displaystyle noindent nonumber notag hline centering tt bf it rm "
	latexHidden = " begin end label tag hspace vspace phantom documentclass usepackage section subsection frametitle "
)

// latexSigns gives the character that a command prints.
var latexSigns = map[string]string{
	"mid": "|", "vert": "|", "textbar": "|", "varepsilon": "ε", "epsilon": "ε", "lambda": "λ", "Lambda": "Λ",
	"langle": "⟨", "rangle": "⟩", "lbrace": "{", "rbrace": "}", "lbrack": "[", "rbrack": "]", "prime": "'",
	"ast": "*", "star": "*", "times": "×", "cdot": "·", "div": "÷", "cup": "∪", "cap": "∩", "emptyset": "∅",
	"land": "∧", "wedge": "∧", "lor": "∨", "vee": "∨", "neg": "¬", "lnot": "¬",
	"leq": "≤", "le": "≤", "geq": "≥", "ge": "≥", "neq": "≠", "ne": "≠",
	"lt": "<", "gt": ">", "textless": "<", "textgreater": ">", "leftarrow": "←", "gets": "←", "uparrow": "↑",
	"ldots": "…", "dots": "…", "cdots": "…", "dashv": "⊣", "vdash": "⊢", "bot": "⊥",
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ",
}

func asciiLetter(c rune) bool { return c < unicode.MaxASCII && unicode.IsLetter(c) }

// isLaTeX looks for a command that grammars use, or for a rule that is set as mathematics.
func isLaTeX(text string) bool {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if hasAnyPrefix(line, "#", "//", "%") {
			continue
		}
		if isMathRule(line) || hasGrammarCommand(line) {
			return true
		}
	}
	return false
}

// isMathRule recognizes a rule between dollar signs, or one that ends in \\.
func isMathRule(line string) bool {
	_, size := findArrow(line, rightward)
	return size > 0 && (line[0] == '$' && last(line) == '$' || strings.HasSuffix(line, `\\`))
}

func hasGrammarCommand(line string) bool {
	for i := 0; i < len(line)-1; i++ {
		if line[i] != '\\' {
			continue
		}
		afterMark := i > 0 && (line[i-1] == '\'' || line[i-1] == '"')
		markIsPrime := i > 1 && (inName(rune(line[i-2])) || line[i-2] == '\'')
		quoted := afterMark && !markIsPrime
		i++
		name := line[i : i+runSize(line[i:], asciiLetter)]
		if !quoted && oneOf(name, latexMarkers) {
			return true
		}
	}
	return false
}

type latex struct {
	*reader
	text           string
	aligned        bool           // & and ~ are layout, not terminals
	paired         bool           // the dollar signs of this line pair up, so none is a terminal
	bracketedHeads bool           // as in [\text{List}], where the brackets are part of the name
	closers        map[int]string // what becomes of the brace that closes a font
	unknown        wordList
}

func (r *reader) undoLaTeX() {
	text := r.File.Text
	if !isLaTeX(text) {
		return
	}
	r.replaceAll(casesEnvironment, joinCases)
	l := &latex{reader: r, text: r.File.Text, closers: map[int]string{}}
	for _, sign := range []string{`\\`, `\begin`, `&\`, `& \to`, `& \right`} {
		l.aligned = l.aligned || strings.Contains(text, sign)
	}
	l.bracketedHeads = bracketedHead.MatchString(text)
	r.File.Rewrite(l.edit)
	if l.unknown.words != nil {
		r.File.Note("unknown LaTeX commands are read as terminals: %s; write the symbols out",
			source.List(l.unknown.words))
	}
}

var bracketedHead = lazy.MustCompile(`\n[ \t]*\[\\`)

var casesEnvironment = lazy.MustCompile(`(?s)\s*\\begin\{cases\}(.*?)(?:\\\\\s*)?\\end\{cases\}`)

// joinCases puts the rows of that environment on the line of their rule, with bars between them.
func joinCases(match []string) string {
	return " " + strings.NewReplacer(`\\`, " | ", "\n", " ").Replace(match[1]) + " "
}

func (l *latex) edit(at int) (int, string) {
	rest := l.text[at:]
	if at == 0 || l.text[at-1] == '\n' {
		line := firstLine(rest)
		if oneOf(line[:fieldSize(line)], directives) || hasAnyPrefix(line, "#", "//") {
			return len(line), line
		}
		l.paired = (strings.Count(line, "$")-strings.Count(line, `\$`))%2 == 0
	}
	if with, ok := l.closers[at]; ok {
		return 1, with
	}
	switch c := rest[0]; {
	case c == '\\':
		return l.command(at)
	case c == '$' && l.paired:
		return 1, ""
	case (c == '&' || c == '~') && l.aligned:
		return 1, " "
	case c == '%' && l.aligned:
		return len(firstLine(rest)), ""
	case c == '_' && groupSize(rest[1:]) > 0:
		l.closers[at+groupSize(rest[1:])] = ""
		return 2, "_"
	case hasAnyPrefix(rest, `^{\prime`, "^{'") && groupSize(rest[1:]) > 0:
		l.closers[at+groupSize(rest[1:])] = ""
		return 2, ""
	case strings.HasPrefix(rest, `^\prime`):
		return 1, ""
	}
	return 0, ""
}

func (l *latex) command(at int) (int, string) {
	rest := l.text[at+1:]
	name := rest[:runSize(rest, asciiLetter)]
	size := 1 + len(name)
	switch {
	case name == "":
		return escapedSign(rest)
	case oneOf(name, latexArrows):
		return size, "→"
	case oneOf(name, " quad qquad "):
		return size, "  "
	case oneOf(name, " newline cr "):
		return size, "\n"
	case oneOf(name, latexLayout):
		return size, ""
	case oneOf(name, latexHidden):
		for groupSize(l.text[at+size:]) > 0 {
			size += groupSize(l.text[at+size:])
		}
		return size, ""
	case oneOf(name, latexFonts) && groupSize(l.text[at+size:]) > 0:
		return size + 1, l.font(at + size)
	}
	if sign, ok := latexSigns[name]; ok {
		return size, sign
	}
	l.unknown.add(`\` + name)
	l.listed[`\`+name] = true
	return size, `\` + name
}

// escapedSign reads a backslash before a character that is no letter.
func escapedSign(rest string) (int, string) {
	switch {
	case rest == "" || rest[0] == '\n':
		return 1, ""
	case rest[0] == '\\':
		size := strings.IndexByte(rest[:min(len(rest), 10)], ']')
		if size > 0 && rest[1] == '[' && isDigit(rune(rest[2])) {
			return size + 2, "\n" // with a gap, as in \\[2pt]
		}
		return 2, "\n"
	case strings.ContainsAny(rest[:1], ",;: "):
		return 2, " "
	case strings.ContainsAny(rest[:1], "![]()"):
		return 2, ""
	case strings.ContainsAny(rest[:1], "{}$#&_%|"):
		return 2, rest[:1]
	}
	return 0, ""
}

// font drops the braces at an offset, and keeps a word in them whole and apart.
func (l *latex) font(brace int) (opener string) {
	end := brace + groupSize(l.text[brace:])
	word := l.text[brace+1 : end-1]
	l.closers[end-1] = ""
	inHead := l.bracketedHeads && strings.HasPrefix(l.text[end:], "]")
	if len(word) < 2 || !all(word, unicode.IsLetter) || inHead {
		return ""
	}
	l.listed[word] = true
	if !hasAnyPrefix(l.text[end:], "'", "_", "^") {
		l.closers[end-1] = " "
	}
	return " "
}

// groupSize measures a short group in braces at the start of text, or returns 0.
func groupSize(text string) int {
	const longest = 100
	if !strings.HasPrefix(text, "{") {
		return 0
	}
	depth := 0
	for i := 0; i < min(len(text), longest) && text[i] != '\n'; i++ {
		switch text[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
