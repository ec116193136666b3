package engine_test

import (
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/internal/slow"
)

func TestChoosingAParser(t *testing.T) {
	for _, c := range []struct{ text, asked, want string }{
		{abl, "", "canonical LL(2): the grammar is not SLL(2)"},
		{factored, "", "SLL(1): the grammar is LL(1)"},
		{expression, "", "SLR(1): the grammar is left-recursive"},
		{"S -> i S | i S e S | a", "", "SLL(1): every parser up to k = 3 has conflicts"},
		{"E -> E + E | a", "", "LALR(1): every parser up to k = 3 has conflicts"},
		{abl, "LR", "canonical LR(2): canonical LR(1) has conflicts"},
		{abl, "sll", "SLL(1): no k up to 3 removes the conflicts"},
		{"S -> a b b B; B -> b | S", "llp", "LLP(2,1): LLP(1,1) has conflicts"},
		{abl, "LALR(1)", "LALR(1): "},
		{abl, "llp(2, 3)", "LLP(2,3): "},
		{abl, "LA(2)LL(1)", "LA(2)LL(1): "},
		{abl, "Lewis-Stearns2", "Lewis–Stearns LL(2): "},
		{abl, "top-down", "top-down: "},
	} {
		s, err := engine.ParseSpec(c.asked)
		if err != nil {
			t.Fatal(err)
		}
		p := build(t, slow.Grammar(c.text), s)
		if got := p.Spec().String() + ": " + p.Why(); got != c.want {
			t.Errorf("%s, %q: got %q, want %q", c.text, c.asked, got, c.want)
		}
	}
	for _, name := range []string{"cyk", "2", "ll(1,2)", "plr0", "la(1)ll(2)", "lr1000", "ll99999999999999999999"} {
		if s, err := engine.ParseSpec(name); err == nil {
			t.Errorf("%q is read as %s", name, s)
		}
	}
}
