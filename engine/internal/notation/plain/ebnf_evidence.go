package plain

// Whether brackets, stars and commas are EBNF's or terminals.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/draft"
)

const ebnfSigns = "()[]{}*+?,;"

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

func isOpener(w word) bool  { return w.is("(") || w.is("[") || w.is("{") }
func isCloser(w word) bool  { return w.is(")") || w.is("]") || w.is("}") }
func isPostfix(w word) bool { return w.is("*") || w.is("+") || w.is("?") }

// splitEBNFSigns parts the signs of EBNF from the words that they touch.
func (r *reader) splitEBNFSigns(words []word) (split []word) {
	for _, w := range words {
		if w.style != bare || len(w.text) == 1 || r.isHead(w.text) || r.declared[w.text] {
			split = append(split, w)
			continue
		}
		for i := 0; i < len(w.text) && draft.SymbolsFit(r.File, len(split), int(w.at)+i); {
			size := max(1, runSize(w.text[i:], func(c rune) bool { return !strings.ContainsRune(ebnfSigns, c) }))
			if n := classSize(w.text[i:]); n > 0 {
				size = n
			} else if hasAnyPrefix(w.text[i:], "++", "**", "+=", "*=") {
				size = 2 // an operator of the language
			}
			split = append(split, w.piece(i, size))
			i += size
		}
	}
	return split
}

var classAtStart = lazy.MustCompile(`^\[\^?[_$]?(\w)-(\w)[^\]]*\]`)

// classSize measures a class of characters such as [a-z_] or [_0-9], or returns 0.
func classSize(text string) int {
	if !strings.HasPrefix(text, "[") {
		return 0
	}
	match := classAtStart.FindStringSubmatch(text[:min(len(text), 40)])
	if match == nil || !isRange(first(match[1]), first(match[2])) {
		return 0
	}
	return len(match[0])
}

func (r *reader) hasWord(test func(word) bool) bool {
	return slices.ContainsFunc(r.statements, func(s statement) bool { return slices.ContainsFunc(s.words, test) })
}

// needsQuotes recognizes the terminals that would be taken for a bar, ε or a nonterminal.
func needsQuotes(name string) bool {
	primed := len(name) > 1 && last(name) == '\''
	return name == "" || name == "|" || primed || alwaysEpsilon(name) || isStandIn(name)
}

// guessEBNF settles whether the file is EBNF, and of which kind.
func (r *reader) guessEBNF() {
	quotesByChoice := r.hasWord(func(w word) bool { return w.style == quoted && !r.isHead(w.text) && !needsQuotes(w.text) })
	balance, hasSigns := noEvidence, false
	if quotesByChoice {
		balance, hasSigns = r.weighSigns()
	}
	const overrule = "to make them terminals, put spaces round them and write %%notation spaced"
	switch {
	case balance > 0:
		r.Notation = EBNF
		r.File.Note("terminals are quoted, so the brackets and signs without quotes are read as EBNF; " + overrule)
	case r.looksLikeLooseEBNF():
		r.Notation = EBNF
		r.loose = true
		r.File.Note("the file is read as EBNF, so some brackets and signs are no terminals; quote those that are")
	case hasSigns:
		r.File.Note("the brackets and signs without quotes are read as terminals; %%notation ebnf makes them EBNF")
	}
}

// weighSigns weighs the bare signs of a file that quotes terminals by choice.
func (r *reader) weighSigns() (balance evidence, hasSigns bool) {
	for _, s := range r.statements {
		words := r.splitEBNFSigns(s.words)
		for i, w := range words {
			if w.style != bare || inName(first(w.text)) || r.isHead(w.text) {
				continue
			}
			if isOpener(w) || isPostfix(w) {
				hasSigns = true
			}
			balance += r.weighSign(words, i)
		}
	}
	return balance, hasSigns
}

// Evidence adds up over the signs of a file.
type evidence int

const (
	againstEBNF evidence = -1
	noEvidence  evidence = 0
	forEBNF     evidence = 1
)

// weighSign says whether words[i] is used as EBNF would use it.
func (r *reader) weighSign(words []word, i int) evidence {
	w := words[i]
	leads := i == 0 || words[i-1].style == bar || isOpener(words[i-1])
	ends := i+1 == len(words) || words[i+1].style == bar || isCloser(words[i+1])
	switch {
	case w.is("[") || w.is("{"):
		if ends {
			return againstEBNF
		}
		return forEBNF
	case w.is("("):
		return weighGroup(words[i+1:])
	case isPostfix(w) && leads && !w.is("?"):
		return againstEBNF
	case isPostfix(w) && (ends || w.is("?") || w.touches && !words[i+1].touches):
		return forEBNF
	case w.is(",") && r.arrow == "=" && (r.terminated || w.touches), classSize(w.text) > 0:
		return forEBNF
	case w.is(",") && r.arrow == rightward && r.terminated && w.touches:
		return forEBNF
	case isEllipsis(w.text) && !leads && !ends && words[i-1].style == quoted && words[i+1].style == quoted:
		return forEBNF
	case isPostfix(w), isCloser(w), w.is("-"), isEllipsis(w.text), w.is("%prec"), w.is("%empty"),
		w.is(";") && w.touches:
		return noEvidence
	}
	return againstEBNF
}

// weighGroup looks at what follows a (. A group with no bar and no postfix sign is pointless in EBNF.
func weighGroup(words []word) evidence {
	const farthest = 50
	for i, w := range words[:min(len(words), farthest)] {
		if w.style == bar && i > 0 || w.is("(") {
			return forEBNF
		}
		if w.is(")") && i+1 < len(words) && isPostfix(words[i+1]) {
			return forEBNF
		}
		if w.is(")") {
			break
		}
	}
	return againstEBNF
}

// noteBareEBNF speaks up where a file without quotes uses signs as only EBNF does.
func (r *reader) noteBareEBNF() {
	isSign := func(w word) bool { return !isOperand(w) && w.style != bar && !isPostfix(w) }
	isTokenName := func(w word) bool { return len(w.text) > 2 && shapeOf(w.text) == upperCase && !r.isHead(w.text) }
	namesSigns := !r.hasWord(isSign) && r.hasWord(isTokenName) // as COMMA, so that a * is no terminal
	usesBrackets := r.isBNF && !r.writesEpsilon()
	for _, s := range r.statements {
		words := r.splitEBNFSigns(s.words)
		for i, w := range words {
			followsHead := i > 0 && r.isHead(words[i-1].text)
			isRepetition := hangsOn(words, i) && (followsHead || isCloser(words[i-1])) ||
				isPostfix(w) && namesSigns && followsHead
			if isRepetition || isOpener(w) && mayGroup(words, i, usesBrackets) {
				r.File.NoteAt(int(w.at), "%s is read as a terminal; %%notation ebnf makes it EBNF; "+
					"to confirm it, put spaces between all symbols and write %%notation spaced", w.text)
				return
			}
		}
	}
}

// mayGroup reports whether the bracket words[i] has a bar in it, or starts as a repetition or an option does.
// Where the author may use brackets so, any [ or { counts.
func mayGroup(words []word, i int, usesBrackets bool) bool {
	if i+1 == len(words) || words[i+1].style == bar || isCloser(words[i+1]) {
		return false
	}
	w, next := words[i], words[i+1]
	if j, ok := closerOf(words, i); ok && hasBar(words[i:j]) && words[j-1].style != bar {
		return true
	}
	startsSo := next.style == bare && oneOf(next.text, " , ; + * else ") || w.is("{") && next.is("(")
	return !w.is("(") && (startsSo || usesBrackets)
}

// writesEpsilon reports whether several alternatives are ε. One who writes those has no use for [ ] and { }.
func (r *reader) writesEpsilon() bool {
	const several = 3
	count := 0
	for _, a := range r.alternatives {
		if len(a.body) == 0 || len(a.body) == 1 && r.mayBeEpsilon(a.body[0]) {
			count++
		}
	}
	return count >= several
}
