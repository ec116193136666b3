package engine

// The sentences that precedence declarations lose.
//
// Precedence takes actions out of the table. That is harmless if every sentence that needs
// such an action has another tree that does not. Whether that is so is undecidable, so this is
// a bounded search: it runs the parser on short sentences that need an overruled action.

import (
	"context"
	"iter"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/general"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/lr"
	"github.com/llstep/llstep/engine/internal/witness"
	"github.com/llstep/llstep/engine/internal/words"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

const (
	// lossShare is the part of the budget for the search, which nobody has asked to wait for.
	lossShare = 0.005
	// mostRowsSearched is the size above which to list the settled cells would take too long.
	mostRowsSearched = 2000
)

// LostSentence looks briefly for a sentence of the grammar that p rejects because of the
// precedence declarations. It also returns the cell from which they took an action that the
// sentence needs. If that cell has no action left, %nonassoc rejects the sentence, which is what
// it is for. Such a sentence is returned only if no other is found. To find none proves nothing.
func (p *Parser) LostSentence(ctx context.Context) (sentence []grammar.Symbol, cell pdt.Cell, found bool) {
	t, isLR := p.table.(lrTable)
	if !isLR || p.Settled() == 0 {
		return nil, pdt.Cell{}, false
	}
	// What was found before a limit stands.
	_ = p.do(limit.Share(ctx, lossShare), "looking for a lost sentence", func(m *work.Meter) {
		f := &finder{Parser: p, meter: m}
		for tree := range f.treesAtRisk(t) {
			blamed, isLost := f.loses(tree)
			isMeant := len(blamed.Actions) == 0
			if !isLost || found && isMeant {
				continue
			}
			sentence = tree.Frontier()
			cell = blamed
			found = true
			if !isMeant {
				return
			}
		}
	})
	return sentence, cell, found
}

// treesAtRisk yields shortest trees that need an overruled action, the cheapest to find first:
//
//  1. for each rule that is never reduced, one that has the rule;
//  2. for each action, one that has its item and lookahead, in whatever state;
//  3. one that has them in the action's own state;
//  4. since a second tree may save only the shortest such sentence, one for each short sentence that is rejected;
//  5. and one as in 3 for each token after the lookahead.
func (f *finder) treesAtRisk(t lrTable) iter.Seq[*grammar.Tree] {
	return func(yield func(*grammar.Tree) bool) {
		offer := func(w *witness.Witness) bool { return w == nil || yield(w.Tree) }
		for _, r := range t.NeverReduced() {
			if !offer(f.plainPlaces().Find(nil, func(p witness.Place) bool { return p.Way.Rule == r })) {
				return
			}
		}
		if f.Rows() > mostRowsSearched {
			return
		}
		cells := slices.SortedStableFunc(t.SettledCells(), func(a, b pdt.Cell) int { return f.safety(a) - f.safety(b) })
		offerEach := func(find func(y []grammar.Symbol, overruled *pdt.Action) *witness.Witness) bool {
			for _, cell := range cells {
				for _, a := range cell.Overruled {
					if !offer(find(cell.Lookahead, a)) {
						return false
					}
				}
			}
			return true
		}
		goesOn := offerEach(func(y []grammar.Symbol, a *pdt.Action) *witness.Witness {
			return f.plainPlaces().Find(y, atItemOf(a))
		})
		goesOn = goesOn && offerEach(func(y []grammar.Symbol, a *pdt.Action) *witness.Witness {
			return f.places().Find(y, taking(a))
		})
		goesOn = goesOn && f.offerRejected(yield)
		for _, next := range f.g.Terminals() {
			goesOn = goesOn && offerEach(func(y []grammar.Symbol, a *pdt.Action) *witness.Witness {
				return f.places().Find(append(slices.Clip(y), next), taking(a))
			})
		}
	}
}

// offerRejected yields a tree of each of the shortest sentences that the parser rejects, and
// reports whether more are wanted. The parser that only guesses finds it, since that ignores precedence.
func (f *finder) offerRejected(yield func(*grammar.Tree) bool) bool {
	const most, longest = 50, 16
	guessing := &Parser{spec: Spec{Kind: BottomUp}, g: f.g, table: lr.ShiftReduce(look.New(f.g, 0, f.meter))}
	lister := words.New(f.g, most, f.meter)
	for n, tried := 0, 0; n <= longest && tried < most && !lister.Done(); n++ {
		for _, w := range lister.Next() {
			tried++
			if general.Find(f.table, f.initial(w), f.meter).Accepted {
				continue
			}
			if !yield(guessing.treeOf(w, general.Find(guessing.table, guessing.initial(w), f.meter).Actions)) {
				return false
			}
		}
	}
	return true
}

// safety orders the settled cells for the search. The safest have two operators that compete
// for an operand, as in E → α E • and E → E • β, where either action leads to some tree.
func (f *finder) safety(cell pdt.Cell) int {
	const unusual, nonassociative, betweenOperators = 0, 1, 2
	for _, a := range slices.Concat(cell.Actions, cell.Overruled) {
		rule := f.g.Rule(a.Reason.Item.Rule)
		dot := a.Reason.Item.Dot
		if dot == 0 || rule.Body[dot-1] != rule.Head || a.Kind == pdt.Shift && dot > 1 {
			return unusual
		}
	}
	if len(cell.Actions) == 0 {
		return nonassociative
	}
	return betweenOperators
}

// loses reports whether the parser rejects the sentence of a tree. The cell to blame is the error
// entry at which the run ends, if it does, and else the first that lacks a step of the tree.
func (f *finder) loses(tree *grammar.Tree) (blamed pdt.Cell, isLost bool) {
	w := tree.Frontier()
	run := general.Find(f.table, f.initial(w), f.meter)
	if run.Accepted {
		return pdt.Cell{}, false
	}
	if last := f.Cell(f.Locate(run.Last)); len(last.Overruled) > 0 && len(last.Actions) == 0 {
		return last, true
	}
	c := f.initial(w)
	for _, a := range f.replay(witness.Route{Input: w, Steps: witness.BottomUpSteps(tree)}) {
		c.Apply(a)
	}
	blamed = f.Cell(f.Locate(c))
	return blamed, len(blamed.Overruled) > 0
}
