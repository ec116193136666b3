// Package menhir reads the grammars of Menhir, in both its syntaxes, and those of ocamlyacc,
// which are a subset.
//
//	file        = { declaration } "%%" { rule } ["%%" code]
//	rule        = ["%public"] ["%inline"] name [parameters] ":" ["|"] groups
//	            | ["%public"] "let" name [parameters] (":=" | "==") expression
//	groups      = group { "|" group }
//	group       = production { "|" production } action ["%prec" name]
//	production  = { [name "="] term [";"] } ["%prec" name]
//	expression  = ["|"] sequence { "|" sequence }
//	sequence    = { [pattern "="] term ";" } (term | ["%prec" name] action ["%prec" name])
//	term        = name ["(" argument { "," argument } ")"] { "?" | "*" | "+" }
//
// An argument is groups or an expression, and if it is more than one term it is an anonymous rule.
package menhir

import (
	"regexp"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/macro"
	"github.com/llstep/llstep/engine/internal/notation/scan"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// Matches reports whether text has %% and what only Menhir has: a type after %start, or else
// %inline or %public in a file that is Menhir's throughout.
func Matches(text string) bool {
	if !Fits(text) {
		return false
	}
	if hasLineWith(text, "%start", `\s*<`) {
		return true
	}
	if !hasLineWith(text, "%inline", `\s`) && !hasLineWith(text, "%public", `\s`) {
		return false
	}
	trial := &source.File{Text: text}
	newReader(draft.For(origin.Menhir, trial)).readFile()
	return !trial.Failed()
}

// hasLineWith reports whether a line begins with a directive, and a pattern matches after it.
// Every yacc file is asked this, so it first tries the pattern only where the directive stands.
func hasLineWith(text, directive, pattern string) bool {
	return strings.Contains(text, directive) &&
		regexp.MustCompile(directive+pattern).MatchString(text) &&
		regexp.MustCompile(`(?m)^\s*`+directive+pattern).MatchString(text)
}

// Fits reports whether text has the %% that every file of Menhir has.
func Fits(text string) bool { return strings.Contains(text, "%%") }

type reader struct {
	*scan.Scanner
	draft     *draft.Draft
	aliases   map[string]string // the tokens, by their aliases as written
	rules     []macro.Rule
	anonymous []macro.Rule
	current   macro.Rule // its head and parameters
}

func newReader(d *draft.Draft) *reader {
	comments := slices.Concat(scan.C.Comments, scan.OCaml.Comments)
	return &reader{Scanner: scan.New(d.File, comments...), draft: d, aliases: map[string]string{}}
}

// Read reads f, which is for Menhir or ocamlyacc. The draft has a rule unless f has an error.
func Read(f *source.File, generator origin.Generator) *draft.Draft {
	d := draft.For(generator, f)
	r := newReader(d)
	r.readFile()
	if f.Failed() {
		return d
	}
	macro.Expand(d, slices.Concat(r.rules, r.anonymous, library(r.rules)))
	if len(d.Rules) == 0 && !f.Failed() {
		f.Fail(r.End(), "this file has no rule that could be the start symbol's", ruleExample)
	}
	d.DropRepeatedTokens()
	d.Respell(r.unalias) // a level may name an alias before its token is declared
	d.MarkTerminals("error")
	d.NoteUndefined("give it a rule, or declare it with %token")
	return d
}

func (r *reader) readFile() {
	for !r.AtEnd() && !r.Sees("%%") {
		r.declaration()
	}
	r.Expect("%%", "write %% between the declarations and the rules")
	r.readRules()
}

func (r *reader) declaration() {
	at := r.At()
	if _, isHeader := r.Code("%{", "%}", scan.OCaml); isHeader || r.Take(";") {
		return
	}
	if !r.Take("%") || !r.Touches() {
		r.Fail(at, "expected a declaration or %%", "the rules follow %%, and OCaml code stands between %{ and %}")
		return
	}
	if r.Sees("[@") {
		r.skipAttributes()
		return
	}
	word := "%" + r.Word(scan.InName)
	r.skipType()
	switch word {
	case "%token":
		r.tokens()
	case "%start":
		for _, x := range r.symbols() {
			r.draft.AddEntry(x)
		}
	case "%left":
		r.level(grammar.LeftAssoc)
	case "%right":
		r.level(grammar.RightAssoc)
	case "%nonassoc":
		r.level(grammar.NonAssoc)
	case "%type", "%on_error_reduce", "%attribute", "%parameter":
		for r.atSymbol() {
			r.term(r.groups)
			r.Take(",")
		}
	default:
		r.failDeclaration(word, at)
	}
}

func (r *reader) failDeclaration(word string, at int) {
	advice := "the declarations are %token, %start, %type, %left, %right and %nonassoc, and the rules follow %%"
	if meant := source.MeantDirective(word, strings.Fields("%token %start %type %left %right %nonassoc")); meant != "" {
		advice = "write " + meant + " if that is meant"
	}
	r.Fail(at, source.Clip(word)+" is no declaration of "+string(r.draft.Generator), advice)
}

func (r *reader) tokens() {
	for x, ok := r.Name("'"); ok; x, ok = r.Name("'") {
		token := draft.Token{Symbol: x}
		if r.Sees(`"`) {
			alias := r.symbol().Name
			r.aliases[alias] = x.Name
			token.Alias = spelling(alias)
		}
		r.draft.Tokens = append(r.draft.Tokens, token)
		r.skipAttributes()
		r.Take(",")
	}
}

// spelling returns the text by which an input may spell the token of an alias, or "".
func spelling(alias string) string {
	text := strings.TrimSuffix(strings.TrimPrefix(alias, `"`), `"`)
	text = strings.NewReplacer(`\\`, `\`, `\"`, `"`).Replace(text)
	if strings.ContainsFunc(text, source.Unsafe) {
		return ""
	}
	return strings.TrimSpace(text)
}

func (r *reader) unalias(x draft.Symbol) draft.Symbol {
	if token, ok := r.aliases[x.Name]; ok {
		x.Name = token
	} else if strings.HasPrefix(x.Name, `"`) {
		r.File.Fail(int(x.At), "no token has the alias "+source.Clip(x.Name),
			"declare one as in %token NAME "+source.Clip(x.Name))
	}
	return x
}

func (r *reader) level(a grammar.Associativity) {
	if names := r.symbols(); names != nil {
		r.draft.Precedence = append(r.draft.Precedence, draft.Level{Associativity: a, Names: names})
	}
}

func (r *reader) symbols() (symbols []draft.Symbol) {
	for r.atSymbol() {
		symbols = append(symbols, r.symbol())
		r.Take(",")
	}
	return symbols
}

func (r *reader) atSymbol() bool {
	ahead := *r.Scanner
	_, isName := ahead.Name("'")
	return isName || r.Sees(`"`)
}

// symbol takes a name, or an alias with its quotes.
func (r *reader) symbol() draft.Symbol {
	at := r.At()
	if alias, ok := r.Quoted(scan.Quote{Mark: `"`, Escapes: true}); ok {
		return draft.Symbol{Name: `"` + alias + `"`, At: int32(at)}
	}
	x, ok := r.Name("'")
	if !ok {
		r.Expected("a name", ruleExample)
	}
	return x
}

// skipType steps over <type> if that is next. The > of -> and [> does not close it.
func (r *reader) skipType() bool {
	if !r.Sees("<") {
		return false
	}
	text := r.Rest()
	for i := 1; i < len(text); i++ {
		if text[i] == '>' && text[i-1] != '-' && text[i-1] != '[' {
			r.Advance(i + 1)
			return true
		}
	}
	r.Fail(r.At(), "this < is never closed", "close the type with >")
	return true
}

func (r *reader) skipAttributes() {
	for r.Sees("[@") {
		r.Code("[", "]", scan.OCaml)
	}
}
