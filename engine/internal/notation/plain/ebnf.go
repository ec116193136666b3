package plain

// The EBNF of textbooks, which has no standard: it is read from the words of the
// statements into trees, and comes back from package ebnf as plain alternatives.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine/internal/notation/chars"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/ebnf"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

type treeReader struct {
	*reader
	commas bool           // commas join symbols, as in ISO EBNF
	quotes bool           // terminals are quoted
	leaves map[int32]word // the words that are symbols, by their places
	rest   []word         // of the statement
}

func (r *reader) expandEBNF() {
	r.skipSpellings()
	e := &treeReader{reader: r, leaves: map[int32]word{}}
	e.quotes = !r.loose && r.hasWord(func(w word) bool { return w.style == quoted })
	for i := range r.statements {
		r.statements[i].words = r.splitEBNFSigns(r.statements[i].words)
	}
	if r.loose {
		literalBrackets := r.literalBrackets()
		for _, s := range r.statements {
			r.markTerminals(s.words, literalBrackets)
		}
	}
	e.commas = !r.loose && e.commasJoin()
	var rules []ebnf.Rule
	for _, s := range r.statements {
		e.rest = s.words
		rules = append(rules, ebnf.Rule{Head: e.symbol(s.name), Body: e.choice(0)})
		if len(e.rest) > 0 {
			r.File.Fail(int(e.rest[0].at), "this "+e.rest[0].text+" closes no bracket", "quote it if it is a terminal")
		}
	}
	ebnf.Expand(r.Draft, rules, ebnf.Tokens)
	// The later stages still have to find ε, and to tell terminals from nonterminals.
	for _, rule := range r.Rules {
		head := e.wordFor(rule.Head)
		if head.style == whole {
			r.heads[head.text] = bare
		}
		body := make([]word, len(rule.Body))
		for i, x := range rule.Body {
			body[i] = e.wordFor(x)
		}
		r.addAlternative(head, body, rule.At)
	}
}

// symbol remembers how a word is written.
func (e *treeReader) symbol(w word) draft.Symbol {
	e.leaves[w.at] = w
	return w.symbol()
}

// wordFor returns a symbol as it was written, or as a word of its own if the expansion made it.
func (e *treeReader) wordFor(x draft.Symbol) word {
	if w, ok := e.leaves[x.At]; ok && w.text == x.Name {
		return w
	}
	if x.Terminal {
		return word{text: x.Name, at: x.At, style: quoted}
	}
	return word{text: x.Name, at: x.At, style: whole}
}

// leaf returns a word as a literal if an input spells it so, since then a class may overlap it.
func (e *treeReader) leaf(w word) ebnf.Expr {
	x := e.symbol(w)
	isCharacter := w.style&(bare|whole) != 0 && isOneRune(w.text) && !e.isHead(w.text) && !e.isEpsilon(w)
	isString := w.style == quoted && w.text != "" && e.heads[w.text]&quoted == 0 && !isEscape(w.text)
	if (isCharacter || isString) && !e.declared[w.text] {
		return ebnf.Literal{Text: w.text, At: int(w.at)}
	}
	x.Terminal = x.Terminal || w.style == bare && e.heads[w.text] == angled
	return ebnf.Name(x)
}

// isEscape recognizes a terminal such as \n, which is a name and not two characters.
func isEscape(text string) bool { return len(text) > 1 && text[0] == '\\' }

// commasJoin reports whether commas stand between symbols more often than nothing does.
func (e *treeReader) commasJoin() bool {
	votes := 0
	for _, s := range e.statements {
		for i, w := range s.words {
			switch {
			case w.style == quoted && w.text == ",":
				return true
			case w.is(","):
				votes++
			case i > 0 && isOperand(w) && isOperand(s.words[i-1]):
				votes--
			}
		}
	}
	return votes > 0 && e.quotes || e.quotes && e.arrow == "="
}

func isOperand(w word) bool { return w.style != bar && (w.style != bare || inName(first(w.text))) }

func (e *treeReader) take() word {
	w := e.rest[0]
	e.rest = e.rest[1:]
	return w
}

// choice reads alternatives up to a closing bracket.
func (e *treeReader) choice(depth int) ebnf.Choice {
	choice := ebnf.Choice{e.sequence(depth)}
	for len(e.rest) > 0 && e.rest[0].style == bar && !e.File.Stopped() {
		e.take()
		choice = append(choice, e.sequence(depth))
	}
	return choice
}

func (e *treeReader) sequence(depth int) (items ebnf.Sequence) {
	for len(e.rest) > 0 && e.rest[0].style != bar && !isCloser(e.rest[0]) && !e.File.Stopped() {
		switch {
		case e.commas && e.rest[0].is(","):
			e.take()
		case items == nil && e.atLoneMinus():
			items = append(items, e.leaf(e.take()))
		default:
			items = append(items, e.item(depth))
		}
	}
	return items
}

// atLoneMinus reports whether a minus ends the alternative, and so has nothing to except.
func (e *treeReader) atLoneMinus() bool {
	return e.rest[0].is("-") && (len(e.rest) == 1 || e.rest[1].style == bar || isCloser(e.rest[1]))
}

var postfixes = map[string]func(ebnf.Expr) ebnf.Repeat{"?": ebnf.Option, "*": ebnf.Star, "+": ebnf.Plus}

// item reads an operand with its count and its postfix signs.
func (e *treeReader) item(depth int) ebnf.Expr {
	times := e.count()
	x := e.operand(depth)
	for e.atPostfix() {
		sign := e.take()
		if !e.commas && !sign.is("?") && e.atSeparator() {
			return e.commaList(x, sign, depth)
		}
		x = postfixes[sign.text](x)
	}
	if times != 1 {
		return ebnf.Repeat{Of: x, Min: times, Max: times}
	}
	return x
}

// atSeparator recognizes the comma of x+, which some courses write for a list with commas.
func (e *treeReader) atSeparator() bool {
	return e.atAttached(",") && (len(e.rest) == 1 || !e.rest[1].touches || isCloser(e.rest[1]) || e.rest[1].style == whole)
}

// commaList reads that comma. The list holds x twice, so lists within lists must not go deep.
func (e *treeReader) commaList(x ebnf.Expr, sign word, depth int) ebnf.Expr {
	const deepest = 3
	comma := e.take()
	if depth > deepest {
		e.File.Fail(int(sign.at), "this list with commas stands within too many brackets", "give it a rule of its own")
		return x
	}
	e.File.NoteOnce(int(sign.at), "x%s, is read as a list with commas; "+
		"put a space before a comma that only follows the list", sign.text)
	list := ebnf.Sequence{x, ebnf.Star(ebnf.Sequence{e.leaf(comma), x})}
	if sign.is("*") {
		return ebnf.Option(list)
	}
	return list
}

// atPostfix reports whether a postfix sign is next. Without quotes, it must touch its operand.
func (e *treeReader) atPostfix() bool {
	return len(e.rest) > 0 && isPostfix(e.rest[0]) && (e.quotes || e.rest[0].touches)
}

// count reads the 3 * of ISO's 3 * x.
func (e *treeReader) count() int {
	if !e.commas || len(e.rest) < 3 {
		return 1
	}
	number, star, operand := e.rest[0], e.rest[1], e.rest[2]
	if number.style != bare || !star.is("*") || operand.style == bar || isCloser(operand) {
		return 1
	}
	times, err := strconv.ParseUint(number.text, 10, 30)
	if err != nil {
		return 1
	}
	e.rest = e.rest[2:]
	return int(times)
}

func (e *treeReader) operand(depth int) ebnf.Expr {
	w := e.take()
	switch {
	case isOpener(w):
		return e.bracket(w, depth+1)
	case w.is("?") && e.specialEnds():
		return e.special(w)
	case w.is("-") && e.quotes:
		e.File.Fail(int(w.at), "an exception with - cannot be made into context-free rules",
			"list what is left, or give a terminal a pattern with %token; quote a minus")
	case w.style == bare && classSize(w.text) == len(w.text):
		return e.class(w, w.text)
	case w.style == quoted && e.atRange(w):
		e.take() // the dots
		return e.class(w, "["+w.text+"-"+e.take().text+"]")
	case w.is(".") && (e.atAttached("*") || e.atAttached("+")):
		e.File.NoteOnce(int(w.at), "the . is read as a full stop, not as any character; "+
			"write a name and give it a pattern with %%token, or quote it")
	case isPostfix(w):
		e.File.NoteOnce(int(w.at), "%s touches no operand, so it is read as a terminal; quote it to be sure", w.text)
	}
	return e.leaf(w)
}

func (e *treeReader) bracket(opener word, depth int) ebnf.Expr {
	if !draft.NestingFits(e.File, depth, int(opener.at)) {
		return ebnf.Sequence{}
	}
	inner := e.choice(depth)
	closer := closers[opener.text]
	if len(e.rest) == 0 || !e.take().is(closer) {
		e.File.Fail(int(opener.at), "this "+opener.text+" is never closed",
			"close it with "+closer+", or quote it if it is a terminal")
	}
	switch {
	case opener.is("("):
		if len(inner) == 1 && !e.quotes && !e.atPostfix() {
			e.File.NoteOnce(int(opener.at), "( ) only group here and are dropped; quote them if they are terminals")
		}
		return inner
	case opener.is("["):
		return ebnf.Option(inner)
	case e.atAttached("+"), e.atAttached("-"):
		e.take() // { x }+ and ISO's { x }- ask for one at least
		return ebnf.Plus(inner)
	case e.atAttached("*"):
		e.take()
	}
	return ebnf.Star(inner)
}

// atAttached reports whether the next word is a sign with no space before it.
func (e *treeReader) atAttached(sign string) bool {
	return len(e.rest) > 0 && e.rest[0].touches && e.rest[0].is(sign)
}

// specialEnds reports whether a second ? comes soon.
func (e *treeReader) specialEnds() bool {
	const farthest = 100
	return slices.ContainsFunc(e.rest[:min(len(e.rest), farthest)], func(w word) bool { return w.is("?") })
}

// special reads ISO's ? any text ? as one terminal.
func (e *treeReader) special(opener word) ebnf.Expr {
	closer := e.take()
	for !closer.is("?") {
		closer = e.take()
	}
	name := strings.Join(strings.Fields(e.File.Text[opener.at:closer.at+1]), " ")
	e.File.NoteOnce(int(opener.at),
		"%s is read as one terminal; write a name there, and give it a pattern with %%token", source.Clip(name))
	return ebnf.Name{Name: name, At: opener.at, Terminal: true}
}

// atRange reports whether from starts a range such as 'a'..'z'.
func (e *treeReader) atRange(from word) bool {
	if len(e.rest) < 2 {
		return false
	}
	dots, to := e.rest[0], e.rest[1]
	joined := dots.style == bare && isEllipsis(dots.text) || dots.is("-")
	characters := to.style == quoted && isOneRune(from.text) && isOneRune(to.text)
	return joined && characters && isRange(first(from.text), first(to.text))
}

// class reads a class of characters, unless %token has made a terminal of that name.
func (e *treeReader) class(w word, written string) ebnf.Expr {
	set, ok := chars.Parse(written)
	if !ok {
		e.File.Fail(int(w.at), source.Clip(written)+" is no class of characters", "write ranges such as [a-z0-9]")
	}
	if !ok || e.declared[written] {
		return ebnf.Name{Name: written, At: w.at, Terminal: true}
	}
	e.File.NoteOnce(int(w.at), "%s is read as a class, which matches any of its characters; "+
		"list them with | for a terminal each", written)
	return ebnf.Class{Set: set, At: int(w.at), Written: written}
}
