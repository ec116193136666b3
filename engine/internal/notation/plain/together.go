package plain

// Words such as aSb and TE' in a file that is not compact. They come apart if
// one shows a nonterminal that is otherwise unused, or has a small letter before
// one, or if the file has no spaces at all. There is a note either way.

import (
	"slices"
	"unicode"

	"github.com/llstep/llstep/engine/internal/notation/source"
)

func (s *splitter) splitRunTogether() {
	var judged, suspects wordList
	used, spaced := s.usedHeads(), s.hasSpaces()
	evidence := !spaced
	for _, a := range s.alternatives {
		for _, w := range a.body {
			if !s.mayComeApart(w) || !judged.add(w.text) || !all(w.text, func(c rune) bool { return inName(c) && c != '_' || c == '\'' }) {
				continue
			}
			if pieces := s.appendLetters(nil, w); s.likeSymbols(w, pieces, spaced) {
				suspects.add(w.text)
				evidence = evidence || s.mustComeApart(pieces, used)
			} else if !spaced && slices.ContainsFunc(pieces, func(p word) bool { return len(p.text) > 2 && s.isHead(p.text) }) {
				s.kept.add(w.text)
			}
		}
	}
	if !evidence {
		s.kept, suspects = suspects, wordList{}
	}
	if s.doubt(s.kept.words...); s.kept.words != nil {
		s.File.Note("read as one terminal each: %s; put spaces between symbols, or write %%notation compact or spaced", source.List(s.kept.words))
	}
	if s.doubt(suspects.words...); suspects.words != nil {
		s.File.Note("read as several symbols each: %s; quote what is one terminal, or write %%notation spaced", source.List(suspects.words))
		s.replaceWords(func(body []word, w word) []word {
			if suspects.seen[w.text] {
				return s.appendLetters(body, w)
			}
			return append(body, w)
		})
	}
}

// likeSymbols reports whether the pieces of w are likelier symbols than parts of a
// word: heads, and small letters that are terminals elsewhere or come few at a time.
func (s *splitter) likeSymbols(w word, pieces []word, spaced bool) bool {
	heads, strangers := 0, 0
	for i, p := range pieces {
		switch {
		case s.isHead(p.text):
			stem := spaced && !short(p.text) && i+1 < len(pieces) && !s.isHead(pieces[i+1].text) // as Expr is of Exprs
			if stem || unicode.IsLower(first(p.text)) {
				return false
			}
			heads, strangers = heads+1, 0
		case !small(first(p.text)):
			return false
		case single(p.text) && !s.allLone(p.text):
			if strangers++; strangers > 2 || strangers > 1 && heads > 0 {
				return false
			}
		}
	}
	return len(pieces) > 1 && (heads > 0 || s.allLone(w.text) && len(pieces) == len(w.text))
}

func (s *splitter) mustComeApart(pieces []word, used map[string]bool) bool {
	for i, p := range pieces {
		if s.isHead(p.text) && (!used[p.text] && p.text != s.statements[0].name.text || i > 0 && !s.isHead(pieces[i-1].text)) {
			return true
		}
	}
	return false
}
