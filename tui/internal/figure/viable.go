package figure

// The stacks that lead to a state, as a regular expression.
//
// A machine of item sets is a finite automaton that reads a stack from the bottom up. With
// q as its one final state, it accepts the viable prefixes (LR) or the viable suffixes (LL)
// of q. The expression is found by eliminating states, the one that adds least first.

import (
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

// A labelledGraph is an automaton with an expression on each edge.
type labelledGraph map[pdt.State]*vertex

// A vertex is a state with its edges. The symbols on them are counted as they come and go.
type vertex struct {
	loop                  *Expression               // nil if there is none
	in, out               map[pdt.State]*Expression // the others, by the state at their far end
	symbolsIn, symbolsOut int
}

// The two states that are added before the start state and after the final one.
const (
	entrance pdt.State = -2 - iota
	exit
)

func (g labelledGraph) vertex(q pdt.State) *vertex {
	if g[q] == nil {
		g[q] = &vertex{in: map[pdt.State]*Expression{}, out: map[pdt.State]*Expression{}}
	}
	return g[q]
}

// add unites a label with that of the edge between two states, and returns the size of the result.
func (g labelledGraph) add(from, to pdt.State, label *Expression) (size int) {
	source, target := g.vertex(from), g.vertex(to)
	if from == to {
		source.loop = unite(source.loop, label)
		return source.loop.size()
	}
	label = unite(g.remove(from, to), label)
	size = label.size()
	source.out[to] = label
	source.symbolsOut += size
	target.in[from] = label
	target.symbolsIn += size
	return size
}

// remove takes out the edge between two different states, and returns its label or nil.
func (g labelledGraph) remove(from, to pdt.State) *Expression {
	source, target := g[from], g[to]
	label := source.out[to]
	if label != nil {
		delete(source.out, to)
		source.symbolsOut -= label.size()
		delete(target.in, from)
		target.symbolsIn -= label.size()
	}
	return label
}

// leadingTo returns the states from which a final one can be reached, or nil if they are too many.
func leadingTo(final pdt.State, into map[pdt.State][]arrival) []pdt.State {
	var isKnown [mostViableStates]bool
	isKnown[final] = true
	states := []pdt.State{final}
	for i := 0; i < len(states); i++ {
		for _, a := range into[states[i]] {
			if !isKnown[a.from] {
				isKnown[a.from] = true
				states = append(states, a.from)
			}
		}
		if len(states) > mostViableSources {
			return nil
		}
	}
	return states
}

func stacksOf(final pdt.State, into map[pdt.State][]arrival) *Expression {
	inner := leadingTo(final, into)
	if inner == nil {
		return nil
	}
	g := labelledGraph{}
	g.add(entrance, 0, epsilon)
	g.add(final, exit, epsilon)
	for _, q := range inner {
		for _, a := range into[q] {
			g.add(a.from, q, a.label)
		}
	}
	for len(inner) > 0 {
		i := g.cheapest(inner)
		if longest := g.eliminate(inner[i]); longest > 2*mostViableSymbols { // tidying may yet shorten it
			return nil
		}
		inner = slices.Delete(inner, i, i+1)
	}
	if stacks := g[entrance].out[exit]; stacks.size() <= mostViableSymbols {
		return stacks
	}
	return nil
}

// cheapest returns the index of the state whose elimination copies the fewest symbols.
func (g labelledGraph) cheapest(states []pdt.State) int {
	copied := make([]int, len(states))
	for i, q := range states {
		v := g[q]
		copied[i] = v.symbolsIn*(len(v.out)-1) + v.symbolsOut*(len(v.in)-1)
		if v.loop != nil {
			copied[i] += v.loop.size() * (len(v.in)*len(v.out) - 1)
		}
	}
	return slices.Index(copied, slices.Min(copied))
}

// eliminate replaces each path from → q → to by one edge, with the loop of q starred in
// its middle. It returns the size of the longest label that it makes.
func (g labelledGraph) eliminate(q pdt.State) (longest int) {
	v := g[q]
	loop := star(v.loop)
	for from, before := range v.in {
		for to, after := range v.out {
			longest = max(longest, g.add(from, to, concatenate(before, loop, after)))
		}
		g.remove(from, q)
	}
	for to := range v.out {
		g.remove(q, to)
	}
	return longest
}
