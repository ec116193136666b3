// Package lr builds the bottom-up parsers.
//
// SLR(k), LALR(k) and LR(k) share the cores of the LR(0) machine, which package core
// builds, and the way in which a state becomes a row of ACTION and GOTO (action.go).
// They differ only in the lookahead set of each item: see slr.go, lalr.go and
// canonical.go. The parser without states is in shiftreduce.go.
package lr

// What closure and goto do to lookaheads, for LALR(k) and LR(k) alike.

import (
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/core"
	"github.com/llstep/llstep/engine/internal/look"
)

// A flow says where the lookaheads in the slots of one core go.
type flow struct {
	u    *look.Universe
	m    *core.Machine
	core *core.Core
	// slots holds the slot of each kernel item of the core, and then of each nonterminal of its closure.
	slots []core.Slot
	index []int32 // by item: where slots has its slot
}

func newFlow(u *look.Universe, m *core.Machine) *flow {
	f := &flow{u: u, m: m, slots: make([]core.Slot, m.Len()+u.Grammar.NumSymbols()), index: make([]int32, m.Len())}
	for item := range core.Item(m.Len()) {
		f.index[item] = int32(item)
		if !m.InKernel(item) {
			f.index[item] = f.indexOfRules(m.Head(item))
		}
	}
	return f
}

// indexOfRules returns where slots has the slot that the rules of a nonterminal share.
func (f *flow) indexOfRules(b grammar.Symbol) int32 { return int32(f.m.Len()) + int32(b) }

// enter makes c the core that the other methods speak of.
func (f *flow) enter(c *core.Core) {
	f.core = c
	for i, item := range c.Kernel {
		f.slots[item] = core.Slot(i)
	}
	for i, b := range c.Closure {
		f.slots[f.indexOfRules(b)] = core.Slot(len(c.Kernel) + i)
	}
}

// closure states that [A → α•Bβ, y] gives the rules of B the lookaheads FIRST_k(βy).
// The variables of the core's slots begin at base.
func (f *flow) closure(system *look.System, base look.Variable) {
	for item, slot := range f.m.All(f.core) {
		if f.m.BeforeNonterminal(item) {
			rulesOfB := f.slots[f.indexOfRules(f.m.Next(item))]
			system.Include(base+look.Variable(rulesOfB), f.m.FirstOfBeta(f.u, item), base+look.Variable(slot))
		}
	}
}

// goTo says that [A → α•Xβ, y] becomes [A → αX•β, y]. For each kernel item of the core
// after X, it appends to a list the slot whose lookaheads that item keeps.
func (f *flow) goTo(list []core.Slot, after *core.Core) []core.Slot {
	for _, item := range after.Kernel {
		list = append(list, f.slots[f.index[item.Retreated()]])
	}
	return list
}
