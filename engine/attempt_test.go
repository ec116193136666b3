package engine_test

import (
	"fmt"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
)

func attempt(t *testing.T, p *engine.Parser, w []grammar.Symbol) *engine.Run {
	t.Helper()
	r, err := p.Attempt(t.Context(), engine.Input{Tokens: w}, engine.Choices{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestTheOriginalCutSticksWhereTheLectureDoes(t *testing.T) {
	g := slow.Grammar("S -> a A a; A -> ε | a")
	p := build(t, g, engine.Spec{Kind: engine.LLP, Q: 2, K: 2, PSLS: engine.OriginalCut})
	if _, err := p.Run(t.Context(), engine.Input{Tokens: tokens(t, g, "aa")}); err == nil {
		t.Error("Run does not refuse")
	}
	r := attempt(t, p, tokens(t, g, "aa"))
	stuck := r.Rejection().Stuck
	if got := fmt.Sprintf("%d %s %v", r.Steps(), g.Spell(stuck.Reason.Store), stuck.Emit); got != "2 A [2]" {
		t.Errorf("the steps, the store and its rules are %s", got)
	}
	r.Seek(r.Steps())
	if len(r.Options()) > 0 {
		t.Error("the entry that sticks is offered as an action")
	}
}

func TestAnAttemptAcceptsASentenceUnlessItSticks(t *testing.T) {
	stuck := 0
	t.Cleanup(func() {
		if stuck == 0 {
			t.Error("no run stuck")
		}
	})
	forGrammars(t, 8, func(t *testing.T, g *grammar.Grammar) {
		if !build(t, g, engine.Spec{Kind: engine.SLL, K: 2}).Deterministic() {
			return
		}
		p := build(t, g, engine.Spec{Kind: engine.LLP, Q: 2, K: 2, PSLS: engine.OriginalCut})
		if p.Refusal() == nil || !p.CanAttempt() {
			return
		}
		language := slow.Language(g, 4)
		for _, w := range slow.Words(g, 4) {
			r := attempt(t, p, w)
			if !r.Accepted() && r.Rejection().Stuck != nil {
				stuck++
				if !r.Rejection().Stuck.Reason.RanOut {
					t.Fatalf("on %s it sticks at a sound entry", g.Spell(w))
				}
			} else if r.Accepted() != language[spaced(g, w)] {
				t.Fatalf("on %s, accepted is %v", g.Spell(w), r.Accepted())
			}
		}
	})
}
