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
	forGrammars(t, 0.3, func(t *testing.T, g *grammar.Grammar) {
		unambiguous := build(t, g, engine.Spec{Kind: engine.LR, K: 3}).Deterministic()
		short, _ := engine.Sentences(t.Context(), g, 12)
		for _, kind := range []engine.Kind{
			engine.SLL, engine.LL, engine.LALL, engine.SLR, engine.LALR, engine.PLR, engine.BottomUp, engine.LLP,
		} {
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
						t.Fatalf("%s: %s does not take %s %d in row %d",
							p.Spec(), g.Spell(e.Sentence), e.Action.Kind, e.Action.Rule, x.Cell.Row)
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

func explainAll(t *testing.T, g *grammar.Grammar, parser string) []engine.Explanation {
	t.Helper()
	spec, err := engine.ParseSpec(parser)
	if err != nil {
		t.Fatal(err)
	}
	p := build(t, g, spec)
	x, err := p.Explain(t.Context(), p.Conflicts()...)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func TestCausesAndRemedies(t *testing.T) {
	const danglingElse = "S -> if S X | a; X -> else S | ε"
	for _, c := range []struct {
		text, parser string
		cause        engine.Cause
		remedy       string
	}{
		{"S -> i S | i S e S | a", "lalr1", engine.Ambiguous, `"%right i e", and the parser will shift here`},
		{"E -> E * E | E + E | id", "lalr1", engine.Ambiguous, `declare "%left +" and then "%left *"`},
		{"E -> E E | a", "lalr1", engine.Ambiguous, `end rule 1 with "%prec a" and declare`},
		{danglingElse, "sll1", engine.Ambiguous, "or prefer the else rule, X → else S,"},
		{"S -> if S | if S else S | a", "sll1", engine.Ambiguous, "left-factor, and then prefer the else rule"},
		{"S -> ε | b b S A; A -> b | ε", "sll1", engine.Ambiguous, "no k helps"},
		{"S -> a A a; A -> ε | a", "llp(1,1)", engine.NeedsLookahead, "SLL(2) has no such conflict"},
		{"E -> E + E | a", "sll1", engine.Ambiguous, "no k helps"},
		{expression, "ll2", engine.LeftRecursion, "E is left-recursive"},
		{expression, "sll1", engine.LeftRecursion, "left-recursion makes the grammar LL(1); SLR(1) has no conflict"},
		{"S -> A S b | c; A -> ε", "sll1", engine.LeftRecursion, "every parser up to k = 3 has conflicts"},
		{"S -> A S b | c; A -> ε", "plr1", engine.LeftRecursion, "proper makes the grammar PLR(1)"},
		{abl, "sll2", engine.NeedsContext, "FOLLOW(A)"},
		{abl, "sll1", engine.NeedsLookahead, "canonical LL(2)"},
		{abl, "lall2", engine.NeedsContext, "merging states"},
		{"S -> a b | a c", "sll1", engine.NeedsLookahead, "left-factor makes the grammar LL(1)"},
		{"S -> a b | a A; A -> c | B; B -> c", "sll1", engine.NeedsLookahead, "no k removes every conflict, since the sentence ac"},
		{"S -> a b | a E; E -> E + x | x", "sll1", engine.NeedsLookahead, "no k removes every conflict, since E is left-rec"},
		{"S -> a b | a A; A -> c c d | c c e", "sll1", engine.NeedsLookahead, "SLL(3) has no conflict at all"},
		{"S -> a b | a A; A -> C d | C e; C -> c C | c", "sll1", engine.NeedsLookahead, "no k up to 6 removes them all"},
		{"S -> c S b | c c c", "sll1", engine.NeedsLookahead, "needs k = 4"},
		{"S -> A a | b A c | d c; A -> d", "slr1", engine.NeedsContext, "LALR(1) has no such conflict"},
		{"S -> ε | a B; B -> S c | ε", "slr1", engine.NeedsContext, "comes from FOLLOW(S)"},
		{"S -> a A d | b B d | a B e | b A e; A -> c; B -> c", "lalr1", engine.NeedsContext, "merging states 6 and 9 of that parser"},
		{"S -> a A d | b B d | a B e | b A e; A -> c; B -> c", "slr1", engine.NeedsContext, "merging states 6 and 9 of that parser"},
		{"S -> A b c | B b d; A -> a; B -> a", "lr1", engine.NeedsLookahead, "needs k = 2"},
		{"S -> a A c; A -> b A b | b", "lr1", engine.UnboundedLookahead, "goes on with bⁿ"},
		{"A -> a A a | ε", "sll1", engine.UnboundedLookahead, "after reading aⁿ,"},
		{"S -> A x | B y; A -> a b A | ε; B -> a b B | ε", "sll1", engine.UnboundedLookahead, "goes on with (a b)ⁿ"},
		{"S -> A x | B y; A -> A a | c; B -> B a | c", "lalr1", engine.UnboundedLookahead, "after reading c,"},
		{"S -> a a a a a a a b | a a a a a a a c", "sll1", engine.UnknownCause, "SLR(1) has no conflict"},
		{"S -> d A; A -> S c | ε", "ll-simple2", engine.NeedsContext, "below the top"},
		{"S -> a b b B; B -> b | S", "llp(1,1)", engine.NeedsContext, "LLP(2,1) works"},
		{"A -> a A a | ε", "lr1", engine.NeedsLookahead, "needs k = 2"},
	} {
		all := explainAll(t, slow.Grammar(c.text), c.parser)
		x := all[max(0, slices.IndexFunc(all, func(x engine.Explanation) bool { return x.Cause == c.cause }))]
		if x.Cause != c.cause || !strings.Contains(x.Remedy, c.remedy) {
			t.Errorf("%s, %s: got %s (%s); want %s (%s)", c.text, c.parser, x.Cause, x.Remedy, c.cause, c.remedy)
		}
	}
}

func TestAStoreThatRunsOut(t *testing.T) {
	g := slow.Grammar("S -> a A a; A -> ε | a")
	p := build(t, g, engine.Spec{Kind: engine.LLP, K: 2, Q: 2, PSLS: engine.OriginalCut})
	x, err := p.Explain(t.Context(), p.Conflicts()[0])
	if err != nil || x[0].Cause != engine.ShortStore || !build(t, g, *x[0].Instead).Deterministic() {
		t.Errorf("got %+v, %v", x, err)
	}
}

func TestDeclarationsAreInTheNotationOfTheGrammar(t *testing.T) {
	for text, want := range map[string]string{
		"E -> E + E | E * E | E - E | E ^ E | id":                        "%left + -, %left *, %right ^",
		"%left +\nE -> E + E | E * E | id":                               "%left *",
		"%left *\nE -> E + E | E * E | id":                               "%left +",
		"E -> E '|' E | E '&' E | id":                                    "%left '|', %left &",
		"%token N OR\n%%\ne: e '+' e | e OR e | e \"<<\" e | '!' e | N;": `%left OR, %left "<<", %left '+', %right '!'`,
	} {
		g, _, err := engine.Read([]byte(text), engine.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		x := explainAll(t, g, "lalr1")[0]
		if got := strings.Join(x.Declarations, ", "); strings.ReplaceAll(got, `"|"`, "'|'") != want {
			t.Errorf("%s: got %s (%s), want %s", text, got, x.Remedy, want)
		}
		if before := strings.HasPrefix(text, "%left *"); before != strings.Contains(x.Remedy, "before the grammar's") {
			t.Errorf("%s: the remedy is %s", text, x.Remedy)
		}
	}
}
