package engine_test

import (
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/pdt"
)

func readFile(t *testing.T, path string) (*grammar.Grammar, []string) {
	t.Helper()
	g, notes, err := engine.Read([]byte(readBeside(t, path, filepath.Base(path), "")), engine.ReadOptions{Name: path})
	if err != nil {
		t.Fatal(err)
	}
	return g, notes
}

// ownReport is what llstep has to set against a tool's report.
func ownReport(t *testing.T, g *grammar.Grammar) toolReport {
	p, err := engine.Choose(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	generator := g.Definition().Generator
	r := toolReport{}
	for _, rule := range g.Definition().Rules {
		r.addRule(rule.Head, rule.Body)
	}
	if generator == origin.BNFC {
		list := regexp.MustCompile(`\[(\w+)\]`)
		for i, rule := range r.rules {
			r.rules[i] = list.ReplaceAllString(list.ReplaceAllString(rule, "List$1"), "List$1")
		}
	}
	states := statesOf(p)
	if generator == origin.Happy || generator == origin.BNFC {
		r.addReachable(states)
	} else {
		for _, s := range states {
			r.addReachable([]reportedState{{shifts: s.shifts, conflicts: s.conflicts}})
		}
	}
	slices.Sort(r.conflicts)
	if generator == origin.Menhir {
		return toolReport{rules: r.rules, conflicts: slices.Compact(r.conflicts)}
	}
	return r
}

func statesOf(p *engine.Parser) []reportedState {
	states := make([]reportedState, p.Rows())
	for n := range states {
		s := &states[n]
		for _, cell := range p.Row(pdt.RowNumber(n)) {
			if i := slices.IndexFunc(cell.Actions, func(a *pdt.Action) bool { return a.Kind == pdt.Shift }); i >= 0 {
				s.shifts++
				s.next = append(s.next, int(cell.Actions[i].Push[0].State))
			}
			if len(cell.Actions) > 1 && cell.Lookahead[0] == grammar.End {
				s.conflicts = append(s.conflicts, "$")
			} else if len(cell.Actions) > 1 {
				s.conflicts = append(s.conflicts, bareName(p.Grammar().Name(cell.Lookahead[0])))
			}
		}
		for _, transition := range p.Gotos(pdt.RowNumber(n)) {
			s.next = append(s.next, int(transition.To))
		}
	}
	return states
}

func lacking(list, others []string) []string {
	return slices.DeleteFunc(slices.Clone(list), func(x string) bool { return slices.Contains(others, x) })
}

func checkAgainstTool(t *testing.T, g *grammar.Grammar, want toolReport) {
	t.Helper()
	got := ownReport(t, g)
	extra := lacking(got.rules, want.rules)
	if g.Definition().Generator == origin.Menhir { // which drops the rules that it cannot reach
		extra = slices.DeleteFunc(extra, func(rule string) bool {
			return !g.Useful(grammar.RuleNumber(slices.Index(got.rules, rule) + 1))
		})
	}
	if missing := lacking(want.rules, got.rules); len(extra) > 0 || len(missing) > 0 {
		t.Fatalf("only llstep has the rules %q, and only the tool %q", extra, missing)
	}
	slices.Sort(want.conflicts)
	if want.starts > 1 {
		return
	}
	if got.states != want.states || got.shifts != want.shifts || !slices.Equal(got.conflicts, want.conflicts) {
		t.Errorf("%d states, %d shifts and conflicts on %q; the tool has %d, %d and %q",
			got.states, got.shifts, got.conflicts, want.states, want.shifts, want.conflicts)
	}
}

// examples runs a test on a copy of each file of Debian's that a pattern finds.
func examples(t *testing.T, pattern string, test func(t *testing.T, path string)) {
	paths, _ := filepath.Glob(filepath.Join("/usr/share/doc", pattern))
	if paths == nil {
		t.Skipf("%s is not installed", pattern)
	}
	for _, path := range paths {
		t.Run(filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path), func(t *testing.T) {
			text := readBeside(t, path, filepath.Base(path), "")
			name, isPacked := strings.CutSuffix(filepath.Base(path), ".gz")
			if isPacked {
				text = unpacked(t, text)
			}
			copied := writeTemporary(t, name, text)
			t.Setenv("PYTHONPATH", filepath.Dir(path))
			t.Setenv("PYTHONDONTWRITEBYTECODE", "1")
			test(t, copied)
		})
	}
}

func unpacked(t *testing.T, packed string) string {
	reader, err := gzip.NewReader(strings.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(reader)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func agreesWith(report func(*testing.T, string) toolReport) func(*testing.T, string) {
	return func(t *testing.T, path string) {
		g, _ := readFile(t, path)
		checkAgainstTool(t, g, report(t, path))
	}
}

// PgnParser.ly has a directive that Happy itself no longer knows.
func TestHappysExamples(t *testing.T) {
	needTool(t, "happy")
	for _, pattern := range []string{"[^P]*.ly*", "*/*.y", "glr/*/*.y*"} {
		examples(t, "happy/examples/"+pattern, agreesWith(happyReport))
	}
}

// GardenSnake and unicalc are written in Python 2.
func TestPLYsExamples(t *testing.T) {
	needTool(t, debianPython, "-c", "import ply")
	for _, pattern := range []string{"[^u]*/calc.py", "*/*parse.py"} {
		examples(t, "python-ply-doc/examples/"+pattern, agreesWith(plyReport))
	}
}

// Debian has CUP's examples only within its manual.
func TestCUPsExamples(t *testing.T) {
	needTool(t, "cup")
	examples(t, "cup/manual.html", func(t *testing.T, path string) {
		found := 0
		for _, m := range allMatches(`(?s)<pre>(.*?)</pre>`, readBeside(t, path, "manual.html", "")) {
			text := regexp.MustCompile(`</?\w+>`).ReplaceAllString(m[1], "")
			if strings.Contains(text, "import java_cup") && strings.Contains(text, "::=") {
				agreesWith(cupReport)(t, writeTemporary(t, "example.cup", text))
				found++
			}
		}
		if found == 0 {
			t.Error("the manual has no whole specification")
		}
	})
}

// Debian ships no example with Menhir or BNFC, so these use all that their readers expand.
func TestMenhirsExpansion(t *testing.T) {
	needTool(t, "menhir")
	agreesWith(menhirReport)(t, copyOf(t, "testdata/tools/statements.mly"))
}

func TestBNFCsExpansion(t *testing.T) {
	needTool(t, "bnfc")
	needTool(t, "happy")
	agreesWith(bnfcReport)(t, copyOf(t, "testdata/tools/Statements.cf"))
}

func copyOf(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return writeTemporary(t, filepath.Base(path), string(text))
}

// A dialect has the formats in which a tool writes the parts of a grammar.
type dialect struct {
	file, whole, level, comma, alternative, bar string
	report                                      func(*testing.T, string) toolReport
	command                                     []string
}

var dialects = []dialect{
	{"g.cup", "terminal A, B, C, D, E, N;\nnon terminal e, j;\n%se ::= N | j B | %s;\nj ::= A A;",
		"precedence %s %s;\n", ", ", "%s", " | ", cupReport, []string{"cup"}},
	{"g.y", "%%tokentype {T}\n%%token A {A} B {B} C {C} D {D} E {E} N {N}\n%s%%%%\ne : N {} | j B {} | %s\nj : A A {}",
		"%%%s %s\n", " ", "%s {}", " | ", happyReport, []string{"happy"}},
	{"g.mly", "%%token A B C D E N Z\n%%start <unit> s\n%s%%%%\ns: e Z {}\ne: N {} | j B {} | %s\nj: A A {}",
		"%%%s %s\n", " ", "%s {}", " | ", menhirReport, []string{"menhir"}},
	{"g.py", "tokens = 'A', 'B', 'C', 'D', 'E', 'N'\nprecedence = [%s]\ndef p_e(p):\n '''e : N\n| j B\n| %s\nj : A A'''\n" +
		"import ply.yacc\nply.yacc.yacc()\n", "('%s', '%s'),", "', '",
		"%s", "\n| ", plyReport, []string{debianPython, "-c", "import ply"}},
}

// operators writes a grammar of expressions in which only some operators have a precedence.
func (d dialect) operators(rng *rand.Rand) string {
	names := []string{"B", "C", "D", "E"}
	rng.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	levels := ""
	for _, level := range [][]string{names[:1], names[1 : 2+rng.IntN(2)]} {
		levels += fmt.Sprintf(d.level, []string{"left", "right", "nonassoc"}[rng.IntN(3)], strings.Join(level, d.comma))
	}
	marks := []string{"", "", "", " %prec " + names[0], " %prec " + names[1]}
	if d.file == "g.y" {
		marks = append(marks, " %shift")
	}
	var alternatives []string
	for _, body := range []string{"e B e", "e C e", "e D e", "e E e", "A D e", "A C j e"} {
		alternatives = append(alternatives, fmt.Sprintf(d.alternative, body+marks[rng.IntN(len(marks))]))
	}
	return fmt.Sprintf(d.whole, levels, strings.Join(alternatives, d.bar))
}

func TestPrecedenceSettlesAsInEachTool(t *testing.T) {
	for _, d := range dialects {
		t.Run(d.file, func(t *testing.T) {
			needTool(t, d.command...)
			t.Parallel()
			rng := rand.New(rand.NewPCG(1, 2))
			for range max(3, *seeds/40) {
				text := d.operators(rng)
				path := writeTemporary(t, d.file, text)
				g, notes := readFile(t, path)
				if strings.Contains(strings.Join(notes, ""), "where Happy reports a conflict") {
					continue
				}
				checkAgainstTool(t, g, d.report(t, path))
				if t.Failed() {
					t.Fatal(text)
				}
			}
		})
	}
}

func TestAdviceOnPrecedenceIsInTheToolsSyntax(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"terminal I, E, N; non terminal s;\n@\ns ::= I s | I s E s | N;", "precedence right I, E;"},
		{"%tokentype {T}\n%token \"if\" {I} else {E} n {N}\n@\n%%\ns : \"if\" s {} | \"if\" s else s {} | n {}",
			`%right "if" else`},
		{"%token P \"+\" N\n%start <t> s\n@\n%%\ns: s \"+\" s {} | N {}", "%left P"},
		{"precedence = (@)\ndef p_s(p):\n 's : s \"+\" s\\n| N'", "('left', '+'),"},
		{`A. S ::= S "+" S ; B. S ::= "n" ; -- @`, ""},
	} {
		parserFor := func(declarations string) *engine.Parser {
			g, _ := readFile(t, writeTemporary(t, "grammar", strings.Replace(c.text, "@", declarations, 1)))
			return build(t, g, engine.Spec{K: engine.Least})
		}
		p := parserFor("")
		explanations, err := p.Explain(t.Context(), p.Conflicts()...)
		if err != nil {
			t.Fatal(err)
		}
		got := strings.Join(explanations[0].Declarations, "\n")
		if got != c.want || got != "" && !parserFor(got).Deterministic() {
			t.Errorf("%s\ngets the advice %q, want %q and then no conflict", c.text, got, c.want)
		}
	}
}

func TestAToolsFileGetsItsParser(t *testing.T) {
	const needsLR = "%token A B C D E\n%%\ns: A x C {} | A y D {} | B y C {} | B x D {}\nx: E {}\ny: E {}"
	for _, c := range []struct{ name, notation, text, want string }{
		{"g.cup", "", "terminal A; non terminal s; s ::= A;", "LALR(1): this is a grammar for CUP"},
		{"g.mly", "", "%token A\n%%\ns: A {}", "LALR(1): this is a grammar for Menhir or ocamlyacc"},
		{"g.mly", "", "%token A\n%%\ns: x {} | y {}\nx: A {}\ny: A {}",
			"LALR(1): this is a grammar for Menhir or ocamlyacc"},
		{"g.mly", "", needsLR, "canonical LR(1): this is a grammar for Menhir, which avoids the conflicts that LALR adds"},
		{"g.mly", "ocamlyacc", needsLR, "LALR(1): this is a grammar for ocamlyacc"},
	} {
		g, _, err := engine.Read([]byte(c.text), engine.ReadOptions{Name: c.name, Notation: c.notation})
		if err != nil {
			t.Fatal(err)
		}
		p := build(t, g, engine.Spec{K: engine.Least})
		if got := p.Spec().Title() + ": " + p.Why(); got != c.want {
			t.Errorf("%s\ngets %s, want %s", c.text, got, c.want)
		}
	}
}
