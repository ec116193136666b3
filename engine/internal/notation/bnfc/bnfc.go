// Package bnfc reads LBNF, the labeled BNF of BNFC 2.9.
//
//	grammar    = { definition ";" }
//	definition = ["internal"] label "." category "::=" { category | string }
//	           | ("separator" | "terminator") ["nonempty"] category string
//	           | "coercions" name integer | "rules" name "::=" items { "|" items }
//	           | ["position"] "token" name expression | "comment" string [string]
//	           | "entrypoints" category { "," category } | "define" … | "layout" …
//	category   = name | "[" category "]"
//
// The macros become the rules that BNFC's reference gives for them, so the conflicts are BNFC's.
package bnfc

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/scan"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/limit"
)

const ruleExample = `a rule of BNFC looks like EAdd. Exp ::= Exp "+" Exp1 ;`

// Fits reports whether text has a rule with a label, or a macro that makes rules.
func Fits(text string) bool {
	const (
		rule = `(([\pL_][\w']*|\[\s*\]|\(:.*\))\s*\.|rules\s)\s*[\w\[\]]+\s*::=`
		list = `(separator|terminator)\s+(nonempty\s+)?[\w\[\]]+\s*"`
	)
	return regexp.MustCompile(`(?m)(^|;)\s*(` + rule + "|" + list + ")").MatchString(text)
}

// Matches reports whether text is LBNF throughout, with the semicolons and quotes that a lettered list of rules lacks.
func Matches(text string) bool {
	if !strings.Contains(text, "::=") || !strings.Contains(text, ";") || !strings.Contains(text, `"`) || !Fits(text) {
		return false
	}
	trial := &source.File{Text: text}
	newReader(trial).definitions()
	return !trial.Failed()
}

type reader struct {
	*scan.Scanner
	draft *draft.Draft
}

func newReader(f *source.File) *reader {
	comments := []scan.Comment{{Open: "--"}, {Open: "{-", Close: "-}"}}
	return &reader{scan.New(f, comments...), draft.For(origin.BNFC, f)}
}

// Read reads f. The draft has a rule unless f has an error.
func Read(f *source.File) *draft.Draft {
	r := newReader(f)
	r.definitions()
	if len(r.draft.Rules) == 0 && !f.Failed() {
		f.Fail(len(f.Text), "this BNFC file has no rule", ruleExample)
	}
	r.addBuiltInTokens()
	r.draft.DropRepeatedTokens()
	r.partLiteralsFromTokens()
	r.draft.NoteUndefined("give it a rule or a token definition; a list needs separator or terminator")
	return r.draft
}

func (r *reader) definitions() {
	for !r.AtEnd() {
		if r.Take(";") {
			continue
		}
		r.definition()
		if !r.AtEnd() && !r.Sees(";") {
			r.Expected(";", `end each definition with ; and quote terminals, as in "+"; only the macro rules takes a bar`)
		}
	}
}

func (r *reader) definition() {
	at := r.At()
	switch {
	case r.Keyword("internal"):
		r.labeledRule() // which is for the syntax tree, and is never parsed
	case r.Keyword("separator"):
		r.list(false)
	case r.Keyword("terminator"):
		r.list(true)
	case r.Keyword("coercions"):
		r.coercions()
	case r.Keyword("rules"):
		head := r.category()
		r.Expect("::=", `write it as in rules Type ::= "int" | "bool" ;`)
		for more := true; more; more = r.Take("|") {
			r.add(head, r.items()...)
		}
	case r.Keyword("position") && r.Keyword("token"), r.Keyword("token"):
		r.token()
	case r.Keyword("comment"):
		r.comment()
	case r.Keyword("entrypoints"):
		for more := !r.Sees(";"); more; more = r.Take(",") {
			r.draft.AddEntry(r.category())
		}
	case r.Keyword("layout"):
		r.File.NoteOnce(at, "layout is not followed, so an input must spell the braces and semicolons that it stands for")
		r.skipDefinition()
	case r.Keyword("define"):
		r.skipDefinition()
	default:
		head, body := r.labeledRule()
		r.add(head, body...)
	}
}

func (r *reader) skipDefinition() {
	for !r.AtEnd() && !r.Sees(";") {
		if r.Sees(`"`, "'") {
			r.Quoted(stringQuote, characterQuote)
		} else if r.Word(inName) == "" {
			r.Advance(1)
		}
	}
}

func inName(c rune) bool { return scan.InName(c) || c == '\'' }

func (r *reader) add(head draft.Symbol, body ...draft.Symbol) {
	if draft.RulesFit(r.File, len(r.draft.Rules), int(head.At)) {
		r.draft.Rules = append(r.draft.Rules, draft.Rule{Head: head, Body: body, At: int(head.At)})
	}
}

func (r *reader) labeledRule() (head draft.Symbol, body []draft.Symbol) {
	_, isCons := r.Code("(", ")", scan.Language{})
	if !isCons && r.Word(inName) == "" && (!r.Take("[") || !r.Take("]")) {
		r.Expected("a label", ruleExample)
	}
	r.Expect(".", ruleExample+", with a label and a dot before it")
	head = r.category()
	r.Expect("::=", ruleExample)
	return head, r.items()
}

func (r *reader) category() draft.Symbol {
	at := int32(r.At())
	if r.Sees("[") {
		var item draft.Symbol
		r.Within("[", "]", func() { item = r.category() })
		return draft.Symbol{Name: "[" + item.Name + "]", At: at}
	}
	x, ok := r.Name("'")
	if !ok {
		r.Expected("a category", ruleExample)
	}
	return x
}

func (r *reader) items() (body []draft.Symbol) {
	for draft.SymbolsFit(r.File, len(body), r.At()) {
		switch {
		case r.Sees(`"`):
			body = append(body, r.terminals()...)
		case r.Sees("["), scan.Run(r.Rest(), scan.InName) != "":
			body = append(body, r.category())
		default:
			return body
		}
	}
	return nil
}

// terminals reads a string, each word of which is a terminal.
func (r *reader) terminals() (symbols []draft.Symbol) {
	at := int32(r.At())
	for word := range strings.FieldsSeq(r.text()) {
		symbols = append(symbols, draft.Symbol{Name: word, At: at, Terminal: true})
	}
	return symbols
}

// list reads what follows separator or terminator. A blank separator is a terminator.
func (r *reader) list(terminates bool) {
	isNonempty := r.Keyword("nonempty")
	item := r.category()
	var mark []draft.Symbol
	at := int32(r.At())
	if text := strings.TrimSpace(r.text()); text != "" {
		mark = []draft.Symbol{{Name: text, At: at, Terminal: true}} // which BNFC does not split into words
	}
	list := draft.Symbol{Name: "[" + item.Name + "]", At: item.At}
	one := []draft.Symbol{item}
	switch {
	case !isNonempty:
		r.add(list)
	case terminates || mark == nil:
		r.add(list, slices.Concat(one, mark)...)
	}
	if !terminates && mark != nil {
		r.add(list, item)
	}
	r.add(list, slices.Concat(one, mark, []draft.Symbol{list})...)
}

// coercions makes Exp → Exp1, and so on up to Expn → ( Exp ).
func (r *reader) coercions() {
	base := r.category()
	digits := r.Word(scan.IsDigit)
	if digits == "" {
		r.Expected("the highest level", "write it as in coercions Exp 2 ;")
	}
	const mostBytes = 1 << 16
	highest, _ := strconv.Atoi(digits) // the greatest if it is too large
	if highest > mostBytes/max(1, len(base.Name)) {
		r.File.Exceed(int(base.At), &limit.Error{
			What:   fmt.Sprintf("bytes in the names that coercions makes (%d)", mostBytes),
			Advice: "give the highest level that the rules use",
		})
	}
	lower := base
	for level := 1; level <= highest && !r.File.Failed(); level++ {
		higher := draft.Symbol{Name: base.Name + strconv.Itoa(level), At: base.At}
		r.add(lower, higher)
		lower = higher
	}
	bracket := func(sign string) draft.Symbol { return draft.Symbol{Name: sign, At: base.At, Terminal: true} }
	r.add(lower, bracket("("), base, bracket(")"))
}

// partLiteralsFromTokens keeps the quotes of a keyword such as "String", which is not the token String.
func (r *reader) partLiteralsFromTokens() {
	d := r.draft
	isToken := map[string]bool{}
	for _, t := range d.Tokens {
		isToken[t.Name] = true
	}
	var keywords []draft.Token
	d.Respell(func(x draft.Symbol) draft.Symbol {
		if x.Terminal && isToken[x.Name] {
			word := x.Name
			x.Name = `"` + word + `"`
			keywords = append(keywords, draft.Token{Symbol: x, Alias: word})
		}
		return x
	})
	d.Tokens = append(d.Tokens, keywords...)
	d.DropRepeatedTokens()
}
