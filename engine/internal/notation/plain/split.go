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

	"github.com/llstep/llstep/engine/internal/notation/source"
)

type splitter struct {
	*reader
	*letters
	guessed wordList // taken apart, and perhaps one terminal
	kept    wordList // left whole, and perhaps several symbols
	parted  wordList // taken apart with no nonterminal to show where
}

// A wordList collects distinct words for a note.
type wordList struct {
	words []string
	seen  map[string]bool
}

func (l *wordList) add(text string) {
	if l.seen[text] {
		return
	}
	if l.seen == nil {
		l.seen = map[string]bool{}
	}
	l.seen[text] = true
	l.words = append(l.words, text)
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
	s.replaceWords(s.splitPunctuation)
	if s.parted.words != nil {
		r.suggestQuotes(s.parted.words...)
		r.File.Note("split at the punctuation: %s; quote what is one terminal, or write %%notation spaced",
			source.List(s.parted.words))
	}
	s.splitRunTogether()
}

// mayComeApart reports whether nothing says that w is one symbol.
func (r *reader) mayComeApart(w word) bool {
	return w.style == bare && len(w.text) > 1 && !r.mayBeEpsilon(w) && r.isUnclaimed(w) && !r.listed[w.text]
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

// isShortName reports whether a name is one letter, perhaps with an index and primes.
func isShortName(name string) bool {
	c := first(name)
	return (unicode.IsUpper(c) || unicode.IsLower(c)) && !hasLetter(strings.TrimRight(name[len(string(c)):], "'`"))
}

func (r *reader) headsAreShort() bool {
	count := 0
	for name := range r.heads {
		if isShortName(name) || len(name) == 2 && strings.ContainsFunc(name, unicode.IsUpper) {
			count++
		}
	}
	return 2*count >= len(r.heads)
}

func (s *splitter) splitCompact() {
	headInWord := false // which shows that the file is compact
	s.replaceWords(func(body []word, w word) []word {
		from := len(body)
		body = s.appendLetters(body, w)
		pieces := body[from:]
		if len(pieces) > 1 && slices.ContainsFunc(pieces, func(p word) bool { return s.isHead(p.text) }) {
			headInWord = true
		}
		s.collectGuesses(w, pieces)
		return body
	})
	s.failContextSensitive()
	if s.Notation == Compact {
		return
	}
	if s.guessed.words != nil {
		s.File.Note("each character is read as one symbol, also in %s; "+
			"%%token keeps a word whole, and %%notation spaced keeps all", source.List(s.guessed.words))
	} else if !headInWord && s.parted.words != nil {
		s.File.Note("each character is read as one symbol, also in %s; %%notation spaced keeps words whole",
			source.List(s.parted.words))
	}
	if s.kept.words != nil {
		s.File.Note("read as one terminal each: %s; "+
			"to part the letters, put spaces between them and write %%notation compact", source.List(s.kept.words))
	}
}

// collectGuesses records the stretches of a split word that may be one terminal,
// and the terminals that may be several.
func (s *splitter) collectGuesses(w word, pieces []word) {
	if len(pieces) > 1 {
		s.parted.add(w.text)
	}
	for i := 0; i < len(pieces); i++ {
		p := pieces[i]
		rest := w.text[p.at-w.at:]
		run := s.countSmallLetters(pieces[i:])
		isKeyword := len(p.text) > 1 && all(p.text, asciiLetter) && !s.wholeWords[p.text] && !s.isHead(p.text)
		switch {
		case run > 1:
			i += run - 1
			if text := rest[:int(pieces[i].at-p.at)+len(pieces[i].text)]; !s.allStandAlone(text) {
				s.guessed.add(text)
			}
		case len(rest) > 1 && len(p.text) == 1 && oneOf(rest[:2], " := == != <= >= && ++ -- ** -> << >> "):
			s.guessed.add(rest[:2])
		case len(pieces) > 1 && isKeyword:
			s.kept.add(p.text)
		}
	}
}

// countSmallLetters counts the leading pieces that are terminals of one small letter or digit.
func (s *splitter) countSmallLetters(pieces []word) int {
	for i, p := range pieces {
		if !isOneRune(p.text) || !isSmall(first(p.text)) || s.isHead(p.text) {
			return i
		}
	}
	return len(pieces)
}

// failContextSensitive reports a head such as aB or CB that no right side has.
func (s *splitter) failContextSensitive() {
	used := s.usedHeads()
	for _, st := range s.statements {
		name := st.name.text
		if len(name) > 4 || isShortName(name) || used[name] || name == s.statements[0].name.text {
			continue
		}
		hasInnerCapital := st.name.style == bare && all(name, inName) && name != "" &&
			strings.ContainsFunc(name[1:], unicode.IsUpper)
		startsWithHead := len(name) == 2 && s.isHead(name[:1])
		if hasInnerCapital || startsWithHead {
			s.failSeveralHeads(st.head.at, name)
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
