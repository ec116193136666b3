package plain

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// A style is how a word is written. As a set, it is the ways a head is written.
type style uint8

const (
	bare style = 1 << iota
	quoted
	angled
	bar
	whole // bare, and known to be one symbol
)

type word struct {
	text    string // without quotes or brackets
	at      int32
	style   style
	touches bool // no space stands before it
}

func (w word) symbol() draft.Symbol {
	return draft.Symbol{Name: w.text, At: w.at, Terminal: w.style == quoted}
}

func (w word) is(sign string) bool { return w.style == bare && w.text == sign }

// piece returns size bytes of a bare word, from offset i on.
func (w word) piece(i, size int) word {
	return word{w.text[i : i+size], w.at + int32(i), bare, w.touches || i > 0}
}

// angleAt reads <a name> at the start of s. The size is 0 if there is none.
func angleAt(s string) (name string, size int) {
	if s == "" || s[0] != '<' && !strings.HasPrefix(s, "⟨") {
		return "", 0
	}
	from := utf8.RuneLen(first(s))
	to := from + runSize(s[from:], func(c rune) bool { return c != '<' && c != '>' && c != '⟨' && c != '⟩' && c != '|' })
	closer := first(s[to:])
	name = strings.Join(strings.Fields(s[from:to]), " ")
	if closer != '>' && closer != '⟩' || name == "" || last(name) == '-' || !utf8.ValidString(name) {
		return "", 0
	}
	to += utf8.RuneLen(closer)
	return name, to
}

// nameIn reads all of p as one symbol.
func (r *reader) nameIn(p span) word {
	if p.text != "" && coveredSize(p.text) == len(p.text) {
		return word{text: unquote(r.written(p)), at: int32(p.at), style: quoted}
	}
	name, size := angleAt(p.text)
	likeName := strings.ContainsFunc(name, func(c rune) bool { return inName(c) || c == '[' })
	if size == len(p.text) && likeName {
		return word{text: name, at: int32(p.at), style: angled}
	}
	if !utf8.ValidString(p.text) {
		p.text = r.written(p) // a quotation is only a part of it
	}
	return word{text: p.text, at: int32(p.at), style: bare}
}

func (r *reader) isHead(name string) bool { return r.heads[name] != 0 }

func (r *reader) collectHeads() {
	r.heads = make(map[string]style)
	for i := range r.statements {
		s := &r.statements[i]
		s.name = r.nameIn(s.head)
		if s.name.text == "" || s.name.style == bare && onlyEpsilon(s.name.text) {
			r.File.Fail(s.head.at, "the empty string cannot have a rule", "write a nonterminal before the arrow")
		}
		// A second grammar would begin with its start symbol. Any other head just gets more rules.
		startsAgain := i > 0 && s.name.text == r.statements[0].name.text && s.name.text != r.statements[i-1].name.text
		if s.afterGap && startsAgain {
			r.File.NoteOnce(s.head.at, "%s has rules further up too, and all are read as one grammar; "+
				"give each grammar a file of its own", source.Clip(s.name.text))
		}
		r.heads[s.name.text] |= s.name.style
		r.angled = r.angled || s.name.style == angled
	}
}

// angledSign matches a terminal such as <+>, in a file that writes all its symbols in angle brackets.
var angledSign = lazy.MustCompile(`^<[^\pL\pN\s]{1,3}?>`)

func (r *reader) findWords() {
	r.angledSigns = r.Notation == "" && has("<(>")(r.File.Text) && has("<;>", "<,>", "<+>")(r.File.Text)
	if r.angledSigns {
		r.File.Note("< > round a sign are read as quotes; %%notation spaced keeps them")
	}
	rules := 0
	for i := range r.statements {
		s := &r.statements[i]
		for _, p := range s.parts {
			rules += strings.Count(p.text, "|") - 2*strings.Count(p.text, "||")
			if !draft.RulesFit(r.File, rules, p.at) {
				return
			}
			if p.opens {
				s.words = append(s.words, barAt(p.at))
			}
			s.words = r.appendWords(s.words, p.span)
		}
	}
}

func (r *reader) appendWords(words []word, p span) []word {
	touches := false
	for p.text != "" && draft.SymbolsFit(r.File, len(words), p.at) {
		if isBlank(p.text[0]) {
			p = p.from(1)
			touches = false
			continue
		}
		w, size := r.wordAt(p, touches)
		w.at = int32(p.at)
		w.touches = touches
		words = append(words, w)
		p = p.from(size)
		touches = true
	}
	return words
}

func (r *reader) wordAt(p span, touches bool) (word, int) {
	if size := coveredSize(p.text); size > 0 {
		return r.nameIn(p.to(size)), size
	}
	if p.text[0] == '|' {
		return r.readBar(p, touches)
	}
	if r.angledSigns && p.text[0] == '<' {
		if size := len(angledSign.FindString(p.text)); size > 0 {
			return word{text: r.written(p.to(size - 1).from(1)), style: whole}, size
		}
	}
	if !touches {
		if field := p.text[:fieldSize(p.text)]; r.heads[field]&bare != 0 {
			return word{text: field, style: bare}, len(field)
		}
	}
	if name, size := r.angledAt(p.text, touches); size > 0 {
		return word{text: name, style: angled}, size
	}
	size := 1
	for ; size < len(p.text) && !isBlank(p.text[size]) && p.text[size] != '|' && p.text[size] != quoteStart; size++ {
		if _, n := r.angledAt(p.text[size:], true); n > 0 || r.angledSigns && p.text[size] == '<' {
			break
		}
	}
	return word{text: p.text[:size], style: bare}, size
}

// readBar tells a bar from the operator ||, which has a symbol or a space on each side.
func (r *reader) readBar(p span, touches bool) (word, int) {
	if strings.HasPrefix(p.text, "||") {
		spaceAfter := len(p.text) == 2 || isBlank(p.text[2])
		if touches || !spaceAfter {
			r.File.NoteOnce(p.at, "|| is read as a terminal; write | ε | for an empty alternative")
		}
		return word{text: "||", style: whole}, 2
	}
	return barAt(p.at), 1
}

// angledAt accepts angle brackets round a head, or round what looks like a name.
// Where no head has them, they are terminals unless the word stands alone.
func (r *reader) angledAt(s string, touches bool) (name string, size int) {
	name, size = angleAt(s)
	if size == 0 || r.heads[name]&angled != 0 {
		return name, size
	}
	tight := s[0] != '<' || !isBlank(s[1]) && !isBlank(s[size-2])
	alone := !touches && len(name) > 1 && (size == len(s) || isBlank(s[size])) && r.Notation == ""
	if tight && unicode.IsLetter(first(name)) && (r.angled || alone) {
		return name, size
	}
	return "", 0
}
