package plain

import (
	"cmp"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

const directives = " %start %token %skip %left %right %nonassoc %precedence %epsilon %notation %input %lex %fragment "

// readDirectives obeys the directives and takes them out of the lines.
func (r *reader) readDirectives() {
	tokens := map[string]int{}
	r.lines = slices.DeleteFunc(r.lines, func(l line) bool {
		if l.text[0] != '%' || !asciiLetter(first(l.text[1:])) || hasAnyPrefix(l.text, "%empty", "%prec ") {
			return false
		}
		size := 1 + runSize(l.text[1:], func(c rune) bool { return asciiLetter(c) || c == ':' })
		r.directive(l.to(size), l.from(size).trim(), tokens)
		return true
	})
	r.Notation = cmp.Or(r.Notation, r.Fallback)
}

func (r *reader) directive(word, rest span, tokens map[string]int) {
	if rest.text == "" && oneOf(word.text, directives) && word.text != "%input" {
		r.File.Fail(word.at, word.text+" has nothing after it",
			"complete the line, as in %start S, %token num /[0-9]+/ or %left + -")
		return
	}
	switch word.text {
	case "%start":
		r.start(rest)
	case "%token":
		r.tokens(rest, tokens)
	case "%skip":
		r.skips(rest)
	case "%lex":
		r.lexerRule(rest)
	case "%fragment":
		r.fragment(rest)
	case "%epsilon":
		r.epsilon(rest)
	case "%notation":
		r.notation(rest)
	case "%input":
		r.sample(rest)
	case "%left":
		r.level(grammar.LeftAssoc, rest)
	case "%right":
		r.level(grammar.RightAssoc, rest)
	case "%nonassoc":
		r.level(grammar.NonAssoc, rest)
	case "%precedence":
		r.level(grammar.NoAssoc, rest)
	default:
		r.unknownDirective(word)
	}
}

func (r *reader) start(rest span) {
	x := r.nameIn(span{rest.at, strings.TrimSuffix(rest.text, ";")}.trim()).symbol()
	x.Terminal = false
	r.DeclareStart(x)
}

func (r *reader) epsilon(rest span) {
	w := r.nameIn(rest)
	if w.style == bare && fieldSize(w.text) < len(w.text) {
		r.File.NoteAt(rest.at, "%%epsilon takes one word, so none of %s is read as ε; write ε for the others",
			inQuotes(w.text))
	}
	r.keepFirst("%epsilon", w.text, rest.at)
	r.Epsilon = cmp.Or(r.Epsilon, w.text)
}

// keepFirst tells of a directive that says otherwise than its first use, which counts.
func (r *reader) keepFirst(directive, value string, at int) {
	earlier, ok := r.settings[directive]
	if !ok {
		r.settings[directive] = value
	} else if value != earlier {
		r.File.NoteAt(at, "only the first %s counts, so %s is skipped; delete one of the lines",
			directive, source.Clip(value))
	}
}

func (r *reader) notation(rest span) {
	name := strings.ToLower(r.written(rest))
	if !slices.Contains(r.Notations, name) {
		r.File.Fail(rest.at, "there is no notation "+source.Clip(name), "choose one of "+strings.Join(r.Notations, ", "))
	}
	r.keepFirst("%notation", name, rest.at)
	r.Notation = cmp.Or(r.Notation, name)
}

func (r *reader) sample(rest span) {
	text := strings.TrimSpace(r.written(rest))
	switch {
	case strings.ContainsFunc(text, func(c rune) bool { return c != '\t' && source.Unsafe(c) }):
		r.File.Fail(rest.at, "the sample input holds a control character", "delete it, or type the line again")
	case r.Sample != "":
		r.File.NoteOnce(rest.at, "only the first %%input is offered")
	default:
		r.Sample = strings.ReplaceAll(text, "\t", " ")
	}
}

func (r *reader) isPattern(field span) bool {
	return field.text[0] == quoteStart && r.File.Text[field.at] == '/'
}

// tokens reads names, each perhaps with a /pattern/ and an "alias".
func (r *reader) tokens(rest span, index map[string]int) {
	current := -1 // the index of the last name
	mayAlias := false
	for field := range rest.fields() {
		mark := r.File.Text[field.at]
		switch {
		case r.isPattern(field) && current < 0:
			r.File.Fail(field.at, "this pattern has no name before it", "write %token num /[0-9]+/")
		case r.isPattern(field) && r.Tokens[current].Pattern != "":
			r.File.Fail(field.at, source.Clip(r.Tokens[current].Name)+" already has a pattern",
				"join the two with | in one pattern")
		case r.isPattern(field):
			r.Tokens[current].Pattern = r.pattern(field)
		case mark == '/' && len(field.text) > 3:
			r.File.Fail(field.at, "this pattern never ends", "close it with / before a space or the end of the line")
		case mark == '"' && mayAlias && strings.ContainsFunc(r.nameIn(field).text, source.Unsafe):
			r.File.Fail(field.at, "this alias holds a control character", "give the terminal a pattern such as /\\x0E/")
		case mark == '"' && mayAlias:
			r.SetAlias(current, r.nameIn(field).text, field.at)
			mayAlias = false
		default:
			x := r.declare(field)
			if _, ok := index[x.Name]; !ok {
				index[x.Name] = len(r.Tokens)
				r.Tokens = append(r.Tokens, draft.Token{Symbol: x})
			}
			current = index[x.Name]
			mayAlias = mark != '"'
		}
	}
}

// declare reads a terminal in a directive, where a comma may follow it.
func (r *reader) declare(field span) draft.Symbol {
	if n := len(field.text); n > 1 && field.text[n-1] == ',' {
		field = field.to(n - 1)
	}
	x := r.nameIn(field).symbol()
	if x.Name == "" {
		r.File.Fail(field.at, "a terminal cannot be empty", "remove the empty quotes")
	}
	r.declared[x.Name] = true
	return x
}

func (r *reader) skips(rest span) {
	for field := range rest.fields() {
		if r.isPattern(field) {
			r.Skip = append(r.Skip, r.pattern(field))
		} else {
			r.File.Fail(field.at, "%skip needs a pattern between slashes", "write %skip /#.*/")
			return
		}
	}
}

func (r *reader) pattern(field span) string {
	expr := escapePattern(r.written(field.to(coveredSize(field.text) - 1).from(1)))
	draft.PatternFits(r.File, expr, field.at)
	return expr
}

func (r *reader) level(a grammar.Associativity, rest span) {
	level := draft.Level{Associativity: a}
	for field := range rest.fields() {
		level.Names = append(level.Names, r.declare(field))
	}
	r.Precedence = append(r.Precedence, level)
}

// unknownDirective takes a slip of the hand for an error, and skips what may be another tool's.
func (r *reader) unknownDirective(word span) {
	const skipped = "%s is no directive of llstep, so the line is skipped"
	name := source.Clip(word.text)
	meant := source.MeantDirective(word.text, strings.Fields(directives))
	switch {
	case meant == "":
		r.File.NoteAt(word.at, skipped, name)
	case source.Distance(word.text, meant) <= 1 && !strings.HasSuffix(word.text, ":"):
		r.File.Fail(word.at, "there is no directive "+name, "write "+meant)
	default:
		r.File.NoteTypoAt(word.at, skipped+"; write %s if that is meant", name, meant)
	}
}

// noteInnerDirectives tells of a word in a rule that looks like a directive, but is read as a symbol.
func (r *reader) noteInnerDirectives() {
	inRules := []string{"%prec", "%empty"}
	known := slices.Concat(inRules, strings.Fields(directives))
	for _, a := range r.alternatives {
		for _, w := range a.body {
			if w.style != bare || !strings.HasPrefix(w.text, "%") || r.isEpsilon(w) || !r.isUnclaimed(w) {
				continue
			}
			meant := source.MeantDirective(w.text, known)
			if meant == "" {
				continue
			}
			if meant == "%epsilon" && len(a.body) == 1 {
				meant = "%empty"
			}
			advice := "write " + meant + " if that is meant"
			if !slices.Contains(inRules, meant) {
				advice = meant + " needs a line of its own"
			} else if meant == w.text {
				advice = meant + " cannot stand within brackets"
			}
			r.File.NoteTypoAt(int(w.at), "%s is read as part of the rule, not as a directive; %s, or else quote it",
				source.Clip(w.text), advice)
		}
	}
}
