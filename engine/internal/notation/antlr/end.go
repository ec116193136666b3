package antlr

// EOF is the end of the input. Where nothing can come after it anyway, it says nothing
// and is dropped. Anywhere else, as in line : text (NEWLINE | EOF), it is a terminal, which the
// lexer puts after the last token.

import (
	"github.com/llstep/llstep/engine/internal/notation/draft"
	"github.com/llstep/llstep/engine/internal/notation/ebnf"
	"github.com/llstep/llstep/engine/internal/notation/lexer"
	"github.com/llstep/llstep/engine/internal/origin"
)

const eof = "EOF"

// followed returns the names after which, in some sentence of the start symbol, more may come.
func followed(rules []ebnf.Rule, start string) map[string]bool {
	bodies := map[string]ebnf.Expr{}
	for _, rule := range rules {
		bodies[rule.Head.Name] = rule.Body
	}
	type use struct {
		name   string
		isLast bool
	}
	isFollowed := map[string]bool{}
	seen := map[use]bool{}
	for queue := []use{{start, true}}; len(queue) > 0; queue = queue[1:] {
		eachName(bodies[queue[0].name], queue[0].isLast, func(x ebnf.Name, isLast bool) {
			isFollowed[x.Name] = isFollowed[x.Name] || !isLast
			if u := (use{x.Name, isLast}); !seen[u] {
				seen[u] = true
				queue = append(queue, u)
			}
		})
	}
	return isFollowed
}

func (v *vocabulary) resolveEnd(rules []ebnf.Rule) []ebnf.Rule {
	start := v.draft.Start
	isFollowed := followed(rules, start.Name)
	for i, rule := range rules {
		rules[i].Body = replaceNames(rule.Body, !isFollowed[rule.Head.Name], func(x ebnf.Name, isLast bool) ebnf.Expr {
			if x.Name == eof && (isLast || !isFollowed[eof]) {
				return ebnf.Sequence{}
			}
			return x
		})
	}
	if !isFollowed[eof] {
		return rules
	}
	// ANTLR's parser may take EOF again and again, so a rule may have taken it before the end.
	if v.draft.Lexer() != nil {
		v.draft.AddLexerRule(origin.LexerRule{Pattern: lexer.EndOfText, Terminal: eof}, int(start.At))
	}
	v.draft.Start = draft.Symbol{Name: v.names.Fresh(start.Name + "_input"), At: start.At}
	end := ebnf.Name{Name: eof, At: start.At, Terminal: true}
	whole := ebnf.Choice{ebnf.Sequence{ebnf.Name(start), end}, ebnf.Name(start)}
	return append(rules, ebnf.Rule{Head: v.draft.Start, Body: whole})
}
