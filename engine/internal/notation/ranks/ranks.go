// Package ranks makes precedence settle a grammar's conflicts as its generator would.
//
// The parsers know yacc's rule: a shift meets a reduction, and if both the token and the rule
// have a precedence, the higher wins. Three generators also decide where only one has:
//
//	CUP    What has no precedence is lowest, be it the token or the rule.
//	PLY    A token with none is lowest. A rule with none is still reported as a conflict.
//	Happy  A rule marked %shift loses to every token.
//
// Each is said in yacc's terms by a lowest level. It gets only the tokens and rules that meet
// in a conflict of the LALR(1) parser, so most grammars stay as they are written.
package ranks

import (
	"context"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/lr"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

// Shift is the name after %prec that stands for Happy's %shift. Its level is the lowest, and is %right.
const Shift = "%shift"

// The names after %prec for a rule that is lowest, and for one that has no precedence.
const (
	lowest   = "(lowest)"
	unranked = "(none)"
)

// share is the part of the default budget that the search for conflicts may take.
const share = 0.25

// A contest is a cell with several actions, before precedence has settled any.
type contest struct {
	token  grammar.Symbol
	shifts bool
	rules  []grammar.RuleNumber
}

// Follow returns g with the declarations that its generator implies, and notes what cannot be followed.
func Follow(g *grammar.Grammar, f *source.File) (*grammar.Grammar, error) {
	d := g.Definition()
	if len(d.Precedence) == 0 || !d.Yacc || d.Generator == "" || d.Generator == origin.OCamlyacc {
		return g, nil
	}
	contests, withinBudget := contestsOf(g)
	if !withinBudget {
		f.Note("the grammar is too large to check where %s differs from yacc, so precedence settles conflicts as in yacc",
			d.Generator)
		return g, nil
	}
	noteCrowds(g, contests, f)
	l := lowering{g: g, contests: contests, file: f}
	l.find()
	if len(l.tokens) == 0 && len(l.rules) == 0 {
		return g, nil
	}
	if d.Generator == origin.Happy {
		l.noteLosers()
	}
	return grammar.New(l.definition())
}

func contestsOf(g *grammar.Grammar) (contests []contest, withinBudget bool) {
	ctx := limit.With(context.Background(), limit.Budget{Factor: share})
	err := work.Do(ctx, "reading the precedence", func(m *work.Meter) {
		for _, cell := range lr.LALR(look.New(g, 1, m), false).Survey().Conflicts {
			c := contest{token: cell.Lookahead[0]}
			for _, a := range cell.Actions {
				if a.Kind == pdt.Reduce {
					c.rules = append(c.rules, a.Rule)
				}
				c.shifts = c.shifts || a.Kind == pdt.Shift
			}
			contests = append(contests, c)
		}
	})
	return contests, err == nil
}

// noteCrowds tells of a cell with several reductions that precedence touches. The generators
// take its actions in orders of their own, and Happy sets one reduction against another.
func noteCrowds(g *grammar.Grammar, contests []contest, f *source.File) {
	generator := g.Definition().Generator
	for _, c := range contests {
		if len(c.rules) < 2 {
			continue
		}
		ranks := map[int]bool{}
		for _, r := range c.rules {
			ranks[g.RulePrecedence(r).Rank] = true
		}
		isShift := func(r grammar.RuleNumber) bool { return g.Definition().Rules[r-1].Prec == Shift }
		rulesCompete := generator == origin.Happy && len(ranks) > 1 && (!ranks[0] || slices.ContainsFunc(c.rules, isShift))
		tokenCompetes := c.shifts && g.TerminalPrecedence(c.token).Rank > 0 && (len(ranks) > 1 || !ranks[0])
		if rulesCompete || tokenCompetes {
			f.Note("rules %d and %d can both be reduced on %s; precedence treats that as in Bison, and %s may differ",
				c.rules[0], c.rules[1], source.Clip(g.Name(c.token)), generator)
			return
		}
	}
}
