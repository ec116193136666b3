// Package happy reads the grammar files of Happy, literate ones too.
//
//	file        = [code] { directive } "%%" rule { rule } [code]
//	rule        = name ["(" name { "," name } ")"] ["::" code [name]] ":" alternative { "|" alternative }
//	alternative = { term } ["%prec" name | "%shift"] code [";"]
//	term        = name ["(" term { "," term } ")"]
//
// A name may be in quotes, which are part of it. Here it loses them where that is safe.
package happy

import (
	"regexp"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/macro"
	"github.com/llstep/llstep/engine/internal/notation/ranks"
	"github.com/llstep/llstep/engine/internal/notation/scan"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// Matches reports whether text has %% and before it %tokentype, or a token with a pattern in braces.
func Matches(text string) bool {
	const sign = `(?m)^[> \t]*%(tokentype[\s>]*\{|token([\s>]|--.*)+(\w+|'.+?'|".+?")[ \t]*\{)`
	last := strings.LastIndex(text, "%%")
	return last >= 0 && strings.Contains(text, "%token") && regexp.MustCompile(sign).MatchString(text[:last])
}

// Fits reports whether text has the %% that every file of Happy has.
func Fits(text string) bool { return strings.Contains(text, "%%") }

type reader struct {
	*scan.Scanner
	draft     *draft.Draft
	rules     []macro.Rule
	usesShift bool
}

// Read reads f. The draft has a rule unless f has an error.
func Read(f *source.File) *draft.Draft {
	if regexp.MustCompile(`(?m)^>[ \t]*%%`).MatchString(f.Text) {
		keepProgramLines(f)
	}
	d := draft.For(origin.Happy, f)
	r := &reader{Scanner: scan.New(f, scan.Haskell.Comments...), draft: d}
	r.code()
	for !r.AtEnd() && !r.Sees("%%") {
		r.directive()
	}
	r.Expect("%%", "write %% between the directives and the rules")
	r.readRules()
	if f.Failed() {
		return d
	}
	macro.Expand(d, r.rules)
	if len(d.Rules) == 0 && !f.Failed() {
		f.Fail(int(r.rules[0].Head.At), "every rule has parameters", "add one without, for the start symbol")
	}
	d.DropRepeatedTokens()
	d.KeepFirstRanks()
	if r.usesShift {
		lowest := draft.Level{Associativity: grammar.RightAssoc, Names: []draft.Symbol{{Name: ranks.Shift}}}
		d.Precedence = slices.Insert(d.Precedence, 0, lowest)
	}
	d.MarkTerminals("error", "catch")
	d.NoteUndefined("give it a rule, or declare it after %token")
	unquote(d)
	return d
}

// keepProgramLines empties the lines of a literate file that do not start with >, and drops that mark.
func keepProgramLines(f *source.File) {
	f.Rewrite(func(at int) (size int, with string) {
		if at > 0 && f.Text[at-1] != '\n' {
			return 0, ""
		}
		if f.Text[at] == '>' {
			return 1, " "
		}
		line, _, _ := strings.Cut(f.Text[at:], "\n")
		return len(line), ""
	})
}

func (r *reader) directive() {
	at := r.At()
	if !r.Take("%") || !r.Touches() {
		r.Fail(at, "expected a directive or %%",
			"the rules follow %%, and a token is declared as in %token num { TNum $$ }")
		return
	}
	switch word := "%" + r.Word(func(c rune) bool { return scan.InName(c) || c == '.' }); word {
	case "%token":
		for x, ok := r.name(); ok; x, ok = r.name() {
			r.draft.Tokens = append(r.draft.Tokens, draft.Token{Symbol: x})
			r.expectCode("the pattern of the token", "declare a token as in num { TNum $$ }")
		}
	case "%name", "%partial":
		r.entry(word == "%partial")
	case "%left":
		r.level(grammar.LeftAssoc)
	case "%right":
		r.level(grammar.RightAssoc)
	case "%nonassoc":
		r.level(grammar.NonAssoc)
	default:
		r.skipDirective(word, at)
	}
}

// skipDirective steps over one that only steers the generator.
func (r *reader) skipDirective(word string, at int) {
	known := strings.Fields("%tokentype %monad %lexer %error %error.expected %errorhandlertype %expect " +
		"%importedidentity %attribute %attributetype")
	if !slices.Contains(known, word) {
		advice := "delete it; the start symbol is named as in %name parse Program"
		known = append(known, "%token", "%name", "%left", "%right", "%nonassoc")
		if meant := source.MeantDirective(word, known); meant != "" {
			advice = "write " + meant + " if that is meant"
		}
		r.Fail(at, "Happy has no directive "+source.Clip(word), advice)
	}
	r.Word(scan.InName)
	for r.code() {
		continue
	}
}

// entry reads the name of a parser, and that of its start symbol if there is one.
func (r *reader) entry(isPartial bool) {
	if isPartial && r.draft.Start.Name == "" {
		r.File.NoteAt(r.At(),
			"a %%partial parser stops before the end of its input; here the input must end with the sentence")
	}
	r.expectName("name the parser, as in %name parse Program")
	if x, ok := r.name(); ok {
		r.draft.AddEntry(x)
	}
}

func (r *reader) level(a grammar.Associativity) {
	level := draft.Level{Associativity: a}
	for x, ok := r.name(); ok; x, ok = r.name() {
		level.Names = append(level.Names, x)
	}
	r.draft.Precedence = append(r.draft.Precedence, level)
}

// unquote takes the quotes from each name that is no other name without them. A token keeps
// its spelling in the file as its alias.
func unquote(d *draft.Draft) {
	taken := map[string]bool{"": true, ranks.Shift: true}
	d.Respell(func(x draft.Symbol) draft.Symbol {
		taken[x.Name] = true
		return x
	})
	written := slices.Clone(d.Tokens)
	spelling := map[string]string{}
	d.Respell(func(x draft.Symbol) draft.Symbol {
		if x.Name[0] != '\'' && x.Name[0] != '"' || x.Name[len(x.Name)-1] != x.Name[0] {
			return x
		}
		if spelling[x.Name] == "" {
			bare := strings.NewReplacer(`\\`, `\`, `\'`, `'`, `\"`, `"`).Replace(x.Name[1 : len(x.Name)-1])
			if taken[bare] || strings.TrimSpace(bare) != bare {
				bare = x.Name
			}
			spelling[x.Name] = bare
			taken[bare] = true
		}
		x.Name = spelling[x.Name]
		return x
	})
	for i, t := range d.Tokens {
		if t.Name != written[i].Name {
			d.Tokens[i].Alias = written[i].Name
		}
	}
}
