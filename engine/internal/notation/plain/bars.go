package plain

// What parts the alternatives, in a file that does not use the bar for it.

import (
	"maps"
	"slices"
	"strings"
)

func hasBar(words []word) bool {
	return slices.ContainsFunc(words, func(w word) bool { return w.style == bar })
}

// readLeadingBars settles a bar straight after the arrow. Alone it is a terminal, since nobody writes ε
// twice so. It is one too where many heads are repeated, and no other rule has a bar.
func (r *reader) readLeadingBars() {
	const manyRepeats = 10
	leads := func(s statement) bool { return len(s.parts) == 1 && len(s.words) > 0 && s.words[0].style == bar }
	partsAlternatives := func(s statement) bool { return !leads(s) && hasBar(s.words) }
	onePerLine := len(r.statements)-len(r.heads) >= manyRepeats && !slices.ContainsFunc(r.statements, partsAlternatives)
	for _, s := range r.statements {
		if !leads(s) || len(s.words) > 1 && !onePerLine {
			continue
		}
		r.File.NoteOnce(s.head.at, "this | is read as a terminal; write it as '|', or write ε before it")
		for i, w := range s.words {
			if w.style == bar {
				s.words[i].style = quoted
			}
		}
	}
}

// findOtherBar lets a slash or a space stand for the bar, in a file that has none.
func (r *reader) findOtherBar() {
	if r.hasWord(func(w word) bool { return w.style == bar }) {
		return
	}
	var withBars func([]word) []word
	switch {
	case r.slashIsBar():
		r.File.Note("there is no |, so / is read as parting alternatives; " +
			"%%notation compact or spaced makes it a terminal")
		withBars = slashesToBars
	case r.spaceIsBar():
		r.File.Note("as written, some rule never ends, so a space is read as parting alternatives; write | to be sure")
		withBars = spacesToBars
	default:
		return
	}
	for i := range r.statements {
		r.statements[i].words = withBars(r.statements[i].words)
	}
}

// slashIsBar reports whether / precedes ε, or no head has two rules, which would leave one sentence.
func (r *reader) slashIsBar() bool {
	var hasSlash, beforeEpsilon bool
	for _, s := range r.statements {
		for i, w := range s.words {
			slash := strings.LastIndexByte(w.text, '/')
			if slash < 0 || w.style != bare || r.isHead(w.text) || r.declared["/"] {
				continue
			}
			hasSlash = true
			nextIsEpsilon := i+1 < len(s.words) && alwaysEpsilon(s.words[i+1].text)
			if alwaysEpsilon(w.text[slash+1:]) || w.is("/") && nextIsEpsilon {
				beforeEpsilon = true
			}
		}
	}
	return hasSlash && (beforeEpsilon || len(r.heads) == len(r.statements))
}

func slashesToBars(words []word) (split []word) {
	for _, w := range words {
		for w.style == bare && strings.Contains(w.text, "/") {
			i := strings.IndexByte(w.text, '/')
			if i > 0 {
				split = append(split, w.piece(0, i))
			}
			split = append(split, barAt(int(w.at)+i))
			w = w.piece(i+1, len(w.text)-i-1)
		}
		if w.text != "" || w.style != bare {
			split = append(split, w)
		}
	}
	return split
}

// spaceIsBar recognizes A -> aA b as the only rule of A. The symbols of aA need no space,
// and with b as a third symbol the rule would never end.
func (r *reader) spaceIsBar() bool {
	const mostHeads = 26
	if len(r.heads) < len(r.statements) || len(r.heads) < 2 || len(r.heads) > mostHeads || !r.headsAreShort() {
		return false
	}
	s := &splitter{reader: r, letters: r.newLetters()}
	needs := map[string][]string{}
	runsTogether := false
	for _, st := range r.statements {
		for _, w := range st.words {
			pieces := s.symbolsIn(w)
			for _, p := range pieces {
				if r.isHead(p.text) {
					needs[st.name.text] = append(needs[st.name.text], p.text)
					runsTogether = runsTogether || len(pieces) > 1 && len(st.words) > 1
				}
			}
		}
	}
	isRecursive := func(name string) bool { return reachedFrom(name, needs)[name] }
	start := r.statements[0].name.text
	return runsTogether && slices.ContainsFunc(slices.Collect(maps.Keys(reachedFrom(start, needs))), isRecursive)
}

// symbolsIn takes w apart if it looks like symbols run together, as aA and A+B do.
func (s *splitter) symbolsIn(w word) []word {
	if s.mayComeApart(w) {
		if pieces := s.appendLetters(nil, w); !all(w.text, inName) || s.likeSymbols(w, pieces, true) {
			return pieces
		}
	}
	return []word{w}
}

func spacesToBars(words []word) (split []word) {
	for i, w := range words {
		if i > 0 && !w.touches {
			split = append(split, barAt(int(w.at)))
		}
		split = append(split, w)
	}
	return split
}

func barAt(at int) word { return word{text: "|", at: int32(at), style: bar} }
