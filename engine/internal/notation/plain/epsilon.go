package plain

import (
	"cmp"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/internal/notation/source"
)

// The stand-ins for ε, the likeliest first. The rare ones are often terminals,
// so they count only where they end a recursion or serve several nonterminals.
const (
	emptyWords   = " empty EMPTY Empty vacio vacío vazio vide vuoto leer 空 пусто "
	standIns     = emptyWords + "∈ Є є € # $ @ & ^ ~ e "
	rareStandIns = " <> \" \\e £ ` ! ? ∅ Ø _ null NULL nil none NONE nothing rien nada VACIO VAZIO VIDE "
	// These are ε in few files, so they get a note and stay terminals.
	doubtfulStandIns = " E . "
)

func isStandIn(text string) bool { return oneOf(text, standIns) || oneOf(text, rareStandIns) }

// onlyEpsilon reports whether a word can mean nothing but ε.
func onlyEpsilon(text string) bool {
	return text == "ε" || text == "ϵ" || text == "ɛ" || text == "Ɛ" || text == "%empty"
}

// alwaysEpsilon reports whether a word is ε with no guess, unless the file makes it a symbol.
func alwaysEpsilon(text string) bool {
	if onlyEpsilon(text) || text == "λ" || text == "Λ" {
		return true
	}
	return strings.EqualFold(text, "eps") || strings.EqualFold(text, "epsilon") || strings.EqualFold(text, "lambda")
}

// MayMeanEpsilon reports whether a textbook might write a name for the empty string.
func MayMeanEpsilon(name string) bool { return alwaysEpsilon(name) || isStandIn(name) }

// isUnclaimed reports whether nothing makes w a symbol: no quotes, rule or declaration.
func (r *reader) isUnclaimed(w word) bool {
	return w.style != quoted && !r.isHead(w.text) && !r.declared[w.text]
}

func (r *reader) isEpsilon(w word) bool {
	if w.style == angled && len(w.text) > 1 && oneOf(w.text, standIns) && r.isUnclaimed(w) {
		return true // as in <empty>
	}
	if w.text == `\L` && r.Notation != Spaced && !r.declared[w.text] && !r.isHead(w.text) {
		return true // for lambda, and quoted like a terminal where all are
	}
	return w.text == "" || w.style != quoted && w.text == r.Epsilon || w.style == bare && onlyEpsilon(w.text) ||
		alwaysEpsilon(w.text) && r.isUnclaimed(w)
}

// mayBeEpsilon reports whether a word that is a whole alternative must stay whole.
func (r *reader) mayBeEpsilon(w word) bool {
	return r.isEpsilon(w) || isStandIn(w.text) && r.isUnclaimed(w)
}

func (r *reader) findEpsilon() {
	spellings := map[string]bool{} // of the alternatives that are ε with no guess
	for i := range r.alternatives {
		a := &r.alternatives[i]
		spelling := ""
		if len(a.body) == 1 && r.isEpsilon(a.body[0]) {
			spelling = a.body[0].text
			a.body = nil
		}
		a.body = slices.DeleteFunc(a.body, r.isInnerEpsilon)
		if len(a.body) == 0 && a.head.style != whole {
			spellings[spelling] = true
		}
	}
	r.noteQuotedEpsilon(len(spellings) > 0)
	r.guessEpsilon(spellings)
}

// noteQuotedEpsilon tells of a whole alternative that would be ε without its quotes. A stand-in
// counts if many are so, in a file with no other ε.
func (r *reader) noteQuotedEpsilon(hasEpsilon bool) {
	const many = 4
	uses := map[string]int{}
	for _, a := range r.alternatives {
		if len(a.body) != 1 || a.body[0].style != quoted || r.Notation == Spaced {
			continue
		}
		name := a.body[0].text
		uses[name]++
		isEpsilon := alwaysEpsilon(name) || isOneRune(name) && onlyEpsilon(typedForm(first(name)))
		isHabit := isStandIn(name) && name != "e" && uses[name] == many && !hasEpsilon
		if (isEpsilon || isHabit) && !r.declared[name] && !r.isHead(name) {
			r.File.NoteOnce(a.at, "%s is in quotes, so it is read as a terminal; remove them for the empty string", name)
		}
	}
}

// isInnerEpsilon decides for a word among others. There λ is the λ of the calculus.
func (r *reader) isInnerEpsilon(w word) bool {
	if !r.isEpsilon(w) {
		return false
	}
	if w.text == "" || onlyEpsilon(w.text) || w.text == r.Epsilon || w.style == angled && oneOf(w.text, emptyWords) {
		r.File.NoteOnce(int(w.at),
			"ε stands among other symbols and is dropped; set it apart with | if it is an alternative")
		return true
	}
	r.File.NoteOnce(int(w.at),
		"%s stands among other symbols, so it is read as a terminal; quote it, or delete it if it means ε", w.text)
	return false
}

// A candidate is a whole alternative that is a stand-in, or else the word that the most nonterminals have so.
type candidate struct {
	word
	heads     map[string]bool // that have it
	elsewhere int             // how often it stands among other symbols
	signs     int             // the other whole alternatives of those heads that are signs, as in op -> + | - | * | ^
	rivals    int             // the alternatives of those heads that have several symbols
	endsList  bool            // one of the heads recurses as a list does, which value -> [ value ] does not
}

// candidates returns them with the likeliest first: those that the most nonterminals have.
func (r *reader) candidates() (list []*candidate) {
	const manyHeads = 4
	found := map[string]*candidate{}
	commonest := &candidate{}
	for _, a := range r.alternatives {
		if len(a.body) != 1 || !r.isUnclaimed(a.body[0]) {
			continue
		}
		w := a.body[0]
		c := cmp.Or(found[w.text], &candidate{word: w, heads: map[string]bool{}})
		c.heads[a.head.text] = true
		found[w.text] = c
		if len(c.heads) >= manyHeads && len(c.heads) > len(commonest.heads) {
			commonest = c
		}
	}
	names := strings.Fields(standIns + rareStandIns + doubtfulStandIns)
	if !slices.Contains(names, commonest.text) {
		names = append(names, commonest.text)
	}
	for _, name := range names {
		if c := found[name]; c != nil {
			r.weigh(c)
			list = append(list, c)
		}
	}
	slices.SortStableFunc(list, func(a, b *candidate) int { return len(b.heads) - len(a.heads) })
	return list
}

// weigh gathers the evidence on a candidate from the other alternatives.
func (r *reader) weigh(c *candidate) {
	for _, a := range r.alternatives {
		if len(a.body) == 1 && c.heads[a.head.text] && a.body[0].text != c.text && !inName(first(a.body[0].text)) {
			c.signs++
		}
		if len(a.body) > 1 && c.heads[a.head.text] {
			c.rivals++
		}
		for i, w := range a.body {
			recurs := w.text == a.head.text && (isShortName(w.text) || i == 0 || i == len(a.body)-1)
			if len(a.body) > 1 && w.text == c.text {
				c.elsewhere++
			}
			c.endsList = c.endsList || len(a.body) > 1 && recurs && c.heads[w.text]
		}
	}
}

// guessEpsilon takes the likeliest stand-in, unless the file spells ε in another way. Any
// other that could well be ε stays a terminal, with a note.
func (r *reader) guessEpsilon(spellings map[string]bool) {
	settled := r.Epsilon != "" || len(spellings) > 0
	for _, c := range r.candidates() {
		amongSigns := oneOf(c.text, " & ^ ~ ") && c.signs > 2 || oneOf(c.text, " # $ @ ") && c.signs > 12
		isOperator := amongSigns && len(c.heads) == 1 || c.text == "<>" && c.signs > 1 && !c.endsList
		// A letter that stands among symbols is a terminal. Any other may be a slip or an end marker there.
		isAlone := c.elsewhere == 0 || c.text != "e" && c.endsList && len(c.heads) > 3*c.elsewhere
		likely := isAlone && !isOperator && (oneOf(c.text, standIns) || len(c.heads) > 1 || c.endsList)
		strong := oneOf(c.text, emptyWords) || len(c.heads) > 1 && c.endsList && isAlone
		if likely && isStandIn(c.text) {
			r.suggestQuotes(c.text)
		}
		switch {
		case !isStandIn(c.text):
			isWord := len(c.text) > 1 && !oneOf(strings.ToLower(c.text), tokenNames)
			endsLists := (strong || isWord) && r.hasTerminalInContext()
			isDoubtful := c.text == "E" && c.endsList || c.text == "." && c.signs == 0 && c.rivals > 0
			if c.elsewhere == 0 && !settled && (endsLists || isDoubtful) {
				r.suggestQuotes(c.text)
				r.File.Note("%s stands where ε would, but is read as a terminal; %%epsilon %[1]s makes it ε, or quote it",
					source.Clip(c.text))
			}
		case likely && !settled && c.text == "e" && len(c.heads) == 1 && all("abcd", r.hasLetterTerminal):
			r.File.Note("e is read as a terminal, the next after a, b, c and d; %%epsilon e makes it ε")
			settled = true
		case likely && (!settled || spellings[c.text]):
			r.readAsEpsilon(c.text)
			settled = true
		case settled && strong && r.Epsilon == "":
			r.suggestQuotes(c.text)
			r.File.NoteAt(int(c.at), "%s is read as a terminal, since the file has another ε; quote it, or write ε", c.text)
		case !settled && !isOperator && oneOf(c.text, " # $ "): // it may be ε in one rule and an end marker in another
			r.suggestQuotes(c.text)
			r.File.Note("%s is read as a terminal, also where it is a whole alternative; "+
				"write ε there if that is meant, or quote it", c.text)
		}
	}
}

func (r *reader) readAsEpsilon(name string) {
	r.File.Note("%s is read as ε; %%token %[1]s makes it a terminal", name)
	for i, a := range r.alternatives {
		if len(a.body) == 1 && a.body[0].text == name && r.isUnclaimed(a.body[0]) {
			r.alternatives[i].body = nil
		}
	}
}

// hasTerminalInContext is false in Chomsky normal form, where every terminal is a whole alternative.
func (r *reader) hasTerminalInContext() bool {
	return slices.ContainsFunc(r.alternatives, func(a alternative) bool {
		return len(a.body) > 1 && slices.ContainsFunc(a.body, func(w word) bool { return !r.isHead(w.text) })
	})
}

func (r *reader) hasLetterTerminal(c rune) bool {
	isIt := func(w word) bool { return w.text == string(c) && !r.isHead(w.text) }
	return slices.ContainsFunc(r.alternatives, func(a alternative) bool { return slices.ContainsFunc(a.body, isIt) })
}
