package engine

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

const (
	// usualMaxK is how far a search for k goes unless it is told otherwise.
	usualMaxK = 3
	// attemptShare is the part of the budget that one of several attempts gets.
	attemptShare = 0.12
)

// preferred lists the parsers to try for a grammar, the simplest to teach first.
var preferred = []Spec{
	{Kind: SLL, K: 1}, {Kind: SLL, K: 2}, {Kind: LL, K: 2}, {Kind: SLR, K: 1}, {Kind: LALR, K: 1}, {Kind: LR, K: 1},
	{Kind: SLL, K: 3}, {Kind: LL, K: 3}, {Kind: SLR, K: 2}, {Kind: LALR, K: 2}, {Kind: LR, K: 2},
	{Kind: SLR, K: 3}, {Kind: LALR, K: 3}, {Kind: LR, K: 3},
}

// Choose builds the simplest parser that has no conflict on g, trying k up to 3.
// If all have conflicts it builds LL(1), or LALR(1) for a left-recursive
// grammar. A yacc grammar, or one that declares precedence, gets LALR(1),
// unless it asks for LR(1). One
// for Menhir gets LR(1) if LALR(1) would add conflicts. For a large grammar
// that has a lexer, it tries only LL(1) and LALR(1).
func Choose(ctx context.Context, g *grammar.Grammar) (*Parser, error) {
	return Build(ctx, g, Spec{K: Least})
}

// search settles what a spec leaves open.
func search(ctx context.Context, g *grammar.Grammar, s Spec) (*Parser, error) {
	switch {
	case s.Kind == "":
		return searchKind(ctx, g, s.K)
	case s.K == Least || s.Q == Least:
		return searchLengths(ctx, g, s)
	}
	return construct(ctx, g, s)
}

// searchKind finds the simplest parser with a given k, or with any.
func searchKind(ctx context.Context, g *grammar.Grammar, k int) (*Parser, error) {
	candidates := slices.Clone(preferred)
	fallback := Spec{Kind: SLL, K: 1}
	if k != Least {
		candidates = []Spec{{Kind: SLL, K: k}, {Kind: LL, K: k}, {Kind: SLR, K: k}, {Kind: LALR, K: k}, {Kind: LR, K: k}}
		fallback.K = k
	}
	asYacc := Spec{Kind: LALR, K: fallback.K}
	switch d := g.Definition(); {
	case d.Yacc && d.Generator == origin.Menhir:
		return asMenhir(ctx, g, fallback.K)
	case d.Yacc && d.Generator != "":
		return constructBecause(ctx, g, asYacc, "this is a grammar for "+string(d.Generator))
	case d.Yacc && asksForLR(d):
		return constructBecause(ctx, g, Spec{Kind: LR, K: fallback.K}, "the grammar asks for it with %define lr.type")
	case d.Yacc:
		return constructBecause(ctx, g, asYacc, "this is a yacc grammar")
	case len(d.Precedence) > 0:
		return constructBecause(ctx, g, asYacc, "the grammar declares precedence, as for yacc")
	}
	if k == Least && isProgrammingLanguage(g) {
		return forProgrammingLanguage(ctx, g)
	}
	var facts []string
	if leftRecursive(g) != grammar.NoSymbol {
		facts = append(facts, "left-recursive")
		fallback = asYacc
		candidates = slices.DeleteFunc(candidates, isTopDown)
	}
	t := trial{ctx: ctx, g: g}
	p, err := t.first(candidates)
	if err != nil {
		return nil, err
	}
	if p == nil {
		return constructBecause(ctx, g, fallback, t.none(k))
	}
	if len(t.failed) > 0 {
		facts = append(facts, "not "+t.lastFailed().classTitle())
	}
	if len(facts) == 0 {
		facts = append(facts, p.spec.classTitle())
	}
	return p.because("the grammar is " + strings.Join(facts, " and ")), nil
}

// asMenhir finds the parser that has the conflicts of Menhir's. That merges the states of LR(1) only
// where no conflict comes of it, and merging adds no conflicts but those between reductions.
func asMenhir(ctx context.Context, g *grammar.Grammar, k int) (*Parser, error) {
	const why = "this is a grammar for Menhir"
	merged, err := constructBecause(ctx, g, Spec{Kind: LALR, K: k}, why+" or ocamlyacc")
	if err != nil || len(rivalReductions(merged)) == 0 {
		return merged, err
	}
	canonical, err := probe(ctx, g, Spec{Kind: LR, K: k})
	switch {
	case isLimit(err):
		return merged.because(why + ", and its LR parser is over the budget"), nil
	case err != nil:
		return nil, err
	case maps.Equal(rivalReductions(canonical), rivalReductions(merged)):
		return merged, nil
	}
	return canonical.because(why + ", which avoids the conflicts that LALR adds"), nil
}

// rivalReductions returns the pairs of rules that are in conflict, each with its lookahead.
func rivalReductions(p *Parser) map[string]bool {
	rivals := map[string]bool{}
	for _, cell := range p.Conflicts() {
		for i, a := range cell.Actions {
			for _, b := range cell.Actions[:i] {
				if a.Kind == pdt.Reduce && b.Kind == pdt.Reduce {
					rivals[fmt.Sprint(cell.Lookahead, a.Rule, b.Rule)] = true
				}
			}
		}
	}
	return rivals
}

// isProgrammingLanguage recognizes a large grammar from a tool such as ANTLR, which looks ahead
// without bound. More lookahead would hardly ever help it, and takes seconds to rule out.
func isProgrammingLanguage(g *grammar.Grammar) bool {
	const mostRules = 50
	return g.Definition().Lexer != nil && len(g.Rules()) > mostRules
}

// forProgrammingLanguage chooses between LL(1) and LALR(1), and leaves most of the budget unspent.
func forProgrammingLanguage(ctx context.Context, g *grammar.Grammar) (*Parser, error) {
	const bottomUpShare = 0.3
	topDown, err := construct(ctx, g, Spec{Kind: SLL, K: 1})
	if err != nil {
		return nil, err
	}
	if topDown.Deterministic() {
		return topDown.because("the grammar is LL(1)"), nil
	}
	bottomUp, err := construct(limit.Share(ctx, bottomUpShare), g, Spec{Kind: LALR, K: 1})
	switch {
	case isLimit(err):
		return topDown.because("the grammar is not LL(1), but its LALR(1) parser is very large"), nil
	case err != nil:
		return nil, err
	case leftRecursive(g) != grammar.NoSymbol:
		return bottomUp.because("the grammar is left-recursive"), nil
	case bottomUp.Deterministic():
		return bottomUp.because("the grammar is not LL(1)"), nil
	}
	return topDown.because("LL(1) and LALR(1) both have conflicts, and no other is tried on so large a grammar"), nil
}

func isTopDown(s Spec) bool { return s.Kind.construction().emits == grammar.LeftParse }

// searchLengths finds the least k, and then the least q, of a kind.
func searchLengths(ctx context.Context, g *grammar.Grammar, s Spec) (*Parser, error) {
	var candidates []Spec
	for _, k := range lengths(s.K, max(1, s.L)) {
		for _, q := range lengths(s.Q, 1) {
			candidates = append(candidates, Spec{Kind: s.Kind, K: k, Q: q, L: s.L, PSLS: s.PSLS})
		}
	}
	open := "k"
	least := fmt.Sprintf("k = %d", candidates[0].K)
	if s.K != Least {
		open = "q"
		least = fmt.Sprintf("q = %d", candidates[0].Q)
	} else if s.Q == Least {
		open = "q or k"
	}
	smallest, err := construct(ctx, g, candidates[0])
	switch {
	case err != nil:
		return nil, err
	case smallest.Deterministic():
		return smallest.because(least + " is enough"), nil
	case isTopDown(s) && leftRecursive(g) != grammar.NoSymbol:
		return smallest.because("the grammar is left-recursive, so no k avoids conflicts"), nil
	case len(candidates) == 1:
		return smallest, nil
	}
	t := trial{ctx: ctx, g: g, failed: []Spec{candidates[0]}}
	p, err := t.first(candidates[1:])
	if err != nil {
		return nil, err
	}
	if p != nil {
		return p.because(t.lastFailed().Title() + " has conflicts"), nil
	}
	tried := fmt.Sprintf("up to %d", usualMaxK)
	if len(t.tooLarge) > 0 {
		tried = "within the budget"
	}
	return smallest.because(fmt.Sprintf("no %s %s removes the conflicts", open, tried)), nil
}

// lengths returns the values to try for a k or q: the one given, or else the usual ones.
func lengths(given, from int) (values []int) {
	if given != Least {
		return []int{given}
	}
	for n := from; n <= max(from, usualMaxK); n++ {
		values = append(values, n)
	}
	return values
}

func constructBecause(ctx context.Context, g *grammar.Grammar, s Spec, why string) (*Parser, error) {
	p, err := construct(ctx, g, s)
	if err != nil {
		return nil, err
	}
	return p.because(why), nil
}

// because records why p was chosen.
func (p *Parser) because(why string) *Parser {
	p.why = why
	return p
}

// A trial tries parsers in turn, each on a share of the budget.
type trial struct {
	ctx      context.Context
	g        *grammar.Grammar
	failed   []Spec
	tooLarge []Spec
}

// first returns the first candidate without a conflict, or nil. Once one is too
// large, it skips those of its kind, which could only be larger.
func (t *trial) first(candidates []Spec) (*Parser, error) {
	for _, s := range candidates {
		if slices.ContainsFunc(t.tooLarge, func(large Spec) bool { return large.Kind == s.Kind }) {
			continue
		}
		p, err := probe(t.ctx, t.g, s)
		switch {
		case isLimit(err):
			t.tooLarge = append(t.tooLarge, s)
		case err != nil || p.Deterministic():
			return p, err
		default:
			t.failed = append(t.failed, s)
		}
	}
	return nil, nil
}

func (t *trial) lastFailed() Spec { return t.failed[len(t.failed)-1] }

// none says that the trial found nothing.
func (t *trial) none(k int) string {
	switch {
	case len(t.tooLarge) > 0:
		return "every parser within the budget has conflicts"
	case k != Least:
		return fmt.Sprintf("every parser with k = %d has conflicts", k)
	}
	return fmt.Sprintf("every parser up to k = %d has conflicts", usualMaxK)
}

func isLimit(err error) bool {
	_, ok := errors.AsType[*limit.Error](err)
	return ok
}

// leftRecursive returns the first left-recursive nonterminal, or grammar.NoSymbol.
func leftRecursive(g *grammar.Grammar) grammar.Symbol {
	if i := slices.IndexFunc(g.Nonterminals(), g.LeftRecursive); i >= 0 {
		return g.Nonterminals()[i]
	}
	return grammar.NoSymbol
}
