package notation

// A second file, which says how the terminals of a grammar are spelled.

import (
	"cmp"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/flex"
	"github.com/llstep/llstep/engine/internal/notation/plain"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// withTokens returns g with the spellings of the file that o holds, and the notes on that file.
func withTokens(g *grammar.Grammar, names draft.TokenNames, o Options) (*grammar.Grammar, []source.Note, error) {
	f := decode([]byte(o.Tokens), cmp.Or(o.TokensName, "tokens"))
	if f.Failed() {
		return nil, nil, f.Err()
	}
	var def grammar.Definition
	if flex.Matches(f) {
		def = withLexer(g.Definition(), flex.Read(f, g, names))
	} else {
		def = withSpellings(g, f)
	}
	if f.Failed() {
		return nil, nil, f.Err()
	}
	notes := f.Notes()
	for i := range notes {
		notes[i].Text = source.Printable(f.Name) + ": " + notes[i].Text
	}
	g, err := grammar.New(def)
	return g, notes, err
}

// withLexer returns a definition in which only a lexer says how an input is spelled.
func withLexer(def grammar.Definition, l *origin.Lexer) grammar.Definition {
	def.Lexer = l
	def.Skip = nil
	def.Tokens = slices.Clone(def.Tokens)
	for i, t := range def.Tokens {
		def.Tokens[i] = grammar.Token{Name: t.Name}
	}
	return def
}

// withSpellings reads %token and %skip lines, which mean what they would in the grammar's own file.
func withSpellings(g *grammar.Grammar, f *source.File) grammar.Definition {
	d := plain.ReadSpellings(f)
	def := g.Definition()
	if d.Lexer() != nil {
		return withLexer(def, d.Lexer())
	}
	if len(d.Tokens) == 0 && len(d.Skip) == 0 && !f.Failed() {
		f.Fail(0, "this file spells no token", "write a line such as %token num /[0-9]+/, or name a flex or JFlex file")
	}
	def.Lexer = nil
	def.Skip = slices.Concat(def.Skip, d.Skip)
	var tokens []grammar.Token
	for _, t := range d.Tokens {
		if a, ok := g.Lookup(t.Name); !ok {
			f.NoteTypoAt(int(t.At), "the grammar has no terminal %s", source.Clip(t.Name))
		} else if !g.IsTerminal(a) {
			f.Fail(int(t.At), source.Clip(t.Name)+" is declared a token but has a rule",
				"remove it from %token, or remove its rules from the grammar")
		}
		tokens = append(tokens, grammar.Token{Name: t.Name, Pattern: t.Pattern, Alias: t.Alias})
	}
	def.Tokens = mergeTokens(tokens, def.Tokens)
	return def
}

// mergeTokens puts the preferred tokens first, since the earlier of two patterns wins. What they
// leave unsaid comes from the others.
func mergeTokens(preferred, others []grammar.Token) []grammar.Token {
	index := map[string]int{}
	for i, t := range preferred {
		index[t.Name] = i
	}
	for _, t := range others {
		i, ok := index[t.Name]
		if !ok {
			preferred = append(preferred, t)
			continue
		}
		preferred[i].Pattern = cmp.Or(preferred[i].Pattern, t.Pattern)
		preferred[i].Alias = cmp.Or(preferred[i].Alias, t.Alias)
	}
	return preferred
}
