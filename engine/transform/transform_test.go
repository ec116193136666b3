package transform

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
	"github.com/llstep/llstep/engine/limit"
)

const (
	arithmetic = "E -> E + T | T; T -> T * F | F; F -> ( E ) | a | b"
	abL        = "S -> a A a b | b A b; A -> c A B | ε | a; B -> ε"
	dangling   = "S -> i E t S | i E t S e S | a; E -> b"
)

func apply(t *testing.T, g *grammar.Grammar, op Op) *Result {
	t.Helper()
	r, err := Apply(t.Context(), g, op, Options{})
	if err != nil {
		t.Fatalf("%s: %v", op, err)
	}
	return r
}

func TestWorkedExamples(t *testing.T) {
	tests := []struct {
		op             Op
		in, want, note string
	}{
		{Reduce, "S -> A B | a; A -> b; B -> B c", "S -> a", ""},
		{Reduce, "S -> a A; A -> b; S -> c; B -> d", "S -> a A; A -> b; S -> c", ""},
		{Proper, "S -> a S b | ε", "S' -> S | ε; S -> a S b | a b", ""},
		{Proper, "S -> A A; A -> a | ε", "S -> A A | A | ε; A -> a", ""},
		{Proper, "S -> S S | ε", "S -> ε", ""},
		{Proper, "S -> a B; B -> B B | ε", "S -> a", ""},
		{Proper, "S -> A | a; A -> S | A b", "S -> a | S b", ""},
		{LeftRecursion, arithmetic, "E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | a | b", ""},
		{LeftRecursion, "S -> A a | b; A -> A c | S d | ε", "S -> A a | b; A -> b d A' | A'; A' -> c A' | a d A' | ε", ""},
		{
			LeftRecursion, "S -> B S a | b C; B -> c | ε; C -> d | ε",
			"S -> B S a S' | b C S'; S' -> a S' | ε; B -> c; C -> d | ε", "ε-rules that were in the way",
		},
		{LeftRecursion, "E -> E E' | a", "E -> a E''; E'' -> E' E'' | ε", ""},
		{LeftRecursion, "<l> -> <l> a | a", "<l> -> a <l'>; <l'> -> a <l'> | ε", ""},
		{LeftRecursion, abL, abL, "Nothing changed"},
		{LeftFactor, dangling, "S -> i E t S S' | a; S' -> e S | ε; E -> b", ""},
		{LeftFactor, "A -> a b c | f | a b d | a e | f", "A -> a A' | f; A' -> b A'' | e; A'' -> c | d", ""},
		{LL1, "S -> A a b; A -> a | ε", "S -> a S'; S' -> a b | b", "The result is LL(1)"},
		{LL1, "S -> A | B; A -> a A | b; B -> a B | c", "S -> a S | b | c", "The result is LL(1)"},
		{LL1, "S -> A x | B y; A -> B z; B -> b | c", "S -> B S'; S' -> z x | y; B -> b | c", "The result is LL(1)"},
		{LL1, dangling, "S -> i E t S S' | a; S' -> e S | ε; E -> b", "On lookahead e both S' → e S and S' → ε apply"},
		{LL1, "S -> A | B; A -> a A b | ε; B -> a B c | d", "S -> A | B; A -> a A b | ε; B -> a B c | d", "both can begin with a"},
		{Chomsky, "S -> a S b | a B; B -> b", "S -> [a] S_1 | [a] B; S_1 -> S B; B -> b; [a] -> a", ""},
		{Greibach, "S -> S a | b", "S -> b S' | b; S' -> a S' | a", ""},
		{Greibach, "S -> a S b | c", "S' -> a S [b] | c; S -> a S [b] | c; [b] -> b", ""},
		{Reverse, "S -> a A; A -> b c; S -> d", "S -> A a; A -> c b; S -> d", ""},
		{
			Suffixes, abL,
			"[S] -> ε | b | b a | b a A | b a A a | b A | b A b | b a [A] | b [A]; [A] -> ε | B | B A | B A c | a | [B] | B [A]; [B] -> ε", "",
		},
		{
			Strong, abL,
			"[S,{$}] -> a [A,{ab}] a b | b [A,{b$}] b; [A,{ab}] -> c [A,{ab}] [B,{ab}] | ε | a;" +
				"[A,{b$}] -> c [A,{b$}] [B,{b$}] | ε | a; [B,{ab}] -> ε; [B,{b$}] -> ε", "k is 2",
		},
		{Strong, "S -> if A | A end; A -> id", "[S,{$}] -> if [A,{$}] | [A,{end}] end; [A,{$}] -> id; [A,{end}] -> id", "k is 1"},
		{Strong, "S -> a | a", "[S,{$}] -> a | a", "No k up to 3"},
		{RightCover, "E -> E + a | a", "E -> a R2 E'; E' -> + a R1 E' | ε; R1 -> ε; R2 -> ε", ""},
		{RightCover, "S -> a A; A -> b | ε", "S -> a A R1 | a R2; A -> b R3; R1 -> ε; R2 -> ε; R3 -> ε", "made proper first"},
		{
			Predictive, "E -> E + a | a",
			"[E',⊥] -> a [E',⊥a]; [E',⊥a] -> [E,a] [E',⊥E]; [E',⊥E] -> [E,E] [E',⊥E] | ε;" +
				"[E,a] -> ε; [E,E] -> + [E,E+]; [E,E+] -> a [E,E+a]; [E,E+a] -> ε", "",
		},
	}
	for _, test := range tests {
		r := apply(t, slow.Grammar(test.in), test.op)
		if got, want := slow.Text(r.Grammar), slow.Text(slow.Grammar(test.want)); got != want {
			t.Errorf("%s of %s:\n got %s\nwant %s", test.op, test.in, got, want)
		}
		if !strings.Contains(strings.Join(r.Notes, " "), test.note) {
			t.Errorf("%s of %s: the notes %q lack %q", test.op, test.in, r.Notes, test.note)
		}
	}
}

func TestPredictiveKeepsRuleNumbers(t *testing.T) {
	g := apply(t, slow.Grammar("S -> ε; U -> u; S -> ε"), Predictive).Grammar
	if got, want := slow.Text(g), "[S',⊥] -> [S,ε] [S',⊥S]; [S',⊥S] -> ε; [S,ε] -> ε; [S,ε] -> ε"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got, want := g.Definition().Cover.Image, []grammar.RuleNumber{0, 0, 0, 1, 3}; !slices.Equal(got, want) {
		t.Errorf("h is %v, want %v", got, want)
	}
}

func TestNewNamesNeverClash(t *testing.T) {
	// The terminals have the names that the operations would choose first.
	g := slow.Grammar("S -> S S' S'' S''' | S_4 S_1 | S_4 [S] [S_1] | R1 [S,{$}] | ⊥ [S,⊥] [S,S]")
	for _, op := range Ops() {
		got := slow.Language(apply(t, g, op).Grammar, sentenceLength)
		if want := promisedLanguage(g, op); !reflect.DeepEqual(got, want) {
			t.Errorf("%s derives %v, want %v", op, got, want)
		}
	}
}

func TestDeclarations(t *testing.T) {
	in := slow.Grammar("U -> u; E -> E + E | - E | - - n | n | ε").Definition()
	in.Start, in.Sample, in.Yacc, in.Skip = "E", "1+2", true, []string{"#.*"}
	in.Tokens = []grammar.Token{{Name: "n", Pattern: "[0-9]+"}}
	in.Precedence = []grammar.Level{{Names: []string{"+"}}, {Names: []string{"NEG"}}}
	in.Rules[2].Prec = "NEG"
	g, err := grammar.New(in)
	if err != nil {
		t.Fatal(err)
	}
	for _, op := range Ops() {
		r := apply(t, g, op)
		out, among := r.Grammar.Definition(), func(ops ...Op) bool { return slices.Contains(ops, op) }
		for what, ok := range map[string]bool{
			"tokens":     reflect.DeepEqual(out.Tokens, in.Tokens) && slices.Equal(out.Skip, in.Skip),
			"sample":     (out.Sample == "") == among(Reverse, Suffixes),
			"yacc":       out.Yacc == among(Reduce, Proper, Chomsky, Reverse),
			"precedence": (out.Precedence != nil) == among(Reduce),
			"%prec":      slices.ContainsFunc(out.Rules, func(p grammar.Production) bool { return p.Prec != "" }) == among(Reduce),
			"note":       strings.Contains(strings.Join(r.Notes, " "), "precedence") != among(Reduce),
			"cover":      (out.Cover != nil) == among(Strong, RightCover, Predictive),
			"first rule": out.Rules[0].Head == out.Start || among(Reverse),
			"steps":      checkSteps(g, r) == nil,
			"old cover":  apply(t, r.Grammar, Reduce).Grammar.Definition().Cover == nil,
		} {
			if !ok {
				t.Errorf("%s: wrong %s in %+v", op, what, out)
			}
		}
	}
}

func TestSummaries(t *testing.T) {
	for _, op := range Ops() {
		if n := utf8.RuneCountInString(op.Summary()); n == 0 || n > 56 {
			t.Errorf("the summary of %s has %d characters", op, n)
		}
	}
}

func TestWrongCalls(t *testing.T) {
	for op, k := range map[Op]int{"tidy": 0, Strong: limit.K + 1, Reduce: -1} {
		if _, err := Apply(t.Context(), slow.Grammar(abL), op, Options{K: k}); err == nil {
			t.Errorf("%s with k = %d is no error", op, k)
		}
	}
}

// manyNullable has a body with 2⁴⁰ variants.
func manyNullable() *grammar.Grammar {
	body, rules := "S ->", ""
	for i := range 40 {
		body += fmt.Sprintf(" A%d", i)
		rules += fmt.Sprintf("; A%d -> a | ε", i)
	}
	return slow.Grammar(body + rules)
}

func TestExplosionStopsAtTheLimit(t *testing.T) {
	_, err := Apply(t.Context(), manyNullable(), Proper, Options{})
	if _, limited := errors.AsType[*limit.Error](err); !limited {
		t.Errorf("got %v, want a limit", err)
	}
	if r := apply(t, manyNullable(), Chomsky); !isChomsky(r.Grammar) {
		t.Errorf("%s lacks the shape", slow.Text(r.Grammar))
	}
}

func TestCancelingEndsTheWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = limit.With(ctx, limit.Budget{Progress: func(limit.Progress) { cancel() }})
	if _, err := Apply(ctx, manyNullable(), Proper, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}
