package flex

// A rule that returns yytext[0] is one rule for each character that its text can start with.

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/llstep/llstep/engine/internal/notation/chars"
	"github.com/llstep/llstep/engine/internal/notation/lexer"
	"github.com/llstep/llstep/engine/internal/origin"
)

// byFirstCharacter names the characters that the grammar lacks only if they are few, and so were listed on purpose.
func (t *translator) byFirstCharacter(r origin.LexerRule, at int) (rules []origin.LexerRule) {
	const longestPattern, mostListed = 1000, 32
	r.More = false
	others := r
	others.Terminal = rejected
	text, isAnchored := strings.CutPrefix(r.Pattern, "^")
	re, err := syntax.Parse(text, syntax.Perl)
	if err != nil || len(re.Simplify().String()) > longestPattern {
		t.file.NoteAt(at, "this pattern is too long to be split by its first character, so llstep rejects its text")
		return []origin.LexerRule{others}
	}
	re = re.Simplify()
	for c := rune(1); c < utf8.RuneSelf; c++ {
		rest, ok := derivative(re, c)
		if !ok {
			continue
		}
		r.Terminal = t.terminalFor(c)
		r.Pattern = lexer.Printable(regexp.QuoteMeta(string(c)) + rest)
		if isAnchored {
			r.Pattern = "^" + r.Pattern
		}
		rules = append(rules, r)
	}
	if len(rules) > mostListed {
		rules = slices.DeleteFunc(rules, func(r origin.LexerRule) bool { return !t.isTerminal(r.Terminal) })
	}
	return append(rules, others)
}

// derivative returns a pattern for { w : re matches cw }, if that set is not empty (Brzozowski's derivative).
func derivative(re *syntax.Regexp, c rune) (rest string, ok bool) {
	var ways []string
	add := func(part *syntax.Regexp, then ...*syntax.Regexp) {
		way, ok := derivative(part, c)
		if !ok {
			return
		}
		for _, next := range then {
			way += group(next.String())
		}
		ways = append(ways, way)
	}
	switch re.Op {
	case syntax.OpLiteral:
		first := chars.One(re.Rune[0])
		if re.Flags&syntax.FoldCase != 0 {
			first = first.InAnyCase()
		}
		tail := syntax.Regexp{Op: syntax.OpLiteral, Flags: re.Flags, Rune: re.Rune[1:]}
		return tail.String(), first.Contains(c)
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		set, _ := chars.Parse(re.String())
		return "", set.Contains(c)
	case syntax.OpStar, syntax.OpPlus:
		add(re.Sub[0], &syntax.Regexp{Op: syntax.OpStar, Flags: re.Flags, Sub: re.Sub})
	case syntax.OpConcat:
		for i, part := range re.Sub {
			add(part, re.Sub[i+1:]...)
			if !isNullable(part) {
				break
			}
		}
	default:
		for _, part := range re.Sub {
			add(part)
		}
	}
	if len(ways) == 1 {
		return ways[0], true
	}
	return group(strings.Join(ways, "|")), len(ways) > 0
}

func isNullable(re *syntax.Regexp) bool {
	switch re.Op {
	case syntax.OpLiteral, syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL, syntax.OpNoMatch:
		return false
	case syntax.OpAlternate:
		return slices.ContainsFunc(re.Sub, isNullable)
	case syntax.OpConcat, syntax.OpPlus, syntax.OpCapture:
		return !slices.ContainsFunc(re.Sub, func(part *syntax.Regexp) bool { return !isNullable(part) })
	}
	return true
}
