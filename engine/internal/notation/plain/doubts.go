package plain

// Whatever the habits of a file, text that is no part of a rule tends to leave the same traces in it.
// These checks look for them, and change nothing.

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// noteProse speaks of a remark with no sign: words after a wide gap that occur nowhere else,
// or that stand so after most rules, as a column does.
func (r *reader) noteProse() {
	if r.arrow == noArrow {
		return
	}
	const leastColumn = 6
	afterGaps := map[string]int{}
	for _, s := range r.statements {
		for _, p := range s.parts {
			at := max(strings.LastIndex(p.text, "   "), strings.LastIndexByte(p.text, '\t'))
			if at < 2 || strings.HasSuffix(p.to(at).trim().text, "|") || strings.Contains(p.text[at:], "|") {
				continue
			}
			words := slices.Collect(names(p.text[at:]))
			count := len(words)
			rare := slices.DeleteFunc(words, func(name string) bool { return r.countNames()[name] > 1 })
			tail := p.from(at).trim().text
			afterGaps[tail]++
			isColumn := afterGaps[tail] == max(leastColumn, len(r.statements)/2) && count > 0
			if 2*len(rare) > count || isColumn {
				r.File.NoteOnce(p.at, "%s is read as symbols of the rule; start a remark with #",
					inQuotes(r.written(p.from(at).trim())))
			}
		}
	}
}

// countNames says how often each name occurs in the lines. It counts them only once.
func (r *reader) countNames() map[string]int {
	if r.nameCounts != nil {
		return r.nameCounts
	}
	r.nameCounts = map[string]int{}
	for _, l := range r.lines {
		for name := range names(l.text) {
			r.nameCounts[name]++
		}
	}
	return r.nameCounts
}

// isPlainWord reports whether w is a terminal that could as well be a word of a sentence.
func (r *reader) isPlainWord(w word) bool {
	isWord := w.style == bare && !isOneRune(w.text) && all(w.text, unicode.IsLetter)
	return isWord && (shapeOf(w.text) != upperCase || w.text == "ASCII") && r.isUnclaimed(w) && !r.listed[w.text]
}

// noteDescriptions finds prose in a rule, such as "any character except": plain words in a row, of which
// some occur nowhere else. Two stand out where keywords are quoted, or if the first is "any". Elsewhere
// it takes three, in place of a whole right side.
func (r *reader) noteDescriptions() {
	if r.Notation == Spaced {
		return
	}
	quotesKeywords := r.hasWord(func(w word) bool {
		return w.style == quoted && len(w.text) > 1 && all(w.text, asciiLetter) && !needsQuotes(w.text)
	})
	longNames := !r.headsAreShort()
	for _, a := range r.alternatives {
		onlyTerminals := !slices.ContainsFunc(a.body, func(w word) bool { return r.isHead(w.text) })
		for from := 0; from < len(a.body); from++ {
			phrase, unique := r.phraseAt(a.body[from:])
			isRightSide := from == 0 && onlyTerminals && longNames && unique >= 3
			startsWithAny := len(phrase) > 1 && oneOf(strings.ToLower(phrase[0]), " any cualquier qualquer ")
			if startsWithAny || isRightSide || quotesKeywords && len(phrase) > 1 && unique > 0 {
				r.suggestQuotes(phrase...)
				r.File.NoteOnce(int(a.body[from].at), "%s looks like prose, but each word is read as a terminal; "+
					"write one name and give it a pattern with %%token, or quote the words",
					inQuotes(strings.Join(phrase, " ")))
			}
			from += len(phrase)
		}
	}
}

// phraseAt returns the leading plain words, and how many of them the file has only once.
func (r *reader) phraseAt(words []word) (phrase []string, unique int) {
	for _, w := range words {
		if !r.isPlainWord(w) {
			break
		}
		phrase = append(phrase, w.text)
		if r.countNames()[w.text] == 1 && !oneOf(w.text, keywords) {
			unique++
		}
	}
	return phrase, unique
}

// noteColumns finds a column of a table that is no part of the rules: every rule ends in a fraction or
// a set, or in a file with no arrows in any terminal, or it starts with the count of its symbols.
func (r *reader) noteColumns() {
	const fewest = 4
	inEvery := func(test func(body []word) bool) bool {
		return !slices.ContainsFunc(r.alternatives, func(a alternative) bool { return len(a.body) == 0 || !test(a.body) })
	}
	if len(r.alternatives) < fewest || r.Notation == Spaced {
		return
	}
	startsWithCount := func(body []word) bool { return len(body) > 1 && body[0].is(strconv.Itoa(len(body)-1)) }
	endsInValue := func(body []word) bool {
		w := body[len(body)-1]
		return r.isUnclaimed(w) && (r.arrow == noArrow || w.is("}") || isFraction(w.text))
	}
	if inEvery(startsWithCount) {
		r.File.Note("the number that starts each right side is read as a terminal; remove it if it counts the symbols")
	} else if inEvery(endsInValue) {
		r.File.Note("the last column is read as symbols of the rules; remove it, or declare its terminals with %%token")
	}
}

func isFraction(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil && strings.Contains(text, ".")
}
