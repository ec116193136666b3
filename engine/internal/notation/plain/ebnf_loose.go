package plain

// Many courses write EBNF and quote few terminals or none, as in <list> ::= <id>{,<id>}.
// Then square brackets and braces are EBNF's, and the other signs only where they must be.

import (
	"github.com/llstep/llstep/engine/internal/lazy"
)

// looksLikeLooseEBNF counts the statements that make no sense with their brackets as terminals.
// One is enough in BNF, whose writers are used to such brackets.
func (r *reader) looksLikeLooseEBNF() bool {
	needed := 2
	if r.isBNF {
		needed = 1
	}
	if r.headsAreShort() {
		return false
	}
	for _, s := range r.statements {
		words := r.splitEBNFSigns(s.words)
		if !bracketsBalance(words) {
			return false
		}
		if r.needsEBNF(s.name, words) {
			needed--
		}
	}
	return needed <= 0
}

// closerOf returns the index of the bracket that closes words[i], if that comes soon.
func closerOf(words []word, i int) (j int, ok bool) {
	const farthest = 200
	depth := 0
	for j := i; j < min(len(words), i+farthest); j++ {
		if isOpener(words[j]) {
			depth++
		} else if isCloser(words[j]) {
			depth--
		}
		if depth == 0 {
			return j, words[j].text == closers[words[i].text]
		}
	}
	return 0, false
}

func bracketsBalance(words []word) bool {
	unclosed := 0
	for i, w := range words {
		if isCloser(w) {
			unclosed--
		} else if isOpener(w) {
			unclosed++
			if _, ok := closerOf(words, i); !ok {
				return false
			}
		}
	}
	return unclosed == 0
}

// needsEBNF finds a bracket that must be EBNF's, or a sign that hangs on a bracket or on another
// nonterminal. All of an alternative such as type* may be a pointer, so that does not count.
func (r *reader) needsEBNF(head word, words []word) bool {
	isEdge := func(i int) bool { return i < 0 || i == len(words) || words[i].style == bar }
	for i, w := range words {
		if isOpener(w) && mustGroup(words, i) {
			return true
		}
		if !hangsOn(words, i) || isEdge(i-2) && isEdge(i+1) {
			continue
		}
		if operand := words[i-1].text; r.isHead(operand) && operand != head.text {
			return true
		}
	}
	return false
}

// mustGroup reports whether the bracket words[i] has a bar between two symbols, starts
// with a separator, or has a sign hanging on it.
func mustGroup(words []word, i int) bool {
	j, ok := closerOf(words, i)
	if !ok || j == i+1 || words[i+1].style == bar || words[j-1].style == bar {
		return false
	}
	inner := words[i+1 : j]
	repeats := len(inner) > 1 && !words[i].is("(") && (inner[0].is(",") || inner[0].is(";"))
	return repeats || hasOwnBar(inner) || hangsOn(words, j+1)
}

// literalBrackets returns the opening brackets that are terminals unless they must group. Parentheses
// are. So are braces in a file that repeats by *, and square brackets in one that has ? for an option.
// None is that the file quotes elsewhere, or has a token for, such as LPAREN.
func (r *reader) literalBrackets() map[string]bool {
	literal := map[string]bool{"(": true}
	insteadOf := map[string]string{"*": "{", "+": "{", "?": "["}
	var spelledOtherwise []string
	for _, s := range r.statements {
		for i, w := range s.words {
			switch {
			case hangsOn(s.words, i) && !s.words[i-1].is("}"):
				literal[insteadOf[w.text]] = true
			case w.style != bare && closers[w.text] != "":
				spelledOtherwise = append(spelledOtherwise, w.text)
			case !r.isHead(w.text) && parenthesisToken.MatchString(w.text):
				spelledOtherwise = append(spelledOtherwise, "(")
			}
		}
	}
	for _, opener := range spelledOtherwise {
		delete(literal, opener)
	}
	return literal
}

var parenthesisToken = lazy.MustCompile(`(?i)^(\w+_)?(l|left|open)_?par(en|enthesis)?$`)

// hangsOn reports whether words[i] is a *, + or ? that touches an operand before it and none after it.
func hangsOn(words []word, i int) bool {
	if i == 0 || i >= len(words) || !isPostfix(words[i]) || !words[i].touches {
		return false
	}
	before := words[i-1]
	if !isOperand(before) && !isCloser(before) {
		return false
	}
	if i+1 == len(words) || words[i].is("?") {
		return true
	}
	next := words[i+1]
	return !next.touches || !isOperand(next) && !isOpener(next)
}

// markTerminals sets apart the signs that are terminals in loose EBNF. Parentheses round several
// symbols may only group, unless they follow a keyword or the name of a function.
func (r *reader) markTerminals(words []word, literalBrackets map[string]bool) {
	for i, w := range words {
		switch {
		case isOpener(w) && literalBrackets[w.text] && !mustGroup(words, i):
			j, _ := closerOf(words, i)
			words[i].style = whole
			words[j].style = whole
			followsName := i > 0 && hasLetter(words[i-1].text) && (w.touches || !r.isHead(words[i-1].text))
			if w.text == "(" && j-i > 2 && !followsName {
				r.File.NoteOnce(int(w.at), "these ( ) are read as terminals; remove them if they only group, or quote them")
			}
		case isPostfix(w) && !hangsOn(words, i):
			words[i].style = whole
		}
	}
}

// hasOwnBar reports whether a bar stands outside all brackets.
func hasOwnBar(words []word) bool {
	for i := 0; i < len(words); i++ {
		if words[i].style == bar {
			return true
		}
		if j, ok := closerOf(words, i); ok && isOpener(words[i]) {
			i = j
		}
	}
	return false
}
