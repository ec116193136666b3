package engine_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
	"github.com/llstep/llstep/engine/limit"
)

func TestTheRegistryTellsTheTruth(t *testing.T) {
	forGrammars(t, 1, func(t *testing.T, g *grammar.Grammar) {
		in := func(kind engine.Kind, k int) bool {
			return build(t, g, engine.Spec{Kind: kind, K: k, Q: 1}).Deterministic()
		}
		for _, kind := range engine.Kinds() {
			for k := 1; k <= 2; k++ {
				for _, included := range kind.Includes() {
					if in(included, k) && !in(kind, k) {
						t.Errorf("%s(%d) but not %s(%[2]d)", included, k, kind)
					}
				}
			}
			if textbook := kind.Textbook(); textbook != "" && in(kind, 1) && !in(textbook, 1) {
				t.Errorf("%s(1) but not %s(1)", kind, textbook)
			}
		}
	})
}

func TestASpecHasTheParametersOfItsKind(t *testing.T) {
	g := slow.Grammar(factored)
	for _, kind := range engine.Kinds() {
		s := build(t, g, engine.Spec{Kind: kind, K: 2, Q: 1, L: 1, PSLS: engine.MinimalCut}).Spec()
		got := [...]bool{s.K > 0, s.Q > 0, s.L > 0, s.PSLS != engine.FullCut}
		want := [...]bool{kind.HasLookahead(), kind.HasLookback(), kind.HasSplit(), kind.HasLookback()}
		if got != want {
			t.Errorf("%s keeps %v of k, q, l and the cut, want %v", kind, got, want)
		}
		read, err := engine.ParseSpec(s.String())
		if err != nil || read.String() != s.String() {
			t.Errorf("%s reads back as %s, %v", s, read, err)
		}
	}
}

func TestTitles(t *testing.T) {
	for s, want := range map[engine.Spec]string{
		{Kind: engine.SLL, K: 1}: "LL(1)",
		{Kind: engine.SLL, K: 2}: "SLL(2)",
		{Kind: engine.LL, K: 1}:  "canonical LL(1)",
		{Kind: engine.LALR}:      "LALR(0)",
	} {
		if s.Title() != want {
			t.Errorf("%s has the title %s, want %s", s, s.Title(), want)
		}
	}
}

func TestALimitSaysWhetherTheBudgetHelps(t *testing.T) {
	ctx := limit.Share(t.Context(), 1e-6)
	for k, want := range map[int]bool{5: true, limit.K + 1: false} {
		_, err := engine.Build(ctx, slow.Grammar(expression), engine.Spec{Kind: engine.LR, K: k})
		e, isLimit := errors.AsType[*limit.Error](err)
		if !isLimit || e.Budget != want || strings.Contains(e.Error(), "--") {
			t.Errorf("k = %d: got %#v", k, err)
		}
	}
}
