package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/internal/slow"
)

func TestThePlaceOfEveryTokenAndOfTheEnd(t *testing.T) {
	g := slow.Grammar("S -> ab S | abc S | cd S | é S | ε")
	for text, want := range map[string]string{
		"":               "1:1",
		"ab cd":          "1:1 1:4 1:6",
		"ab cd\n":        "1:1 1:4 1:6",
		"  é\n\n cdab  ": "1:3 3:2 3:4 3:6",
		"abcd $":         "1:1 1:3 1:5", // the longest match leads nowhere
		"abc\n ab ?":     "1:1 2:2 2:5 2:5",
	} {
		input, err := engine.Tokenize(g, text)
		if err != nil {
			t.Fatal(err)
		}
		var places []string
		for token := range len(input.Tokens) + 1 {
			line, column := input.Place(token)
			places = append(places, fmt.Sprintf("%d:%d", line, column))
		}
		if got := strings.Join(places, " "); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestARunThatRecoversSplitsItsTextOnce(t *testing.T) {
	g := slow.Grammar(factored)
	input, err := engine.Tokenize(g, "a * + b")
	if err != nil {
		t.Fatal(err)
	}
	r, err := build(t, g, engine.Spec{Kind: engine.SLL, K: 1}).RunTaking(t.Context(), input, engine.Choices{Recover: true})
	if err != nil || r.Recovery().Errors[0].Column != 5 {
		t.Fatalf("got %+v and %v", r, err)
	}
	if allocations := testing.AllocsPerRun(1, func() { r.Input().Source() }); allocations > 0 {
		t.Errorf("asking for the spans again makes %v allocations", allocations)
	}
}
