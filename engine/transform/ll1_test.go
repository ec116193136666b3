package transform

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
)

// exercises reads a file of grammars, one a line.
func exercises(t *testing.T, path string) []*grammar.Grammar {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var grammars []*grammar.Grammar
	for line := range strings.Lines(string(text)) {
		if strings.TrimSpace(line) != "" && !strings.HasPrefix(line, "#") {
			grammars = append(grammars, slow.Grammar(line))
		}
	}
	return grammars
}

func TestLL1RepairsExercises(t *testing.T) {
	for _, g := range exercises(t, "testdata/exercises.txt") {
		r := apply(t, g, LL1)
		if ll, _ := llClasses(r.Grammar, 1); !ll {
			t.Errorf("%s is not repaired: %q", slow.Text(g), r.Notes)
		}
		if err := errors.Join(checkLL1(g, r), checkSteps(g, r)); err != nil {
			t.Errorf("%s: %v", slow.Text(g), err)
		}
	}
}

func TestLL1LeavesNearMissesOfItsLaws(t *testing.T) {
	for _, in := range []string{
		"S -> a S b S | b S a S | a | ε", // the counts may differ
		"S -> a S b S | b S a | ε",       // not every string with equal counts
		"S -> a S b | S c | ε",           // c does not change places with b
		"S -> a S b a | S a | b",
		"S -> S S | a S b | c", // a list that cannot be empty
		"E -> E + E | - E ! | E ! | n",
	} {
		g := slow.Grammar(in)
		if err := checkLL1(g, apply(t, g, LL1)); err != nil {
			t.Errorf("%s: %v", in, err)
		}
	}
}

func TestLL1GivesTidyAnswers(t *testing.T) {
	tests := []struct{ in, want, step string }{
		{arithmetic, "E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | a | b", "is left-recursive"},
		{"E -> E + E | E ! | - E | n", "E -> - E | n E'; E' -> + E | ! E' | ε", "always ends with E'"},
		{"E -> B | U | n; B -> E + E; U -> - E", "E -> U | n E'; E' -> + E | ε; U -> - E", "always ends with E'"},
		{"S -> S S | ( S ) | ε", "S -> ( S ) S | ε", "one at a time"},
		{"S -> a S b | a a S b b | ε", "S -> a S b | ε", "The other rules derive a a S b b"},
		{"S -> a S b | S b | ε", "S -> S'' S'; S' -> b S' | ε; S'' -> a S'' b | ε", "moves to the very end"},
		{"S -> a S a | ε", "S -> a a S | ε", "only their length matters"},
		{"S -> a S b S | b S a S | ε", "S -> a S' S | b S'' S | ε; S' -> b | a S' S'; S'' -> a | b S'' S''", "equally many"},
		{"S -> { L } | { L , }; L -> a , L | a", "S -> { a S'; S' -> , S'' | }; S'' -> a S' | }", "cannot tell where"},
		{"S -> A | B; A -> ( A ) | a; B -> ( B ) | b", "S -> ( S ) | a | b", "just what S ) derives"},
		{"S -> A x | B y; A -> ( A ) | a; B -> ( B ) | a", "S -> A S'; S' -> x | y; A -> ( A ) | a", "B has the same rules"},
		{"S -> a b | a c | d T; T -> e b | e c", "S -> a S' | d T; S' -> b | c; T -> e S'", "T' has the same rules as S'"},
	}
	for _, test := range tests {
		r := apply(t, slow.Grammar(test.in), LL1)
		if got, want := slow.Text(r.Grammar), slow.Text(slow.Grammar(test.want)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", test.in, got, want)
		}
		if !slices.ContainsFunc(r.Steps, func(s Step) bool { return strings.Contains(s.Why, test.step) }) {
			t.Errorf("%s: no step of %v says %q", test.in, r.Steps, test.step)
		}
	}
}

func TestLL1Explains(t *testing.T) {
	for in, want := range map[string]string{
		dangling:                 "the e can belong to the S' that ends S or to the one after it",
		"S -> a S b | a S | ε":   "prefers S' → b",
		"S -> a S a | b S b | ε": "In S → a S a, the parser cannot tell whether a still belongs to S",
		"S -> A | B; A -> a A b | c; B -> a B b b | d":   "no way was found to put the choice off",
		"E -> E + E | E * E | a":                         "The operators of E have no precedence",
		"S -> S S | a":                                   "The old grammar is ambiguous",
		"S -> a | a b":                                   "The language is the same, but the trees change.",
		"S -> i S | i S e S | E; E -> E + E | ( E ) | a": "as with a dangling else",
	} {
		if notes := strings.Join(apply(t, slow.Grammar(in), LL1).Notes, " "); !strings.Contains(notes, want) {
			t.Errorf("%s: the notes %q lack %q", in, notes, want)
		}
	}
}

// exerciseLike returns a grammar of the shapes that the laws look for, and of their near misses.
func exerciseLike(seed int) *grammar.Grammar {
	shapes := []string{
		"X X", "X t X", "t X", "X t", "t X t", "t X t", "t X t X", "X t X t", "X X t", "t", "t", "t t", "ε", "ε",
		"Y", "t Y", "Y t", "Y X", "X Y", "Y Y", "t Y t",
	}
	rng := rand.New(rand.NewPCG(uint64(seed), 1))
	heads := []string{"S", "A"}[:1+rng.IntN(2)]
	terminals := []string{"a", "b", "c"}[:1+rng.IntN(3)]
	var rules []string
	for i, head := range heads {
		bodies := []string{[]string{"t", "ε"}[rng.IntN(2)]}
		for range 1 + rng.IntN(3) {
			bodies = append(bodies, shapes[rng.IntN(len(shapes))])
		}
		rule := strings.NewReplacer("X", head, "Y", heads[len(heads)-1-i]).Replace("X -> " + strings.Join(bodies, " | "))
		for strings.Contains(rule, "t") {
			rule = strings.Replace(rule, "t", terminals[rng.IntN(len(terminals))], 1)
		}
		rules = append(rules, rule)
	}
	return slow.Grammar(strings.Join(rules, ";"))
}

func TestLL1SaysNothingFalse(t *testing.T) {
	for seed := range *seeds {
		for _, g := range []*grammar.Grammar{slow.Random(seed), exerciseLike(seed)} {
			r := apply(t, g, LL1)
			if err := errors.Join(checkLL1(g, r), checkSteps(g, r)); err != nil {
				t.Fatalf("seed %d, %s gives %s with the notes %q: %v", seed, slow.Text(g), slow.Text(r.Grammar), r.Notes, err)
			}
		}
	}
}

// checkLL1 holds a result and each claim in its notes against the definitions.
func checkLL1(g *grammar.Grammar, r *Result) error {
	says := func(claim string) bool { return strings.Contains(strings.Join(r.Notes, " "), claim) }
	length := sentenceLength
	if len(g.Terminals()) <= 2 {
		length++
	}
	wasLL, _ := llClasses(g, 1)
	isLL, _ := llClasses(r.Grammar, 1)
	switch {
	case !maps.Equal(slow.Language(g, length), slow.Language(r.Grammar, length)):
		return errors.New("the language has changed")
	case isLL != says("is LL(1)") || isLL == says("On lookahead"):
		return fmt.Errorf("LL(1) is %t", isLL)
	case wasLL && len(r.Steps) > 0:
		return errors.New("an LL(1) grammar was changed")
	case !wasLL && (!hasNoLeftRecursion(r.Grammar) || !isFactored(r.Grammar) || !isReduced(r.Grammar)):
		return errors.New("it is left-recursive, not factored or not reduced")
	case says("the trees change") == slices.Equal(usefulRules(g), usefulRules(r.Grammar)):
		return errors.New("the trees change just if the useful rules do")
	case says("The old grammar is ambiguous") && !hasTwoTrees(g):
		return errors.New("no sentence has two trees")
	case says("the result is ambiguous") && !hasTwoTrees(r.Grammar):
		return errors.New("no sentence has two trees in the result")
	}
	return checkHelpers(g, r.Grammar)
}

func usefulRules(g *grammar.Grammar) []string {
	var rules []string
	for i, p := range g.Definition().Rules {
		if g.Useful(grammar.RuleNumber(i + 1)) {
			rules = append(rules, fmt.Sprint(p.Head, p.Body))
		}
	}
	slices.Sort(rules)
	return rules
}

// checkHelpers finds that no two new nonterminals have the same rules, and that their names have no gaps.
func checkHelpers(old, g *grammar.Grammar) error {
	byRules := map[string]string{}
	for _, a := range g.Nonterminals() {
		name := g.Name(a)
		if _, isOld := old.Lookup(name); isOld {
			continue
		}
		var bodies []string
		for _, r := range g.Alternatives(a) {
			bodies = append(bodies, strings.ReplaceAll(fmt.Sprintf("%q", g.Names(g.Rule(r).Body)), `"`+name+`"`, "itself"))
		}
		slices.Sort(bodies)
		key := strings.Join(bodies, "|")
		if twin := byRules[key]; twin != "" {
			return fmt.Errorf("%s and %s are the same", twin, name)
		}
		byRules[key] = name
		if _, hasElder := g.Lookup(strings.TrimSuffix(name, "'")); strings.HasSuffix(name, "''") && !hasElder {
			return fmt.Errorf("there is a gap before %s", name)
		}
	}
	return nil
}

// hasTwoTrees looks for an ambiguous sentence among ever longer ones.
func hasTwoTrees(g *grammar.Grammar) bool {
	const longest, mostSentences = 24, 1000
	for n := range longest {
		trees := countTrees(g, n)
		if slices.Contains(slices.Collect(maps.Values(trees)), 2) {
			return true
		}
		if len(trees) > mostSentences {
			break
		}
	}
	return false
}

// countTrees returns how many trees each sentence of at most n tokens has, where 2 stands for more too.
// It writes a token as one rune.
func countTrees(g *grammar.Grammar, n int) map[string]int {
	trees := make([]map[string]int, g.NumSymbols())
	for _, a := range g.Terminals() {
		trees[a] = map[string]int{string(rune(a)): 1}
	}
	for changed := true; changed; {
		changed = false
		for _, a := range g.Nonterminals() {
			sum := map[string]int{}
			for _, r := range g.Alternatives(a) {
				product := map[string]int{"": 1}
				for _, x := range g.Rule(r).Body {
					product = concatCounts(product, trees[x], n)
				}
				for w, count := range product {
					sum[w] = min(2, sum[w]+count)
				}
			}
			changed = changed || !maps.Equal(sum, trees[a])
			trees[a] = sum
		}
	}
	return trees[g.Start()]
}

func concatCounts(left, right map[string]int, n int) map[string]int {
	product := map[string]int{}
	for v, i := range left {
		for w, j := range right {
			if len(v)+len(w) <= n {
				product[v+w] = min(2, product[v+w]+i*j)
			}
		}
	}
	return product
}
