// Package general finds a computation of a parser, with or without conflicts, and
// says what is wrong with an input that it rejects.
//
// Of the accepting computations [Find] finds the one that prefers a shift, and then
// the earlier rule, among those in which no nonterminal derives itself over the
// same span. If none accepts, it finds one that reads furthest.
//
// Taking the first action at every step costs linear time, and is right whenever
// it accepts or meets no fork. A long input next gets a little backtracking. Otherwise
// Earley's algorithm runs on the parser's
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
	// Loops is set if the steps were cut off because they would repeat for ever.
	Loops bool
	// Forked is set if [First] passed over an action.
	Forked bool

	table     table.Table
	from      pdt.Config
	onlyFirst bool   // no action but the first was allowed
	chart     *chart // nil if there was no search
}

// maxGrowth is how much a stack may grow without a token being read, besides the
// size of the grammar, before a run is taken to loop. The chart decides then.
const maxGrowth = 64

// Find returns the computation from c, which it does not change.
func Find(t table.Table, c pdt.Config, m *work.Meter) Computation {
	r := newRunner(t, c, m)
	g := t.Universe().Grammar
	isCyclic := slices.ContainsFunc(g.Nonterminals(), g.Cyclic)
	if !isCyclic && r.decidesWithoutSearch() {
		return r.result()
	}
	if !isCyclic && len(c.Rest()) >= longInput {
		if found, ok := backtrack(t, c, m); ok {
			return found
		}
	}
	r = newRunner(t, c, m)
	r.search()
	return r.result()
}

// A runner takes steps and keeps them.
type runner struct {
	Computation
	meter   *work.Meter
	actions []*pdt.Action // a buffer for the options
	driver  table.Driver  // nil if every step goes through the general loop

	full     [][]*pdt.Action // the steps before those in Actions
	hasMoved bool            // whether Actions has moved to the room of a long run
	unpaid   int             // the steps whose memory the meter has not been told of
}

func newRunner(t table.Table, c pdt.Config, m *work.Meter) *runner {
	return &runner{meter: m, Computation: Computation{table: t, from: c, Last: c.Clone()}}
}

func (r *runner) options() []*pdt.Action {
	r.actions = r.table.Actions(r.actions[:0], r.Last)
	return r.actions
}

// decidesWithoutSearch takes first actions, and reports whether they accept, or
// fail before any fork.
func (r *runner) decidesWithoutSearch() bool {
	u := r.table.Universe()
	if len(r.Last.Rest()) >= longInput { // a short one would not repay the arrays that a driver fills
		r.driver, _ = r.table.(table.Driver)
	}
	stopped := r.run(false)
	if r.Accepted {
		return true
	}
	if stopped && len(r.options()) == 0 {
		// A parser that would shift anything cannot say what was wrong, but the chart can.
		r.Expected = r.table.Expected(r.Last)
		if r.Expected != nil || u.K > 0 {
			return true
		}
	}
	r.run(true)
	return r.Accepted
}

// slackOf returns how much a stack may grow without a token being read.
func slackOf(t table.Table) int {
	slack := maxGrowth
	for _, rule := range t.Universe().Grammar.Rules() {
		slack += 1 + len(rule.Body)
	}
	return slack
}

// run takes the first action for as long as there is one, through forks or up to
// the first. It reports false if it gave up on a stack that keeps growing.
func (r *runner) run(throughForks bool) bool {
	slack := slackOf(r.table)
	ceiling := len(r.Last.Stack) + slack
	for len(r.Last.Stack) <= ceiling {
		if r.drive() {
			ceiling = len(r.Last.Stack) + slack
		}
		if r.table.Final(r.Last) {
			r.Accepted = true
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

// search finds the computation by the chart.
func (r *runner) search() {
	g := guide.New(r.table, r.meter)
	c := newChart(g, r.from)
	var moves []guide.Move
	moves, r.Accepted = c.accepting()
	if !r.Accepted {
		moves = c.furthest()
		r.Expected = c.expected()
		r.chart = c
	}
	for _, move := range moves {
		r.take(g.Pick(r.options(), move))
	}
	if !r.Accepted {
		r.idle()
	}
}

// idle goes on after the last token that can be read, to a dead end, a fork or a loop.
func (r *runner) idle() {
	var seen Tops
	for range slackOf(r.table) { // ε-rules can force exponentially many steps, which would show nothing
		options := r.options()
		if len(options) != 1 || options[0].Consume {
			return
		}
		r.meter.Spend(work.Steps, len(seen))
		if seen.Repeats(r.Last.Stack) {
			r.Loops = true
			return
		}
		r.take(options[0])
	}
}
