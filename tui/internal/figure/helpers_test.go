package figure_test

import (
	"math/rand/v2"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
)

// forGrammars tries a property on some small random grammars, which may have useless symbols and cycles.
func forGrammars(t *testing.T, count int, property func(t *testing.T, g *grammar.Grammar)) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for count > 0 {
		g, err := grammar.New(grammar.Definition{Rules: randomRules(random)})
		if err != nil {
			continue // it has no sentence
		}
		count--
		if !t.Run("", func(t *testing.T) { property(t, g) }) {
			t.Fatalf("the grammar is\n%s", engine.Format(g))
		}
	}
}

func randomRules(random *rand.Rand) (rules []grammar.Production) {
	heads := []string{"S", "A", "B"}[:1+random.IntN(3)]
	symbols := append([]string{"a", "b", "c"}, heads...)
	for _, head := range heads {
		for range 1 + random.IntN(3) {
			rule := grammar.Production{Head: head}
			for range random.IntN(4) {
				rule.Body = append(rule.Body, symbols[random.IntN(len(symbols))])
			}
			rules = append(rules, rule)
		}
	}
	return rules
}

func read(t *testing.T, text string) *grammar.Grammar {
	t.Helper()
	g, _, err := engine.Read([]byte(text), engine.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func build(t *testing.T, g *grammar.Grammar, s engine.Spec) *engine.Parser {
	t.Helper()
	p, err := engine.Build(t.Context(), g, s)
	if err != nil {
		t.Fatalf("%s: %v", s, err)
	}
	return p
}
