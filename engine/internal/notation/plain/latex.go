package plain

import (
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/notation/source"
)

// The commands by what they do.
const (
	latexArrows = " rightarrow to longrightarrow Rightarrow Longrightarrow mapsto rarr ra Coloneqq "
	latexTells  = latexArrows + "mid varepsilon epsilon lambda begin langle texttt "
	latexFonts  = " text texttt textbf textit textrm textsf textsc emph mathtt mathbf mathit mathrm mathsf mbox operatorname underline "
	latexLayout = " item left right big Big bigm displaystyle noindent nonumber notag hline centering tt bf it rm "
	latexHidden = " begin end label tag hspace vspace phantom documentclass usepackage section subsection frametitle "
	latexSigns  = " mid | vert | textbar | varepsilon ε epsilon ε lambda λ Lambda Λ langle ⟨ rangle ⟩ prime ' ast * star * times × " +
		"cdot · div ÷ land ∧ wedge ∧ lor ∨ vee ∨ neg ¬ lnot ¬ leq ≤ le ≤ geq ≥ ge ≥ neq ≠ ne ≠ leftarrow ← gets ← uparrow ↑ " +
		"ldots … dots … cdots … lbrace { rbrace } lbrack [ rbrack ] lt < gt > textless < textgreater > dashv ⊣ vdash ⊢ bot ⊥ " +
		"cup ∪ cap ∩ emptyset ∅ alpha α beta β gamma γ delta δ "
)

func asciiLetter(c rune) bool { return c < unicode.MaxASCII && unicode.IsLetter(c) }

// isLaTeX looks for a telling command, or for a rule between dollar signs.
func isLaTeX(text string) bool {
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); hasAnyPrefix(line, "#", "//", "%") {
			continue
		}
		if _, size := findArrow(line, rightward); size > 0 && (line[0] == '$' && last(line) == '$' || strings.HasSuffix(line, `\\`)) {
			return true
		}
		for i := 0; i < len(line)-1; i++ {
			if line[i] != '\\' {
				continue
			}
			quoted := i > 0 && (line[i-1] == '\'' || line[i-1] == '"') && (i == 1 || !inName(rune(line[i-2])) && line[i-2] != '\'')
			if i++; !quoted && oneOf(line[i:i+runSize(line[i:], asciiLetter)], latexTells) {
				return true
			}
		}
	}
	return false
}

type latex struct {
	*reader
	text    string
	aligned bool           // & and ~ are layout, not terminals
	paired  bool           // the dollar signs of this line pair up, so none is a terminal
	closers map[int]string // what becomes of the brace that closes a font
	unknown []string
}

func (r *reader) undoLaTeX() {
	text := r.File.Text
	if !isLaTeX(text) {
		return
	}
	l := &latex{reader: r, text: text, closers: map[int]string{}}
	for _, sign := range []string{`\\`, `\begin`, `&\`, `& \to`, `& \right`} {
		l.aligned = l.aligned || strings.Contains(text, sign)
	}
	r.File.Rewrite(l.edit)
	if l.unknown != nil {
		r.File.Note("unknown LaTeX commands are read as terminals: %s; write the symbols out", source.List(l.unknown))
	}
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
	if _, after, ok := strings.Cut(latexSigns, " "+name+" "); ok {
		return size, after[:fieldSize(after)]
	}
	l.unknown = append(l.unknown, `\`+name)
	l.listed[`\`+name] = true
	return size, `\` + name
}

// escapedSign reads a backslash before a character that is no letter.
func escapedSign(rest string) (int, string) {
	switch {
	case rest == "" || rest[0] == '\n':
		return 1, ""
	case rest[0] == '\\':
		if size := strings.IndexByte(rest[:min(len(rest), 10)], ']'); size > 0 && rest[1] == '[' && digit(rune(rest[2])) {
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
func (l *latex) font(open int) (opener string) {
	end := open + groupSize(l.text[open:])
	word := l.text[open+1 : end-1]
	if l.closers[end-1] = ""; len(word) < 2 || !all(word, unicode.IsLetter) {
		return ""
	}
	if l.listed[word] = true; !hasAnyPrefix(l.text[end:], "'", "_", "^") {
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
	for i, depth := 0, 0; i < min(len(text), longest) && text[i] != '\n'; i++ {
		switch text[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
