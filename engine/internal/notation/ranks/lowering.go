package ranks

import (
	"maps"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
)

// A lowering finds the tokens and rules that go into the lowest level.
type lowering struct {
	g        *grammar.Grammar
	contests []contest
	file     *source.File

	tokens map[grammar.Symbol]bool
	rules  map[grammar.RuleNumber]bool
}

// duels yields each token that can be shifted where a rule can be reduced.
func (l *lowering) duels(yield func(grammar.Symbol, grammar.RuleNumber) bool) {
	for _, c := range l.contests {
		for _, r := range c.rules {
			if c.shifts && !yield(c.token, r) {
				return
			}
		}
	}
}

func (l *lowering) hasRank(a grammar.Symbol) bool { return l.g.TerminalPrecedence(a).Rank > 0 }

func (l *lowering) ruleHasRank(r grammar.RuleNumber) bool { return l.g.RulePrecedence(r).Rank > 0 }

func (l *lowering) find() {
	l.tokens = map[grammar.Symbol]bool{}
	l.rules = map[grammar.RuleNumber]bool{}
	d := l.g.Definition()
	ranksTokens := d.Generator == origin.CUP || d.Generator == origin.PLY
	for a, r := range l.duels {
		switch {
		case !l.hasRank(a) && l.ruleHasRank(r) && (ranksTokens || d.Rules[r-1].Prec == Shift):
			l.tokens[a] = true
		case l.hasRank(a) && !l.ruleHasRank(r) && d.Generator == origin.CUP:
			l.rules[r] = true
		}
	}
}

// noteLosers tells of a token that %shift lowers, and that a ranked rule would then beat.
func (l *lowering) noteLosers() {
	d := l.g.Definition()
	for a, r := range l.duels {
		if l.tokens[a] && l.ruleHasRank(r) && d.Rules[r-1].Prec != Shift {
			l.file.Note("to follow %%shift, %s is ranked lowest, so rule %d wins over it where Happy reports a conflict; "+
				"give it a precedence", source.Clip(l.g.Name(a)), r)
			return
		}
	}
}

func (l *lowering) definition() grammar.Definition {
	d := l.g.Definition()
	d.Rules = slices.Clone(d.Rules)
	names := l.g.Names(slices.Sorted(maps.Keys(l.tokens)))
	if len(l.rules) > 0 {
		names = append(names, lowest)
	}
	for r := range l.rules {
		d.Rules[r-1].Prec = lowest
	}
	if d.Generator == origin.Happy {
		d.Precedence = slices.Clone(d.Precedence)
		d.Precedence[0].Names = slices.Concat(d.Precedence[0].Names, names)
	} else {
		d.Precedence = slices.Concat([]grammar.Level{{Associativity: grammar.NoAssoc, Names: names}}, d.Precedence)
	}
	// A rule takes the precedence of its last terminal. Only in CUP may it take the lowest.
	for a, r := range l.duels {
		wouldBeSettled := l.hasRank(a) || l.tokens[a] && d.Generator == origin.Happy
		if wouldBeSettled && !l.ruleHasRank(r) && d.Generator != origin.CUP && l.tokens[l.ranker(r)] {
			d.Rules[r-1].Prec = unranked
		}
	}
	return d
}

// ranker returns the terminal whose precedence a rule has, or grammar.NoSymbol.
func (l *lowering) ranker(r grammar.RuleNumber) grammar.Symbol {
	if a, ok := l.g.Lookup(l.g.Definition().Rules[r-1].Prec); ok {
		return a
	}
	for _, x := range slices.Backward(l.g.Rule(r).Body) {
		if l.g.IsTerminal(x) {
			return x
		}
	}
	return grammar.NoSymbol
}
