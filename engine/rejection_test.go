package engine_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
	"github.com/llstep/llstep/engine/pdt"
)

// beginnings is the set of the prefixes of some sentences, each of which ends with $.
type beginnings map[string]bool

func (b beginnings) add(names []string) {
	for n := range len(names) + 1 {
		b[strings.Join(names[:n], " ")] = true
	}
}

// fault returns the first wrong token of w and the possible terminals, by definition.
func (b beginnings) fault(g *grammar.Grammar, w []grammar.Symbol) (token int, possible []grammar.Symbol) {
	for token < len(w) && b[spaced(g, w[:token+1])] {
		token++
	}
	for _, a := range append(slices.Clone(g.Terminals()), grammar.End) {
		if b[spaced(g, append(slices.Clone(w[:token]), a))] {
			possible = append(possible, a)
		}
	}
	return token, possible
}

func TestEveryParserNamesTheFirstWrongTokenAndWhatIsPossible(t *testing.T) {
	const longest = 3
	forGrammars(t, 0.3, func(t *testing.T, g *grammar.Grammar) {
		begins := beginnings{}
		for w := range slow.First(g, longest+1)[g.Start()] {
			names := strings.Fields(w)
			if len(names) <= longest {
				names = append(names, "$")
			}
			begins.add(names)
		}
		parsers := everyParser(t, g)
		for _, s := range []engine.Spec{
			{Kind: engine.SLL, K: 4}, {Kind: engine.SLR, K: 3}, {Kind: engine.LLP, K: 3, Q: 1},
		} {
			if p := build(t, g, s); p.Refusal() == nil {
				parsers = append(parsers, p)
			}
		}
		inputs := slow.Words(g, longest)
		for _, w := range slow.Words(g, longest-1) {
			inputs = append(inputs, append(slices.Clone(w), grammar.NoSymbol))
		}
		for _, w := range inputs {
			token, possible := begins.fault(g, w)
			for _, p := range parsers {
				r := run(t, p, w).Rejection()
				if r != nil && (r.Token != token || !slices.Equal(r.Possible, possible)) {
					t.Fatalf("%s on %s: got %d %v, want %d %v",
						p.Spec(), g.Spell(w), r.Token, g.Names(r.Possible), token, g.Names(possible))
				}
			}
		}
	})
}

func runTaking(t *testing.T, p *engine.Parser, w []grammar.Symbol, choices engine.Choices) *engine.Run {
	t.Helper()
	r, err := p.RunTaking(t.Context(), engine.Input{Tokens: w}, choices)
	if err != nil {
		t.Fatalf("%s on %s with %v: %v", p.Spec(), p.Grammar().Spell(w), choices, err)
	}
	return r
}

// takeFirst is a run with Choices.First, by definition. It gives up after many steps.
func takeFirst(p *engine.Parser, c pdt.Config) (accepted, endless bool) {
	for range 400 {
		if p.Final(c) {
			return true, false
		}
		options := p.Actions(nil, c)
		if len(options) == 0 {
			return false, false
		}
		c.Apply(options[0])
	}
	return false, true
}

func TestTakingTheFirstActionEndsExactlyWhenItLoops(t *testing.T) {
	forGrammars(t, 0.2, func(t *testing.T, g *grammar.Grammar) {
		for _, p := range everyParser(t, g) {
			for _, w := range slow.Words(g, 2) {
				accepted, endless := takeFirst(p, pdt.Config{Stack: p.Start(), Input: w})
				r := runTaking(t, p, w, engine.Choices{First: true})
				if r.Accepted() != accepted || !accepted && r.Rejection().Loops != endless {
					t.Fatalf("%s on %s: got %+v, want %v, %v", p.Spec(), g.Spell(w), r.Rejection(), accepted, endless)
				}
				if lost := !accepted && run(t, p, w).Accepted(); lost && !r.Rejection().Diverted {
					t.Fatalf("%s on %s: the sentence is not said to be lost", p.Spec(), g.Spell(w))
				}
			}
		}
	})
}

// checkNarrowed compares rejections with the sentences that accepts lets through. Only
// the first sentences can be listed, so a token that is offered beyond them must be
// borne out by following the offers to the end of an accepted input.
func checkNarrowed(t *testing.T, p *engine.Parser, choices engine.Choices) {
	t.Helper()
	g := p.Grammar()
	sentences, _ := engine.Sentences(t.Context(), g, 40)
	begins := beginnings{}
	for _, w := range sentences {
		if len(w) <= 8 && runTaking(t, p, w, choices).Accepted() {
			begins.add(append(g.Names(w), "$"))
		}
	}
	for _, w := range slow.Words(g, 3) {
		r := runTaking(t, p, w, choices).Rejection()
		if r == nil {
			continue
		}
		token, possible := begins.fault(g, w)
		missing := slices.ContainsFunc(possible, func(a grammar.Symbol) bool { return !slices.Contains(r.Possible, a) })
		if r.Token < token || r.Token == token && missing {
			t.Fatalf("%s on %s: got %d %v, but %d %v is possible",
				p.Spec(), g.Spell(w), r.Token, g.Names(r.Possible), token, g.Names(possible))
		}
		if len(r.Possible) == 0 && r.Token > 0 {
			t.Fatalf("%s on %s: nothing is possible at %d, so a token before it is wrong", p.Spec(), g.Spell(w), r.Token)
		}
		for _, a := range r.Possible {
			prefix := append(slices.Clone(w[:r.Token]), a)
			if !begins[spaced(g, prefix)] && !leadsToAcceptance(t, p, choices, prefix, begins) {
				t.Fatalf("%s on %s: %s is offered at %d, and leads nowhere", p.Spec(), g.Spell(w), g.Name(a), r.Token)
			}
		}
	}
}

// leadsToAcceptance follows the offers after a prefix, breadth first, and records what it finds.
func leadsToAcceptance(
	t *testing.T, p *engine.Parser, choices engine.Choices, prefix []grammar.Symbol, begins beginnings,
) bool {
	for queue := [][]grammar.Symbol{prefix}; len(queue) > 0; queue = queue[1:] {
		w := queue[0]
		atEnd := w[len(w)-1] == grammar.End
		if atEnd {
			w = w[:len(w)-1]
		}
		r := runTaking(t, p, w, choices).Rejection()
		if r == nil || len(queue) > 50 { // so many open offers are taken on trust
			if r == nil {
				begins.add(append(p.Grammar().Names(w), "$"))
			}
			return true
		}
		if atEnd || r.Token != len(w) || len(w) > 60 {
			return false
		}
		for _, a := range r.Possible {
			queue = append(queue, append(slices.Clone(w), a))
		}
	}
	return false
}

func TestPrecedenceNarrowsWhatIsPossible(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	forGrammars(t, 1, func(t *testing.T, g *grammar.Grammar) {
		g = withPrecedence(t, g, rng)
		for _, s := range []engine.Spec{{Kind: engine.SLR, K: 1}, {Kind: engine.LR, K: 1}, {Kind: engine.LALR, K: 2}} {
			if p := build(t, g, s); p.Settled() > 0 {
				checkNarrowed(t, p, engine.Choices{})
			}
		}
	})
}

func TestTakingTheFirstActionNarrowsWhatIsPossible(t *testing.T) {
	forGrammars(t, 0.12, func(t *testing.T, g *grammar.Grammar) {
		for _, s := range []engine.Spec{
			{Kind: engine.TopDown}, {Kind: engine.SLL, K: 1}, {Kind: engine.SimpleLL, K: 2}, {Kind: engine.PLR, K: 1},
			{Kind: engine.BottomUp}, {Kind: engine.LR}, {Kind: engine.LALR, K: 1}, {Kind: engine.SLR, K: 2},
		} {
			if p := build(t, g, s); !p.Deterministic() {
				checkNarrowed(t, p, engine.Choices{First: true})
			}
		}
	})
}

func TestNumberedChoices(t *testing.T) {
	g := slow.Grammar("S -> i S | i S e S | a")
	p := build(t, g, engine.Spec{Kind: engine.SLL, K: 1})
	w := tokens(t, g, "iiaea")
	if got := runTaking(t, p, w, engine.Choices{Actions: []int{2}}).Parse(); !slices.Equal(got, []grammar.RuleNumber{2, 1, 3, 3}) {
		t.Errorf("the second action at the first fork gives %v", got)
	}
	r := runTaking(t, p, w, engine.Choices{Actions: []int{2, 2}}).Rejection()
	if r == nil || !r.Diverted || r.Token != 5 || g.Spell(r.Possible) != "e" {
		t.Errorf("with two e awaited: %+v", r)
	}
	r = runTaking(t, p, w, engine.Choices{Actions: []int{1, 1}}).Rejection()
	if r == nil || !r.Diverted || r.Token != 3 || g.Spell(r.Possible) != "$" {
		t.Errorf("with no e awaited: %+v", r)
	}
	for want, numbers := range map[string][]int{
		"fork 2 has no action 3: choose from 1 to 2":                      {1, 3},
		"fork 1 has no action 0: choose from 1 to 2":                      {0},
		"there are more choices than forks: 3 given, and the run meets 2": {1, 1, 1},
	} {
		_, err := p.RunTaking(t.Context(), engine.Input{Tokens: w}, engine.Choices{Actions: numbers})
		if err == nil || err.Error() != want {
			t.Errorf("%v: got %v, want %s", numbers, err, want)
		}
	}
}

func TestAWrongTokenComesBeforeAStray(t *testing.T) {
	g := slow.Grammar(expression)
	input, err := engine.Tokenize(g, "a a + ?")
	if err != nil {
		t.Fatal(err)
	}
	r, err := build(t, g, engine.Spec{Kind: engine.LALR, K: 1}).Run(t.Context(), input)
	if err != nil {
		t.Fatal(err)
	}
	if got := r.Rejection(); got.Position != 3 || got.Token != 1 || g.Spell(got.Possible) != "+*$" {
		t.Errorf("got %+v", got)
	}
}

func BenchmarkRejectingAMillionTokens(b *testing.B) {
	g := slow.Grammar(expression)
	p := build(b, g, engine.Spec{Kind: engine.LALR, K: 1})
	w := tokens(b, g, strings.Repeat("(", 1_000_000)+")")
	for b.Loop() {
		run(b, p, w)
	}
}

// A rejected run that has one action left, which reads nothing, must have been cut off in a cycle.
func TestARejectedRunEndsInACycleOrWhereNoStepIsForced(t *testing.T) {
	forGrammars(t, 0.5, func(t *testing.T, g *grammar.Grammar) {
		for _, s := range []engine.Spec{{Kind: engine.LR}, {Kind: engine.BottomUp}, {Kind: engine.TopDown}} {
			p := build(t, g, s)
			for _, w := range slow.Words(g, 2) {
				r := run(t, p, w)
				if r.Accepted() {
					continue
				}
				r.Seek(r.Steps())
				const forEver = 100
				forced := 0
				c := r.Config().Clone()
				for ; forced < forEver; forced++ {
					options := p.Actions(nil, c)
					if len(options) != 1 || options[0].Consume {
						break
					}
					c.Apply(options[0])
				}
				if loops := r.Rejection().Loops; loops && forced < forEver || !loops && forced > 0 {
					t.Fatalf("%s on %s: Loops is %v, and %d more steps are forced", s, g.Spell(w), loops, forced)
				}
			}
		}
	})
}
