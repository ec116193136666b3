package plain

// Punctuation that touches a name, as in (Exp) and read(x);, comes off it.

import (
	"strings"

	"github.com/llstep/llstep/engine/internal/notation/draft"
)

// peel parts the names in w from the punctuation. That is a guess unless a name is a head.
func (s *splitter) peel(body []word, w word) []word {
	from, named, head, signs := len(body), false, false, false
	for i := 0; i < len(w.text) && draft.Short(s.File, len(body), int(w.at)+i); {
		p := w.piece(i, s.peelSize(w.text[i:]))
		named, head = named || inName(first(p.text)), head || s.isHead(p.text)
		signs = signs || !inName(first(p.text)) && !all(p.text, func(c rune) bool { return strings.ContainsRune(joiners, c) })
		body, i = append(body, p), i+len(p.text)
	}
	if len(body) == from+1 || head {
		return body
	}
	if named && signs || !named && strings.ContainsAny(w.text, loners) {
		s.parted.add(w.text)
		return body
	}
	return append(body[:from], w)
}

const (
	loners  = "()[]{},;（），；" // never part of a longer operator
	joiners = `-.'"#$@%\/`   // often part of a terminal's name
)

func (s *splitter) peelSize(text string) int {
	c := first(text)
	if strings.ContainsRune(loners, c) {
		return len(string(c))
	}
	if !inName(c) {
		return runSize(text, func(c rune) bool { return !inName(c) && !strings.ContainsRune(loners, c) })
	}
	part := func(from int) int {
		return from + runSize(text[from:], func(c rune) bool { return inName(c) || c == '\'' })
	}
	size := part(0)
	if name := text[:size]; short(name) && s.isHead(name) && !s.isHead(text[:part(min(size+1, len(text)))]) {
		return size // the hyphen of E-T is a minus
	}
	for size+1 < len(text) && text[size] == '-' && inName(first(text[size+1:])) {
		next := part(size + 1)
		if size < 100 && s.isOperand(text[:size]) && s.isOperand(text[size+1:next]) && !s.isHead(text[:next]) {
			break
		}
		size = next
	}
	return size
}

// isOperand reports whether a name is a symbol of its own, and so no half of a name such as if-stmt.
func (s *splitter) isOperand(name string) bool { return s.isHead(name) || s.wholes[name] }
