package notation

import (
	"maps"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/plain"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

const (
	lineWidth   = 79
	widestHead  = 36 // a wider head does not move the arrows of the others
	widestRule  = 80 // nor a wider rule their comments
	commentLead = "   # "
)

// A writer writes one grammar, with as much care as its fields ask for.
type writer struct {
	g         *grammar.Grammar
	def       grammar.Definition
	numbered  bool            // one rule a line, after its number
	quoted    map[string]bool // terminals that would be mistaken or noted
	withStart bool            // write %start, though the first rule has the start symbol
	spaced    bool            // write %notation spaced
	cautious  bool            // quote all that may be quoted
	spelled   map[string]string
}

// Format writes g in the native notation.
func Format(g *grammar.Grammar) string { return settle(g, false).text() }

// FormatNumbered writes g one rule a line, each after its number.
func FormatNumbered(g *grammar.Grammar) string { return settle(g, true).text() }

// settle finds the least care with which g reads back. What a name means depends
// on the whole file, so the reader is asked, and its rules are not repeated here.
func settle(g *grammar.Grammar, numbered bool) *writer {
	w := &writer{g: g, def: g.Definition(), numbered: numbered, quoted: map[string]bool{}}
	if numbered {
		w.def.Cover = nil
	}
	ok, doubted := w.readsBack()
	if ok {
		return w
	}
	for _, care := range []writer{{}, {spaced: true}, {withStart: true}, {spaced: true, withStart: true}} {
		w.spaced, w.withStart, w.quoted = care.spaced, care.withStart, map[string]bool{}
		if w.spaced || w.withStart {
			ok, doubted = w.readsBack()
		}
		for tries := 0; !ok && len(doubted) > 0 && tries < 3; tries++ {
			maps.Copy(w.quoted, doubted)
			ok, doubted = w.readsBack()
		}
		if ok {
			return w
		}
	}
	w.cautious, w.spelled = true, map[string]string{}
	return w
}

// readsBack reads the text, and returns the terminals that are still worth quoting.
func (w *writer) readsBack() (ok bool, doubted map[string]bool) {
	f := &source.File{Text: source.Clean(w.text())}
	d := readDraft(f, Options{})
	doubted = map[string]bool{}
	for _, name := range d.Doubted {
		if x, known := w.g.Lookup(name); known && w.g.IsTerminal(x) && !w.quoted[name] {
			doubted[name] = true
		}
	}
	return !f.Failed() && len(f.Notes()) == 0 && same(d.Definition(), w.def) && !f.Failed(), doubted
}

func same(a, b grammar.Definition) bool {
	return a.Start == b.Start &&
		slices.EqualFunc(a.Rules, b.Rules, func(p, q grammar.Production) bool {
			return p.Head == q.Head && p.Prec == q.Prec && slices.Equal(p.Body, q.Body)
		}) &&
		slices.EqualFunc(a.Tokens, b.Tokens, func(s, t grammar.Token) bool { return s.Name == t.Name && s.Alias == t.Alias }) &&
		slices.EqualFunc(a.Precedence, b.Precedence, func(k, l grammar.Level) bool { return slices.Equal(k.Names, l.Names) })
}

func (w *writer) text() string {
	w.spelled = map[string]string{}
	lines := w.directives()
	switch {
	case w.def.Cover != nil:
		lines = w.withCover(lines)
	case w.numbered:
		lines = append(lines, w.numberedRules()...)
	default:
		lines = append(lines, w.groupedRules()...)
	}
	return strings.Join(lines, "\n") + "\n"
}

func (w *writer) spell(name string) string {
	if _, ok := w.spelled[name]; !ok {
		w.spelled[name] = w.chooseSpelling(name)
	}
	return w.spelled[name]
}

func (w *writer) chooseSpelling(name string) string {
	x, known := w.g.Lookup(name)
	switch {
	case !known || w.g.IsTerminal(x):
		if _, twin := w.g.Lookup("<" + name + ">"); w.cautious || twin || w.quoted[name] || !plain.BareTerminal(name) {
			return plain.Quote(name)
		}
		return name
	case w.cautious && !plain.Simple(name):
		return plain.Quote(name)
	case w.hasTwin(name):
		return name
	}
	return plain.Nonterminal(name)
}

// hasTwin recognizes the nonterminal <if> beside the terminal if. It is read back with its brackets.
func (w *writer) hasTwin(name string) bool {
	inner := strings.TrimSuffix(strings.TrimPrefix(name, "<"), ">")
	x, known := w.g.Lookup(inner)
	return known && name == "<"+inner+">" && w.g.IsTerminal(x)
}

// spellDeclared writes a terminal in a directive, where a few more signs have a meaning.
func (w *writer) spellDeclared(name string) string {
	if w.spell(name) != name || name != "/" && name[0] == '/' || name[0] == '#' || name != "," && strings.HasSuffix(name, ",") {
		return plain.QuoteWith(name, '\'')
	}
	return name
}

func (w *writer) directives() (lines []string) {
	if w.spaced {
		lines = append(lines, "%notation spaced")
	}
	if w.withStart || w.def.Start != w.def.Rules[0].Head {
		start := w.spell(w.def.Start)
		if strings.HasSuffix(start, ";") {
			start = plain.Quote(w.def.Start)
		}
		lines = append(lines, "%start "+start)
	}
	lines = append(lines, w.tokens()...)
	for _, expr := range w.def.Skip {
		lines = append(lines, "%skip "+plain.Pattern(expr))
	}
	for _, level := range w.def.Precedence {
		words := []string{level.Associativity.String()}
		for _, name := range level.Names {
			words = append(words, w.spellDeclared(name))
		}
		lines = append(lines, strings.Join(words, " "))
	}
	if sample := strings.TrimSpace(w.def.Sample); sample != "" {
		lines = append(lines, "%input "+source.Printable(strings.ReplaceAll(sample, "\n", " ")))
	}
	return lines
}

// tokens gives a line to each token with a pattern or an alias. The others share lines.
func (w *writer) tokens() (lines []string) {
	shared := false
	for _, t := range w.def.Tokens {
		entry := " " + w.spellDeclared(t.Name)
		if t.Alias != "" {
			entry += " " + plain.QuoteWith(t.Alias, '"')
		}
		if t.Pattern != "" {
			entry += " " + plain.Pattern(t.Pattern)
		}
		alone := t.Alias != "" || t.Pattern != ""
		if !shared || alone || len(lines[len(lines)-1])+len(entry) > lineWidth {
			lines = append(lines, "%token")
		}
		lines[len(lines)-1] += entry
		shared = !alone
	}
	return lines
}

func (w *writer) body(p grammar.Production) string {
	words := make([]string, len(p.Body))
	for i, name := range p.Body {
		words[i] = w.spell(name)
	}
	if len(words) == 0 {
		words = append(words, "ε")
	}
	if p.Prec != "" {
		words = append(words, "%prec", w.spell(p.Prec))
	}
	return strings.Join(words, " ")
}

// aligned pads texts to the width of the widest that is no wider than most.
func aligned(texts []string, most int) []string {
	width := 0
	for _, text := range texts {
		if cells := source.Cells(text); cells <= most {
			width = max(width, cells)
		}
	}
	for i, text := range texts {
		texts[i] += strings.Repeat(" ", max(0, width-source.Cells(text)))
	}
	return texts
}

func (w *writer) heads() []string {
	heads := make([]string, len(w.def.Rules))
	for i, p := range w.def.Rules {
		heads[i] = w.spell(p.Head)
	}
	return aligned(heads, widestHead)
}

// singleRules writes one rule a line.
func (w *writer) singleRules() []string {
	lines := w.heads()
	for i, p := range w.def.Rules {
		lines[i] += " -> " + w.body(p)
	}
	return lines
}

// groupedRules joins the consecutive rules of one head, and wraps before a bar.
func (w *writer) groupedRules() (lines []string) {
	heads, width := w.heads(), 0
	for i, p := range w.def.Rules {
		body := w.body(p)
		switch cells := source.Cells(body); {
		case i == 0 || p.Head != w.def.Rules[i-1].Head:
			lines = append(lines, heads[i]+" -> "+body)
		case width+len(" | ")+cells > lineWidth:
			lines = append(lines, strings.Repeat(" ", min(source.Cells(heads[i]), widestHead))+"  | "+body)
		default:
			lines[len(lines)-1] += " | " + body
		}
		width = source.Cells(lines[len(lines)-1])
	}
	return lines
}
