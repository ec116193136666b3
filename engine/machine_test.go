package engine_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/slow"
	"github.com/llstep/llstep/engine/pdt"
)

// A replay holds the lookaheads of the items of a state, as steps give them.
type replay struct {
	g     *grammar.Grammar
	k     int
	first []nameSet
	items []pdt.LookaheadItem
	sets  []nameSet
}

func newReplay(p *engine.Parser, q pdt.State, first []nameSet) *replay {
	r := &replay{g: p.StackGrammar(), k: p.Spec().K, first: first, items: p.State(q).Items}
	for range r.items {
		r.sets = append(r.sets, nameSet{})
	}
	return r
}

// broughtIn returns the items of the closure whose head comes next in item from.
func (r *replay) broughtIn(from int) (items []int) {
	for i, item := range r.items {
		if item.From >= 0 && r.g.Rule(item.Rule).Head == r.items[from].Next {
			items = append(items, i)
		}
	}
	return items
}

// firstOfBetaY returns FIRST_k(βy) for the item [A → α•Bβ, y].
func (r *replay) firstOfBetaY(from int) nameSet {
	item := r.items[from]
	product := nameSet{"": true}
	for _, x := range r.g.Rule(item.Rule).Body[item.Dot+1:] {
		product = slowTimes(product, r.first[x], r.k, false)
	}
	return slowTimes(product, r.sets[from], r.k, false)
}

// give checks that a step passes the wanted lookaheads and adds something, and applies it.
func (r *replay) give(t *testing.T, items []int, want nameSet, lookaheads, added [][]grammar.Symbol) {
	t.Helper()
	for _, i := range items {
		isNew := without(want, r.sets[i])
		if len(added) == 0 || !maps.Equal(asMap(r.g, lookaheads), want) || !maps.Equal(asMap(r.g, added), isNew) {
			t.Fatalf("item %d is given %v and gains %v, want %v and %v", i, lookaheads, added, want, isNew)
		}
		maps.Copy(r.sets[i], isNew)
	}
}

func (r *replay) checkFinished(t *testing.T) {
	t.Helper()
	for i, item := range r.items {
		if want := asMap(r.g, item.Lookaheads); !maps.Equal(r.sets[i], want) {
			t.Fatalf("%s ends with %v, want %v", r.g.SpellItem(item.Item), r.sets[i], want)
		}
	}
}

func TestClosureStepsMakeTheState(t *testing.T) {
	forGrammars(t, 0.5, func(t *testing.T, g *grammar.Grammar) {
		for _, p := range everyParser(t, g) {
			s := p.Spec()
			if !p.HasMachine() {
				if p.Closure(0) != nil {
					t.Fatalf("%s has no machine, but a closure", s)
				}
				continue
			}
			first := slow.First(g, s.K)
			for q := range pdt.State(p.States()) {
				checkClosure(t, p, q, first, s.K > 0 && (s.Kind == engine.LR || s.Kind == engine.LALR))
			}
		}
	})
}

func checkClosure(t *testing.T, p *engine.Parser, q pdt.State, first []nameSet, hasLookaheads bool) {
	r := newReplay(p, q, first)
	present := make([]bool, len(r.items))
	for i, item := range r.items {
		if item.From < 0 {
			present[i] = true
			r.sets[i] = asMap(r.g, item.Lookaheads)
		}
	}
	for _, step := range p.Closure(q) {
		about := fmt.Sprintf("%s, state %d, step %+v", p.Spec(), q, step)
		if !present[step.From] || !slices.Equal(step.Items, r.broughtIn(step.From)) {
			t.Fatalf("%s does not follow", about)
		}
		if hasLookaheads {
			r.give(t, step.Items, r.firstOfBetaY(step.From), step.Lookaheads, step.Added)
		} else if present[step.Items[0]] || step.Lookaheads != nil || step.Added != nil {
			t.Fatalf("%s changes nothing, or has lookaheads", about)
		}
		for _, i := range step.Items {
			if !present[i] && r.items[i].From != step.From {
				t.Fatalf("%s: the state says that item %d brings it in", about, r.items[i].From)
			}
			present[i] = true
		}
	}
	if slices.Contains(present, false) {
		t.Fatalf("%s, state %d: the steps bring in only %v", p.Spec(), q, present)
	}
	if hasLookaheads {
		r.checkFinished(t)
	}
}

func TestSpreadGivesTheLALRLookaheads(t *testing.T) {
	forGrammars(t, 1, func(t *testing.T, g *grammar.Grammar) {
		for k := 1; k <= 3; k++ {
			p := build(t, g, engine.Spec{Kind: engine.LALR, K: k})
			steps, err := p.Spread(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			first := slow.First(g, k)
			var states []*replay
			for q := range pdt.State(p.States()) {
				states = append(states, newReplay(p, q, first))
			}
			states[0].sets[0] = nameSet{"$": true}
			for _, step := range steps {
				states[step.ToState].give(t, step.ToItems, passedBy(t, p, states, step), step.Lookaheads, step.Added)
			}
			for _, r := range states {
				r.checkFinished(t)
			}
		}
	})
}

// passedBy checks that a step follows closure or goto, and returns what it must pass on.
func passedBy(t *testing.T, p *engine.Parser, states []*replay, step engine.SpreadStep) nameSet {
	from := states[step.FromState]
	if step.Over == grammar.NoSymbol {
		if step.ToState != step.FromState || !slices.Equal(step.ToItems, from.broughtIn(step.FromItem)) {
			t.Fatalf("%+v is no step of closure", step)
		}
		return from.firstOfBetaY(step.FromItem)
	}
	item := from.items[step.FromItem]
	advanced := grammar.Item{Rule: item.Rule, Dot: item.Dot + 1}
	leads := slices.Contains(p.State(step.FromState).Transitions, pdt.Transition{Symbol: step.Over, To: step.ToState})
	arrives := len(step.ToItems) == 1 && states[step.ToState].items[step.ToItems[0]].Item == advanced
	if item.Next != step.Over || !leads || !arrives {
		t.Fatalf("%+v is no step of goto", step)
	}
	return from.sets[step.FromItem]
}

func TestOnlySomeKindsSpreadOrMerge(t *testing.T) {
	for _, kind := range engine.Kinds() {
		p := build(t, slow.Grammar(factored), engine.Spec{Kind: kind, K: 1, Q: 1})
		steps, err := p.Spread(t.Context())
		if err != nil || (steps != nil) != (kind == engine.LALR) {
			t.Errorf("%s spreads in %d steps, %v", kind, len(steps), err)
		}
		canonical, merged, err := p.Canonical(t.Context())
		if err != nil || (canonical != nil) != (kind == engine.LALR || kind == engine.LALL) {
			t.Fatalf("%s merges %v, %v", kind, merged, err)
		}
		if canonical == nil {
			continue
		}
		all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(merged...))))
		if canonical.Spec() != (engine.Spec{Kind: kind.Canonical(), K: 1}) || len(all) != canonical.States() {
			t.Errorf("%s merges %v of %s", kind, merged, canonical.Spec())
		}
	}
}
