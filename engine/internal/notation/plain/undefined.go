package plain

// A symbol with no rule is a terminal. That is noted where it looks like a nonterminal.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// A shape is the pattern of capitals in a name.
type shape uint8

const (
	noLetters   shape = iota
	lowerCase         // expr
	oneCapital        // E, E', A1
	capitalized       // Expr
	upperCase         // EXPR
	shapes
)

func shapeOf(name string) shape {
	switch c := first(name); {
	case !unicode.IsLetter(c), strings.Contains(name, "."):
		return noLetters
	case !unicode.IsUpper(c):
		return lowerCase
	case isShortName(name):
		return oneCapital
	case strings.ContainsFunc(name, unicode.IsLower):
		return capitalized
	}
	return upperCase
}

const tokenNames = " id num number name ident identifier integer literal intliteral eof op" + keywords

func (r *reader) noteUndefined() {
	typos := r.NewTypoFinder(r.asWritten)
	var heads [shapes][]string
	for _, name := range r.HeadNames() {
		heads[shapeOf(name)] = append(heads[shapeOf(name)], name)
	}
	r.noteBracketed(typos, heads)
	undefined := r.Undefined()
	var terminals [shapes]int
	for _, x := range undefined {
		terminals[shapeOf(x.Name)]++
	}
	isGarbled := r.garbledNames(undefined)
	var suspects []string
	for _, x := range undefined {
		s := shapeOf(x.Name)
		if r.listed[x.Name] {
			continue
		}
		if advice := typos.Advice(x.Name, heads[s]); advice != "" && s != noLetters {
			r.suggestQuotes(x.Name)
			r.File.NoteTypoAt(int(x.At), "%s has no rule, so it is read as a terminal; %s, or quote %[1]s",
				source.Clip(x.Name), advice)
			continue
		}
		// It has the shape of the heads, and most terminals have another.
		isRareShape := s == oneCapital && terminals[s] <= len(heads[s])+1 || terminals[s] <= terminals[lowerCase]
		likeHeads := s > lowerCase && heads[s] != nil && isRareShape && !oneOf(strings.ToLower(x.Name), tokenNames)
		if likeHeads || s != noLetters && last(x.Name) == '\'' || isGarbled(x.Name) {
			suspects = append(suspects, x.Name)
		}
	}
	if suspects != nil {
		r.suggestQuotes(suspects...)
		r.File.NoteTypo("no rule, so read as a terminal: %s; add the rules, or declare terminals with %%token",
			source.List(suspects))
	}
}

// garbledNames returns a test for terminals that were hardly meant: one that has half a bracket or quotation,
// holds a nonterminal or another terminal, is an unused nonterminal in another letter case, or is missing
// from a list that has many others.
func (r *reader) garbledNames(undefined []draft.Symbol) func(name string) bool {
	const manyListed = 5
	isTerminal := map[string]bool{}
	listed := 0
	for _, x := range undefined {
		isTerminal[x.Name] = true
		if r.listed[x.Name] {
			listed++
		}
	}
	isUnusedHead := map[string]bool{}
	for _, name := range r.unusedHeads() {
		isUnusedHead[strings.ToLower(name)] = name != r.Draft.Start.Name && !isShortName(name)
	}
	for _, a := range r.alternatives {
		if slices.ContainsFunc(a.body, func(w word) bool { return strings.EqualFold(w.text, a.head.text) }) {
			delete(isUnusedHead, strings.ToLower(a.head.text)) // a keyword, as in While -> while E do S
		}
	}
	return func(name string) bool {
		isHalf := name[0] == '<' && asciiLetter(first(name[1:])) && last(name) != '>'
		if isHalf || r.hasHeadPart(name) {
			return true
		}
		stem := strings.Trim(name, `.,;:'"`)
		isMarked := len(name) > 1 && hasAnyPrefix(name, "'", `"`) || stem != name && hasLetter(stem) && isTerminal[stem]
		isUnlisted := r.listsTerminals && listed >= manyListed && hasLetter(name)
		return r.Notation != Spaced && (isMarked || isUnlisted || isUnusedHead[strings.ToLower(name)])
	}
}

// noteBracketed tells of the names in angle brackets that have no rule. A file that puts its tokens
// in brackets too gets one note for them all.
func (r *reader) noteBracketed(typos *draft.TypoFinder, heads [shapes][]string) {
	const fewNames = 3
	const note = "<%s> has no rule, so it is read as the terminal %[1]s; %s, or declare <%[1]s> with %%token"
	var tokens []string
	for _, x := range r.bracketed {
		if advice := typos.Advice(x.Name, heads[shapeOf(x.Name)]); advice != "" {
			r.File.NoteTypoAt(int(x.At), note, source.Clip(x.Name), advice)
		} else if len(r.bracketed) <= fewNames {
			r.File.NoteAt(int(x.At), note, source.Clip(x.Name), "give it a rule")
		} else {
			tokens = append(tokens, "<"+x.Name+">")
		}
	}
	if tokens != nil {
		r.File.Note("no rule, so read as terminals: %s; add the rules, or declare them with %%token", source.List(tokens))
	}
}

// asWritten spells a nonterminal as its rules do.
func (r *reader) asWritten(head string) string {
	if r.heads[head] == angled {
		return "<" + head + ">"
	}
	return head
}

// hasHeadPart recognizes if-stmt, stmtopt and 0stmt, where stmt is a nonterminal. In EBNF, which takes no
// punctuation off a name, it also recognizes stmt: and the like.
func (r *reader) hasHeadPart(name string) bool {
	if stem, ok := strings.CutSuffix(name, "opt"); ok && len(stem) > 2 && r.isHead(strings.TrimSuffix(stem, "_")) {
		return true
	}
	if stem := strings.TrimLeft(name, "0123456789"); stem != name && r.isHead(stem) {
		return true
	}
	if r.Notation == EBNF {
		return slices.ContainsFunc(slices.Collect(names(name)), r.isHead)
	}
	return shapeOf(name) != noLetters && strings.Contains(name, "-") &&
		slices.ContainsFunc(strings.Split(name, "-"), r.isHead)
}
