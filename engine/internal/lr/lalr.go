package lr

// LALR(k), the lookahead LR(k) parser (DeRemer, 1969).
//
// By definition it is the canonical LR(k) parser with the states of one core merged.
// The canonical machine is not built here. The LALR lookaheads are found on the LR(0)
// machine instead, as the least sets that obey three rules:
//
//	start    S' → •S has $.
//	closure  If A → α•Bβ has y, each B → •ω of the same state has FIRST_k(βy).
//	goto     If A → α•Xβ has y, then A → αX•β in the state after X has y.
//
// Since ⊕ distributes over ∪, these are the sets that merging would give.
//
// This is the method that textbooks call propagation of lookaheads, taken to any k and
// to all items, not only the kernel. It is not the method of DeRemer and Pennello,
// whose relations run between the transitions on nonterminals.

import (
	"github.com/llstep/llstep/engine/internal/core"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/table"
	"github.com/llstep/llstep/engine/pdt"
)

type lalr struct{ *parser }

// LALR returns the LALR(k) parser.
func LALR(u *look.Universe, precedence Precedence) table.BottomUp {
	m := core.Zero(u.Grammar, core.LeftToRight, u.Meter)
	sets := lalrLookaheads(u, m)
	return lalr{newParser(u, m, pdt.ItemOfTop, precedence, func(q pdt.State) []look.Set { return sets[q] })}
}

// usualInclusions is about how many inclusions a slot makes, in the grammar of a programming language.
const usualInclusions = 4

// lalrLookaheads returns the lookahead set in each slot of each state.
func lalrLookaheads(u *look.Universe, m *core.Machine) [][]look.Set {
	// Each slot is a variable, and those of state q begin at base[q].
	base := make([]look.Variable, len(m.Cores)+1)
	for q, c := range m.Cores {
		base[q+1] = base[q] + look.Variable(c.Slots())
	}
	variables := int(base[len(m.Cores)])
	system := u.NewSystem(variables)
	system.Reserve(usualInclusions * variables)

	flow := newFlow(u, m)
	var sources []core.Slot
	heirs := make([][]look.Variable, m.Len()) // by slot of the state at hand: where goto takes its lookaheads
	for q, c := range m.Cores {
		flow.enter(c)
		flow.closure(system, base[q])
		for _, target := range c.Targets {
			sources = flow.goTo(sources[:0], m.Cores[target])
			for i, source := range sources {
				heirs[source] = append(heirs[source], base[target]+look.Variable(i))
			}
		}
		for slot := range c.Slots() {
			system.IncludeInEach(heirs[slot], base[q]+look.Variable(slot))
			heirs[slot] = heirs[slot][:0]
		}
	}
	solution := system.Solve([]look.Set{u.EndSet()}) // variable 0 is S' → •S

	sets := make([][]look.Set, len(m.Cores))
	for q := range sets {
		sets[q] = solution[base[q]:base[q+1]]
	}
	return sets
}
