// Package figure works out what textbooks draw beside a parser's machine, and no parser needs:
// the stacks of a state as a regular expression, the nondeterministic machine of items, the
// CFSM, and the relations behind the lookaheads of LALL(1). It reads all from the finished machine.
package figure

import (
	"context"

	"github.com/llstep/llstep/engine/limit"
)

// What the usual budget allows a figure.
const (
	mostKept    = 16_000_000 // items and transitions, which take about a gibibyte
	mostVisited = 60_000_000 // states and terminals, which take a few seconds
)

// An allowance is the part of the budget that a figure has yet to spend.
type allowance struct {
	ctx  context.Context
	left float64
}

func allow(ctx context.Context, usual float64) *allowance {
	return &allowance{ctx: ctx, left: usual * limit.From(ctx).Factor}
}

// spend fails once the allowance is used up, or the context has ended.
func (a *allowance) spend(n int) error {
	a.left -= float64(n)
	if a.left < 0 {
		return &limit.Error{What: "the size of a figure", Advice: "draw it for a smaller grammar", Budget: true}
	}
	return a.ctx.Err()
}
