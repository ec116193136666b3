package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
)

// The search is bounded and so may miss, but it must seldom miss what the shortest sentences show.
func TestALostSentenceIsASentenceThatTheParserRejects(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(3, 4))
	losing, missed := 0, 0
	for seed := range 2 * *seeds {
		undeclared := slow.Random(seed)
		g := withPrecedence(t, undeclared, rng)
		for _, s := range []engine.Spec{{Kind: engine.SLR, K: 1}, {Kind: engine.LR, K: 1}, {Kind: engine.LALR, K: 2}} {
			p := build(t, g, s)
			w, cell, found := p.LostSentence(t.Context())
			if found && (run(t, p, w).Accepted() || !run(t, build(t, undeclared, s), w).Accepted() || cell.Overruled == nil) {
				t.Fatalf("seed %d, %s: %s is not lost in row %d", seed, s, g.Spell(w), cell.Row)
			}
			short, _ := engine.Sentences(t.Context(), g, 30)
			if p.Settled() > 0 && slices.ContainsFunc(short, func(w []grammar.Symbol) bool { return !run(t, p, w).Accepted() }) {
				losing++
				if !found {
					missed++
				}
			}
		}
	}
	t.Logf("%d of %d parsers that lose a sentence are missed", missed, losing)
	if losing == 0 || 100*missed > losing {
		t.Fail()
	}
}

func TestARuleThatIsNeverReducedIsFoundInALargeGrammar(t *testing.T) {
	t.Parallel()
	var text strings.Builder
	text.WriteString("%right 'a'\n%%\ns: x 'a' 'b' | 'a' 'a' 'c'")
	for i := range 600 {
		fmt.Fprintf(&text, "| K%d 'b'\n", i)
	}
	text.WriteString("; x: 'a';\n")
	g, _, err := engine.Read([]byte(text.String()), engine.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	w, _, _ := build(t, g, engine.Spec{Kind: engine.LALR, K: 1}).LostSentence(t.Context())
	if got := spaced(g, w); got != "a a b" {
		t.Errorf("the lost sentence is %q", got)
	}
}
