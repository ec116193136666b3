package engine

import (
	"sync"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation"
	"github.com/llstep/llstep/engine/internal/notation/input"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// ReadOptions say what a grammar file does not. Each overrules the directive
// of the same name, and each may be empty.
type ReadOptions struct {
	Name     string // the file's name, for messages and for its extension
	Start    string // the start symbol
	Epsilon  string // how the file spells ε
	Notation string // one of [Notations]

	// Tokens is the text of a file that says how an input spells the terminals: a flex
	// or JFlex file, or one of %token and %skip lines. None of its code is run.
	Tokens     string
	TokensName string // that file's name, for messages and for its extension
}

// Notations lists the names that [ReadOptions] takes as a Notation. More may be added.
func Notations() []string { return notation.Names() }

// Read reads a grammar in any notation and encoding that docs/notation.md
// describes. Each note is one line that tells of a guess or a likely slip.
//
// The text of the error is ready to print: for each fault its place, the line,
// a caret and a suggestion. Past a limit, the error wraps a *limit.Error.
func Read(text []byte, o ReadOptions) (g *grammar.Grammar, notes []string, err error) {
	g, marked, err := ReadWithNotes(text, o)
	for _, note := range marked {
		notes = append(notes, note.Text)
	}
	return g, notes, err
}

// A Note is one line that tells of a guess or a likely slip in a grammar file.
type Note struct {
	Text string
	// Typo marks a name or a directive that looks mistyped, or a name that looks like a
	// nonterminal and has no rule. The grammar as read is then probably not the one meant.
	Typo bool
}

// ReadWithNotes is [Read], and also says which of the notes tell of a typo.
func ReadWithNotes(text []byte, o ReadOptions) (*grammar.Grammar, []Note, error) {
	g, found, err := notation.Read(text, notation.Options(o))
	var notes []Note
	for _, note := range found {
		notes = append(notes, Note{Text: note.Text, Typo: note.Typo})
	}
	return g, notes, err
}

// Format writes g in the native notation, which [Read] reads back as the same
// grammar. A cover is written in comments, and is read back too.
func Format(g *grammar.Grammar) string { return FormatWith(g, FormatOptions{}) }

// FormatNumbered is [Format] with one rule a line, each after its number. It reads
// back as the same rules, but leaves a cover out.
func FormatNumbered(g *grammar.Grammar) string { return FormatWith(g, FormatOptions{Numbered: true}) }

// FormatOptions say how [FormatWith] writes a grammar.
type FormatOptions struct {
	Numbered bool // as [FormatNumbered] does
	// ASCII spells the notation's own signs in ASCII. The grammar's names stay as
	// they are, since a name that is respelled could become another.
	ASCII bool
}

// FormatWith is [Format] with options. The text holds no control character but
// the line ends, and reads back only if it is printed unchanged.
func FormatWith(g *grammar.Grammar, o FormatOptions) string {
	return notation.Format(g, notation.Layout(o))
}

// An Input is a text split into the terminals of a grammar.
type Input struct {
	Tokens []grammar.Symbol // with a Stray, the tokens before it and one grammar.NoSymbol
	Notes  []string         // guesses, one line each
	Stray  *Stray           // nil if the whole text is terminals
	Name   string           // the file that the text came from, for messages; the caller may set it

	written *written // nil unless Tokenize made it
}

// written is the text of an input. Most runs never ask where its tokens are, so the text is
// split again when one does, and all copies of the Input share the result.
type written struct {
	g    *grammar.Grammar
	text string
	// isWhole is set if the text was split past its invalid tokens, which Tokenize would not do again.
	isWhole bool
	source  func() (text string, spans []Span)
}

// spansOf converts the spans of the tokens in a text, and adds that of the stray, which may be nil.
func spansOf(text string, found []input.Span, stray *input.Stray) []Span {
	spans := make([]Span, 0, len(found)+1)
	for _, span := range found {
		spans = append(spans, Span(span))
	}
	if stray != nil {
		spans = append(spans[:min(len(spans), stray.Position)], Span(input.SpanAt(text, stray.Line, stray.Column)))
	}
	return spans
}

// Place returns the line and column, from 1, at which a token begins. For the
// input's length it is the place just after the last token. The first call
// splits the text again, so it takes as long as [Tokenize] did. An Input that Tokenize did not
// make has no text, and all its places are 0, 0.
func (in Input) Place(token int) (line, column int) {
	switch {
	case in.written == nil:
		return 0, 0
	case in.Stray != nil && token >= in.Stray.Position:
		return in.Stray.Line, in.Stray.Column
	}
	text, spans := in.Source()
	switch {
	case len(spans) == 0:
		return 1, 1
	case token >= len(spans):
		return source.Place(text, spans[len(spans)-1].End)
	}
	return source.Place(text, spans[max(0, token)].Start)
}

// A Span is the bytes of a text from Start up to End.
type Span struct{ Start, End int }

// Source returns the text in UTF-8, and the span in it of each of the Tokens. That of a stray
// is its first character. The spans are shared, and must not be changed. They are found once,
// as for [Input.Place]. An Input that [Tokenize] did not make has no text and no spans.
func (in Input) Source() (text string, spans []Span) {
	if in.written == nil {
		return "", nil
	}
	return in.written.source()
}

// A Stray is the first text in an input that spells no terminal.
type Stray struct {
	Position     int      // the number of tokens before it
	Line, Column int      // from 1; the column counts terminal cells
	Text         string   // the offending word, shortened and safe to print
	Nearest      []string // the terminals most like it, if any is much like it
}

// Tokenize splits text into the terminals of g. Text that is no terminal is
// not an error but a [Stray], which every parser rejects. Past a limit, the
// error is a *limit.Error.
func Tokenize(g *grammar.Grammar, text string) (Input, error) {
	result, err := input.Split(g, text)
	w := &written{g: g, text: text}
	w.source = sync.OnceValues(func() (string, []Span) {
		decoded, found := input.Spans(g, text, len(result.Tokens), result.Stray != nil)
		return decoded, spansOf(decoded, found, result.Stray)
	})
	return Input{Tokens: result.Tokens, Notes: result.Notes, Stray: (*Stray)(result.Stray), written: w}, err
}
