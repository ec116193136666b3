package plain

// Punctuation that touches a name, as in (Exp) and read(x);, comes off it.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/notation/draft"
)

// splitPunctuation parts the names in w from the punctuation. That is a guess unless a name is a head.
func (s *splitter) splitPunctuation(body []word, w word) []word {
	from := len(body)
	var hasName, hasHead, hasOperator bool
	for i := 0; i < len(w.text) && draft.SymbolsFit(s.File, len(body), int(w.at)+i); {
		p := w.piece(i, s.pieceSize(w.text[i:]))
		if inName(first(p.text)) {
			hasName = true
			hasOperator = hasOperator || p.text != w.text && s.isRunOfHeads(p)
		} else if strings.Trim(p.text, nameSigns) != "" {
			hasOperator = true
		}
		hasHead = hasHead || s.isHead(p.text)
		body = append(body, p)
		i += len(p.text)
	}
	if len(body) == from+1 || hasHead {
		return body
	}
	if hasName && hasOperator || !hasName && strings.ContainsAny(w.text, delimiters) {
		s.parted.add(w.text)
		return body
	}
	return append(body[:from], w)
}

// isRunOfHeads recognizes TE', so that the sign of -TE' is no part of a name.
func (s *splitter) isRunOfHeads(w word) bool {
	return !slices.ContainsFunc(s.appendLetters(nil, w), func(p word) bool { return !s.isHead(p.text) })
}

const (
	delimiters = "()[]{},;（），；" // never part of a longer operator
	nameSigns  = `-.'"#$@%\/`   // often part of a terminal's name
)

func (s *splitter) pieceSize(text string) int {
	c := first(text)
	if strings.ContainsRune(delimiters, c) {
		return len(string(c))
	}
	if !inName(c) {
		return runSize(text, func(c rune) bool { return !inName(c) && !strings.ContainsRune(delimiters, c) })
	}
	nameEnd := func(from int) int {
		return from + runSize(text[from:], func(c rune) bool { return inName(c) || c == '\'' })
	}
	size := nameEnd(0)
	name := text[:size]
	if isShortName(name) && s.isHead(name) && !s.isHead(text[:nameEnd(min(size+1, len(text)))]) {
		return size // the hyphen of E-T is a minus
	}
	for size+1 < len(text) && text[size] == '-' && inName(first(text[size+1:])) {
		next := nameEnd(size + 1)
		if size < 100 && s.isOperand(text[:size]) && s.isOperand(text[size+1:next]) && !s.isHead(text[:next]) {
			break
		}
		size = next
	}
	return size
}

// isOperand reports whether a name is a symbol of its own, and so no half of a name such as if-stmt.
func (s *splitter) isOperand(name string) bool { return s.isHead(name) || s.wholeWords[name] }

// dropJoiningCommas settles the commas of a file that has one between any two symbols, and none elsewhere.
// A few such rules may well be lists with commas.
func (r *reader) dropJoiningCommas() {
	const few, many = 3, 5
	isComma := func(w word) bool { return w.is(",") }
	lists := 0
	heads := map[string]bool{} // that have one
	for _, a := range r.alternatives {
		if !slices.ContainsFunc(a.body, func(w word) bool { return isComma(w) || r.isHead(w.text) }) {
			continue // it may be one word that has been split
		}
		for i, w := range a.body {
			if isComma(w) != (i%2 == 1) || i > 0 && !w.touches {
				return
			}
		}
		if len(a.body) > 2 {
			lists++
			heads[a.head.text] = true
		}
	}
	if lists < few || len(heads) < 2 || r.Notation != "" || r.declared[","] {
		return
	}
	r.suggestQuotes(",")
	if lists < many {
		r.File.Note("the commas between all symbols are read as terminals; quote them, or write spaces if they only join")
		return
	}
	r.File.Note("commas stand between all symbols and are dropped; quote one that is a terminal")
	r.dropWords(isComma)
}
