package abnf

// Strings, values, and the core rules that every grammar may use.

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/llstep/llstep/engine/internal/notation/chars"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/ebnf"
	"github.com/llstep/llstep/engine/internal/notation/scan"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// terminal reads "text", %i"text", %s"text" or a value.
func (r *reader) terminal() ebnf.Expr {
	at := r.At()
	exact := r.Take("%s") || r.Take("%S")
	if !exact && !r.Take("%i") && !r.Take("%I") && r.Sees("%") {
		return r.value()
	}
	text, ok := r.Quoted(scan.Quote{Mark: `"`})
	if !ok {
		r.Expected("a string", `write %s"text" for a string whose letter case counts`)
	}
	return ebnf.Literal{Text: text, At: at, AnyCase: !exact}
}

// value reads one character (%x41), several (%x41.42) or a range (%x41-5A), in base b, d or x.
func (r *reader) value() ebnf.Expr {
	at := r.At()
	r.Take("%")
	word := strings.ToLower(r.Word(func(c rune) bool { return scan.InName(c) || c == '.' || c == '-' }))
	base := map[string]int{"b": 2, "d": 10, "x": 16}[word[:min(len(word), 1)]]
	character := func(digits string) rune {
		code, err := strconv.ParseUint(digits, base, 31)
		if base == 0 || err != nil || code > unicode.MaxRune {
			r.Fail(at, "%"+source.Clip(word)+" is no value of characters",
				"write one as %x41 or %d65, several as %x41.42, or a range as %x41-5A")
		}
		return rune(min(code, unicode.MaxRune))
	}
	numbers := word[min(len(word), 1):]
	if lo, hi, isRange := strings.Cut(numbers, "-"); isRange {
		return ebnf.Class{Set: chars.Of(chars.Range{Lo: character(lo), Hi: character(hi)}), At: at}
	}
	var text []rune
	for digits := range strings.SplitSeq(numbers, ".") {
		text = append(text, character(digits))
	}
	return ebnf.Literal{Text: strings.ReplaceAll(string(text), "\r\n", "\n"), At: at}
}

// joinLineEnds drops each carriage return that stands before a line feed, since every line
// end of an input is one line feed.
func joinLineEnds(sequence ebnf.Sequence) (joined ebnf.Sequence) {
	is := func(x ebnf.Expr, core, text string) bool {
		name, _ := x.(ebnf.Name)
		literal, _ := x.(ebnf.Literal)
		return strings.EqualFold(name.Name, core) || literal.Text == text
	}
	for i, x := range sequence {
		if !is(x, "CR", "\r") || i+1 == len(sequence) || !is(sequence[i+1], "LF", "\n") {
			joined = append(joined, x)
		}
	}
	return joined
}

// The core rules of RFC 5234, appendix B.1, that are one character each.
var coreClasses = map[string]string{
	"ALPHA": `[A-Za-z]`, "BIT": `[01]`, "CHAR": `[\x01-\x7F]`, "CR": `[\r]`, "CTL": `[\x00-\x1F\x7F]`,
	"DIGIT": `[0-9]`, "DQUOTE": `["]`, "HEXDIG": `[0-9A-Fa-f]`, "HTAB": `[\t]`, "LF": `[\n]`,
	"OCTET": `[\x00-\xFF]`, "SP": `[ ]`, "VCHAR": `[!-~]`, "WSP": `[\t ]`,
}

func isCore(name string) bool { return coreClasses[name] != "" || name == "CRLF" || name == "LWSP" }

// coreRule returns the right side of a core rule that is first used at a place.
func coreRule(name string, at int32) ebnf.Expr {
	class := func(name string) ebnf.Class {
		set, _ := chars.Parse(coreClasses[name])
		return ebnf.Class{Set: set, At: int(at)}
	}
	switch name {
	case "CRLF":
		// The lexer makes one line feed of a line end.
		return class("LF")
	case "LWSP":
		return ebnf.Star(ebnf.Choice{class("WSP"), ebnf.Sequence{class("LF"), class("WSP")}})
	}
	return class(name)
}

// addCoreRules adds those that the file uses and does not define.
func (r *reader) addCoreRules() {
	for _, rule := range slices.Clone(r.rules) {
		ebnf.Walk(rule.Body, func(x ebnf.Expr) {
			name, ok := x.(ebnf.Name)
			if !ok || !isCore(name.Name) || r.spellings[strings.ToLower(name.Name)] != "" {
				return
			}
			r.spellings[strings.ToLower(name.Name)] = name.Name
			r.rules = append(r.rules, ebnf.Rule{Head: draft.Symbol(name), Body: coreRule(name.Name, name.At)})
		})
	}
}

// addLexer gives each terminal a rule of an exact lexer, since ABNF skips no white space
// (RFC 5234, section 3.1). A line feed takes the carriage return before it.
func addLexer(d *draft.Draft) {
	patterns := map[string]string{}
	for _, token := range d.Tokens {
		patterns[token.Name] = token.Pattern
	}
	d.Tokens = nil
	heads := d.Heads()
	added := map[string]bool{}
	for _, rule := range d.Rules {
		for _, x := range rule.Body {
			if _, isHead := heads[x.Name]; isHead && !x.Terminal || added[x.Name] {
				continue
			}
			added[x.Name] = true
			pattern := cmp.Or(patterns[x.Name], regexp.QuoteMeta(x.Name))
			if pattern == chars.One('\n').String() {
				pattern = `\r?\n`
			}
			d.AddLexerRule(origin.LexerRule{Pattern: pattern, Terminal: x.Name}, int(x.At))
		}
	}
}
