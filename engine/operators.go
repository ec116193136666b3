package engine

// The precedence that operators usually have. It is only a guess at what the author
// means, and what comes of it is checked like any other advice.

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
)

// usualInfix lists well-known binary operators, the loosest first.
var usualInfix = [...]struct {
	associativity grammar.Associativity
	names         string
}{
	{grammar.LeftAssoc, "; ,"},
	{grammar.RightAssoc, "= := += -= *= /= assign"},
	{grammar.RightAssoc, "? : -> => → ⇒"},
	{grammar.LeftAssoc, "|| or ∨"},
	{grammar.LeftAssoc, "&& and ∧"},
	{grammar.LeftAssoc, "|"},
	{grammar.LeftAssoc, "&"},
	{grammar.LeftAssoc, "== != <> ≠ eq ne"},
	{grammar.LeftAssoc, "< > <= >= ≤ ≥ lt gt le ge"},
	{grammar.LeftAssoc, "<< >>"},
	{grammar.LeftAssoc, "+ - − plus minus add sub"},
	{grammar.LeftAssoc, "* / % × ÷ · times star mul mult div divide mod"},
	{grammar.RightAssoc, "^ ** ↑ pow power"},
}

// usualPrecedence places a terminal by its name, or else by where it stands in a rule.
// From loose to tight: keywords such as then and else, which shift; well-known binary
// operators; other binary ones, in the grammar's order; prefix and postfix operators.
func usualPrecedence(g *grammar.Grammar, a grammar.Symbol) grammar.Precedence {
	prefix := prefixRank(g)
	postfix := prefix + 1
	var isInfix, isPrefix, isPostfix bool
	for _, rule := range g.Rules() {
		body := rule.Body
		if len(body) < 2 {
			continue
		}
		beginsWithOperand := !g.IsTerminal(body[0])
		endsWithOperand := !g.IsTerminal(body[len(body)-1])
		isInfix = isInfix || beginsWithOperand && endsWithOperand && slices.Contains(body, a)
		isPrefix = isPrefix || len(body) == 2 && body[0] == a && endsWithOperand
		isPostfix = isPostfix || beginsWithOperand && body[1] == a
	}
	for i, level := range usualInfix {
		if isInfix && slices.Contains(strings.Fields(level.names), strings.ToLower(g.Name(a))) {
			return grammar.Precedence{Rank: 1 + i, Associativity: level.associativity}
		}
	}
	switch {
	case isInfix:
		return grammar.Precedence{Rank: otherInfixRank + int(a), Associativity: grammar.LeftAssoc}
	case isPrefix:
		return grammar.Precedence{Rank: prefix, Associativity: grammar.RightAssoc}
	case isPostfix:
		return grammar.Precedence{Rank: postfix, Associativity: grammar.LeftAssoc}
	}
	return grammar.Precedence{Associativity: grammar.RightAssoc}
}

// usualRank is the rank of [usualPrecedence] for a name in a declaration. A name that is only
// there for %prec, such as UMINUS, counts as a prefix operator if its rule has that form.
func usualRank(g *grammar.Grammar, name string) int {
	rank := 0
	if i := slices.Index(g.Names(g.Terminals()), name); i >= 0 {
		rank = usualPrecedence(g, g.Terminals()[i]).Rank
	}
	for i, rule := range g.Definition().Rules {
		body := g.Rule(grammar.RuleNumber(i + 1)).Body
		if rank == 0 && rule.Prec == name && len(body) == 2 && g.IsTerminal(body[0]) {
			return prefixRank(g)
		}
	}
	return rank
}

const otherInfixRank = 1 + len(usualInfix)

func prefixRank(g *grammar.Grammar) int { return otherInfixRank + g.NumSymbols() }

// usualLevels returns the declarations that give some terminals their usual precedence.
func usualLevels(g *grammar.Grammar, operators []grammar.Symbol) (levels []grammar.Level) {
	names := map[grammar.Precedence][]string{}
	for _, a := range operators {
		p := usualPrecedence(g, a)
		names[p] = append(names[p], g.Name(a))
	}
	byRank := func(p, q grammar.Precedence) int { return cmp.Compare(p.Rank, q.Rank) }
	for _, p := range slices.SortedFunc(maps.Keys(names), byRank) {
		levels = append(levels, grammar.Level{Associativity: p.Associativity, Names: names[p]})
	}
	return levels
}
