package tui

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
)

const withErrorRule = "P -> ε | P S\nS -> a = n . | error .\n"

func recoveringOn(t *testing.T, example, parser, input string) Options {
	o := options(t, example, parser)
	o.Input = &input
	o.Choices = &engine.Choices{Recover: true}
	return o
}

func TestTheScreenStepsThroughRecovery(t *testing.T) {
	d := drive(t, recoveringOn(t, withErrorRule, "lalr1", "a n n . a = n . = ."), 80, 24)
	for _, c := range []struct{ keys, want string }{
		{"f", "error 1 of 2"}, {"l", "pop a"}, {"l", "discarded"}, {"l", "discard n"},
		{"f", "error 2 of 2"}, {"end", "at token 2 and token 9"}, {"g f", "at token 2, n: expected ="},
	} {
		if text := d.keys(c.keys).rest().text(); !strings.Contains(text, c.want) {
			t.Fatalf("after %s the screen lacks %q:\n%s", c.keys, c.want, text)
		}
	}
}

func TestRandomKeysWhileRecovering(t *testing.T) {
	isolate(t)
	for seed, o := range []Options{
		recoveringOn(t, withErrorRule, "lalr1", "n a = . . a = n . a\n= a ? a"),
		recoveringOn(t, withErrorRule, "lr0", "a = = n . n"),
		recoveringOn(t, withErrorRule+"S -> S S", "lalr2", "a = n . a n . a = n . a = n ."),
		recoveringOn(t, "expr-ll1", "sll1", ")a*+(b b\n))a"),
		recoveringOn(t, "expr-ll1", "ll2", "a a+*(?"),
	} {
		d := drive(t, o, 80+40*(seed%3), 24+10*(seed%3))
		for range 30 {
			d.keys("l w esc up up down esc").rest().text()
		}
		rng := rand.New(rand.NewPCG(uint64(seed), 0))
		keys := strings.Fields("l l l h h g G f t up down , . enter w esc esc x 1 1 3 4")
		for range 100 {
			if d.keys(keys[rng.IntN(len(keys))]).rest().text() == "" {
				t.Fatal("the screen is empty")
			}
		}
	}
}

func TestALineAfterARecoveredErrorIsReached(t *testing.T) {
	d := drive(t, recoveringOn(t, withErrorRule, "lalr1", "a n .\na = n .\na = n .\n"), 80, 24)
	d.keys(": l2 enter").rest().shows("line 2").lacks("The run ends here")
}
