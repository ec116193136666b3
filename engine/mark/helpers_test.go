package mark_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark"
)

// Small textbook grammars.
const (
	optional = "S -> A B\nA -> a A | ε\nB -> b | ε"
	pairs    = "S -> C C\nC -> c C | d"
	sums     = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id"
	pointers = "S -> L = R | R\nL -> * R | id\nR -> L"
)

func read(t *testing.T, text string) *grammar.Grammar {
	t.Helper()
	g, _, err := engine.Read([]byte(text), engine.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func spec(t *testing.T, name string) engine.Spec {
	t.Helper()
	s, err := engine.ParseSpec(name)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func build(t *testing.T, g *grammar.Grammar, parser string) *engine.Parser {
	t.Helper()
	p, err := engine.Build(t.Context(), g, spec(t, parser))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func marked(t *testing.T, g *grammar.Grammar, parser, name, text string) *mark.Result {
	t.Helper()
	r, err := mark.New(g, spec(t, parser)).Mark(t.Context(), name, []byte(text))
	if err != nil {
		t.Fatalf("%v, in\n%s", err, text)
	}
	return r
}

var topics = map[mark.Topic]string{
	mark.Nullable: "nullable", mark.First: "FIRST", mark.Follow: "FOLLOW", mark.Lookahead: "LOOKAHEAD",
	mark.LLCell: "cell", mark.LRCell: "cell", mark.Row: "row", mark.Table: "table", mark.ItemSet: "items",
	mark.Transition: "goto", mark.Step: "step", mark.Language: "language", mark.Class: "class",
}

func name(g *grammar.Grammar, q mark.Question) string {
	if q.Topic == mark.Step {
		q.Symbols = nil
	}
	words := strings.Fields(q.Row + " " + strings.Join(g.Names(q.Symbols), " "))
	return topics[q.Topic] + "(" + strings.Join(words, " ") + ")"
}

// brief lists the mistakes, each with its slip or with what it follows from, and the unread lines.
func brief(r *mark.Result) string {
	var parts []string
	for _, m := range r.Mistakes {
		text := name(r.Grammar, m.Of)
		if m.Fault != "" {
			text += " unreadable"
		}
		if m.Slip != mark.NoSlip {
			text += " " + string(m.Slip)
		}
		for _, q := range m.Follows {
			text += " < " + name(r.Grammar, q)
		}
		parts = append(parts, text)
	}
	for _, u := range r.Unread {
		parts = append(parts, fmt.Sprintf("line %d", u.Line))
	}
	return strings.Join(parts, "; ")
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }
