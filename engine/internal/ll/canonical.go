package ll

// The canonical LL(k) parser and its merged relatives. The stack holds states,
// and a produce action is [γ][γA] | y → [γ][γXn]…[γXn…X1] | y. It looks two
// entries deep, so a row is a state [γ] and a nonterminal A.

import (
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/table"
	"github.com/llstep/llstep/engine/pdt"
)

type canonical struct {
	suffixParser
	firstRow []pdt.RowNumber // by state; its rows follow in the order of its closure
	below    []pdt.State     // by row
}

// Canonical returns the canonical LL(k) parser.
func Canonical(u *look.Universe) table.TopDown { return newCanonical(u, u.K) }

// Merged returns the LA(k)LL(l) parser, which for l = 0 is the LALL(k) parser.
func Merged(u *look.Universe, l int) table.TopDown { return newCanonical(u, l) }

// OnCover returns the canonical LL(k) parser of a covering grammar, made to emit
// the parse of the grammar that it covers.
func OnCover(u *look.Universe) table.TopDown {
	t, h := newCanonical(u, u.K), u.Grammar.Definition().Cover.Image
	for _, row := range t.rows {
		for _, a := range row.actions {
			if a.Emit = nil; h[a.Rule] != 0 {
				a.Emit = []grammar.RuleNumber{h[a.Rule]}
			}
		}
	}
	return covering{t}
}

// covering labels an entry by its symbol and state. A cover's names are in brackets
// already, and a suffix of them would be too long to read.
type covering struct{ *canonical }

func (t covering) Label(stack []pdt.Entry) pdt.Label {
	return table.StateLabel(t.u.Grammar, stack[len(stack)-1])
}

func (t covering) Heading(n pdt.RowNumber) pdt.Heading {
	heading := t.canonical.Heading(n)
	heading.Text = fmt.Sprintf("%s on %d", t.u.Grammar.Name(heading.Nonterminal), heading.State)
	return heading
}

func newCanonical(u *look.Universe, l int) *canonical {
	t, g := &canonical{suffixParser: newSuffixParser(u, l)}, u.Grammar
	basis := pdt.Suffix
	if u.K == 0 {
		basis = pdt.Blind
	} else if l < u.K {
		basis = pdt.Pushed
	}
	for q, s := range t.machine.States {
		t.firstRow = append(t.firstRow, pdt.RowNumber(len(t.rows)))
		for _, a := range s.Closure {
			n := t.addRow(a)
			t.below = append(t.below, pdt.State(q))
			for _, r := range g.Alternatives(a) {
				push, on := t.produce(pdt.State(q), r)
				t.addProduce(n, r, push, on, basis)
			}
		}
	}
	t.start = []pdt.Entry{{Symbol: grammar.NoSymbol, State: 0}, {Symbol: g.Start(), State: t.machine.Goto(0, g.Start())}}
	t.rowOf = func(stack []pdt.Entry) pdt.RowNumber {
		q, a := stack[len(stack)-2].State, stack[len(stack)-1].Symbol
		return t.firstRow[q] + pdt.RowNumber(slices.Index(t.machine.States[q].Closure, a))
	}
	return t
}

func (t *canonical) Heading(n pdt.RowNumber) pdt.Heading {
	q, a := t.below[n], t.rows[n].head
	return pdt.Heading{Text: fmt.Sprintf("%s on %d %s", t.u.Grammar.Name(a), q, t.machine.Name(q)), Nonterminal: a, State: q}
}

func (t *canonical) Core(n pdt.RowNumber) pdt.State { return t.machine.States[t.below[n]].Number }
