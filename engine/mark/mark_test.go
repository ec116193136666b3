package mark_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark"
)

// An example is a file with its score, its mistakes as brief gives them, and a part of a note.
type example struct {
	name, grammar, parser, text string
	right                       int
	mistakes, note              string
}

func (e example) file() string {
	if strings.Contains(e.name, "CSV") {
		return "a.csv"
	}
	return "a.txt"
}

const slrOfPairs = `| state | c | d | $ | S | C |
| 0 | s3 | s4 | | 1 | 2 |
| 1 | | | acc | | |
| 2 | s3 | s4 | | | 5 |
| 3 | s3 | s4 | | | 6 |
| 4 | r3 | r3 | r3 | | |
| 5 | | | r1 | | |
| 6 | r2 | r2 | r2 | | |
`

const traceOfPairs = `| stack | input | action |
| 0 | dd$ | s4 |
| 0d4 | d$ | r3 |
| 0C2 | d$ | shift 4 |
| 0C2d4 | $ | reduce by C -> d |
| 0C2C5 | $ | r1 |
| 0S1 | $ | accept |
`

const (
	anbn      = "S -> a S b | ε"
	gaps      = "S -> a | b A\nA -> a | c"
	bareTrace = "$S  ab$  1\n$bSa  ab$  match\n$bS  b$  S->ε\n$b  b$  match b\n$  $  accept"
)

const chainOfAnbn = `  (ab, S,   ε)      the start, with no rule yet
⊢ (ab, aSb, 1)      S on top and a ahead: produce rule 1
⊢ (b,  Sb,  1)      shift a
⊢ (b,  b,   1 2)
⊢ (ε,  ε,   1 2)
`

const itemsOfPairs = `I0 = { S' -> .S, S -> .CC, C -> .cC | .d }
I1 = goto(I0, S) = {S' -> S.}
I2: S -> C.C
    C -> .cC
    C -> .d
goto(I0, c) = I3: {C -> c·C, C -> ·cC, C -> ·d}
state 4
  C -> d .
I5: S -> C C •
I6: C -> c C •
goto(I3, C) = I6
`

func swap(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

// readings are right answers in the forms that students use.
var readings = []example{
	{name: "equations", grammar: optional, right: 6,
		text: "First(S) = {a, b, eps}\nFIRST[A] = { a , ε }.\nfirst(B): b λ\nFollow(S) = {$}   FOLLOW(A) = b,$\n- FOLLOW(B)={#}"},
	{name: "chains and working", grammar: sums, right: 5,
		text: "FIRST(E) = FIRST(T) = FIRST(F) = {(, id}\nFOLLOW(T) = FIRST(E’) ∪ FOLLOW(E) = {+, ), $} // see above\n" +
			"FOLLOW(F) = {*} ∪ {+,\n ), $}"},
	{name: "under headings", grammar: optional, right: 4, text: "FIRST sets:\nA: a, ε\nB -> {b, ε}\n## Follow\nA = {b, $}\nB  $"},
	{name: "Markdown and LaTeX", grammar: sums, right: 2,
		text: "**FIRST(T')** = `{*, ε}`\n$\\mathrm{FOLLOW}_1(E) = \\{ ), \\$ \\}$"},
	{name: "a string and a rule", grammar: optional, right: 3,
		text: "FIRST(AB) = {a, b, ε}\nPREDICT(A -> ε) = {b, $}\nLA(2) = {a}"},
	{name: "nullable", grammar: optional, right: 3, text: "Nullable = {S, A, B}\nnullable(A) = true\nB is nullable"},
	{name: "nullable in place of ε", grammar: optional, right: 4, note: "nullable is taken",
		text: "   nullable  FIRST\nA  yes       a\nB  yes       b"},
	{name: "# for ε", grammar: optional, right: 2, note: `"#" is read as ε`, text: "FIRST(A) = {a, #}\nFOLLOW(A) = {b, $}"},
	{name: "a comma and braces as terminals", grammar: "S -> { L }\nL -> x R\nR -> , x R | ε", right: 5,
		text: "FIRST(R) = {,, ε}\nFOLLOW(R) = {}}\nFIRST(S) = { { }\nFOLLOW(L) = '}'\nFIRST2(R) = {, x, ε}"},
	{name: "k by the members", grammar: "S -> a A b\nA -> c | ε", right: 2, note: "k = 2",
		text: "FIRST(S) = {ac, ab}\nFOLLOW(A) = {b$}"},
	{name: "the later answer", grammar: optional, right: 1, note: "lines 1 and 2", text: "FIRST(A) = {a}\nFIRST(A) = {a, ε}"},
	{name: "CSV with a title and a margin", grammar: optional, right: 4,
		text: "Homework,,,\r\n,,FIRST,FOLLOW\r\n,A,\"a, ε\",\"b, $\"\r\n,,,\r\n,B,\"b, ε\",$\r\n"},
	{name: "CSV with its columns in any order", grammar: "S -> x", parser: "slr1", right: 4,
		text: "S,$,state,x,Remarks\n1,,0,s2,start\n,acc,1,,\n,r1,2,,"},
	{name: "CSV on its side", grammar: optional, right: 4, text: ";A;B\nFIRST;a, ε;b, ε\nFOLLOW;b, $;$"},
	{name: "CSV with a conflict in two lines", grammar: "S -> a | a b", right: 1, text: ",a,b\nS,\"S -> a\nS -> a b\","},
	{name: "an LL table of rules, bodies and numbers", grammar: optional, right: 8,
		text: "|  | a | b | $ |\n|--|--|--|--|\n| S | S -> A B | S → AB | 1 |\n| A | 2: aA | ε | A -> eps |\n| B | - | (4) | 5 |"},
	{name: "an LL table by spaces", grammar: optional, right: 8,
		text: "    a      b     $\nS   1      1     1\nA   A->aA  A->ε  3\nB          4     5"},
	{name: "an LL table a cell a line", grammar: "S -> a S | ε", right: 2, text: "M[S, a] = S -> aS\nM[S,$] = 2"},
	{name: "digits as terminals", grammar: "S -> 1 | 0 S", right: 2, text: "| | 0 | 1 |\n| S | 0 S | 1 |"},
	{name: "a header that is like a row of a trace", grammar: "S -> 1 | 0 S", right: 2, text: "   $  0    1\nS  -  0 S  1"},
	{name: "rules from 0", grammar: optional, right: 8, note: "numbered from 0",
		text: "\ta\tb\t$\nS\t0\t0\t0\nA\t1\t2\t2\nB\t\t3\t4"},
	{name: "rules in the student's order", grammar: "S -> a S | ε", right: 2,
		text: "| | a | $ |\n| S | 2 | 1 |\n\n1. S -> ε\n2. S -> a S"},
	{name: "a LaTeX table", grammar: "S -> a S | ε", right: 2,
		text: "\\begin{tabular}{c|cc}\n & $a$ & \\$ \\\\ \\hline\n$S$ & $S \\to aS$ & $S \\to \\epsilon$ \\\\\n\\end{tabular}"},
	{name: "an LR table with no parser named", grammar: pairs, right: 18, note: "SLR(1)", text: slrOfPairs},
	{name: "an LR table that shifts $", grammar: pairs, parser: "slr1", right: 18,
		text: swap(slrOfPairs, "acc", "s7", "| 1 | 2 |", "| g1 | g2 |") + "| 7 | | | accept | | |"},
	{name: "an LR table for S → E $", grammar: "S -> E $\nE -> x", parser: "slr1", right: 4,
		text: "| | x | $ | E |\n| 1 | s3 | | g2 |\n| 2 | | a | |\n| 3 | | r(E -> x) | |"},
	{name: "an LR(0) table", grammar: "S -> x", parser: "lr0", right: 5,
		text: "| | x | $ | S |\n| I0 | shift 2 | | 1 |\n| I1 | | acc | |\n| I2 | r1 | r1 | |"},
	{name: "an LR(0) table with one column of actions", grammar: "S -> x", parser: "lr0", right: 5,
		text: "| | action | x | S |\n| 0 | shift | 2 | 1 |\n| 1 | acc | | |\n| 2 | r1 | | |"},
	{name: "item sets", grammar: pairs, right: 10, text: itemsOfPairs},
	{name: "an LR trace", grammar: pairs, parser: "slr1", right: 24, text: slrOfPairs + "\n" + traceOfPairs},
	{name: "an LL trace with each action beside its result", grammar: "S -> a S | ε", parser: "ll1", right: 4,
		text: "Stack  Input  Action\nS$     a$\naS$    a$     output S -> aS\nS$     $      match a\n$      $      output S -> ε"},
	{name: "a trace with no header", grammar: anbn, parser: "ll1", right: 5, text: bareTrace},
	{name: "a trace with no header and single spaces", grammar: anbn, parser: "ll1", right: 5,
		text: "1. S ab produce 1\n2. aSb ab shift a\n3. Sb b S -> eps\n4. b b match\n5. ε ε accept"},
	{name: "CSV of a trace with no header", grammar: anbn, parser: "ll1", right: 5, text: swap(bareTrace, "  ", ",")},
	{name: "an LR trace with no header", grammar: pairs, parser: "slr1", right: 6,
		text: swap(traceOfPairs, "| stack | input | action |\n", "")},
	{name: "a chain", grammar: anbn, parser: "ll1", right: 5, text: chainOfAnbn + "\naccepted in 4 steps\nleft parse: 1 2"},
	{name: "a chain in ASCII", grammar: anbn, parser: "ll1", right: 5,
		text: swap(chainOfAnbn, "⊢", "|-", "ε", "eps", "1 2", "12")},
	{name: "a chain in one line that rejects", grammar: anbn, parser: "ll1", right: 4,
		text: "(a,S,ε) ⊢ (a,aSb,1) ⊢ (ε,Sb,1) ⊢ (ε,b,1,2)"},
	{name: "a chain with commas and brackets as terminals", grammar: "S -> ( , )", parser: "ll1", right: 5,
		text: "((,), S, ε)\n⊢ ((,), (,), 1)\n⊢ (,), ,), 1)\n⊢ (), ), 1)\n⊢ (ε, ε, 1)"},
	{name: "an LR chain", grammar: "S -> x", right: 3, note: "LALR(1)", text: "(x, 0, ε)\n⊢ (ε, 0 x 2, ε)\n⊢ (ε, 0 S 1, 1)"},
	{name: "sets without brackets", grammar: optional, right: 3, text: "first B = b, epsilon\nFollow of A: b $; follow B = $"},
	{name: "nullable in clauses", grammar: "S -> A B c\nA -> ε\nB -> ε", right: 3, text: "S not nullable, A and B nullable"},
	{name: "an LL table a row a line", grammar: optional, right: 9,
		text: "FOLLOW:\nB: $\nS: a->1, b->1, $->1\nA: a: 2; b, $: 3\nB: b → 4 $ → 5"},
	{name: "an LR table a row a line", grammar: "S -> x", parser: "slr1", right: 4, text: "0: x->s2, S->1\n1: $->acc\n2: $->r1"},
	{name: "a header with no indent", grammar: gaps, right: 4, note: "indent it", text: "a b c\nS 1 2\nA 3   4"},
	{name: "a header with no indent over full rows", grammar: gaps, right: 4, text: "a b c\nS 1 2 -\nA 3 - 4"},
	{name: "a rewriting", grammar: "E -> E + n | n", parser: "ll1", right: 2, text: "E -> n E'\nE' -> + n E'\n   | ε"},
	{name: "a rewriting in yacc's form", grammar: "E -> E '+' n | n", parser: "ll1", right: 2,
		text: "%token n\n%%\nE : n R ;\nR : '+' n R | ;"},
	{name: "a rewriting and its sets", grammar: "E -> E + n | n", parser: "ll1", right: 3, note: "its own rules",
		text: "# Part 1\nE -> n R\nR -> + n R | ε\n\nFOLLOW(R) = {$}"},
}

// diagnoses are wrong answers.
var diagnoses = []example{
	{name: "ε in FOLLOW", grammar: optional, text: "FOLLOW(A) = {b, ε}", mistakes: "FOLLOW(A) epsilon-in-follow"},
	{name: "FIRST stops", grammar: optional, text: "FIRST(S) = {a, ε}", mistakes: "FIRST(S) stops-at-nullable"},
	{name: "FOLLOW stops", grammar: optional, text: "FOLLOW(A) = {b}", mistakes: "FOLLOW(A) stops-at-nullable"},
	{name: "ε too soon", grammar: "S -> A b\nA -> a | ε", text: "FIRST(S) = {a, b, ε}", mistakes: "FIRST(S) epsilon-too-soon"},
	{name: "all of the body", grammar: "S -> a b", text: "FIRST(S) = {a, b}", mistakes: "FIRST(S) passes-non-nullable"},
	{name: "FOLLOW of the head", grammar: "S -> A b\nA -> a", text: "FOLLOW(A) = {b, $}", mistakes: "FOLLOW(A) always-inherits"},
	{name: "only ε-rules", grammar: optional, text: "nullable: A, B", mistakes: "nullable() only-epsilon-rules"},
	{name: "no slip explains it", grammar: optional, text: "FOLLOW(A) = {a, b}", mistakes: "FOLLOW(A)"},
	{name: "one mistake, carried on", grammar: sums, right: 1,
		text:     "FOLLOW(E') = {)}\nFOLLOW(E) = {)}\nFOLLOW(T) = {+, )}\nFOLLOW(T') = {+, ), $}",
		mistakes: "FOLLOW(E') < FOLLOW(E); FOLLOW(E) no-end-marker; FOLLOW(T) < FOLLOW(E) < FOLLOW(E')"},
	{name: "two sets cannot excuse each other", grammar: "S -> A c\nA -> a B\nB -> b A | d",
		text: "FOLLOW(A) = {c, d}\nFOLLOW(B) = {c, d}", mistakes: "FOLLOW(A); FOLLOW(B) < FOLLOW(A)"},
	{name: "a cell that follows from a set", grammar: optional, right: 6,
		text:     "FOLLOW(A) = {a, b}\n| | a | b | $ |\n| S | 1 | 1 | 1 |\n| A | 2, 3 | 3 | |\n| B | | 4 | 5 |",
		mistakes: "FOLLOW(A); cell(A a) < FOLLOW(A); cell(A $) < FOLLOW(A)"},
	{name: "a column for ε", grammar: "S -> a S | ε", right: 1, text: "| | a | $ | ε |\n| S | 1 | | 2 |",
		mistakes: "cell(S) epsilon-column; cell(S $) never-inherits"},
	{name: "a missing row", grammar: optional, right: 6, text: "| | a | b | $ |\n| S | 1 | 1 | 1 |\n| A | 2 | 3 | 3 |", mistakes: "row(B)"},
	{name: "a wrong target", grammar: pairs, parser: "slr1", right: 17,
		text: swap(slrOfPairs, "| 0 | s3 | s4", "| 0 | s4 | s4"), mistakes: "cell(0 c)"},
	{name: "no lookaheads", grammar: pairs, parser: "slr1", right: 18, text: swap(slrOfPairs, "| | | r1", "| r1 | r1 | r1"),
		mistakes: "cell(5 c) reduces-everywhere; cell(5 d) reduces-everywhere"},
	{name: "a reduction that follows from a set", grammar: pairs, parser: "slr1", right: 17,
		text:     "FOLLOW(C) = {c, d}\n" + swap(slrOfPairs, "r3 | r3 | r3", "r3 | r3 |"),
		mistakes: "FOLLOW(C) never-inherits; cell(4 $) < FOLLOW(C)"},
	{name: "a closure cut short", grammar: pairs, right: 9, text: swap(itemsOfPairs, "    C -> .cC\n    C -> .d\n", ""),
		mistakes: "items(2) closure-stops-early"},
	{name: "a wrong transition", grammar: pairs, right: 9, text: swap(itemsOfPairs, "C) = I6", "C) = I5"), mistakes: "goto(3 C)"},
	{name: "a wrong step", grammar: pairs, parser: "slr1", right: 5, text: swap(traceOfPairs, "| r3 |", "| r2 |"),
		mistakes: "step(1)"},
	{name: "a wrong stack", grammar: pairs, parser: "slr1", right: 23, text: slrOfPairs + "\n" + swap(traceOfPairs, "C2C5", "C2C6"),
		mistakes: "step(4)"},
	{name: "a wrong trace with no header", grammar: anbn, parser: "ll1", text: "$S  ab$  2\n$  ab$  error",
		mistakes: "step(0); step(1) < step(0)"},
	{name: "a wrong rule in a chain", grammar: anbn, parser: "ll1", right: 4, text: swap(chainOfAnbn, "1 2", "1 1"),
		mistakes: "step(2)"},
	{name: "a wrong stack in a chain", grammar: anbn, parser: "ll1", right: 4, text: swap(chainOfAnbn, " Sb", " bS"), mistakes: "step(2)"},
	{name: "a chain that leaps", grammar: anbn, parser: "ll1", text: "(ab, S, ε) ⊢ (b, Sb, 1) ⊢ (b, b, 1 2) ⊢ (ε, ε, 1 2)",
		mistakes: "step(0) unreadable; step(1) < step(0)"},
	{name: "a chain that stops early", grammar: anbn, parser: "ll1", right: 1, text: "(ab, S, ε) ⊢ (ab, aSb, 1)",
		mistakes: "step(1); step(2)"},
	{name: "a chain with a wrong verdict and parse", grammar: anbn, parser: "ll1", right: 4,
		text: chainOfAnbn + "rejected\nleft parse: 2 1", mistakes: "step(4); line 7"},
	{name: "what could be an answer is no prose", grammar: anbn, right: 1,
		text:     "Homework 3, by Sam\nFIRST(S) = a ε\n$bS  b$  2\n⊢ (b, b)\nonly S is nullable\nS 1 2 2\nI found a and b hard",
		mistakes: "line 3; line 4; line 5; line 6"},
	{name: "short rows that could stand anywhere", grammar: gaps, right: 1, text: "FIRST(A) = a c\na b c\nS 1 2\nA 3 4",
		mistakes: "line 2; line 3; line 4"},
	{name: "a short row under a full one", grammar: gaps, right: 2, text: "a b c\nS 1 2 -\nA 3 4", mistakes: "row(A); line 3"},
	{name: "another language", grammar: "E -> E + n | n", parser: "ll1", right: 1, text: "E -> n X\nX -> + n | ε", mistakes: "language()"},
	{name: "not yet LL(1)", grammar: "E -> E + n | n", parser: "ll1", right: 1, text: "E -> n + E | n", mistakes: "class()"},
	{name: "precedence is no rewriting", grammar: "E -> E + E | n", parser: "lalr1", right: 1,
		text: "%left +\nE -> E + E | n", mistakes: "class()"},
	{name: "what cannot be read is not right", grammar: optional, right: 1,
		text:     "FIRST(A) = {a, ε}\nFIRST(B) = {b, ?}\nFOLLOW(B) = FOLLOW(S)\nFOLLOW(Q) = {$}\nS  1  1  1\nI think the first of S = {a}",
		mistakes: "FIRST(B) unreadable; FOLLOW(B) unreadable; line 4; line 5; line 6"},
	{name: "CSV with a column twice", grammar: pairs, right: 1, text: "FIRST(S),c,d\nstate,C,d,$,S,C\n0,s3,s4,,1,2", mistakes: "line 2"},
	{name: "CSV with a spoilt first row", grammar: optional, right: 1, text: ",FIRST,FOLLOW\n#REF!,\"a, ε\",b\nB,,$",
		mistakes: "FIRST(B); line 2"},
	{name: "a row with a cell too many", grammar: "S -> a | a b\n", text: "FIRST(S) = a\n| | a | b |\n| S | 1 | 2 | |", right: 1,
		mistakes: "line 3"},
	{name: "cells that stand under no title", grammar: pairs, parser: "slr1", right: 1,
		text: "FIRST(S) = c d\nstate c d $ S C\n0 s3 s4 1 2", mistakes: "line 2; line 3"},
}

func TestExamples(t *testing.T) {
	for _, e := range append(readings, diagnoses...) {
		t.Run(e.name, func(t *testing.T) {
			r := marked(t, read(t, e.grammar), e.parser, e.file(), e.text)
			if r.Right != e.right || brief(r) != e.mistakes {
				t.Errorf("got %d right and %q, want %d and %q; %+v", r.Right, brief(r), e.right, e.mistakes, r.Unread)
			}
			if notes := strings.Join(r.Notes, "\n"); !strings.Contains(notes, e.note) || e.note == "" && notes != "" {
				t.Errorf("got the notes %q, want %q", notes, e.note)
			}
		})
	}
}

func TestTheTableOfAnotherParser(t *testing.T) {
	for _, c := range []struct {
		grammar, written, asked string
		slip                    mark.Slip
	}{
		{pointers, "slr1", "lalr1", mark.ReducesOnFollow},
		{pairs, "lr1", "lalr1", mark.OtherParser},
		{pointers, "lalr1", "slr1", mark.OtherParser},
	} {
		g := read(t, c.grammar)
		r := marked(t, g, c.asked, "a.md", copyTable(t, build(t, g, c.written), seeded(1)).String())
		if r.Wrong == 0 || r.Mistakes[0].Slip != c.slip {
			t.Errorf("%s for %s: got %s, want %s", c.written, c.asked, brief(r), c.slip)
		}
	}
}

func TestEvidence(t *testing.T) {
	g := read(t, pairs)
	m := marked(t, g, "slr1", "a.md", swap(slrOfPairs, "| 6 | r2 | r2", "| 6 | r2 |")).Mistakes[0]
	if got := g.Spell(m.Input); got != "cdd" {
		t.Errorf("the table fails on %s, want cdd, the shortest sentence in which d follows cC", got)
	}
	g = read(t, optional)
	links := marked(t, g, "", "a.txt", "FOLLOW(A) = {$}").Mistakes[0].Missing[0].Chain.Links
	if got := g.Spell(links[len(links)-1].Form); got != "Ab" {
		t.Errorf("the derivation ends in %s, want Ab", got)
	}
}

func TestAFileWithNoAnswer(t *testing.T) {
	for _, text := range []string{
		"", "I did not get to this one.", "%PDF-1.7", "| | FIRST |\n| A | |\n\n| | a |\n| A | |", "FIRST(Q) = {a}", "Note: see above",
	} {
		_, err := mark.New(read(t, optional), engine.Spec{}).Mark(t.Context(), "a.txt", []byte(text))
		if !errors.Is(err, mark.ErrNoAnswer) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestTypedAnswers(t *testing.T) {
	g := read(t, pairs)
	lr, ll := build(t, g, "lalr1"), build(t, read(t, optional), "sll1")
	c, _ := g.Lookup("C")
	row := func(n string) mark.Question { return mark.Question{Topic: mark.Row, Row: n} }
	closure := mark.Question{Topic: mark.ItemSet, Row: "2"}
	kernel := mark.Question{Topic: mark.Transition, Row: "0", Symbols: []grammar.Symbol{c}}
	follow := mark.Question{Topic: mark.Follow, Symbols: []grammar.Symbol{c}}
	check := func(want string) func([]mark.Mistake, error) {
		return func(mistakes []mark.Mistake, err error) {
			t.Helper()
			r := &mark.Result{Grammar: g, Mistakes: mistakes}
			if err != nil || brief(r) != want {
				t.Errorf("got %q and %v, want %q", brief(r), err, want)
			}
		}
	}
	check("")(mark.Answer(t.Context(), lr, follow, "c d $"))
	check("FOLLOW(C) never-inherits")(mark.Answer(t.Context(), lr, follow, "{c,d}"))
	check("")(mark.Answer(t.Context(), lr, row("0"), "c: s3, d:s4 S: 1; C: 2"))
	check("")(mark.Answer(t.Context(), lr, row("4"), "c, d, $: r3"))
	check("cell(4 $)")(mark.Answer(t.Context(), lr, row("4"), "c d: r3"))
	check("row(4) unreadable")(mark.Answer(t.Context(), lr, row("4"), "r3"))
	check("")(mark.Answer(t.Context(), ll, row("1"), "a: 2, b $: 3"))
	check("")(mark.Answer(t.Context(), lr, closure, "C -> .cC | .d"))
	check("items(2)")(mark.Answer(t.Context(), lr, closure, "C -> .cC"))
	check("")(mark.Answer(t.Context(), lr, kernel, "S -> C.C, $"))
	check("items(2)")(mark.Answer(t.Context(), lr, kernel, "S -> C.C, c"))
	check("cell(4 c); cell(4 d); cell(4 $)")(mark.Answer(t.Context(), lr, row("4"), ""))
	check("items(2) closure-stops-early")(mark.Answer(t.Context(), lr, closure, ""))
	check("items(2)")(mark.Answer(t.Context(), lr, kernel, ""))
	check("FOLLOW(C)")(mark.Answer(t.Context(), lr, follow, ""))

	for _, q := range []mark.Question{
		row("7"), row("-1"), row("S"), {Topic: mark.Class}, {Topic: mark.Transition, Row: "1", Symbols: kernel.Symbols},
		{Topic: mark.Follow}, {Topic: mark.First, Symbols: []grammar.Symbol{99}}, {Topic: mark.Lookahead, Rule: 9},
	} {
		if _, err := mark.Answer(t.Context(), lr, q, "c"); err == nil {
			t.Errorf("%+v is taken for a question", q)
		}
	}
	if _, err := mark.Answer(t.Context(), ll, closure, "A -> . a"); err == nil {
		t.Error("an LL(1) parser is taken to have item sets")
	}
}

const optionalTable = "S | 1 | 1 | 1\nA | 2 | 3 | 3\nB |   | 4 | 5\n"

func TestATableOfTheOtherFamilyEarnsNothing(t *testing.T) {
	g, table := read(t, optional), "M | a | b | $\n"+optionalTable
	if r := marked(t, g, "sll1", "a.md", table); !r.AllRight() {
		t.Fatalf("as an LL(1) table it has the mistakes %s", brief(r))
	}
	if r := marked(t, g, "slr1", "a.md", table); r.Right != 0 || r.Wrong != 17 || brief(r) != "table()" {
		t.Errorf("as an SLR(1) table it has %d right, %d wrong and the mistakes %s", r.Right, r.Wrong, brief(r))
	}
	if r := marked(t, g, "ll", "a.md", "ACTION[0, a] = s3"); r.Right != 0 || r.Wrong != 8 {
		t.Errorf("an LR cell has %d right and %d wrong as an LL table", r.Right, r.Wrong)
	}
}

func TestAHeaderMayLeaveOutItsCorner(t *testing.T) {
	bordered := "| " + strings.ReplaceAll(strings.TrimSpace(optionalTable), "\n", " |\n| ") + " |"
	for name, text := range map[string]string{
		"bars.md":     "a | b | $\n" + optionalTable,
		"bordered.md": "| a | b | $ |\n" + bordered,
		"sheet.csv":   "a,b,$\n" + strings.ReplaceAll(optionalTable, " | ", ","),
	} {
		if r := marked(t, read(t, optional), "sll1", name, text); !r.AllRight() || r.Right != 8 {
			t.Errorf("%s has %d right, and the mistakes %s", name, r.Right, brief(r))
		}
	}
}

func TestAMisnamedActionCostsOneStep(t *testing.T) {
	const trace = "| stack | input | action |\n| $ S | b $ | 1 |\n| $ B A | b $ | %s |\n| %s | b $ | 4 |\n" +
		"| $ b | b $ | match b |\n| $ | $ | accept |\n"
	g := read(t, optional)
	if r := marked(t, g, "sll1", "a.md", fmt.Sprintf(trace, "2", "$ B")); r.Right != 4 || brief(r) != "step(1)" {
		t.Errorf("a slip of the pen has %d right and the mistakes %s", r.Right, brief(r))
	}
	if r := marked(t, g, "sll1", "a.md", fmt.Sprintf(trace, "2", "$ B A a")); r.Right != 1 || r.Wrong != 4 {
		t.Errorf("a wrong turn has %d right and %d wrong", r.Right, r.Wrong)
	}
}

func TestAWrongNumberBesideARuleIsNoted(t *testing.T) {
	for text, notes := range map[string]int{"M[A, b] = 3: A → ε": 0, "M[A, b] = 99: A → ε": 1} {
		r := marked(t, read(t, optional), "sll1", "a.md", text)
		noted := slices.DeleteFunc(r.Notes, func(note string) bool { return !strings.Contains(note, "beside rule 3") })
		if r.Right != 1 || len(noted) != notes {
			t.Errorf("%s has %d right and the notes %q", text, r.Right, noted)
		}
	}
}

func TestTheOrderOfTheLinesDecidesNoDiagnosis(t *testing.T) {
	g := read(t, sums)
	lines := []string{"FIRST(T') = {*}", "FIRST(E') = {+}"}
	var diagnoses []string
	for range lines {
		r := marked(t, g, "", "a.md", strings.Join(lines, "\n")+"\nFIRST(T' E') = {*, +}")
		r.Mistakes = r.Mistakes[2:]
		diagnoses = append(diagnoses, brief(r))
		slices.Reverse(lines)
	}
	if diagnoses[0] != diagnoses[1] {
		t.Errorf("the diagnoses are %q", diagnoses)
	}
}

func TestASlipIsNamedOnlyWhereTheGrammarGivesOccasionForIt(t *testing.T) {
	r := marked(t, read(t, optional), "", "a.md", "FIRST(A) = {a}\nFIRST(A B) = {a, b}")
	if want := "FIRST(A) epsilon-left-out; FIRST(A B) epsilon-left-out"; brief(r) != want {
		t.Errorf("got %s, want %s", brief(r), want)
	}
}
