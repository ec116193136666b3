// Package lr builds the bottom-up parsers.
//
// SLR(k), LALR(k) and LR(k) share the cores of the LR(0) machine and the way in
// which a state becomes a row of the table. They differ only in the lookahead
// set of each item, which is all that this file says.
package lr

import (
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/core"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/table"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/pdt"
)

// Precedence says whether the grammar's declarations settle conflicts.
type Precedence bool

// Simple returns the SLR(k) parser: every item of A has FOLLOW_k(A).
func Simple(u *look.Universe, precedence Precedence) table.BottomUp {
	m := core.Zero(u.Grammar, core.LeftToRight, u.Meter)
	return newParser(u, m, pdt.Follow, precedence, func(q pdt.State) []look.Set {
		var sets []look.Set
		for _, item := range m.Cores[q].Kernel {
			sets = append(sets, u.Follow(m.Head(item)))
		}
		for _, b := range m.Cores[q].Closure {
			sets = append(sets, u.Follow(b))
		}
		return sets
	})
}

// Merged returns the LALR(k) parser, from relations on the LR(0) machine.
// Lookaheads flow within a state by closure, and between states by goto. Since
// ⊕ distributes over ∪, the least solution is what merging the canonical states
// of each core would give.
func Merged(u *look.Universe, precedence Precedence) table.BottomUp {
	m := core.Zero(u.Grammar, core.LeftToRight, u.Meter)
	first := make([]look.Variable, len(m.Cores)+1) // by state: the variable of its slot 0
	items := 0
	for q, c := range m.Cores {
		first[q+1], items = first[q]+look.Variable(c.Slots()), items+len(c.Kernel)
		for _, b := range c.Closure {
			items += len(u.Grammar.Alternatives(b))
		}
	}
	system, flow := u.NewSystem(int(first[len(m.Cores)])), newFlow(u, m)
	system.Reserve(items + items/4) // each item has a goto, and some a closure
	var sources []core.Slot
	for q, c := range m.Cores {
		flow.enter(c)
		flow.closure(system, first[q])
		for _, target := range c.Targets {
			sources = flow.sources(sources[:0], m.Cores[target])
			for i, source := range sources {
				system.Include(first[target]+look.Variable(i), look.Unit, first[q]+look.Variable(source))
			}
		}
	}
	sets := system.Solve([]look.Set{u.EndSet()})
	return newParser(u, m, pdt.ItemOfTop, precedence, func(q pdt.State) []look.Set { return sets[first[q]:first[q+1]] })
}

// Canonical returns the canonical LR(k) parser. A state is a core and the sets of
// its kernel. What closure and goto do to such sets depends on the core alone, so
// it is worked out once for each core.
func Canonical(u *look.Universe, precedence Precedence) table.BottomUp {
	zero := core.Zero(u.Grammar, core.LeftToRight, u.Meter)
	closures, sources := make([]*look.System, len(zero.Cores)), make([][][]core.Slot, len(zero.Cores))
	flow := newFlow(u, zero)
	for q, c := range zero.Cores {
		flow.enter(c)
		closures[q], sources[q] = u.NewSystem(c.Slots()), make([][]core.Slot, len(c.Targets))
		flow.closure(closures[q], 0)
		u.Meter.Hold(work.States, 32*len(c.Targets))
		for i, target := range c.Targets {
			sources[q][i] = flow.sources(nil, zero.Cores[target])
		}
	}
	m := zero.Split([]look.Set{u.EndSet()}, func(s core.State) core.Successors {
		closed, sources := closures[s.Number].Solve(s.Sets), sources[s.Number]
		return func(sets []look.Set, i int) []look.Set {
			for _, source := range sources[i] {
				sets = append(sets, closed[source])
			}
			return sets
		}
	}, u.Meter)
	return newParser(u, m, pdt.ItemOfTop, precedence, func(q pdt.State) []look.Set {
		return closures[m.States[q].Number].Solve(m.States[q].Sets)
	})
}

// A flow says where the lookaheads in the slots of one core go.
type flow struct {
	u         *look.Universe
	m         *core.Machine
	core      *core.Core
	ofClosure []core.Slot // by nonterminal
	ofKernel  []core.Slot // by item
}

func newFlow(u *look.Universe, m *core.Machine) *flow {
	return &flow{u: u, m: m, ofClosure: make([]core.Slot, u.Grammar.NumSymbols()), ofKernel: make([]core.Slot, m.Len())}
}

func (f *flow) enter(c *core.Core) {
	f.core = c
	for i, item := range c.Kernel {
		f.ofKernel[item] = core.Slot(i)
	}
	for i, b := range c.Closure {
		f.ofClosure[b] = core.Slot(len(c.Kernel) + i)
	}
}

// closure states that [A → α•Bβ, y] gives the rules of B the lookaheads FIRST_k(βy).
func (f *flow) closure(system *look.System, base look.Variable) {
	for item, slot := range f.m.All(f.core) {
		if b := f.m.Next(item); b != grammar.NoSymbol && !f.u.Grammar.IsTerminal(b) {
			beta := f.u.FirstAfter(f.m.Rule(item), f.m.Passed(item)+1)
			system.Include(base+look.Variable(f.ofClosure[b]), beta, base+look.Variable(slot))
		}
	}
}

// sources appends, for each kernel item [A → αX•β] of a successor, the slot of
// [A → α•Xβ], whose lookaheads it keeps.
func (f *flow) sources(slots []core.Slot, successor *core.Core) []core.Slot {
	for _, item := range successor.Kernel {
		if f.m.Passed(item) == 1 && f.m.Rule(item) != 0 {
			slots = append(slots, f.ofClosure[f.m.Head(item)])
		} else {
			slots = append(slots, f.ofKernel[item-1])
		}
	}
	return slots
}
