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
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

func recovering(t *testing.T, p *engine.Parser, w []grammar.Symbol) *engine.Run {
	t.Helper()
	ctx := limit.Share(t.Context(), 0.01) // the rest would go on making the Rejection exact
	r, err := p.RunTaking(ctx, engine.Input{Tokens: w}, engine.Choices{Recover: true})
	if err != nil {
		t.Fatalf("%s on %s: %v", p.Spec(), p.Grammar().Spell(w), err)
	}
	return r
}

// withGaps writes the configuration and the forest of a run, and returns the tokens at its leaves.
func withGaps(t *testing.T, r *engine.Run) (text string, leaves []grammar.Symbol) {
	out := fmt.Appendln(nil, r.Config().Stack, r.Config().Position, r.Output())
	for _, root := range r.Forest().Roots() {
		for node, depth := range root.Walk() {
			out = append(out, byte(depth), byte(node.Symbol), byte(node.Rule), byte(node.Position))
			if node.Open {
				out = append(out, 'o')
			}
			if node.Gap {
				out = append(out, 'g')
			}
			if node.Rule == 0 && !node.Open && !node.Gap {
				leaves = append(leaves, node.Symbol)
			}
			if depth == 0 != (node.Parent == nil) || depth > 0 && !slices.Contains(node.Parent.Children, node) {
				t.Fatalf("at step %d a node has the wrong parent", r.Step())
			}
		}
	}
	return string(out), leaves
}

func checkRecovery(t *testing.T, r *engine.Run) {
	p, w := r.Parser(), r.Input().Tokens
	about := fmt.Sprintf("%s on %s", p.Spec(), p.Grammar().Spell(w))
	var seen []string
	r.Seek(0)
	for more := true; more; more = r.Forward() {
		text, leaves := withGaps(t, r)
		if !slices.Equal(leaves, w[:r.Config().Position]) {
			t.Fatalf("%s: at step %d the leaves are %v", about, r.Step(), leaves)
		}
		seen = append(seen, text)
	}
	recovery := r.Recovery()
	ended := recovery == nil || recovery.Outcome == engine.Recovered
	if (recovery == nil) != r.Accepted() || ended && !p.Final(r.Config()) {
		t.Fatalf("%s: accepted is %v, with %+v", about, r.Accepted(), recovery)
	}
	for r.Back() {
		if text, _ := withGaps(t, r); text != seen[r.Step()] {
			t.Fatalf("%s: going back to step %d gives another configuration or forest", about, r.Step())
		}
	}
	r.Seek(r.Steps())
	if text, _ := withGaps(t, r); text != seen[r.Steps()] {
		t.Fatalf("%s: a jump to the end gives another forest than single steps", about)
	}
	if recovery == nil {
		return
	}
	for i, e := range recovery.Errors {
		if r.Computation()[e.Step].Kind != pdt.Detect || i > 0 && e.Token <= recovery.Errors[i-1].Token {
			t.Fatalf("%s: the errors are %+v", about, recovery.Errors)
		}
	}
	if p.Deterministic() && p.Spec().K == 1 {
		first, want := recovery.Errors[0], run(t, p, w).Rejection()
		if first.Token != want.Token || !slices.Equal(first.Possible, want.Possible) {
			t.Fatalf("%s: the first error is %+v, but without recovery %+v", about, first, want)
		}
	}
}

func TestRecoveryEndsAndBackUndoesForward(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	forGrammars(t, 0.3, func(t *testing.T, plain *grammar.Grammar) {
		for _, g := range []*grammar.Grammar{plain, withErrorRules(t, plain, rng)} {
			for _, p := range everyParser(t, g) {
				w := faultyInput(g, rng)
				w = w[:min(len(w), 12)]
				r, err := p.RunTaking(t.Context(), engine.Input{Tokens: w}, engine.Choices{Recover: true})
				if err != nil {
					if !strings.Contains(err.Error(), "cannot recover") {
						t.Fatal(err)
					}
					continue
				}
				checkRecovery(t, r)
				divertAtLastFork(t, r)
				checkRecovery(t, r)
			}
		}
	})
}

func divertAtLastFork(t *testing.T, r *engine.Run) {
	r.Seek(r.Steps())
	r.Forest()
	for r.Back() {
		if options := r.Options(); len(options) > 1 {
			if err := r.Divert(t.Context(), options[1]); err != nil {
				t.Fatal(err)
			}
			if r.Next() != options[1] {
				t.Fatalf("%s: the run did not take the action chosen", r.Parser().Spec())
			}
			return
		}
	}
}

func TestRecoveryOnWorkedExamples(t *testing.T) {
	const statements = "P -> ε | P S; S -> a = n . | error ."
	lalr, sll := engine.Spec{Kind: engine.LALR, K: 1}, engine.Spec{Kind: engine.SLL, K: 1}
	for _, c := range []struct {
		grammar string
		spec    engine.Spec
		input   string
		steps   string // those of recovery
		errors  []int
		outcome engine.RecoveryOutcome
	}{
		{factored, sll, ") a * + b", "detect, discard, detect, pop", []int{0, 3}, engine.Recovered},
		{factored, sll, "( a b", "detect, discard, pop", []int{2}, engine.Recovered},
		{factored, sll, "a ) b", "detect, discard, discard", []int{1}, engine.Recovered},
		{factored, sll, "a b ?", "detect, discard, detect", []int{1, 2}, engine.GaveUpAtStray},
		{statements, lalr, "a n n .", "detect, pop, shift error, discard, discard", []int{1}, engine.Recovered},
		{statements, lalr, "a . a .", "detect, pop, shift error, detect, pop, shift error", []int{1}, engine.Recovered},
		{statements, lalr, "n", "reduce, detect, shift error, discard", []int{0}, engine.GaveUpAtEnd},
		{statements, lalr, "a n ? .", "detect, pop, shift error, discard, detect", []int{1, 2}, engine.GaveUpAtStray},
		{expression, lalr, "a + )", "detect", []int{2}, engine.GaveUpNoState},
	} {
		g := slow.Grammar(c.grammar)
		input, _ := engine.Tokenize(g, c.input)
		r := recovering(t, build(t, g, c.spec), input.Tokens)
		var steps []string
		for _, a := range r.Computation() {
			if a.Recovers() {
				steps = append(steps, a.Kind.String())
			}
		}
		var errors []int
		for _, e := range r.Recovery().Errors {
			errors = append(errors, e.Token)
		}
		if strings.Join(steps, ", ") != c.steps || !slices.Equal(errors, c.errors) || r.Recovery().Outcome != c.outcome {
			t.Errorf("%s: steps %q, errors at %v, outcome %d", c.input, steps, errors, r.Recovery().Outcome)
		}
	}
}

func TestRecoveryGoesOnPastAnInvalidToken(t *testing.T) {
	const rules = "%token ID\n%%\nlist: %empty | list stmt;\nstmt: ID '=' ID ';' | error ';';\n"
	const lexer = "%%\n[a-z]+ return ID;\n[ \\n] ;\n. return yytext[0];\n"
	g, _, err := engine.Read([]byte(rules), engine.ReadOptions{Tokens: lexer, TokensName: "l.l"})
	if err != nil {
		t.Fatal(err)
	}
	p, err := engine.Build(t.Context(), g, engine.Spec{Kind: engine.LALR, K: 1})
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		"a = @ b;\nc = d;\ne # f;\ng = h;\n": "[1:5 3:3] true",
		"a = @ b;\nc = d;\n@":                "[1:5 3:1] false",
	} {
		input, _ := engine.Tokenize(g, text)
		run, err := p.RunTaking(t.Context(), input, engine.Choices{Recover: true})
		if err != nil {
			t.Fatal(err)
		}
		var places []string
		for _, e := range run.Recovery().Errors {
			places = append(places, fmt.Sprintf("%d:%d", e.Line, e.Column))
		}
		if got := fmt.Sprint(places, " ", run.Recovery().Outcome == engine.Recovered); got != want {
			t.Errorf("%q: the errors and whether it recovered are %s, want %s", text, got, want)
		}
	}
}

func TestAMistypedTokenOfTheLexerIsNamed(t *testing.T) {
	options := engine.ReadOptions{Tokens: "%%\n\"&&\" return ANDX;\n. return yytext[0];\n", TokensName: "l.l"}
	g, _, err := engine.Read([]byte("%token AND\n%%\ns: 'a' AND 'a';\n"), options)
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{"a&&a": "&& (ANDX) [AND]", "a@a": "@ []"} {
		input, _ := engine.Tokenize(g, text)
		if got := fmt.Sprint(input.Stray.Text, " ", input.Stray.Nearest); got != want {
			t.Errorf("%s: the stray is %s, want %s", text, got, want)
		}
	}
}
