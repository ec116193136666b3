// Package cup reads the specifications of CUP 0.11b.
//
//	specification = { preamble | symbols | precedence | start | rule }
//	symbols       = ("terminal" | "non" "terminal" | "nonterminal") [type] name { "," name } ";"
//	precedence    = "precedence" ("left" | "right" | "nonassoc") name { "," name } ";"
//	start         = "start" "with" name ";"
//	rule          = name "::=" alternative { "|" alternative } ";"
//	alternative   = ["(" class ")"] { name [":" label] | "{:" code ":}" } ["%prec" name]
//
// The class in parentheses is an extension that course versions of CUP have, to build trees.
package cup

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/scan"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// Matches reports whether text declares nonterminals as CUP does, and has its arrow.
func Matches(text string) bool {
	return strings.Contains(text, "terminal") && strings.Contains(text, "::=") &&
		regexp.MustCompile(`(?m)(^|;)\s*non\s*terminal\s+\pL[^;:=]*;`).MatchString(text)
}

// Fits reports whether text has anything that CUP has and BNF has not.
func Fits(text string) bool {
	return strings.Contains(text, "terminal") || strings.Contains(text, "{:")
}

type reader struct {
	*scan.Scanner
	draft   *draft.Draft
	actions int // made into rules so far
}

// Read reads f. The draft has a rule unless f has an error.
func Read(f *source.File) *draft.Draft {
	d := draft.For(origin.CUP, f)
	r := &reader{Scanner: scan.New(f, scan.C.Comments...), draft: d}
	for r.skipStrays(); !r.AtEnd(); r.skipStrays() {
		r.statement()
	}
	if len(d.Rules) == 0 && !f.Failed() {
		f.Fail(len(f.Text), "this CUP file has no rule", ruleExample)
	}
	d.DropRepeatedTokens()
	d.KeepLastRanks()
	d.MarkTerminals("error")
	d.NoteUndefined("give it a rule, or declare it with terminal")
	return d
}

func (r *reader) statement() {
	switch {
	case r.atRule():
		r.rule()
	case r.Keyword("package"), r.Keyword("import"), r.Keyword("class"):
		r.javaName()
	case r.Keyword("action"), r.Keyword("parser"):
		r.codePart("code")
	case r.Keyword("init"), r.Keyword("scan"):
		r.codePart("with")
	case r.Keyword("terminal"):
		for _, x := range r.declared() {
			r.draft.Tokens = append(r.draft.Tokens, draft.Token{Symbol: x})
		}
	case r.Keyword("nonterminal"):
		r.declared()
	case r.Keyword("non"):
		r.expectWord("terminal", "declare nonterminals as in non terminal expr, term;")
		r.declared()
	case r.Keyword("precedence"):
		r.level()
	case r.Keyword("start"):
		const example = "write start with program;"
		r.expectWord("with", example)
		r.draft.AddEntry(r.name(example))
		r.Expect(";", example)
	case r.Take(";"):
	default:
		r.rule()
	}
}

// skipStrays steps over the characters for which CUP has no use. It only warns of them.
func (r *reader) skipStrays() {
	for !r.AtEnd() && !r.Sees("{:", "%prec") {
		c, size := utf8.DecodeRuneInString(r.Rest())
		if inName(c) || strings.ContainsRune("?;,*.|[]:<>", c) {
			return
		}
		r.File.NoteOnce(r.At(), "%s is skipped, as CUP skips every sign that it has no use for; "+
			"a terminal needs a declared name", r.Advance(size))
	}
}

func inName(c rune) bool { return scan.InName(c) || c == '$' }

func (r *reader) name(advice string) draft.Symbol {
	r.skipStrays()
	at := r.At()
	word := r.Word(inName)
	if word == "" {
		r.Expected("a name", advice)
	}
	r.skipStrays()
	return draft.Symbol{Name: word, At: int32(at)}
}

func (r *reader) expectWord(word, advice string) {
	if !r.Keyword(word) {
		r.Expected(word, advice)
	}
}

// javaName skips what follows package, import or class.
func (r *reader) javaName() {
	r.Keyword("static")
	r.Word(inName)
	for r.Take(".") {
		r.Word(func(c rune) bool { return inName(c) || c == '*' })
	}
	r.Expect(";", "end the line with ; as in Java")
}

func (r *reader) codePart(word string) {
	const example = "write it as in parser code {: … :} or scan with {: … :}"
	r.expectWord(word, example)
	if !r.code() {
		r.Expected("{:", example)
	}
}

// code skips an action if one is next. It ends at the first :} even within a string of Java.
func (r *reader) code() bool {
	rest, ok := strings.CutPrefix(r.Rest(), "{:")
	if !ok {
		return false
	}
	if size := strings.Index(rest, ":}"); size >= 0 {
		r.Advance(size + len("{::}"))
	} else {
		r.Fail(r.At(), "this {: is never closed", "close it with :}")
	}
	return true
}

// declared reads the names of a declaration. The first word is their type unless , or ; follows it.
func (r *reader) declared() []draft.Symbol {
	const example = "declare symbols as in terminal PLUS, MINUS; or terminal Integer NUMBER;"
	first := *r.Scanner
	r.name(example)
	if r.Sees(",", ";") {
		*r.Scanner = first
	}
	for r.Sees(".", "<", "[") {
		if r.Take(".") {
			r.name(example)
		}
		r.Code("<", ">", scan.Language{})
		r.Code("[", "]", scan.Language{})
	}
	return r.names(example)
}

func (r *reader) names(advice string) []draft.Symbol {
	names := []draft.Symbol{r.name(advice)}
	for r.Take(",") {
		names = append(names, r.name(advice))
	}
	if !r.Take(";") {
		r.Expected(", or ;", advice)
	}
	return names
}

func (r *reader) level() {
	const example = "declare a level as in precedence left PLUS, MINUS;"
	var level draft.Level
	switch {
	case r.Keyword("left"):
		level.Associativity = grammar.LeftAssoc
	case r.Keyword("right"):
		level.Associativity = grammar.RightAssoc
	case r.Keyword("nonassoc"):
		level.Associativity = grammar.NonAssoc
	default:
		r.Expected("left, right or nonassoc", example)
	}
	level.Names = r.names(example)
	r.draft.Precedence = append(r.draft.Precedence, level)
}
