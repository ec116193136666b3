package plain

// Above and below the rules stand titles, counts and lists of symbols.

import (
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// caption returns the letters that a line starts with, in lower case.
func caption(line string) string {
	line = strings.TrimLeft(line[:min(len(line), 40)], `[(<"*`)
	size := runSize(line, func(c rune) bool { return unicode.IsLetter(c) || strings.ContainsRune("-_ ", c) })
	words := strings.FieldsFunc(strings.ToLower(line[:size]), func(c rune) bool { return !unicode.IsLetter(c) })
	return strings.Join(words, "")
}

func captionsTerminals(caption string) bool {
	return hasAnyPrefix(caption, "termina", "tokens", "终结符") || oneOf(caption, " vt t σ sigma alphabet ")
}

// isHeading recognizes a caption that looks like a rule because the arrow is : or =.
func (r *reader) isHeading(o opening) bool {
	if r.arrow != ":" && r.arrow != "=" && r.arrow != "：" {
		return false
	}
	name := caption(o.head.text)
	_, ending, hasTerminal := strings.Cut(name, "termina")
	listsSymbols := hasTerminal && oneOf(ending, " l ls les is ux ") || strings.HasSuffix(name, "终结符")
	listsVariables := oneOf(name, " variable variables variaveis variáveis inicial ") && r.countNames()[o.head.text] == 1
	return listsSymbols || listsVariables || oneOf(name, " grammar productions rules ") && o.body.text == ""
}

// readOuterLines takes lists of terminals and a start symbol from the lines that are no rules.
func (r *reader) readOuterLines() {
	var starts []word
	listFollows := false // a caption alone has its list on the next line
	for _, l := range r.outerLines {
		if text := r.written(l.span); listFollows || captionsTerminals(caption(text)) {
			listFollows = r.listTerminals(text) <= 1
			r.listsTerminals = true
		}
		if name, ok := r.startIn(l); ok {
			starts = append(starts, name)
		}
	}
	startIsOpen := r.Draft.Start.Name == "" && r.Options.Start == ""
	if startIsOpen && len(starts) == 1 && starts[0].text != r.statements[0].name.text {
		start := starts[0]
		r.Draft.Start = draft.Symbol{Name: start.text, At: start.at}
		r.File.NoteAt(int(start.at), "%s is read as naming the start symbol; %%start names another",
			source.Clip(start.text))
	}
}

// listTerminals keeps the words of a list whole, and returns how many it has.
func (r *reader) listTerminals(list string) int {
	const longest = 4096
	isSeparator := func(c rune) bool { return strings.ContainsRune(" \t,{}", c) }
	if name, rest, ok := strings.Cut(list, ":"); ok && name != "" && all(name, inName) {
		list = name + " " + rest
	}
	items := strings.FieldsFunc(list[:min(len(list), longest)], isSeparator)
	for _, item := range items {
		r.listed[item] = true
	}
	return len(items)
}

// startIn returns the nonterminal that stands alone on a line, or after a word for "start".
func (r *reader) startIn(l line) (word, bool) {
	name := l.span
	if hasAnyPrefix(caption(r.written(l.span)), "start", "axiom", "initial", "inicial", "开始", "起始") {
		name = finalName(l.to(len(strings.TrimRight(l.text, " .;}"))))
	}
	if name.text == "" {
		return word{}, false
	}
	w := r.nameIn(name)
	return w, r.isHead(w.text)
}
