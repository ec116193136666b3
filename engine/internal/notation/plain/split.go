package plain

// Where one symbol ends and the next begins.
//
// In a compact file, which has short heads and no spaces, every word comes apart
// into letters. In any other, punctuation comes off, and a word such as aSb
// comes apart only on evidence.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

type splitter struct {
	*reader
	*letters
	guessed, kept, peeled wordList
}

// A wordList collects distinct words for a note.
type wordList struct {
	words []string
	seen  map[string]bool
}

func (l *wordList) add(text string) {
	if l.seen == nil {
		l.seen = map[string]bool{}
	}
	if !l.seen[text] {
		l.seen[text], l.words = true, append(l.words, text)
	}
}

func (r *reader) splitWords() {
	if r.Notation == Spaced || r.Notation == EBNF {
		return
	}
	s := &splitter{reader: r, letters: r.newLetters()}
	if r.Notation == Compact || !r.angled && !r.hasSpaces() && r.headsAreShort() {
		s.splitCompact()
		return
	}
	r.noteBareEBNF()
	s.replaceWords(s.peel)
	if s.peeled.words != nil {
		r.doubt(s.peeled.words...)
		r.File.Note("split at the punctuation: %s; quote what is one terminal, or write %%notation spaced", source.List(s.peeled.words))
	}
	s.splitRunTogether()
}

// mayComeApart reports whether nothing says that w is one symbol.
func (r *reader) mayComeApart(w word) bool {
	return w.style == bare && len(w.text) > 1 && !r.mayBeEpsilon(w) && r.free(w) && !r.listed[w.text]
}

func (s *splitter) replaceWords(appendPieces func([]word, word) []word) {
	for i, a := range s.alternatives {
		if !slices.ContainsFunc(a.body, s.mayComeApart) {
			continue
		}
		body := make([]word, 0, len(a.body))
		for _, w := range a.body {
			if s.mayComeApart(w) {
				body = appendPieces(body, w)
			} else {
				body = append(body, w)
			}
		}
		s.alternatives[i].body = body
	}
}

func (r *reader) hasSpaces() bool {
	return slices.ContainsFunc(r.alternatives, func(a alternative) bool {
		return len(a.body) > 1 && slices.ContainsFunc(a.body[1:], func(w word) bool { return !w.touches })
	})
}

// short reports whether a name is one letter, perhaps with an index and primes.
func short(name string) bool {
	c := first(name)
	return (unicode.IsUpper(c) || unicode.IsLower(c)) && !hasLetter(strings.TrimRight(name[len(string(c)):], "'`"))
}

func (r *reader) headsAreShort() bool {
	count := 0
	for name := range r.heads {
		if short(name) || len(name) == 2 && strings.ContainsFunc(name, unicode.IsUpper) {
			count++
		}
	}
	return 2*count >= len(r.heads)
}

func (s *splitter) splitCompact() {
	touching := false
	s.replaceWords(func(body []word, w word) []word {
		from := len(body)
		body = s.appendLetters(body, w)
		pieces := body[from:]
		touching = touching || len(pieces) > 1 && slices.ContainsFunc(pieces, func(p word) bool { return s.isHead(p.text) })
		s.collectDoubts(w, pieces)
		return body
	})
	s.failContextSensitive()
	if s.Notation == Compact {
		return
	}
	if s.guessed.words != nil {
		s.File.Note("each character is read as one symbol, also in %s; %%token keeps a word whole, and %%notation spaced keeps all",
			source.List(s.guessed.words))
	} else if !touching && s.peeled.words != nil {
		s.File.Note("each character is read as one symbol, also in %s; %%notation spaced keeps words whole", source.List(s.peeled.words))
	}
	if s.kept.words != nil {
		s.File.Note("read as one terminal each: %s; put spaces between letters that are symbols", source.List(s.kept.words))
	}
}

// collectDoubts records the stretches of a split word that may be one terminal,
// and the terminals that may be several.
func (s *splitter) collectDoubts(w word, pieces []word) {
	if len(pieces) > 1 {
		s.peeled.add(w.text)
	}
	for i := 0; i < len(pieces); i++ {
		p, run := pieces[i], 0
		for i+run < len(pieces) && single(pieces[i+run].text) && small(first(pieces[i+run].text)) && !s.isHead(pieces[i+run].text) {
			run++
		}
		switch rest := w.text[p.at-w.at:]; {
		case run > 1:
			i += run - 1
			if text := rest[:int(pieces[i].at-p.at)+len(pieces[i].text)]; !s.allLone(text) {
				s.guessed.add(text)
			}
		case len(rest) > 1 && len(p.text) == 1 && oneOf(rest[:2], " := == != <= >= && ++ -- ** -> << >> "):
			s.guessed.add(rest[:2])
		case len(pieces) > 1 && len(p.text) > 1 && all(p.text, asciiLetter) && !s.wholes[p.text] && !s.isHead(p.text):
			s.kept.add(p.text)
		}
	}
}

// failContextSensitive reports a head such as aB or CB that no right side has.
func (s *splitter) failContextSensitive() {
	used := s.usedHeads()
	for _, st := range s.statements {
		name := st.name.text
		several := len(name) <= 4 && !short(name) && !used[name] && name != s.statements[0].name.text
		if several && st.name.style == bare && all(name, inName) && strings.ContainsFunc(name[1:], unicode.IsUpper) ||
			several && len(name) == 2 && s.isHead(name[:1]) {
			s.failContext(st.head.at, name)
		}
	}
}

func (r *reader) usedHeads() map[string]bool {
	used := map[string]bool{}
	for _, a := range r.alternatives {
		for _, w := range a.body {
			if w.text != a.head.text && r.isHead(w.text) {
				used[w.text] = true
			}
		}
	}
	return used
}

// splitRunTogether settles words such as aSb and TE' in a file that is not
// compact. They come apart if one shows a nonterminal that is otherwise unused,
// or has a small letter before one, or if the file has no spaces at all.
func (s *splitter) splitRunTogether() {
	var suspects wordList
	used, evidence := s.usedHeads(), !s.hasSpaces()
	judged := map[string]bool{}
	for _, a := range s.alternatives {
		for _, w := range a.body {
			if !s.mayComeApart(w) || judged[w.text] {
				continue
			}
			judged[w.text] = true
			if pieces := s.runTogether(w); pieces != nil {
				suspects.add(w.text)
				evidence = evidence || s.mustComeApart(pieces, used)
			}
		}
	}
	if suspects.words == nil {
		return
	}
	if s.doubt(suspects.words...); !evidence {
		s.File.Note("read as one terminal each: %s; put spaces between letters that are symbols, or write %%notation compact or spaced",
			source.List(suspects.words))
		return
	}
	s.File.Note("read as several symbols each: %s; quote what is one terminal, or write %%notation spaced", source.List(suspects.words))
	s.replaceWords(func(body []word, w word) []word {
		if suspects.seen[w.text] {
			return s.appendLetters(body, w)
		}
		return append(body, w)
	})
}

// runTogether returns the pieces of w if they are likelier symbols than letters
// of a word: heads, and small letters that are terminals elsewhere or touch a short head.
func (s *splitter) runTogether(w word) []word {
	if !all(w.text, func(c rune) bool { return inName(c) && c != '_' || c == '\'' }) {
		return nil
	}
	pieces, heads, strangers := s.appendLetters(nil, w), 0, 0
	for i, p := range pieces {
		switch {
		case s.isHead(p.text):
			if !unicode.IsUpper(first(p.text)) || !short(p.text) && i+1 < len(pieces) && !s.isHead(pieces[i+1].text) {
				return nil
			}
			heads, strangers = heads+1, 0
		case !small(first(p.text)):
			return nil
		case single(p.text) && !s.allLone(p.text):
			if strangers++; strangers > 2 || strangers > 1 && heads > 0 {
				return nil
			}
		}
	}
	if len(pieces) < 2 || heads == 0 && (!s.allLone(w.text) || len(pieces) != len(w.text)) {
		return nil
	}
	return pieces
}

func (s *splitter) mustComeApart(pieces []word, used map[string]bool) bool {
	for i, p := range pieces {
		if s.isHead(p.text) && (!used[p.text] && p.text != s.statements[0].name.text || i > 0 && !s.isHead(pieces[i-1].text)) {
			return true
		}
	}
	return false
}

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
		s.peeled.add(w.text)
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
