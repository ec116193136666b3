package engine_test

import (
	"encoding/xml"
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
	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/pdt"
)

// randomYacc writes a file with every way to declare a symbol, in any order. It may have useless rules.
func randomYacc(rng *rand.Rand, lrType string) string {
	terminals := []string{"A", "B", "C", "'+'", "'-'", `"x"`, "error"}
	nonterminals := []string{"s", "t", "u", "v"}
	pick := func(names []string) string { return names[rng.IntN(len(names))] }
	lines := []string{"%token A", `%token B "b"`, "%token C", "%type <int> " + pick(slices.Concat(terminals[:5], nonterminals)),

		"%nterm " + pick(nonterminals), "%define lr.type " + lrType, "%start s"}
	for _, name := range terminals[:6] {
		if rng.IntN(4) > 0 {
			lines = append(lines, pick([]string{"%left ", "%right ", "%nonassoc "})+name)
		}
	}
	if rng.IntN(5) == 0 {
		lines = append(lines, pick([]string{"%no-default-prec", "%define lr.keep-unreachable-state"}))
	}
	rng.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	lines = append(lines, "%%")
	heads := slices.Concat(nonterminals, nonterminals, []string{"s", "s"})
	for _, i := range rng.Perm(len(heads)) {
		line := heads[i] + " :"
		for range rng.IntN(4) {
			line += " " + pick(slices.Concat(terminals, nonterminals, []string{"s", "s", `"b"`, "{}"}))
		}
		if rng.IntN(3) == 0 {
			line += " %prec " + pick(terminals[:6])
		}
		lines = append(lines, line+" ;")
	}
	return strings.Join(lines, "\n") + "\n"
}

type bisonReport struct {
	Rules []struct {
		Head string   `xml:"lhs"`
		Body []string `xml:"rhs>symbol"`
	} `xml:"grammar>rules>rule"`
	States []struct {
		Transitions []struct {
			Symbol string `xml:"symbol,attr"`
			State  int    `xml:"state,attr"`
		} `xml:"actions>transitions>transition"`
		Errors []struct {
			Symbol string `xml:"symbol,attr"`
		} `xml:"actions>errors>error"`
	} `xml:"automaton>state"`
}

func reportOfBison(t *testing.T, text string) (report bisonReport) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "g.y"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("bison", "-Wnone", "--xml=g.xml", "g.y")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s\n%s", err, out, text)
	}
	data, err := os.ReadFile(filepath.Join(dir, "g.xml"))
	if err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal(data, &report); err != nil {
		t.Fatal(err)
	}
	return report
}

// ourName turns a name of Bison's report into llstep's.
func ourName(name string) string {
	if name == `"b"` {
		return "B"
	}
	return strings.Trim(name, `'"`)
}

func TestNumbersAreThoseOfBisonsReport(t *testing.T) {
	if _, err := exec.LookPath("bison"); err != nil {
		t.Skip("Bison is not installed")
	}
	t.Parallel()
	withUseless, withDropped := 0, 0
	for seed := range max(40, *seeds/4) {
		text := randomYacc(rand.New(rand.NewPCG(uint64(seed), 3)), []string{"lalr", "lalr", "canonical-lr"}[seed%3])
		g, _, err := engine.Read([]byte(text), engine.ReadOptions{})
		if err != nil {
			continue // its start symbol derives no sentence
		}
		if g.Definition().Bison.Type == origin.TypeCanonical && len(g.Useless()) > 0 {
			continue // with useless rules, Bison 3.8.2's canonical LR(1) loses reductions
		}
		report := reportOfBison(t, text)
		for r, number := range g.BisonRules()[1:] {
			ours, theirs := g.Definition().Rules[r], report.Rules[number]
			if ours.Head != theirs.Head && !strings.Contains(ours.Head, "@") || len(ours.Body) != len(theirs.Body) {
				t.Fatalf("rule %d is not Bison's rule %d in\n%s", r+1, number, text)
			}
		}
		p := build(t, g, engine.Spec{K: engine.Least})
		if fault := faultInStates(p, report); fault != "" {
			t.Fatalf("seed %d: %s in\n%s", seed, fault, text)
		}
		if !slices.IsSorted(g.BisonRules()) {
			withUseless++
		}
		if slices.Contains(p.BisonStates(), -1) {
			withDropped++
		}
	}
	if withUseless == 0 || withDropped == 0 {
		t.Errorf("%d grammars had useless rules, and %d unreachable states", withUseless, withDropped)
	}
}

// faultInStates checks that the numbers map each transition and error entry of the report onto one of p.
func faultInStates(p *engine.Parser, report bisonReport) string {
	g, numbers := p.Grammar(), p.BisonStates()
	kept := 0
	for q, number := range numbers {
		if !g.Definition().Bison.KeepsUnreachable && p.Unreachable(pdt.RowNumber(q)) != (number < 0) {
			return fmt.Sprintf("state %d is wrongly said to be cut off, or not to be", q)
		}
		if number < 0 {
			continue
		}
		kept++
		if number >= len(report.States) {
			return fmt.Sprintf("Bison has no state %d", number)
		}
		targets := map[string]int{}
		for _, transition := range p.State(pdt.State(q)).Transitions {
			targets[strings.TrimPrefix(g.Name(transition.Symbol), "$")] = numbers[transition.To]
		}
		for _, transition := range report.States[number].Transitions {
			name := strings.TrimPrefix(ourName(transition.Symbol), "$")
			if name != "end" && targets[name] != transition.State {
				return fmt.Sprintf("Bison's %d goes on %s to %d, not %d", number, name, transition.State, targets[name])
			}
		}
		for _, entry := range report.States[number].Errors {
			a, _ := g.Lookup(ourName(entry.Symbol))
			if len(p.Cell(pdt.RowNumber(q), []grammar.Symbol{a}).Actions) > 0 {
				return fmt.Sprintf("Bison's %d has an error on %s", number, entry.Symbol)
			}
		}
	}
	if kept+1 != len(report.States) {
		return fmt.Sprintf("Bison has %d states, not %d", len(report.States), kept+1)
	}
	return ""
}

func TestFirstActionsAreThoseOfTheGeneratedParser(t *testing.T) {
	const merging = "%%\ns: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e'; x: 'c'; y: 'c';"
	for _, c := range []struct {
		name, text, input string
		conflicts         int
		accepts           bool
	}{
		{"LALR merges", merging, "a c e", 2, false},
		{"IELR does not", "%define lr.type ielr\n" + merging, "a c e", 0, true},
		{"nor does canonical LR", "%define lr.type canonical-lr\n" + merging, "a c e", 0, true},
		{"default precedence", "%nonassoc '<'\n%%\ne: e '<' e | 'n';", "n<n<n", 0, false},
		{"none", "%no-default-prec\n%nonassoc '<'\n%%\ne: e '<' e | 'n';", "n<n<n", 1, true},
		{"none but %prec", "%no-default-prec\n%nonassoc '<'\n%%\ne: e '<' e %prec '<' | 'n';", "n<n<n", 0, false},
		{"U is not 'U'", "%nonassoc U\n%%\ne: e 'U' e | 'n';", "n U n U n", 1, true},
		{"also in a rule", "%nonassoc U\n%%\ne: e U e | 'U';", "'U' U 'U' U 'U'", 0, false},
		{"%nonassoc hides two reductions", "%nonassoc 'a'\n%%\ns: x 'a' | y 'a' | z 'a' | 'a' 'a';\n" +
			"x: 'a'; y: 'a' %prec X; z: 'a' %prec X;", "a a", 1, false},
	} {
		g, _, err := engine.Read([]byte(c.text), engine.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		p := build(t, g, engine.Spec{K: engine.Least})
		r, err := p.RunTaking(t.Context(), engine.Input{Tokens: tokens(t, g, c.input)}, engine.Choices{First: true})
		if err != nil || r.Accepted() != c.accepts || len(p.Conflicts()) != c.conflicts {
			t.Errorf("%s: accepted is %v with %d conflicts, error %v", c.name, r.Accepted(), len(p.Conflicts()), err)
		}
	}
}
