package engine_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
	"github.com/llstep/llstep/engine/limit"
)

// A nameSet is a set of strings of symbols, each as names joined by spaces.
type nameSet = map[string]bool

// slowTimes is a ⊕ b. With keepComplete, a string that cannot grow survives an empty b.
func slowTimes(a, b nameSet, k int, keepComplete bool) nameSet {
	product := nameSet{}
	for v := range a {
		if keepComplete && isComplete(v, k) {
			product[v] = true
		}
		for w := range b {
			vw := strings.Fields(v + " " + w)
			product[strings.Join(vw[:min(k, len(vw))], " ")] = true
		}
	}
	return product
}

func isComplete(v string, k int) bool {
	return len(strings.Fields(v)) == k || strings.HasSuffix(v, "$")
}

func without(a, b nameSet) nameSet {
	rest := maps.Clone(a)
	maps.DeleteFunc(rest, func(v string, _ bool) bool { return b[v] })
	return rest
}

// A slowSheet follows the description of a method, and writes a line for each look.
type slowSheet struct {
	g              *grammar.Grammar
	k              int
	byHand, follow bool
	first          []nameSet // the finished sets
	before, sets   []nameSet
	lines          []string
}

func (s *slowSheet) look(round int, r grammar.RuleNumber, place int) (changed bool) {
	rule := s.g.Rule(r)
	current := s.before
	if s.byHand {
		current = s.sets
	}
	target, symbols, source := rule.Head, rule.Body, current
	if s.follow {
		target, symbols, source = rule.Body[place], rule.Body[place+1:], s.first
	}
	line := fmt.Sprint(round, r, place, target)
	result := nameSet{"": true}
	read := func(x grammar.Symbol, isFollow bool, set nameSet) {
		canGrow := func(v string) bool { return !isComplete(v, s.k) }
		if !s.byHand || slices.ContainsFunc(slices.Collect(maps.Keys(result)), canGrow) {
			line += fmt.Sprint(" ", x, isFollow, set)
			result = slowTimes(result, set, s.k, s.byHand || s.follow)
		}
	}
	for _, x := range symbols {
		read(x, false, source[x])
	}
	if r == 0 {
		result = s.first[grammar.End]
	} else if s.follow {
		read(rule.Head, true, current[rule.Head])
	}
	added := without(result, s.sets[target])
	s.lines = append(s.lines, line+fmt.Sprint(" = ", result, added))
	maps.Copy(s.sets[target], added)
	return len(added) > 0
}

func (s *slowSheet) run() {
	g := s.g
	for x := range grammar.Symbol(g.NumSymbols()) {
		s.sets = append(s.sets, nameSet{})
		if !s.follow && g.IsTerminal(x) {
			s.sets[x] = s.first[x]
		}
	}
	for round, changed := 0, true; changed; round++ {
		changed = round == 0
		s.before = nil
		for _, set := range s.sets {
			s.before = append(s.before, maps.Clone(set))
		}
		for r := range grammar.RuleNumber(len(g.Rules())) {
			for _, place := range s.places(round, r) {
				changed = s.look(round, r, place) || changed
			}
		}
	}
}

// places returns the places of the looks that a round takes at a rule.
func (s *slowSheet) places(round int, r grammar.RuleNumber) (places []int) {
	body := s.g.Rule(r).Body
	switch {
	case !s.g.Useful(r):
	case s.follow && (round == 0) == (r == 0):
		for i, x := range body {
			if !s.g.IsTerminal(x) {
				places = append(places, i)
			}
		}
	case !s.follow && r > 0 && (round > 0 || !s.byHand && len(body) == 0):
		places = []int{0}
	}
	return places
}

func workingLines(g *grammar.Grammar, workings []engine.Working) (lines []string) {
	for _, w := range workings {
		line := fmt.Sprint(w.Round, w.Rule, w.Place, w.Target)
		for _, operand := range w.Operands {
			line += fmt.Sprint(" ", operand.Symbol, operand.Follow, asMap(g, operand.Set))
		}
		lines = append(lines, line+fmt.Sprint(" = ", asMap(g, w.Result), asMap(g, w.Added)))
	}
	return lines
}

func TestWorkingsFollowTheirMethods(t *testing.T) {
	forGrammars(t, 1, func(t *testing.T, g *grammar.Grammar) {
		for k := range 4 {
			sets, _ := engine.NewSets(t.Context(), g, k)
			for _, method := range []engine.Method{engine.InRounds, engine.ByHand} {
				first, follow, err := sets.Workings(t.Context(), method)
				if err != nil {
					t.Fatal(err)
				}
				check := func(workings []engine.Working, isFollow bool, final [][][]grammar.Symbol) {
					want := slowSheet{g: g, k: k, byHand: method == engine.ByHand, follow: isFollow}
					want.first = slow.First(g, k)
					want.run()
					if got := workingLines(g, workings); !slices.Equal(got, want.lines) {
						t.Fatalf("k = %d, method %s:\n%s\nwant\n%s",
							k, method, strings.Join(got, "\n"), strings.Join(want.lines, "\n"))
					}
					for _, a := range g.Nonterminals() {
						if !maps.Equal(want.sets[a], asMap(g, final[a])) {
							t.Fatalf("k = %d, method %s: %s ends with %v", k, method, g.Name(a), want.sets[a])
						}
					}
				}
				check(first, false, sets.First)
				check(follow, true, sets.Follow)
			}
		}
	})
}

func TestWorkingsInRoundsMakeTheRounds(t *testing.T) {
	forGrammars(t, 1, func(t *testing.T, g *grammar.Grammar) {
		check := func(workings []engine.Working, rounds []engine.Round) {
			for n, round := range rounds {
				for _, a := range g.Nonterminals() {
					got := nameSet{}
					for _, w := range workings {
						if w.Round <= n && w.Target == a {
							maps.Copy(got, asMap(g, w.Added))
						}
					}
					if !maps.Equal(got, asMap(g, round[a])) {
						t.Fatalf("after round %d, %s has %v, want %v", n, g.Name(a), got, asMap(g, round[a]))
					}
				}
			}
		}
		sets, _ := engine.NewSets(t.Context(), g, 2)
		first, follow, _ := sets.Workings(t.Context(), engine.InRounds)
		firstRounds, followRounds, _ := sets.Rounds(t.Context())
		check(first, firstRounds)
		check(follow, followRounds)
	})
}

func TestByHandALeadingTerminalCountsAtOnce(t *testing.T) {
	g := slow.Grammar("A -> id B; B -> b")
	sets, _ := engine.NewSets(t.Context(), g, 1)
	first, _, _ := sets.Workings(t.Context(), engine.ByHand)
	if w := first[0]; w.Round != 1 || len(w.Operands) != 1 || !maps.Equal(asMap(g, w.Added), nameSet{"id": true}) {
		t.Errorf("the first look is %+v", w)
	}
}

func TestWorkingsStayWithinTheBudget(t *testing.T) {
	sets, _ := engine.NewSets(t.Context(), language(20, 15), 1)
	first, _, err := sets.Workings(limit.Share(t.Context(), 1e-4), engine.ByHand)
	if _, isLimit := errors.AsType[*limit.Error](err); !isLimit || first != nil {
		t.Errorf("got %d workings and the error %v", len(first), err)
	}
}
