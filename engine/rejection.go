package engine

// What is wrong with an input that a run rejects.

import (
	"context"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/general"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

// A Rejection says where an input goes wrong, and where the parser noticed.
//
// Token and Possible are facts of the language, and so the same for every parser,
// unless precedence or a choice at a fork narrows it. Then they are about the inputs
// that this parser can still accept.
type Rejection struct {
	// Position is the number of tokens read, or else the position of a [Stray].
	Position int
	// Expected holds the lookaheads with which the parser could have gone on.
	Expected [][]grammar.Symbol
	// Token is the first token, from 0, with which no sentence continues. It is the
	// length of the input if that only ends too soon.
	Token int
	// Possible holds the terminals that could stand there, and last grammar.End if
	// the input could end there. It is empty if a choice, or precedence, has left
	// the parser nothing to accept.
	Possible []grammar.Symbol
	// Approximate is set if the budget did not suffice to follow precedence or the choices
	// to the end. Then Possible may hold too much, and an earlier token may be wrong too.
	Approximate bool
	// Diverted is set if the input is a sentence, and a choice at a fork lost it.
	Diverted bool
	// Loops is set if the run was cut off, because it would repeat its last steps for
	// ever without reading a token. Either it takes first actions, or it has no others.
	Loops bool
	// Stuck is the LLP entry whose store was too short, if an attempt ended there. That
	// says nothing of the input, so Token is then Position and Possible is empty.
	Stuck *pdt.Action
}

// conclude records how the run ends, given its steps after the last choice that was
// made for it, if any was.
func (r *Run) conclude(ctx context.Context, rest *general.Computation, chosen bool) error {
	r.chosen = chosen
	if rest.Accepted {
		r.isSentence = true
		r.rejection = nil
		return nil
	}
	fault, err := r.parser.faultOf(ctx, rest, chosen || r.onlyFirst)
	if err != nil {
		return err
	}
	switch {
	case chosen || rest.Forked:
		r.tryEveryChoice(ctx)
	case !r.onlyFirst:
		r.fault = &fault
	}
	if r.fault != nil && r.fault.Token < fault.Token { // the input was wrong before the choice
		fault = *r.fault
	}
	r.rejection = &Rejection{
		Position: rest.Last.Position, Expected: rest.Expected,
		Token: fault.Token, Possible: fault.Possible, Approximate: fault.IsBound,
		Diverted: r.isSentence, Loops: rest.Loops,
	}
	if stray := r.input.Stray; stray != nil && stray.Position != rest.Last.Position {
		r.rejection.Position = stray.Position
		r.rejection.Expected = nil
	}
	return ctx.Err()
}

// tryEveryChoice finds out whether the input is a sentence, and if not what is wrong
// with it. At a limit, both stay unknown.
func (r *Run) tryEveryChoice(ctx context.Context) {
	if r.isSentence || r.fault != nil {
		return
	}
	p := r.parser
	ctx = limit.Share(ctx, attemptShare)
	found, err := p.find(ctx, p.initial(r.input.Tokens), false)
	r.isSentence = found.Accepted
	if err != nil || found.Accepted {
		return
	}
	if fault, err := p.faultOf(ctx, &found, false); err == nil {
		r.fault = &fault
	}
}

// faultOf finds the first wrong token of a computation that does not accept.
func (p *Parser) faultOf(ctx context.Context, c *general.Computation, chosen bool) (general.Fault, error) {
	find := func(ctx context.Context, narrowing general.Narrowing) (fault general.Fault, err error) {
		err = p.do(ctx, "finding the wrong token", func(m *work.Meter) { fault = c.Fault(narrowing, m) })
		return fault, err
	}
	if p.Settled() == 0 && (!chosen || p.Deterministic()) {
		return find(ctx, general.NotNarrowed)
	}
	ctx = limit.Share(ctx, 0.25)
	upper, err := find(ctx, general.UpperBound)
	if err != nil {
		return upper, err
	}
	if lower, err := find(ctx, general.LowerBound); err == nil && lower.Equal(upper) {
		return upper, nil
	}
	exact, err := find(ctx, general.Exact)
	if isLimit(err) { // the bound errs only by a token that leads into a dead end further on
		upper.IsBound = true
		return upper, nil
	}
	return exact, err
}
