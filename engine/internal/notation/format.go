package notation

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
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

// A Layout says how to write a grammar.
type Layout struct {
	Numbered bool // one rule a line, after its number, and no cover
	ASCII    bool // the writer's own signs are ASCII; the names stay as they are
}

// A writer writes one grammar, with as many precautions as its fields ask for.
type writer struct {
	Layout
	g         *grammar.Grammar
	def       grammar.Definition
	epsilon   string          // the spelling of an empty body
	quoted    map[string]bool // terminals that would be mistaken or noted
	withStart bool            // write %start, though the first rule has the start symbol
	spaced    bool            // write %notation spaced
	quoteAll  bool            // quote all that may be quoted
	spelled   map[string]string
}

// Format writes g in the native notation.
func Format(g *grammar.Grammar, layout Layout) string { return newWriter(g, layout).text() }

// newWriter finds the fewest precautions with which g reads back. What a name means
// depends on the whole file, so the reader is asked, and its rules are not repeated here.
func newWriter(g *grammar.Grammar, layout Layout) *writer {
	w := &writer{Layout: layout, g: g, def: g.Definition()}
	if layout.Numbered {
		w.def.Cover = nil
	}
	w.epsilon = w.chooseEpsilon()
	for _, withStart := range []bool{false, true} {
		for _, spaced := range []bool{false, true} {
			w.withStart = withStart
			w.spaced = spaced
			if w.quoteUntilItReadsBack() {
				return w
			}
		}
	}
	w.quoteAll = true
	w.spelled = map[string]string{}
	return w
}

// chooseEpsilon writes eps in ASCII, unless the grammar has that name for something else.
func (w *writer) chooseEpsilon() string {
	if !w.ASCII {
		return "ε"
	}
	_, isSymbol := w.g.Lookup("eps")
	ranksIt := func(level grammar.Level) bool { return slices.Contains(level.Names, "eps") }
	if isSymbol || slices.ContainsFunc(w.def.Precedence, ranksIt) {
		return "%empty"
	}
	return "eps"
}

// quoteUntilItReadsBack quotes the terminals that the reader doubts, for a few rounds.
func (w *writer) quoteUntilItReadsBack() bool {
	const rounds = 3
	w.quoted = map[string]bool{}
	for round := 0; ; round++ {
		ok, doubted := w.readsBack()
		if ok || len(doubted) == 0 || round == rounds {
			return ok
		}
		maps.Copy(w.quoted, doubted)
	}
}

// readsBack reads the text, and returns the terminals that are still worth quoting.
func (w *writer) readsBack() (ok bool, doubted map[string]bool) {
	f := &source.File{Text: source.Clean(w.text())}
	d := readDraft(f, Options{})
	doubted = map[string]bool{}
	for _, name := range d.WorthQuoting {
		if x, known := w.g.Lookup(name); known && w.g.IsTerminal(x) && !w.quoted[name] {
			doubted[name] = true
		}
	}
	notes := 0
	if w.def.EndMarked {
		notes = 1 // the one that says how the $ is read
	}
	if f.Failed() || len(f.Notes()) != notes {
		return false, doubted
	}
	def := d.Definition() // which may fail too
	return !f.Failed() && same(def, w.def), doubted
}

func same(a, b grammar.Definition) bool {
	sameRule := func(p, q grammar.Production) bool {
		return p.Head == q.Head && p.Prec == q.Prec && slices.Equal(p.Body, q.Body)
	}
	sameToken := func(s, t grammar.Token) bool { return s.Name == t.Name && s.Alias == t.Alias }
	sameLevel := func(k, l grammar.Level) bool { return slices.Equal(k.Names, l.Names) }
	return a.Start == b.Start &&
		slices.EqualFunc(a.Rules, b.Rules, sameRule) &&
		slices.EqualFunc(a.Tokens, b.Tokens, sameToken) &&
		slices.EqualFunc(a.Precedence, b.Precedence, sameLevel)
}

func (w *writer) text() string {
	w.spelled = map[string]string{}
	lines := w.directives()
	switch {
	case w.def.Cover != nil:
		lines = w.withCover(lines)
	case w.Numbered:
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
		_, hasTwin := w.g.Lookup("<" + name + ">")
		if w.quoteAll || hasTwin || w.quoted[name] || !plain.BareTerminal(name) {
			return plain.Quote(name)
		}
		return name
	case w.quoteAll && !plain.IsSimple(name):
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
	likePattern := name != "/" && name[0] == '/'
	likeComment := name[0] == '#'
	likeListItem := name != "," && strings.HasSuffix(name, ",")
	if w.spell(name) != name || likePattern || likeComment || likeListItem {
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
	lines = append(lines, w.lexer()...)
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

func (w *writer) lexer() (lines []string) {
	if w.def.Lexer == nil {
		return nil
	}
	for _, rule := range w.def.Lexer.Rules {
		line := "%lex "
		if rule.Terminal != "" {
			line += w.spellDeclared(rule.Terminal) + " "
		}
		lines = append(lines, line+plain.Pattern(rule.Pattern)+plain.LexerClauses(rule))
	}
	for _, fragment := range w.def.Lexer.Fragments {
		lines = append(lines, "%fragment "+w.spellDeclared(fragment.Name)+" "+plain.Pattern(fragment.Pattern))
	}
	return lines
}

func (w *writer) body(p grammar.Production) string {
	words := make([]string, len(p.Body))
	for i, name := range p.Body {
		words[i] = w.spell(name)
	}
	if w.def.EndMarked && p.Head == w.def.Start {
		words = append(words, "$")
	}
	if len(words) == 0 {
		words = append(words, w.epsilon)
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
	heads := w.heads()
	width := 0
	for i, p := range w.def.Rules {
		body := w.body(p)
		switch {
		case i == 0 || p.Head != w.def.Rules[i-1].Head:
			lines = append(lines, heads[i]+" -> "+body)
		case width+len(" | ")+source.Cells(body) > lineWidth:
			lines = append(lines, strings.Repeat(" ", min(source.Cells(heads[i]), widestHead))+"  | "+body)
		default:
			lines[len(lines)-1] += " | " + body
		}
		width = source.Cells(lines[len(lines)-1])
	}
	return lines
}

func (w *writer) numberedRules() []string {
	lines := w.singleRules()
	digits := len(strconv.Itoa(len(lines)))
	for i := range lines {
		lines[i] = fmt.Sprintf("%*d. %s", digits, i+1, lines[i])
	}
	if !slices.IsSorted(w.g.BisonRules()) {
		const widest = 60
		lines = aligned(lines, widest)
		for i, number := range w.g.BisonRules()[1:] {
			lines[i] += fmt.Sprintf("  # Bison's %d", number)
		}
	}
	return lines
}
