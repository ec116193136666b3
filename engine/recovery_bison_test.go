package engine_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
	"github.com/llstep/llstep/engine/pdt"
)

var bisonParsers = flag.Int("bison-parsers", 15, "how many parsers Bison builds to compare recovery with")

// withErrorRules adds some rules with the terminal error. Half the time it also makes the
// language a list, so that there is something to go on with after an error.
func withErrorRules(t *testing.T, g *grammar.Grammar, rng *rand.Rand) *grammar.Grammar {
	d := g.Definition()
	d.Rules = slices.Clone(d.Rules)
	for range 1 + rng.IntN(3) {
		model := d.Rules[rng.IntN(len(d.Rules))]
		from := rng.IntN(len(model.Body) + 1)
		to := from + rng.IntN(len(model.Body)-from+1)
		body := slices.Concat(model.Body[:from], []string{"error"}, model.Body[to:])
		d.Rules = append(d.Rules, grammar.Production{Head: model.Head, Body: body})
	}
	if rng.IntN(2) == 0 {
		list := []grammar.Production{{Head: "L", Body: []string{"L", "S", "z"}}, {Head: "L"}}
		d = grammar.Definition{Rules: append(list, d.Rules...)}
	}
	g, err := grammar.New(d)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// faultyInput returns some sentences or parts of them in a row, with a few tokens changed.
func faultyInput(g *grammar.Grammar, rng *rand.Rand) []grammar.Symbol {
	terminals := slices.DeleteFunc(slices.Clone(g.Terminals()), func(a grammar.Symbol) bool { return g.Name(a) == "error" })
	if len(terminals) == 0 {
		return nil
	}
	var w []grammar.Symbol
	var derive func(x grammar.Symbol, depth int)
	derive = func(x grammar.Symbol, depth int) {
		switch rules := g.Alternatives(x); {
		case len(w) > 40 || depth > 7:
		case g.Name(x) == "error" || rng.IntN(25) == 0:
			for range rng.IntN(3) {
				w = append(w, terminals[rng.IntN(len(terminals))])
			}
		case g.IsTerminal(x):
			w = append(w, x)
		default:
			for _, y := range g.Rule(rules[rng.IntN(len(rules))]).Body {
				derive(y, depth+1)
			}
		}
	}
	for range 1 + rng.IntN(6) {
		derive(g.Start(), 0)
	}
	return w
}

// harness drives a parser of Bison's. It prints each reduction, the token of each error,
// and how the parse ends. A parser that does not end is stopped.
const harness = `
#include <setjmp.h>
#include <stdio.h>
int input[100], length, lexed, steps;
jmp_buf stop;
void step(void) { if (++steps > 3000) longjmp(stop, 1); }
void reduced(int rule) { step(); printf("r%d ", rule); }
int next(void) { lexed++; return lexed <= length ? input[lexed - 1] : 0; }
void reported(int hasLookahead) { printf("e%d ", lexed - hasLookahead); }
extern int (*parsers[])(void);
int main(void) {
  int parser;
  while (scanf("%d %d", &parser, &length) == 2) {
    for (int i = 0; i < length; i++) scanf("%d", &input[i]);
    lexed = steps = 0;
    if (setjmp(stop)) puts("loops");
    else puts(parsers[parser]() == 0 ? "finishes" : "gives up");
  }
}
`

// firstCode is added to a terminal's number to give its code in Bison's parser.
const firstCode = 300

// recoveringYacc writes a grammar for the harness, as parser number n.
func recoveringYacc(g *grammar.Grammar, n int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%%define api.prefix {p%d}\n", n)
	text.WriteString("%code { void step(void), reduced(int), reported(int); int next(void);\n" +
		"static int yylex(void) { return next(); }\n" +
		"extern int yychar;\n" +
		"static void yyerror(const char *message) { reported(yychar != -2); } }\n")
	for _, a := range g.Terminals() {
		if g.Name(a) != "error" {
			fmt.Fprintf(&text, "%%token %s %d\n", g.Name(a), firstCode+a)
		}
	}
	for _, level := range g.Definition().Precedence {
		fmt.Fprintln(&text, level.Associativity, strings.Join(level.Names, " "))
	}
	// Bison can pop and shift error for ever, with no reduction in between.
	fmt.Fprintf(&text, "%%destructor { step(); } error\n%%start %s\n%%%%\n", g.Name(g.Start()))
	for i, rule := range g.Definition().Rules {
		if !g.Useful(grammar.RuleNumber(i + 1)) {
			continue
		}
		fmt.Fprint(&text, rule.Head, " : ", strings.Join(rule.Body, " "))
		if rule.Prec != "" {
			text.WriteString(" %prec " + rule.Prec)
		}
		fmt.Fprintf(&text, " { reduced(%d); } ;\n", i+1)
	}
	return text.String()
}

// asHarnessPrints writes the reductions, the errors and the end of a run.
func asHarnessPrints(r *engine.Run) string {
	var text strings.Builder
	errors := 0
	for _, a := range r.Computation() {
		switch {
		case a.Kind == pdt.Reduce:
			fmt.Fprintf(&text, "r%d ", a.Rule)
		case a.Kind == pdt.Detect && a.Reason.Basis != pdt.Unreported:
			fmt.Fprintf(&text, "e%d ", r.Recovery().Errors[errors].Token)
			errors++
		}
	}
	switch recovery := r.Recovery(); {
	case recovery == nil || recovery.Outcome == engine.Recovered:
		return text.String() + "finishes"
	case recovery.Outcome == engine.GaveUpInLoop:
		return "loops"
	}
	return text.String() + "gives up"
}

// hasDeadState reports whether %nonassoc has left some state no action at all. There Bison
// fails before it has read a token, and so discards none, perhaps for ever.
func hasDeadState(p *engine.Parser) bool {
	hasAction := func(cell pdt.Cell) bool { return len(cell.Actions) > 0 }
	for n := range pdt.RowNumber(p.Rows()) {
		if !slices.ContainsFunc(p.Row(n), hasAction) {
			return true
		}
	}
	return false
}

func runIn(t *testing.T, dir, input, name string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir = dir
	cmd.Stdin = strings.NewReader(input)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v: %s", name, err, out)
	}
	return string(out)
}

func TestRecoveryIsBisons(t *testing.T) {
	for _, tool := range []string{"bison", "gcc"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip(tool + " is not installed")
		}
	}
	t.Parallel()
	const inputsEach = 100
	dir := t.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var runs []*engine.Run
	var program, parsers, inputs strings.Builder
	for n := range *bisonParsers {
		rng := rand.New(rand.NewPCG(uint64(n), 3))
		g := withErrorRules(t, slow.Random(n), rng)
		if n%3 > 0 {
			g = withPrecedence(t, g, rng)
		}
		kind, lrType := engine.LALR, "lalr"
		if n%5 == 4 {
			kind, lrType = engine.LR, "canonical-lr"
		}
		p := build(t, g, engine.Spec{Kind: kind, K: 1})
		if hasDeadState(p) {
			parsers.WriteString("0, ")
			continue
		}
		write("g.y", recoveringYacc(g, n))
		runIn(t, dir, "", "bison", "-Wnone", "-Dlr.type="+lrType, fmt.Sprintf("--output=p%d.c", n), "g.y")
		fmt.Fprintf(&program, "int p%dparse(void);\n", n)
		fmt.Fprintf(&parsers, "p%dparse, ", n)
		for range inputsEach {
			w := faultyInput(g, rng)
			runs = append(runs, recovering(t, p, w))
			fmt.Fprintln(&inputs, n, len(w))
			for _, a := range w {
				fmt.Fprintln(&inputs, firstCode+a)
			}
		}
	}
	write("main.c", harness+program.String()+"int (*parsers[])(void) = {"+parsers.String()+"};\n")
	sources, _ := filepath.Glob(filepath.Join(dir, "*.c"))
	runIn(t, dir, "", "gcc", append([]string{"-w", "-o", "parsers"}, sources...)...)
	lines := strings.Split(runIn(t, dir, inputs.String(), filepath.Join(dir, "parsers")), "\n")

	endings := map[string]int{}
	failed := map[*engine.Parser]bool{}
	for i, r := range runs {
		got, want := asHarnessPrints(r), lines[i]
		if strings.HasSuffix(want, "loops") {
			want = "loops"
		}
		if got != want && !failed[r.Parser()] {
			failed[r.Parser()] = true
			g := r.Parser().Grammar()
			t.Errorf("%s on %s:\nllstep: %s\nBison:  %.300s\n%s",
				r.Parser().Spec(), spaced(g, r.Input().Tokens), got, lines[i], yacc(g))
		}
		if recovery := r.Recovery(); recovery != nil {
			endings[fmt.Sprint("outcome ", recovery.Outcome)]++
			endings["with several errors"] += min(1, len(recovery.Errors)-1)
		}
	}
	t.Logf("%d runs: %v", len(runs), endings)
	if endings["with several errors"] == 0 {
		t.Error("no input had two errors")
	}
}
