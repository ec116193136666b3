package lr

import (
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
)

// A binder completes the actions of a cell with what only a configuration knows:
// the state that a reduction uncovers and, if k = 0, the token to shift.
type binder struct {
	g         *grammar.Grammar
	next      func(pdt.State, grammar.Symbol) pdt.State
	shiftedBy func(pdt.State, grammar.Symbol) grammar.Item
	bound     map[binding]*pdt.Action
}

type binding struct {
	action *pdt.Action
	push   pdt.Entry
}

func newBinder(g *grammar.Grammar, next func(pdt.State, grammar.Symbol) pdt.State, shiftedBy func(pdt.State, grammar.Symbol) grammar.Item) binder {
	return binder{g: g, next: next, shiftedBy: shiftedBy, bound: map[binding]*pdt.Action{}}
}

// bind appends those actions of a cell that are steps from c.
func (b *binder) bind(list, cell []*pdt.Action, c pdt.Config) []*pdt.Action {
	for _, a := range cell {
		if a.Push != nil {
			list = append(list, a)
			continue
		}
		x := c.Next()
		if a.Kind == pdt.Reduce {
			x = b.g.Rule(a.Rule).Head
		} else if a.Kind == pdt.Accept || x == grammar.End {
			continue
		}
		from := pdt.Config{Stack: c.Stack[:len(c.Stack)-a.Pop]}.Top().State
		if to := b.next(from, x); to != pdt.NoState {
			list = append(list, b.complete(a, from, pdt.Entry{Symbol: x, State: to}))
		}
	}
	return list
}

func (b *binder) complete(a *pdt.Action, from pdt.State, push pdt.Entry) *pdt.Action {
	bound := b.bound[binding{a, push}]
	if bound == nil {
		completed := *a
		if completed.Push = []pdt.Entry{push}; a.Kind == pdt.Shift {
			completed.Reason.Item = b.shiftedBy(from, push.Symbol)
		}
		bound, b.bound[binding{a, push}] = &completed, &completed
	}
	return bound
}

func reduceAction(g *grammar.Grammar, r grammar.RuleNumber, basis pdt.Basis, n pdt.RowNumber) *pdt.Action {
	length := len(g.Rule(r).Body)
	return &pdt.Action{
		Kind: pdt.Reduce, Rule: r, Pop: length, Emit: []grammar.RuleNumber{r},
		Reason: pdt.Reason{Basis: basis, Row: n, Item: grammar.Item{Rule: r, Dot: length}},
	}
}
