// Package recovery runs a parser through the errors of an input.
//
// What a parser does at an error is made of ordinary actions, so the computation can be
// stepped through like any other. yacc.go has the method for bottom-up parsers, and
// panic.go that for top-down ones. Neither searches: at a fork both take the first action.
package recovery

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/general"
	"github.com/llstep/llstep/engine/internal/table"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/pdt"
)

// What the meter is charged, in units of work or in bytes.
const (
	stepCost    = 60
	stepBytes   = 8
	actionBytes = 200
)

// An Outcome is how a computation ends.
type Outcome uint8

// The outcomes.
const (
	Finished   Outcome = iota // in an accepting configuration
	NoState                   // no state on the stack shifts error
	InputEnded                // the input ended while tokens were being discarded
	Stray                     // at text that is no terminal, after which there are no tokens
	Loops                     // its last steps would repeat for ever
)

// An Error is an error that was reported.
type Error struct {
	Token int // the token that no action allows
	Step  int // the number of steps before the report
}

// A Computation is the steps of a parser that recovers.
type Computation struct {
	Actions []*pdt.Action
	Errors  []Error
	Outcome Outcome
}

// A Chooser picks one of the actions of a fork, given whether a parser that does not
// recover would have stopped by then. It returns nil for the first action.
type Chooser func(options []*pdt.Action, pastError bool) *pdt.Action

// The actions that are the same for every parser.
var (
	report  = &pdt.Action{Kind: pdt.Detect, Reason: pdt.Reason{Basis: pdt.Recovery, Row: pdt.NoRow}}
	hush    = &pdt.Action{Kind: pdt.Detect, Reason: pdt.Reason{Basis: pdt.Unreported, Row: pdt.NoRow}}
	pop     = &pdt.Action{Kind: pdt.Pop, Pop: 1, Reason: pdt.Reason{Basis: pdt.Recovery, Row: pdt.NoRow}}
	discard = &pdt.Action{Kind: pdt.Discard, Consume: true, Reason: pdt.Reason{Basis: pdt.Recovery, Row: pdt.NoRow}}
)

// A runner takes steps and keeps them.
type runner struct {
	Computation
	table     table.Table
	config    pdt.Config
	choose    Chooser
	meter     *work.Meter
	options   []*pdt.Action // a buffer
	chosen    *pdt.Action   // the next action, if the chooser has picked it
	pastError bool          // some step was in no table
	seen      general.Tops
}

func newRunner(t table.Table, input []grammar.Symbol, choose Chooser, m *work.Meter) *runner {
	return &runner{table: t, config: pdt.Config{Stack: t.Start(), Input: input}, choose: choose, meter: m}
}

// action returns what the table says to do, or nil.
func (r *runner) action() *pdt.Action {
	r.options = r.table.Actions(r.options[:0], r.config)
	r.chosen = nil
	if len(r.options) > 1 {
		r.chosen = r.choose(r.options, r.pastError)
	}
	if r.chosen != nil || len(r.options) == 0 {
		return r.chosen
	}
	return r.options[0]
}

func (r *runner) take(a *pdt.Action) {
	r.meter.Spend(work.Steps, stepCost+len(r.seen))
	r.meter.Hold(work.Steps, stepBytes)
	r.Actions = append(r.Actions, a)
	r.config.Apply(a)
	r.pastError = r.pastError || a.Recovers()
	if a.Consume || a == r.chosen {
		r.seen = r.seen[:0]
	}
}

// wouldLoop reports whether taking a begins to repeat steps that read no token.
func (r *runner) wouldLoop(a *pdt.Action) bool {
	return !a.Consume && a != r.chosen && r.seen.Repeats(r.config.Stack)
}

// atStray reports whether the next token is text that is no terminal, and has no tokens after it.
func (r *runner) atStray() bool {
	return r.config.Next() == grammar.NoSymbol && len(r.config.Rest()) == 1
}

// wrongToken returns the first token of the lookahead with which the table's row has nothing to do.
func (r *runner) wrongToken() int {
	k := r.table.Universe().K
	if k < 2 {
		return r.config.Position
	}
	ahead := r.config.Lookahead(k)
	expected := r.table.Expected(r.config)
	r.meter.Spend(work.Steps, stepCost*len(expected))
	agreed := 0
	for _, y := range expected {
		for agreed < min(len(y), len(ahead)-1) && slices.Equal(y[:agreed+1], ahead[:agreed+1]) {
			agreed++
		}
	}
	return r.config.Position + agreed
}

// report takes the step that reports an error at a token. A parser with k above 1 can
// meet one token several times, and reports it once.
func (r *runner) report(token int) {
	if r.isReported(token) {
		r.take(hush)
		return
	}
	r.Errors = append(r.Errors, Error{Token: token, Step: len(r.Actions)})
	r.take(report)
}

func (r *runner) isReported(token int) bool {
	return len(r.Errors) > 0 && r.Errors[len(r.Errors)-1].Token >= token
}

// end ends the computation. A stray and a loop are reported even while errors are kept
// quiet, since they leave the rest of the input unread.
func (r *runner) end(outcome Outcome) Computation {
	if (outcome == Stray || outcome == Loops) && !r.isReported(r.config.Position) {
		r.report(r.config.Position)
	}
	r.Outcome = outcome
	return r.Computation
}
