// Package general finds a computation of a parser, with or without conflicts.
//
// Of the accepting computations it finds the one that prefers a shift, and then
// the earlier rule, among those in which no nonterminal derives itself over the
// same span. If none accepts, it finds one that reads furthest.
//
// Taking the first action at every step costs linear time, and is right whenever
// it accepts or meets no fork. Otherwise Earley's algorithm runs on the parser's
// [guide.Guide], in cubic time, and the computation is chosen from its chart.
package general

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/guide"
	"github.com/llstep/llstep/engine/internal/table"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/pdt"
)

// A Computation is the steps from some configuration, and where they end.
type Computation struct {
	Actions  []*pdt.Action
	Last     pdt.Config
	Accepted bool
	// Expected holds, after a rejection, the lookaheads that would have led on.
	Expected [][]grammar.Symbol
}

// maxGrowth is how much a stack may grow without a token being read, besides the
// size of the grammar, before a run is taken to loop. The chart decides then.
const maxGrowth = 64

// Find returns the computation from c, which it does not change.
func Find(t table.Table, c pdt.Config, m *work.Meter) Computation {
	r := &runner{t: t, meter: m, Computation: Computation{Last: c.Clone()}}
	if r.find(c); r.full != nil {
		r.Actions = slices.Concat(append(r.full, r.Actions)...)
	}
	return r.Computation
}

func (r *runner) find(c pdt.Config) {
	t := r.t
	g := t.Universe().Grammar
	if !slices.ContainsFunc(g.Nonterminals(), g.Cyclic) {
		stuck := r.run(false) && len(r.options()) == 0
		if r.Accepted {
			return
		}
		if stuck { // a parser that would shift anything cannot say what was wrong, but the chart can
			if r.Expected = t.Expected(r.Last); r.Expected != nil || t.Universe().K > 0 {
				return
			}
		}
		if r.run(true); r.Accepted {
			return
		}
		r.full, r.Actions, r.Last = nil, nil, c.Clone()
	}
	r.search(guide.New(t, r.meter))
}

type runner struct {
	Computation
	t       table.Table
	meter   *work.Meter
	actions []*pdt.Action
	full    [][]*pdt.Action // the steps before those in Actions
}

func (r *runner) take(a *pdt.Action) {
	const chunk = 1 << 16 // one slice that kept growing would be copied many times
	if len(r.Actions) == chunk {
		r.meter.Hold(work.Steps, 8*chunk)
		r.full, r.Actions = append(r.full, r.Actions), make([]*pdt.Action, 0, chunk)
	}
	r.meter.Spend(work.Steps, 60)
	r.Actions = append(r.Actions, a)
	r.Last.Apply(a)
}

func (r *runner) options() []*pdt.Action {
	r.actions = r.t.Actions(r.actions[:0], r.Last)
	return r.actions
}

// run takes the first action for as long as there is one, through forks or up to
// the first. It reports false if it gave up on a stack that keeps growing.
func (r *runner) run(throughForks bool) bool {
	slack := maxGrowth
	for _, rule := range r.t.Universe().Grammar.Rules() {
		slack += 1 + len(rule.Body)
	}
	for ceiling := len(r.Last.Stack) + slack; len(r.Last.Stack) <= ceiling; {
		if r.Accepted = r.t.Final(r.Last); r.Accepted {
			return true
		}
		options := r.options()
		if len(options) == 0 || len(options) > 1 && !throughForks {
			return true
		}
		if options[0].Consume {
			ceiling = len(r.Last.Stack) + slack
		}
		if options[0].Kind == pdt.Rewrite { // it cannot loop, and may push any amount
			ceiling += len(options[0].Push)
		}
		r.take(options[0])
	}
	return false
}

// search continues the computation by the chart.
func (r *runner) search(g *guide.Guide) {
	c := newChart(g, r.Last)
	var moves []guide.Move
	if moves, r.Accepted = c.accepting(); !r.Accepted {
		moves, r.Expected = c.furthest(), c.expected()
	}
	for _, move := range moves {
		r.take(g.Pick(r.options(), move))
	}
	// After the last token that can be read, go on to a dead end or a fork.
	for n := 0; !r.Accepted && n < maxGrowth && len(r.options()) == 1 && !r.actions[0].Consume; n++ {
		r.take(r.actions[0])
	}
}
