package plain

import (
	"slices"
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// An alternative is one rule, still in words.
type alternative struct {
	head, prec word
	body       []word
	at         int
}

func (r *reader) findAlternatives() {
	if r.Notation == "" {
		r.takePatterns(onlyPattern)
		r.guessEBNF()
	}
	if r.Notation == EBNF {
		r.expandEBNF()
		return
	}
	if r.Notation == "" {
		r.takePatterns(likePattern)
		r.readLeadingBars()
		r.findOtherBar()
	}
	for _, s := range r.statements {
		if number := len(r.alternatives) + 1; s.number >= 0 && s.number != number {
			r.File.NoteOnce(s.head.at, "the rule marked %d is rule %d here, since every alternative is numbered from 1",
				s.number, number)
		}
		r.splitAtBars(s)
	}
}

func (r *reader) splitAtBars(s statement) {
	at := s.head.at // where the alternative starts in the text
	from := 0       // and in the words
	for i, w := range s.words {
		if w.style != bar {
			continue
		}
		if i == from && i > 0 && !strings.Contains(r.File.Text[at:w.at], "\n") {
			r.File.NoteOnce(int(w.at), "nothing stands between two bars, which is read as ε; write the terminal as '|'")
		}
		r.addAlternative(s.name, s.words[from:i], at)
		at = int(w.at)
		from = i + 1
	}
	r.addAlternative(s.name, s.words[from:], at)
}

func (r *reader) addAlternative(head word, body []word, at int) {
	a := alternative{head: head, body: slices.Clip(body), at: at}
	i := slices.IndexFunc(body, func(w word) bool { return w.is("%prec") })
	if i >= 0 && i != len(body)-2 {
		r.File.Fail(int(body[i].at), "%prec needs one name after it, at the end of the alternative",
			"write E -> - E %prec NEG")
	} else if i >= 0 {
		a.body = body[:i:i]
		a.prec = body[i+1]
	}
	if draft.RulesFit(r.File, len(r.alternatives)+1, at) {
		r.alternatives = append(r.alternatives, a)
	}
}

func (r *reader) dropWords(test func(word) bool) {
	for i, a := range r.alternatives {
		r.alternatives[i].body = slices.DeleteFunc(a.body, test)
	}
}

// dropActionNames drops the names of semantic actions, such as #push. Several of them end
// alternatives, as the directives of a preprocessor do not.
func (r *reader) dropActionNames() {
	const fewest = 3
	isAction := func(w word) bool {
		return w.style == bare && hasAnyPrefix(w.text, "#", "@") && asciiLetter(first(w.text[1:])) && r.isUnclaimed(w)
	}
	var actions wordList
	for _, a := range r.alternatives {
		if n := len(a.body); n > 1 && isAction(a.body[n-1]) {
			actions.add(a.body[n-1].text)
		}
	}
	if len(actions.words) >= fewest && r.Notation != Spaced {
		r.suggestQuotes(actions.words...)
		r.File.Note("read as actions and skipped, like all such words: %s; %%token makes one a terminal",
			source.List(actions.words))
		r.dropWords(isAction)
	}
}

func isEllipsis(text string) bool { return oneOf(text, " ... … .. ⋯ …… .... ...... ") }

// expandRanges fills in 0 | 1 | ... | 9.
func (r *reader) expandRanges() {
	var expanded []alternative
	for i, a := range r.alternatives {
		isDots := len(a.body) == 1 && a.body[0].style == bare && isEllipsis(a.body[0].text) && r.isUnclaimed(a.body[0])
		from, to := r.loneCharacter(i-1, a.head), r.loneCharacter(i+1, a.head)
		if !isDots || !isRange(from, to) {
			r.noteShorthand(a, isDots)
			expanded = append(expanded, a)
			continue
		}
		r.File.NoteAt(a.at, "%s is read as the characters between %c and %c; quote it if it is a terminal",
			a.body[0].text, from, to)
		for c := from + 1; c < to && draft.RulesFit(r.File, len(expanded)+1, a.at); c++ {
			character := word{text: string(c), at: int32(a.at), style: quoted}
			expanded = append(expanded, alternative{head: a.head, at: a.at, body: []word{character}})
		}
	}
	r.alternatives = expanded
}

// noteShorthand speaks of dots or a range such as a-z that stay a terminal.
func (r *reader) noteShorthand(a alternative, isDots bool) {
	for _, w := range a.body {
		isShorthand := oneOf(w.text, " ... … ") || hasAnyPrefix(w.text, "a-z", "A-Z", "0-9", "1-9")
		if (isDots || isShorthand && r.Notation != Spaced) && w.style == bare && r.isUnclaimed(w) {
			r.suggestQuotes(w.text)
			r.File.NoteOnce(a.at, "%s is read as a terminal; write out the alternatives that it stands for, or quote it",
				source.Clip(w.text))
		}
	}
}

func (r *reader) loneCharacter(i int, head word) rune {
	if i < 0 || i >= len(r.alternatives) {
		return 0
	}
	if a := r.alternatives[i]; a.head.text == head.text && len(a.body) == 1 && isOneRune(a.body[0].text) {
		return first(a.body[0].text)
	}
	return 0
}

func isRange(from, to rune) bool {
	both := func(test func(rune) bool) bool { return test(from) && test(to) }
	return from < to && to-from < 26 && (both(unicode.IsDigit) || both(unicode.IsLower) || both(unicode.IsUpper))
}
