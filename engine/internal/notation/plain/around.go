package plain

// Above and below the rules stand titles, counts and lists of symbols.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

func shown(text string) string { return `"` + source.Short(text) + `"` }

// caption returns the letters that a line starts with, in lower case.
func caption(line string) string {
	line = strings.TrimLeft(line[:min(len(line), 40)], "[(<")
	line = line[:runSize(line, func(c rune) bool { return unicode.IsLetter(c) || c == '-' || c == '_' || c == ' ' })]
	return strings.Join(strings.FieldsFunc(strings.ToLower(line), func(c rune) bool { return !unicode.IsLetter(c) }), "")
}

func captionsTerminals(caption string) bool {
	return hasAnyPrefix(caption, "termina", "tokens", "终结符") || oneOf(caption, " vt t σ sigma alphabet ")
}

// isHeading recognizes a caption that looks like a rule because the arrow is : or =.
func (r *reader) isHeading(o opening) bool {
	if r.arrow != ":" && r.arrow != "=" && r.arrow != "：" {
		return false
	}
	name := caption(o.head.s)
	_, ending, listsSymbols := strings.Cut(name, "terminal")
	listsSymbols = listsSymbols && len(ending) <= len("es") || strings.HasSuffix(name, "终结符")
	return listsSymbols ||
		oneOf(name, " grammar productions rules ") && o.body.s == ""
}

func (r *reader) readAround() {
	if len(r.around) == 0 {
		return
	}
	var starts []word
	terminals := false
	for _, l := range r.around {
		if r.failLeftSide(l) {
			continue
		}
		if l.s[0] == '|' {
			r.File.Fail(l.at, "this alternative follows no rule", "put it straight under the rule that it belongs to")
		}
		text := r.written(l.span)
		items := strings.FieldsFunc(text[:min(len(text), 4096)], func(c rune) bool { return strings.ContainsRune(" \t,{}", c) })
		if terminals = terminals || captionsTerminals(caption(text)); terminals {
			for _, item := range items {
				r.listed[item] = true
			}
			terminals = len(items) == 1 // a caption alone has its list on the next line
		}
		if name, ok := r.startIn(l); ok {
			starts = append(starts, name)
		}
	}
	r.noteSkipped()
	if len(starts) == 1 && r.Draft.Start.Name == "" && r.Options.Start == "" && starts[0].text != r.statements[0].name.text {
		r.Draft.Start = draft.Symbol{Name: starts[0].text, At: starts[0].at}
		r.File.NoteAt(int(starts[0].at), "%s is read as naming the start symbol; %%start names another", source.Short(starts[0].text))
	}
}

// startIn returns the nonterminal that stands alone on a line, or after a word for "start".
func (r *reader) startIn(l line) (word, bool) {
	name := l.span
	if hasAnyPrefix(caption(l.s), "start", "axiom", "initial", "inicial", "开始", "起始") {
		name = finalName(l.to(len(strings.TrimRight(l.s, " .;}"))))
	}
	if name.s == "" {
		return word{}, false
	}
	w := r.nameIn(name)
	return w, r.isHead(w.text)
}

func (r *reader) noteSkipped() {
	below := slices.IndexFunc(r.around, func(l line) bool { return l.at > r.statements[0].head.at })
	if below < 0 {
		below = len(r.around)
	}
	for i, lines := range [][]line{r.around[:below], r.around[below:]} {
		if len(lines) == 0 {
			continue
		}
		text, where := shown(r.written(lines[0].span)), [...]string{"above", "below"}[i]
		if len(lines) == 1 {
			r.File.NoteAt(lines[0].at, "%s %s the rules is skipped; start a remark with #", text, where)
		} else {
			r.File.Note("lines %d to %d: the text %s the rules is skipped, from %s on; start a remark with #",
				r.File.Line(lines[0].at), r.File.Line(lines[len(lines)-1].at), where, text)
		}
	}
}
