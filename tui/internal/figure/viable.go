package figure

// The stacks that lead to a state, as a regular expression.
//
// A machine of item sets is a finite automaton that reads a stack from the bottom up. With
// q as its one final state, it accepts the viable prefixes (LR) or the viable suffixes (LL)
// of q. The expression is found by eliminating states, the one that adds least first.

import (
	"maps"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/pdt"
)

// An expression can be exponentially longer than its machine, and a long one says nothing.
const (
	mostViableStates  = 1000 // in the machine
	mostViableSources = 100  // that lead to the state
	mostViableSymbols = 40   // in the expression
)

// Viable returns, for each of some states, all the stacks that lead to it, from the bottom
// up: its viable prefixes in an LR machine, and its viable suffixes in an LL machine.
// An expression is nil if it would be too long to read, or if there is no such state.
func Viable(p *engine.Parser, states ...pdt.State) []*Expression {
	expressions := make([]*Expression, len(states))
	if !p.HasMachine() || p.States() > mostViableStates {
		return expressions
	}
	into := map[pdt.State][]arrival{}
	for q := range pdt.State(p.States()) {
		for _, t := range p.State(q).Transitions {
			into[t.To] = append(into[t.To], arrival{q, &Expression{Symbol: t.Symbol}})
		}
	}
	for i, q := range states {
		if q >= 0 && int(q) < p.States() {
			expressions[i] = stacksOf(q, into)
		}
	}
	return expressions
}

// An arrival is a transition as its target sees it.
type arrival struct {
	from  pdt.State
	label *Expression
}

// A labelledGraph is an automaton with an expression on each edge, by its source and then its target.
type labelledGraph map[pdt.State]map[pdt.State]*Expression

// The two states that are added before the start state and after the final one.
const (
	entrance pdt.State = -2 - iota
	exit
)

func (g labelledGraph) add(from, to pdt.State, label *Expression) {
	if g[from] == nil {
		g[from] = map[pdt.State]*Expression{}
	}
	g[from][to] = unite(g[from][to], label)
}

// sources returns the other states that have an edge to q.
func (g labelledGraph) sources(q pdt.State) []pdt.State {
	var sources []pdt.State
	for from, edges := range g {
		if from != q && edges[q] != nil {
			sources = append(sources, from)
		}
	}
	slices.Sort(sources)
	return sources
}

// targets returns the other states to which q has an edge.
func (g labelledGraph) targets(q pdt.State) []pdt.State {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(g[q])), func(to pdt.State) bool { return to == q })
}

func stacksOf(final pdt.State, into map[pdt.State][]arrival) *Expression {
	g := labelledGraph{}
	g.add(entrance, 0, epsilon)
	g.add(final, exit, epsilon)
	inner := []pdt.State{final}
	for i := 0; i < len(inner); i++ {
		for _, a := range into[inner[i]] {
			if g[a.from] == nil {
				inner = append(inner, a.from)
			}
			g.add(a.from, inner[i], a.label)
		}
		if len(inner) > mostViableSources {
			return nil
		}
	}
	for len(inner) > 0 {
		i := g.cheapest(inner)
		if longest := g.eliminate(inner[i]); longest > 2*mostViableSymbols { // tidying may yet shorten it
			return nil
		}
		inner = slices.Delete(inner, i, i+1)
	}
	if g[entrance][exit].size() > mostViableSymbols {
		return nil
	}
	return g[entrance][exit]
}

// cheapest returns the index of the state whose elimination copies the fewest symbols.
func (g labelledGraph) cheapest(states []pdt.State) int {
	var edgesIn, symbolsIn [mostViableStates]int
	for from, edges := range g {
		for to, label := range edges {
			if from != to && to != exit {
				edgesIn[to]++
				symbolsIn[to] += label.size()
			}
		}
	}
	copied := make([]int, len(states))
	for i, q := range states {
		edgesOut := len(g[q])
		if g[q][q] != nil {
			edgesOut--
		}
		copied[i] = symbolsIn[q] * (edgesOut - 1)
		for to, label := range g[q] {
			if to == q {
				copied[i] += label.size() * (edgesIn[q]*edgesOut - 1)
			} else {
				copied[i] += label.size() * (edgesIn[q] - 1)
			}
		}
	}
	return slices.Index(copied, slices.Min(copied))
}

// eliminate replaces each path from → q → to by one edge, with the loop of q starred in
// its middle. It returns the size of the longest label that it makes.
func (g labelledGraph) eliminate(q pdt.State) (longest int) {
	loop := star(g[q][q])
	targets := g.targets(q)
	for _, from := range g.sources(q) {
		for _, to := range targets {
			g.add(from, to, concatenate(g[from][q], loop, g[q][to]))
			longest = max(longest, g[from][to].size())
		}
		delete(g[from], q)
	}
	delete(g, q)
	return longest
}
