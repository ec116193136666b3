package ll

// The simplified canonical LL(k) parser. Terminals stay plain on the stack, and
// a produce action sees only the top entry [δA]. One such state can follow
// several [δ], so a row has the actions of them all, and may hold two for one
// rule that push different states, even if the grammar is LL(k).

import (
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/table"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/pdt"
)

type simplified struct {
	suffixParser
	top []pdt.State // by row
}

// Simplified returns the simplified canonical LL(k) parser.
func Simplified(u *look.Universe) table.TopDown {
	t, g := &simplified{suffixParser: newSuffixParser(u, u.K)}, u.Grammar
	before := make([][]pdt.State, t.States())
	for q, s := range t.machine.States {
		for _, a := range s.Closure {
			top := t.machine.Goto(pdt.State(q), a)
			before[top] = append(before[top], pdt.State(q))
		}
	}
	rowOfState := make([]pdt.RowNumber, t.States())
	for top := range pdt.State(t.States()) {
		if len(before[top]) == 0 {
			continue
		}
		n := t.addRow(t.machine.Entry(top))
		rowOfState[top], t.top = n, append(t.top, top)
		for _, r := range g.Alternatives(t.rows[n].head) {
			for _, q := range before[top] {
				t.addPlain(n, q, r)
			}
		}
	}
	t.start = []pdt.Entry{{Symbol: g.Start(), State: t.machine.Goto(0, g.Start())}}
	t.rowOf = func(stack []pdt.Entry) pdt.RowNumber { return rowOfState[stack[len(stack)-1].State] }
	return t
}

// addPlain adds the action for r above q, unless row n has one that does the same.
func (t *simplified) addPlain(n pdt.RowNumber, q pdt.State, r grammar.RuleNumber) {
	push, on := t.produce(q, r)
	for i, e := range push {
		if t.u.Grammar.IsTerminal(e.Symbol) {
			push[i].State = pdt.NoState
		}
	}
	row := &t.rows[n]
	t.u.Meter.Spend(work.States, 100+5*len(row.actions))
	if i := slices.IndexFunc(row.actions, func(a *pdt.Action) bool { return a.Rule == r && slices.Equal(a.Push, push) }); i >= 0 {
		row.sets[i] = t.u.Union(row.sets[i], on)
	} else if t.u.K == 0 {
		t.addProduce(n, r, push, on, pdt.Blind)
	} else {
		t.addProduce(n, r, push, on, pdt.Pushed)
	}
}

func (t *simplified) Heading(n pdt.RowNumber) pdt.Heading {
	return pdt.Heading{Text: fmt.Sprintf("%d %s", t.top[n], t.machine.Name(t.top[n])), Nonterminal: t.rows[n].head, State: t.top[n]}
}

func (t *simplified) Core(pdt.RowNumber) pdt.State { return pdt.NoState }
