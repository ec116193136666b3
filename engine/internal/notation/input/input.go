// Package input splits a text into the terminals of a grammar.
//
// Of these readings the first that covers the whole text is taken:
//
//  1. names of terminals with one space between them, as llstep writes a sentence;
//  2. the longest match each time, among names, aliases and patterns;
//  3. any other split, with a note.
//
// A grammar that has a lexer of its own gets the first reading, or else that lexer's.
package input

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// A Result is a text as tokens. With a Stray, the last token is NoSymbol.
type Result struct {
	Tokens []grammar.Symbol
	Notes  []string
	Stray  *Stray
}

// A Stray is text that spells no terminal.
type Stray struct {
	Position     int
	Line, Column int
	Text         string
	Nearest      []string
}

// Split reads data as a string of g's terminals.
func Split(g *grammar.Grammar, data string) (Result, error) { return splitWatching(g, data, nil) }

func splitWatching(g *grammar.Grammar, data string, w *watch) (Result, error) {
	if g.Definition().Lexer != nil {
		return splitByLexer(g, data, w)
	}
	m, err := textMachine(g)
	if err != nil {
		return Result{}, err
	}
	text, guess := source.Decode(data)
	s := &scanner{machine: m, text: text, marker: markerAt(text), marks: map[mark]bool{}, watch: w}
	for _, names := range slices.Compact([]string{data, s.withoutLastLineEnd()}) {
		tokens, ok, err := splitNames(g, names, w)
		if err != nil || ok && !s.spellsItself(g, tokens) {
			return Result{Tokens: tokens}, err
		}
	}
	if s.saysEmpty() {
		return Result{}, nil
	}
	result, err := s.split(g)
	if guess != "" {
		result.Notes = append(result.Notes, encodingNote(guess))
	}
	return result, err
}

func encodingNote(guess string) string { return "the input is not UTF-8 and is read as " + guess }

func splitNames(g *grammar.Grammar, text string, w *watch) (tokens []grammar.Symbol, ok bool, err error) {
	s := &scanner{machine: namesMachine(g), text: text + " ", marker: -1, padding: 1, watch: w}
	tokens, stuck, err := s.longest()
	spaced := func(a grammar.Symbol) bool { return strings.Contains(g.Name(a), " ") }
	if err == nil && stuck >= 0 && slices.ContainsFunc(g.Terminals(), spaced) {
		return s.search()
	}
	return tokens, err == nil && stuck < 0, err
}

func (s *scanner) split(g *grammar.Grammar) (Result, error) {
	if hasClasses(g) {
		s.spelled = g
	}
	tokens, stuck, err := s.longest()
	if err != nil || stuck < 0 {
		return Result{Tokens: tokens}, err
	}
	if s.watch != nil && s.watch.stray { // the search is known to fail, and would only move the watch
		return Result{}, nil
	}
	other, ok, err := s.search()
	if err != nil {
		return Result{}, err
	}
	if ok {
		return Result{Tokens: other, Notes: []string{otherSplitNote(g, tokens, other)}}, nil
	}
	stray := strayAt(g, s.text, stuck)
	stray.Position = len(tokens)
	return Result{Tokens: append(tokens, grammar.NoSymbol), Stray: stray}, nil
}

// withoutLastLineEnd returns the text less the line end that closes a file,
// unless that is a token.
func (s *scanner) withoutLastLineEnd() string {
	if text, ok := strings.CutSuffix(s.text, "\n"); ok && s.wholeMatch("\n") == skip {
		return text
	}
	return s.text
}

// saysEmpty reports whether the text is a word for the empty string.
func (s *scanner) saysEmpty() bool {
	word := strings.Trim(s.text[:s.marker], blanks)
	return word == "ε" && s.marker == len(s.text) ||
		slices.Contains([]string{"ε", "ϵ", "λ", "Λ", "eps", "epsilon", "lambda"}, word) && s.wholeMatch(word) < 0
}

// wholeMatch returns what word is as one token.
func (m *machine) wholeMatch(word string) grammar.Symbol {
	id := initial
	for word != "" {
		next, size := m.step(id, word)
		id = next
		word = word[size:]
	}
	return m.states[id].accepts
}

func markerAt(text string) int {
	trimmed := strings.TrimRight(text, blanks)
	for _, marker := range [...]string{"$", "⊣"} {
		if before, ok := strings.CutSuffix(trimmed, marker); ok {
			return len(before)
		}
	}
	return len(text)
}

func otherSplitNote(g *grammar.Grammar, longest, other []grammar.Symbol) string {
	same := 0
	for same < min(len(longest), len(other)) && longest[same] == other[same] {
		same++
	}
	shown := strings.Join(g.Names(other[same:min(len(other), same+20)]), " ")
	return fmt.Sprintf("the longest match leaves text over, so from token %d the input is split as %s; "+
		"spaces choose a split", same+1, source.Clip(shown))
}

// strayAt describes the text at which nothing matched. A mistyped word often
// starts with shorter terminals, so the nearest are those to the whole word.
func strayAt(g *grammar.Grammar, text string, at int) *Stray {
	const mostNearest = 5
	inWord := func(r rune) bool {
		return g.Separator() != "" && (r == '_' || unicode.In(r, unicode.L, unicode.N, unicode.M))
	}
	_, character := utf8.DecodeRuneInString(text[at:])
	size := len(text[at:]) - len(strings.TrimLeftFunc(text[at:], inWord))
	word := text[at : at+max(size, character)]
	names := g.Names(g.Terminals())
	nearest, distance := nearTo(word, names)
	if size > 0 {
		whole := text[len(strings.TrimRightFunc(text[:at], inWord)) : at+len(word)]
		if others, d := nearTo(whole, names); len(others) > 0 && (d <= distance || len(nearest) == 0) {
			nearest = others
		}
	}
	stray := &Stray{Text: source.Clip(word), Nearest: nearest[:min(len(nearest), mostNearest)]}
	stray.Line, stray.Column = source.Place(text, at)
	return stray
}

// nearTo returns the names that are nearest to a word, but only those that are near: at most
// half of the longer of the two has to change.
func nearTo(word string, names []string) (near []string, distance int) {
	nearest, distance := source.Nearest(word, names)
	for _, name := range nearest {
		if 2*distance <= min(source.ComparedRunes, max(utf8.RuneCountInString(word), utf8.RuneCountInString(name))) {
			near = append(near, name)
		}
	}
	return near, distance
}

// spellsItself reports whether names with spaces between them are better read as a text: the
// grammar has the terminal ␣ for a space, and each of several names is the spelling of its token.
func (s *scanner) spellsItself(g *grammar.Grammar, tokens []grammar.Symbol) bool {
	space := s.wholeMatch(" ")
	if space < 0 || g.Name(space) != "␣" || len(tokens) < 2 {
		return false
	}
	return !slices.ContainsFunc(g.Definition().Tokens, func(t grammar.Token) bool {
		a, _ := g.Lookup(t.Name)
		return t.Pattern != "" && slices.Contains(tokens, a)
	})
}
