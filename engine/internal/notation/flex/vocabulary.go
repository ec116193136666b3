package flex

// The tokens that code names.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/lazy"
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/source"
)

// A result is what an action hands to the parser.
type result struct {
	kind resultKind
	name string // of a token
}

type resultKind uint8

const (
	nothing        resultKind = iota
	token                     // which the grammar may lack
	firstCharacter            // yytext[0]
	endOfInput
	lexicalError
	unknown
)

// A vocabulary knows the terminals of a grammar by the names that code has for them.
type vocabulary struct {
	g *grammar.Grammar
	draft.TokenNames
	inRules map[string]bool
}

func newVocabulary(g *grammar.Grammar, names draft.TokenNames) *vocabulary {
	v := &vocabulary{g: g, TokenNames: names, inRules: map[string]bool{}}
	for _, x := range g.Symbols() {
		v.inRules[g.Name(x)] = g.IsTerminal(x)
	}
	return v
}

func (v *vocabulary) isTerminal(name string) bool {
	a, ok := v.g.Lookup(name)
	return ok && v.g.IsTerminal(a)
}

// named returns what a name in code stands for, if the grammar or the tools know it.
func (v *vocabulary) named(word string) (result, bool) {
	bare := strings.TrimPrefix(word, "make_")
	for _, name := range []string{word, bare, strings.TrimPrefix(bare, v.Prefix)} {
		switch {
		case !isName(name):
		case slices.Contains([]string{"error", "YYerror", "YYUNDEF"}, name):
			return result{kind: lexicalError}, true
		case v.inRules[name]:
			return result{token, name}, true
		case slices.Contains([]string{v.End, "EOF", "YYEOF", "YY_NULL"}, name):
			return result{kind: endOfInput}, true
		case v.isTerminal(name):
			return result{token, name}, true
		}
	}
	return result{}, false
}

// terminalFor returns the name of the terminal that a grammar writes as 'c'.
func (v *vocabulary) terminalFor(c rune) string {
	name := string(c)
	if source.Unsafe(c) {
		name = strings.Trim(strconv.QuoteRuneToASCII(c), "'")
	}
	isAnother := v.Characters != nil && !v.Characters[name] && v.isTerminal(name) // such as "+", which is not '+'
	if quoted := "'" + name + "'"; isAnother || v.isTerminal(quoted) {
		return quoted
	}
	return name
}

// likeToken matches the names that are tokens by their look.
var likeToken = lazy.MustCompile(`^(make_\w+|[A-Z][A-Z0-9_]*|[A-Za-z]{1,3}_[A-Z]\w*)$`)

// resultsOf finds the token in an expression such as symbol(sym.NUM, yytext()). There are several
// if the expression chooses with ?, and none if it names no token.
func (v *vocabulary) resultsOf(expression code) (results []result) {
	for i, word := range expression {
		isQualifier := expression.at(i+1) == "." || expression.at(i+1) == "::"
		isCall := expression.at(i+1) == "(" && !strings.HasPrefix(word, "make_")
		if r, ok := v.named(word); ok && !isQualifier && !isCall {
			results = append(results, r)
		}
	}
	switch {
	case len(results) > 1 && !expression.has("?"):
		return results[:1]
	case len(results) > 0:
		return results
	}
	if r, ok := v.unnamedResult(expression); ok {
		return []result{r}
	}
	return nil
}

// unnamedResult finds a token that the grammar lacks, a character, or the end of the input.
func (v *vocabulary) unnamedResult(expression code) (result, bool) {
	for i, word := range expression {
		isQualifier := expression.at(i+1) == "." || expression.at(i+1) == "::"
		isCall := expression.at(i+1) == "(" && !strings.HasPrefix(word, "make_")
		if isName(word) && word != "yytext" && expression.at(i+1) == "[" { // the token comes out of a table
			return result{}, false
		}
		isConstant := likeToken.MatchString(word) || expression.at(i-2) == "sym"
		if isConstant && !isQualifier && !isCall {
			return result{token, strings.TrimPrefix(word, "make_")}, true
		}
		if len(word) > 2 && word[0] == '\'' {
			return v.characterResult(word[1 : len(word)-1]), true
		}
	}
	joined := strings.Join(expression, "")
	if firstOfText.MatchString(joined) {
		return result{kind: firstCharacter}, true
	}
	return result{kind: endOfInput}, slices.Contains([]string{"0", "-1", "null"}, strings.Trim(joined, "()"))
}

var firstOfText = lazy.MustCompile(`(yytext|YYText\(\))\)?\[0\]|\*\(?(yytext|YYText)|yycharat\(0\)|yytext\(\)\.charAt\(0\)`)

// characterResult reads what stands between the quotes of a character in code.
func (v *vocabulary) characterResult(inner string) result {
	if inner == `\0` {
		return result{kind: endOfInput}
	}
	c, _, _, err := strconv.UnquoteChar(strings.Replace(inner, `\"`, `"`, 1), '\'')
	if err != nil {
		return result{kind: unknown}
	}
	return result{token, v.terminalFor(c)}
}
