package engine_test

import (
	"flag"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
)

var seeds = flag.Int("seeds", 150, "how many random grammars each property is tried on")

const (
	abl        = "S -> a A a b | b A b; A -> c A B | ε | a; B -> ε"
	expression = "E -> E + T | T; T -> T * F | F; F -> ( E ) | a | b"
	factored   = "E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | a | b"
)

// forGrammars tries a property on the random grammars of the first seeds: as many
// times the usual number as its cost allows.
func forGrammars(t *testing.T, times float64, property func(t *testing.T, g *grammar.Grammar)) {
	t.Helper()
	t.Parallel()
	for seed := range int(float64(*seeds) * times) {
		g := slow.Random(seed)
		func() {
			finished := false
			defer func() {
				if t.Failed() || !finished {
					t.Logf("seed %d: %s", seed, slow.Text(g))
				}
			}()
			property(t, g)
			finished = true
		}()
		if t.Failed() {
			return
		}
	}
}

func build(tb testing.TB, g *grammar.Grammar, s engine.Spec) *engine.Parser {
	tb.Helper()
	p, err := engine.Build(tb.Context(), g, s)
	if err != nil {
		tb.Fatalf("%s: %v", s, err)
	}
	return p
}

func run(tb testing.TB, p *engine.Parser, w []grammar.Symbol) *engine.Run {
	tb.Helper()
	r, err := p.Run(tb.Context(), engine.Input{Tokens: w})
	if err != nil {
		tb.Fatalf("%s on %s: %v", p.Spec(), p.Grammar().Spell(w), err)
	}
	return r
}

func tokens(tb testing.TB, g *grammar.Grammar, text string) []grammar.Symbol {
	tb.Helper()
	input, err := engine.Tokenize(g, text)
	if err != nil || input.Stray != nil {
		tb.Fatalf("tokenizing %q: %v, %v", text, err, input.Stray)
	}
	return input.Tokens
}

func spaced(g *grammar.Grammar, w []grammar.Symbol) string { return strings.Join(g.Names(w), " ") }

// everyParser returns a parser of each kind for each small k, leaving out those that refuse to run.
func everyParser(t *testing.T, g *grammar.Grammar) (parsers []*engine.Parser) {
	specs := []engine.Spec{
		{Kind: engine.TopDown}, {Kind: engine.BottomUp}, {Kind: engine.LALL, K: 2, L: 1},
		{Kind: engine.LLP, K: 1}, {Kind: engine.LLP, K: 2, Q: 2, PSLS: engine.MinimalCut},
	}
	for _, kind := range engine.Kinds() {
		for k := range 3 {
			if kind != engine.TopDown && kind != engine.BottomUp && (k > 0 || kind != engine.LLP && kind != engine.PLR) {
				specs = append(specs, engine.Spec{Kind: kind, K: k, Q: k})
			}
		}
	}
	for _, s := range specs {
		if p := build(t, g, s); p.Refusal() == nil {
			parsers = append(parsers, p)
		}
	}
	return parsers
}
