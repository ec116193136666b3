package figure_test

import (
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/figure"
)

// pattern writes an expression for package regexp.
func pattern(e *figure.Expression, name func(grammar.Symbol) string) string {
	var parts []string
	for _, part := range e.Parts {
		text := pattern(part, name)
		isLoose := part.Operator == figure.Union || e.Operator > figure.Union && part.Operator != figure.OneSymbol
		if isLoose {
			text = "(" + text + ")"
		}
		parts = append(parts, text)
	}
	switch e.Operator {
	case figure.OneSymbol:
		return name(e.Symbol)
	case figure.Concatenation:
		return strings.Join(parts, "")
	case figure.Union:
		return strings.Join(parts, "|")
	}
	return parts[0] + map[figure.Operator]string{figure.Star: "*", figure.Plus: "+", figure.Optional: "?"}[e.Operator]
}

func allStates(p *engine.Parser) (states []pdt.State) {
	for q := range pdt.State(p.States()) {
		states = append(states, q)
	}
	return states
}

func TestTheViableSuffixesOfTheLectureAreTidy(t *testing.T) {
	g := read(t, "S -> a A a b | b A b\nA -> c A B | ε | a\nB -> ε")
	p := build(t, g, engine.Spec{Kind: engine.LL, K: 2})
	var got []string
	for _, e := range figure.Viable(p, allStates(p)...) {
		got = append(got, pattern(e, g.Name))
	}
	for _, want := range []string{"", "S", "baAa", "baB+", "baB+A", "bB+A", "baB+Ac", "bB+a"} {
		if !slices.Contains(got, want) {
			t.Errorf("no state has %q among %q", want, got)
		}
	}
}

// Every short string of symbols is read by the machine, and must match the expression of
// the state that it leads to and no other.
func TestAStackMatchesTheExpressionOfItsStateAlone(t *testing.T) {
	letter := func(x grammar.Symbol) string { return string('a' + rune(x)) }
	forGrammars(t, 60, func(t *testing.T, g *grammar.Grammar) {
		for _, spec := range []engine.Spec{{Kind: engine.LR}, {Kind: engine.LL, K: 1}} {
			p := build(t, g, spec)
			matchers := map[pdt.State]*regexp.Regexp{}
			for q, e := range figure.Viable(p, allStates(p)...) {
				if e != nil {
					matchers[pdt.State(q)] = regexp.MustCompile("^(" + pattern(e, letter) + ")$")
				}
			}
			if matchers[0] == nil {
				t.Fatal("the start state has no expression")
			}
			var visit func(stack string, at pdt.State)
			visit = func(stack string, at pdt.State) {
				for q, matcher := range matchers {
					if matcher.MatchString(stack) != (q == at) {
						t.Fatalf("%s: %s leads to state %d, and state %d has %s", spec, stack, at, q, matcher)
					}
				}
				if at == pdt.NoState || len(stack) == 6 {
					return
				}
				for _, x := range g.Symbols() {
					visit(stack+letter(x), target(p.State(at), x))
				}
			}
			visit("", 0)
		}
	})
}

func target(set pdt.ItemSet, x grammar.Symbol) pdt.State {
	for _, t := range set.Transitions {
		if t.Symbol == x {
			return t.To
		}
	}
	return pdt.NoState
}

func TestTheSubsetConstructionOfTheItemMachineIsTheMachine(t *testing.T) {
	forGrammars(t, 150, func(t *testing.T, g *grammar.Grammar) {
		for _, kind := range []engine.Kind{engine.LR, engine.LL} {
			p := build(t, g, engine.Spec{Kind: kind})
			nfa, err := figure.ItemMachine(t.Context(), p)
			if err != nil {
				t.Fatal(err)
			}
			subsets := map[pdt.State]map[pdt.State]bool{0: epsilonClosure(nfa, []pdt.State{0})}
			for _, q := range allStates(p) {
				got, want := map[grammar.Item]bool{}, map[grammar.Item]bool{}
				for n := range subsets[q] {
					got[nfa[n].Items[0].Item] = true
				}
				for _, item := range p.State(q).Items {
					want[item.Item] = true
				}
				if !maps.Equal(got, want) {
					t.Fatalf("%s(0), state %d: the subset is %v, and the state %v", kind, q, got, want)
				}
				for _, x := range g.Symbols() {
					var moved []pdt.State
					for n := range subsets[q] {
						if to := target(nfa[n], x); to != pdt.NoState {
							moved = append(moved, to)
						}
					}
					to := target(p.State(q), x)
					if (to == pdt.NoState) != (moved == nil) {
						t.Fatalf("%s(0), state %d: only one of the machines moves on %s", kind, q, g.Name(x))
					}
					subsets[to] = epsilonClosure(nfa, moved)
				}
			}
		}
	})
}

func epsilonClosure(nfa []pdt.ItemSet, states []pdt.State) map[pdt.State]bool {
	closure := map[pdt.State]bool{}
	for ; len(states) > 0; states = states[1:] {
		for _, t := range nfa[states[0]].Transitions {
			if t.Symbol == grammar.NoSymbol && !closure[states[0]] {
				states = append(states, t.To)
			}
		}
		closure[states[0]] = true
	}
	return closure
}

// The slow way is to make the marker a terminal of a new start rule, and to build the LR(0) machine of that.
func TestTheCFSMIsTheMachineOfTheGrammarWithItsMarkerWritten(t *testing.T) {
	forGrammars(t, 150, func(t *testing.T, g *grammar.Grammar) {
		cfsm, err := figure.NewCFSM(t.Context(), build(t, g, engine.Spec{Kind: engine.LR}))
		if err != nil {
			t.Fatal(err)
		}
		marked := grammar.Production{Head: "Z", Body: []string{g.Name(g.Start()), "eof"}}
		written, err := grammar.New(grammar.Definition{Rules: append([]grammar.Production{marked}, g.Definition().Rules...)})
		if err != nil {
			t.Fatal(err)
		}
		p := build(t, written, engine.Spec{Kind: engine.LR})
		if len(cfsm.States) != p.States()-1 { // which has one more, after Z
			t.Fatalf("it has %d states, and want %d", len(cfsm.States), p.States()-1)
		}
		partner := map[pdt.State]pdt.State{0: 0}
		for q, set := range cfsm.States {
			other := p.State(partner[pdt.State(q)])
			if q > 0 && (len(set.Items) != len(other.Items) || len(set.Transitions) != len(other.Transitions)) {
				t.Fatalf("state %d is %v, and want %v", q, set, other)
			}
			for _, transition := range set.Transitions {
				x, _ := written.Lookup(strings.ReplaceAll(g.Name(transition.Symbol), "$", "eof"))
				to := target(other, x)
				if before, known := partner[transition.To]; to == pdt.NoState || known && before != to {
					t.Fatalf("state %d goes astray on %s", q, g.Name(transition.Symbol))
				}
				partner[transition.To] = to
			}
		}
	})
}

func TestTheCFSMShiftsTheMarkerWhereTheAuthorWroteIt(t *testing.T) {
	g := read(t, "S -> A $\nA -> a C D | a b\nC -> c\nD -> d")
	cfsm, err := figure.NewCFSM(t.Context(), build(t, g, engine.Spec{Kind: engine.LR}))
	if err != nil {
		t.Fatal(err)
	}
	a, _ := g.Lookup("A")
	last := cfsm.States[target(cfsm.States[target(cfsm.States[0], a)], grammar.End)]
	if want := (grammar.Item{Rule: 1, Dot: 2}); len(last.Items) != 1 || last.Items[0].Item != want {
		t.Errorf("A $ leads to %v, and want S → A $ •", last.Items)
	}
}

// The lookaheads of an LALL(1) state are by definition the union of those of the canonical states with its core.
func TestTheRelationsGiveTheLookaheadsOfTheMergedStates(t *testing.T) {
	forGrammars(t, 150, func(t *testing.T, g *grammar.Grammar) {
		p := build(t, g, engine.Spec{Kind: engine.LALL, K: 1})
		relations, err := figure.NewRelations(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		canonical, merged, err := p.Canonical(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for q, r := range relations {
			var want []grammar.Symbol
			for _, c := range merged[q] {
				want = append(want, slices.Concat(canonical.State(c).Lookaheads...)...)
			}
			slices.Sort(want)
			want = slices.Compact(want)
			if !slices.Equal(r.Lookaheads, want) {
				t.Fatalf("state %d has %s, and want %s", q, g.Names(r.Lookaheads), g.Names(want))
			}
		}
	})
}

func TestAFigureStopsAtTheBudget(t *testing.T) {
	g, little := read(t, "S -> a S b S | ε"), limit.Share(t.Context(), 1e-7)
	lr, lall := build(t, g, engine.Spec{Kind: engine.LR}), build(t, g, engine.Spec{Kind: engine.LALL, K: 1})
	_, nfaErr := figure.ItemMachine(little, lr)
	_, cfsmErr := figure.NewCFSM(little, lr)
	_, relationsErr := figure.NewRelations(little, lall)
	for i, err := range []error{nfaErr, cfsmErr, relationsErr} {
		if e, ok := errors.AsType[*limit.Error](err); !ok || !e.Budget {
			t.Errorf("figure %d ends with %v", i, err)
		}
	}
}
