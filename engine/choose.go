package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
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
// If all have conflicts it builds SLL(1), or LALR(1) for a left-recursive
// grammar. A yacc grammar, or one that declares precedence, gets LALR(1).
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

func searchKind(ctx context.Context, g *grammar.Grammar, k int) (*Parser, error) {
	candidates, fallback := preferred, Spec{Kind: SLL, K: 1}
	if k != Least {
		candidates, fallback.K = []Spec{{Kind: SLL, K: k}, {Kind: LL, K: k}, {Kind: SLR, K: k}, {Kind: LALR, K: k}, {Kind: LR, K: k}}, k
	}
	if d := g.Definition(); d.Yacc {
		return because("this is a yacc grammar")(construct(ctx, g, Spec{Kind: LALR, K: fallback.K}))
	} else if len(d.Precedence) > 0 {
		return because("the grammar declares precedence, as for yacc")(construct(ctx, g, Spec{Kind: LALR, K: fallback.K}))
	}
	var reasons []string
	if leftRecursive(g) != grammar.NoSymbol {
		reasons, fallback.Kind = []string{"left-recursive"}, LALR
		candidates = slices.DeleteFunc(slices.Clone(candidates), func(s Spec) bool { return s.Kind == SLL || s.Kind == LL })
	}
	t := trial{ctx: ctx, g: g}
	switch p, err := t.first(candidates); {
	case err != nil:
		return nil, err
	case p == nil:
		return because(t.none(k))(construct(ctx, g, fallback))
	case p.spec == preferred[0]:
		return because("the grammar is LL(1)")(p, nil)
	case len(reasons)+len(t.failed) == 0:
		return because("the grammar is "+p.spec.class())(p, nil)
	default:
		if len(t.failed) > 0 {
			reasons = append(reasons, "not "+t.failed[len(t.failed)-1].class())
		}
		return because("the grammar is "+strings.Join(reasons, " and "))(p, nil)
	}
}

func searchLengths(ctx context.Context, g *grammar.Grammar, s Spec) (*Parser, error) {
	span := func(n, from int) (int, int) {
		if n == Least {
			return from, max(from, usualMaxK)
		}
		return n, n
	}
	var candidates []Spec
	for k, lastK := span(s.K, max(1, s.L)); k <= lastK; k++ {
		for q, lastQ := span(s.Q, 1); q <= lastQ; q++ {
			candidates = append(candidates, Spec{Kind: s.Kind, K: k, Q: q, L: s.L, PSLS: s.PSLS})
		}
	}
	fallback, err := construct(ctx, g, candidates[0])
	if err != nil || fallback.Deterministic() {
		return because(fmt.Sprintf("k = %d is enough", candidates[0].K))(fallback, err)
	}
	if s.Kind.construction().emits == grammar.LeftParse && leftRecursive(g) != grammar.NoSymbol {
		return because("the grammar is left-recursive, so no k avoids conflicts")(fallback, nil)
	}
	if len(candidates) == 1 {
		return fallback, nil
	}
	t := trial{ctx: ctx, g: g, failed: candidates[:1:1]}
	switch p, err := t.first(candidates[1:]); {
	case err != nil:
		return nil, err
	case p == nil:
		if len(t.tooLarge) > 0 {
			return because("no larger one within the budget avoids the conflicts")(fallback, nil)
		}
		return because(fmt.Sprintf("going up to %s would not remove its conflicts", t.failed[len(t.failed)-1]))(fallback, nil)
	default:
		return because(t.failed[len(t.failed)-1].String()+" has conflicts")(p, nil)
	}
}

func because(why string) func(*Parser, error) (*Parser, error) {
	return func(p *Parser, err error) (*Parser, error) {
		if err != nil {
			return nil, err
		}
		p.why = why
		return p, nil
	}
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
		switch p, err := probe(t.ctx, t.g, s); {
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
