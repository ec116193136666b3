package engine_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
	"github.com/llstep/llstep/engine/pdt"
)

func TestEveryParserAcceptsExactlyTheLanguage(t *testing.T) {
	forGrammars(t, 1, func(t *testing.T, g *grammar.Grammar) {
		language := slow.Language(g, 4)
		words := slow.Words(g, 4)
		for _, p := range everyParser(t, g) {
			for i, w := range words {
				if !language[spaced(g, w)] && len(w) > 2 && i%5 != 0 {
					continue // a sample of the many long non-sentences
				}
				r := run(t, p, w)
				if r.Accepted() != language[spaced(g, w)] {
					t.Fatalf("%s on %s: accepted = %v", p.Spec(), g.Spell(w), r.Accepted())
				}
				derived, ok := slow.Replay(g, r.Parse(), p.ParseKind())
				if r.Accepted() && (!ok || !slices.Equal(derived, w)) {
					t.Fatalf("%s on %s: %v is no parse", p.Spec(), g.Spell(w), r.Parse())
				}
			}
		}
	})
}

func TestClassesIncludeEachOther(t *testing.T) {
	forGrammars(t, 3, func(t *testing.T, g *grammar.Grammar) {
		in := func(kind engine.Kind, k int) bool { return build(t, g, engine.Spec{Kind: kind, K: k}).Deterministic() }
		for _, chain := range [][]engine.Kind{
			{engine.SLL, engine.LALL, engine.LL, engine.PLR, engine.LR},
			{engine.SLR, engine.LALR, engine.LR},
		} {
			for i, kind := range chain {
				for k := 1; k <= 2; k++ {
					if !in(kind, k) {
						continue
					}
					if i+1 < len(chain) && !in(chain[i+1], k) {
						t.Errorf("%s(%d) but not %s(%[2]d)", kind, k, chain[i+1])
					}
					if !in(kind, k+1) {
						t.Errorf("%s(%d) but not %[1]s(%[3]d)", kind, k, k+1)
					}
				}
			}
		}
		if in(engine.SLL, 1) != in(engine.LL, 1) {
			t.Error("SLL(1) and LL(1) differ")
		}
		for k := range 4 {
			if in(engine.LL, k) != in(engine.LewisStearns, k) {
				t.Errorf("the canonical and the Lewis–Stearns parser differ at k = %d", k)
			}
			if in(engine.LL, k) && slices.ContainsFunc(g.Nonterminals(), g.LeftRecursive) {
				t.Errorf("left-recursive and LL(%d)", k)
			}
		}
	})
}

func TestClassifyAgreesWithTheParsers(t *testing.T) {
	forGrammars(t, 2, func(t *testing.T, g *grammar.Grammar) {
		c, err := engine.Classify(t.Context(), g, 2)
		if err != nil {
			t.Fatal(err)
		}
		for _, v := range c.Verdicts {
			least := engine.Least
			for k := 2; k >= 0; k-- {
				p, err := engine.Build(t.Context(), g, engine.Spec{Kind: v.Spec.Kind, K: k, Q: 2})
				if err == nil && p.Deterministic() {
					least = k
				}
			}
			if v.Spec.K != least || (v.Answer == engine.Yes) != (least != engine.Least) {
				t.Errorf("%s: %s (%s), but the least k is %d", v.Class(), v.Answer, v.Reason, least)
			}
		}
		if c.Ambiguity != nil {
			checkAmbiguity(t, g, c.Ambiguity)
		}
	})
}

// viableSuffixes follows the definition: the reversed stacks of leftmost
// derivations, cut anywhere, up to a length.
func viableSuffixes(g *grammar.Grammar, n int) map[string]bool {
	suffixes := map[string]bool{"": true}
	seen := map[string]bool{}
	var expand func(below []grammar.Symbol, r grammar.RuleNumber)
	expand = func(below []grammar.Symbol, r grammar.RuleNumber) {
		if key := fmt.Sprint(below, r); !seen[key] {
			seen[key] = true
			for _, x := range slices.Backward(g.Rule(r).Body) {
				for _, inner := range g.Alternatives(x) {
					expand(below, inner)
				}
				below = append(slices.Clone(below), x)
				if len(below) > n {
					return
				}
				suffixes[spaced(g, below)] = true
			}
		}
	}
	expand(nil, 0)
	return suffixes
}

func paths(p *engine.Parser, n int) map[string]bool {
	found := map[string]bool{}
	var walk func(q pdt.State, path []grammar.Symbol)
	walk = func(q pdt.State, path []grammar.Symbol) {
		found[spaced(p.Grammar(), path)] = true
		if len(path) < n {
			for _, next := range p.State(q).Transitions {
				walk(next.To, append(slices.Clone(path), next.Symbol))
			}
		}
	}
	walk(0, nil)
	return found
}

func TestViableSuffixesAreThePrefixesOfTheReversal(t *testing.T) {
	forGrammars(t, 1, func(t *testing.T, g *grammar.Grammar) {
		var reversal grammar.Definition
		for _, p := range g.Definition().Rules {
			p.Body = slices.Clone(p.Body)
			slices.Reverse(p.Body)
			reversal.Rules = append(reversal.Rules, p)
		}
		reversed, err := grammar.New(reversal)
		if err != nil {
			t.Fatal(err)
		}
		want := viableSuffixes(g, 4)
		if got := paths(build(t, g, engine.Spec{Kind: engine.LL, K: 1}), 4); !maps.Equal(got, want) {
			t.Errorf("the LL machine has %v, want %v", got, want)
		}
		if got := paths(build(t, reversed, engine.Spec{Kind: engine.LR, K: 1}), 4); !maps.Equal(got, want) {
			t.Errorf("the LR machine of the reversal has %v, want %v", got, want)
		}
	})
}

func TestRelationsGiveTheMergedCanonicalSets(t *testing.T) {
	members := func(p *engine.Parser, states ...pdt.State) map[string]bool {
		all := map[string]bool{}
		for _, q := range states {
			set := p.State(q)
			for _, item := range set.Items {
				for _, y := range slices.Concat(item.Lookaheads, set.Lookaheads) {
					all[fmt.Sprint(item.Item, y)] = true
				}
			}
		}
		return all
	}
	check := func(t *testing.T, g *grammar.Grammar) {
		for _, s := range []engine.Spec{
			{Kind: engine.LALR, K: 1}, {Kind: engine.LALR, K: 2},
			{Kind: engine.LALL, K: 1}, {Kind: engine.LALL, K: 2}, {Kind: engine.LALL, K: 2, L: 1},
		} {
			p := build(t, g, s)
			canonical := build(t, g, engine.Spec{Kind: s.Kind.Canonical(), K: s.K})
			merged, err := p.Merged(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			for q, states := range merged {
				if got, want := members(p, pdt.State(q)), members(canonical, states...); !maps.Equal(got, want) {
					t.Fatalf("%s, state %d: got %v, want %v", s, q, got, want)
				}
			}
		}
	}
	// Long lists of keywords take a short cut. Here three states share one list, and one state has another.
	keywords := strings.Join(strings.Split("efghijklmnopqrstuv", ""), " | ")
	check(t, slow.Grammar("S -> a K a | b K b | c K S | d K d | d e c; K -> w K | "+keywords))
	forGrammars(t, 2, check)
}

func snapshot(r *engine.Run) string {
	var text strings.Builder
	fmt.Fprint(&text, r.Step(), r.Config(), r.Output())
	for _, root := range r.Forest().Roots() {
		for node, depth := range root.Walk() {
			fmt.Fprint(&text, " ", depth, node.Symbol, node.Rule, node.Open, node.Parent == nil)
		}
	}
	return text.String()
}

func TestAStepBackUndoesAStepForward(t *testing.T) {
	forGrammars(t, 1, func(t *testing.T, g *grammar.Grammar) {
		sentences, _ := engine.Sentences(t.Context(), g, 4)
		w := sentences[len(sentences)-1]
		for _, p := range everyParser(t, g) {
			r := run(t, p, w)
			var history []string
			for more := true; more; more = r.Forward() {
				history = append(history, snapshot(r))
			}
			if roots := r.Forest().Roots(); len(roots) != 1 || !slices.Equal(roots[0].Frontier(), w) {
				t.Fatalf("%s: the forest does not end as a tree of %s", p.Spec(), g.Spell(w))
			}
			for r.Back() {
				if got := snapshot(r); got != history[r.Step()] {
					t.Fatalf("%s: back at %s, want %s", p.Spec(), got, history[r.Step()])
				}
			}
		}
	})
}
