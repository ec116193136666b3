package engine_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
	"github.com/llstep/llstep/engine/pdt"
)

func checkAmbiguity(t *testing.T, g *grammar.Grammar, a *engine.Ambiguity) {
	t.Helper()
	var parses [2][]grammar.RuleNumber
	for i, tree := range a.Trees {
		parses[i] = slices.DeleteFunc(moves(tree, grammar.LeftParse), func(r grammar.RuleNumber) bool { return r == 0 })
		if w, ok := slow.Replay(g, parses[i], grammar.LeftParse); !ok || !slices.Equal(w, a.Sentence) {
			t.Fatalf("%v is no parse of %s", parses[i], g.Spell(a.Sentence))
		}
	}
	if slices.Equal(parses[0], parses[1]) {
		t.Fatalf("the two trees of %s are one", g.Spell(a.Sentence))
	}
}

// takes reports whether the run on a sentence can accept by an action of a cell.
func takes(t *testing.T, p *engine.Parser, w []grammar.Symbol, cell pdt.Cell, a *pdt.Action) bool {
	for r, more := run(t, p, w), true; more; more = r.Forward() {
		if row, y := p.Locate(r.Config()); row == cell.Row && slices.Equal(y, cell.Lookahead) {
			for _, option := range r.Options() {
				if ok, _ := r.CanAccept(t.Context(), option); ok && option.Rule == a.Rule {
					return true
				}
			}
			if a.Kind == pdt.Accept && p.Final(r.Config()) {
				return true
			}
		}
	}
	return false
}

func TestExamplesAreShortestAndReachTheirConflict(t *testing.T) {
	forGrammars(t, 0.5, func(t *testing.T, g *grammar.Grammar) {
		unambiguous := build(t, g, engine.Spec{Kind: engine.LR, K: 3}).Deterministic()
		short, _ := engine.Sentences(t.Context(), g, 12)
		for _, kind := range []engine.Kind{engine.SLL, engine.LL, engine.LALL, engine.SLR, engine.LALR, engine.PLR, engine.BottomUp, engine.LLP} {
			p := build(t, g, engine.Spec{Kind: kind, K: 1, Q: 1})
			explanations, err := p.Explain(t.Context(), p.Conflicts()[:min(3, len(p.Conflicts()))]...)
			if err != nil {
				t.Fatal(err)
			}
			for _, x := range explanations {
				if (x.Cause == engine.Ambiguous) != (x.Ambiguity != nil) {
					t.Fatalf("%s: the cause is %s", p.Spec(), x.Cause)
				}
				if x.Ambiguity != nil {
					checkAmbiguity(t, g, x.Ambiguity)
				}
				for _, e := range x.Examples {
					checkChain(t, p.StackGrammar(), e.Chain, nil)
					if p.Refusal() != nil {
						continue
					}
					if e.Found && (!run(t, p, e.Sentence).Accepted() || unambiguous && !takes(t, p, e.Sentence, x.Cell, e.Action)) {
						t.Fatalf("%s: %s does not take %s %d in row %d", p.Spec(), g.Spell(e.Sentence), e.Action.Kind, e.Action.Rule, x.Cell.Row)
					}
					for _, w := range short {
						if (!e.Found || len(w) < len(e.Sentence)) && takes(t, p, w, x.Cell, e.Action) {
							t.Fatalf("%s: %s is a shorter example than %s", p.Spec(), g.Spell(w), g.Spell(e.Sentence))
						}
					}
				}
			}
		}
	})
}

func TestCausesAndRemedies(t *testing.T) {
	for _, c := range []struct {
		text, parser string
		cause        engine.Cause
		remedy       string
	}{
		{"S -> i S | i S e S | a", "lalr1", engine.Ambiguous, `"%right i e" always shifts`},
		{"S -> a A a; A -> ε | a", "llp(1,1)", engine.NeedsLookahead, "SLL(2) has no such conflict"},
		{"E -> E + E | a", "sll1", engine.Ambiguous, "no k helps"},
		{expression, "ll2", engine.LeftRecursion, "E is left-recursive"},
		{abl, "sll2", engine.NeedsContext, "FOLLOW(A)"},
		{abl, "sll1", engine.NeedsLookahead, "canonical LL(2)"},
		{abl, "lall2", engine.NeedsContext, "merging states"},
		{"S -> a b | a c", "sll1", engine.NeedsLookahead, "left-factor"},
		{"S -> A a | b A c | d c; A -> d", "slr1", engine.NeedsContext, "LALR(1) has no such conflict"},
		{"S -> a A d | b B d | a B e | b A e; A -> c; B -> c", "lalr1", engine.NeedsContext, "LR(1) has no such conflict: it comes from merging states 6 and 9"},
		{"S -> A b c | B b d; A -> a; B -> a", "lr1", engine.NeedsLookahead, "needs k = 2"},
		{"S -> a A c; A -> b A b | b", "lr1", engine.UnknownCause, "up to k = 3"},
		{"S -> d A; A -> S c | ε", "ll-simple2", engine.NeedsContext, "below the top"},
		{"S -> a b b B; B -> b | S", "llp(1,1)", engine.UnknownCause, "LLP(2,1) works"},
	} {
		spec, err := engine.ParseSpec(c.parser)
		if err != nil {
			t.Fatal(err)
		}
		p := build(t, slow.Grammar(c.text), spec)
		x, err := p.Explain(t.Context(), p.Conflicts()[0])
		if err != nil || x[0].Cause != c.cause || !strings.Contains(x[0].Remedy, c.remedy) {
			t.Errorf("%s, %s: got %s (%s), %v; want %s (%s)", c.text, c.parser, x[0].Cause, x[0].Remedy, err, c.cause, c.remedy)
		}
	}
}
