package engine

import (
	"context"
	"errors"
	"runtime"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/general"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/pdt"
)

// A Run is a computation of a parser on an input, and a place in it. It begins
// at step 0, and moves by the methods of its [pdt.Stepper].
type Run struct {
	*pdt.Stepper
	parser     *Parser
	input      Input
	rejection  *Rejection
	inLanguage bool // whether the first computation accepted
	forest     *pdt.Forest
}

// A Rejection says where a computation ended without accepting.
type Rejection struct {
	// Position is the number of tokens read, or else the position of a [Stray].
	Position int
	// Expected holds the lookaheads with which the parser could have gone on.
	Expected [][]grammar.Symbol
	// Token is the position of the first token that fits none of them. It is past
	// Position if the lookahead goes wrong only after its first symbol.
	Token int
	// Diverted is set if the input is a sentence, and a choice at a fork lost it.
	Diverted bool
}

// Run finds the computation of p on an input. If p has conflicts, that is an
// accepting one if there is any: the one that prefers a shift and then the
// earlier rule, among those in which no nonterminal derives itself over the same
// span. Otherwise it is one that reads furthest. A rejection is no error.
//
// An LLP parser shares a long input among all processors.
func (p *Parser) Run(ctx context.Context, input Input) (*Run, error) {
	if p.refusal != nil {
		return nil, p.refusal
	}
	r := &Run{parser: p, input: input, inLanguage: true}
	if t := p.parallel(); t != nil {
		if entries := t.Parse(ctx, input.Tokens, runtime.GOMAXPROCS(0)); entries != nil {
			r.Stepper = pdt.NewStepper(p, input.Tokens, entries)
			return r, nil
		}
	}
	found, err := p.find(ctx, pdt.Config{Stack: p.Start(), Input: input.Tokens})
	if err != nil {
		return nil, err
	}
	r.Stepper, r.inLanguage = pdt.NewStepper(p, input.Tokens, found.Actions), found.Accepted
	r.conclude(found)
	return r, nil
}

func (p *Parser) find(ctx context.Context, c pdt.Config) (found general.Computation, err error) {
	err = p.do(ctx, "parsing", func(m *work.Meter) { found = general.Find(p.table, c, m) })
	return found, err
}

func (r *Run) conclude(found general.Computation) {
	if r.rejection = nil; found.Accepted {
		return
	}
	at := found.Last.Position
	r.rejection = &Rejection{Position: at, Expected: found.Expected, Token: at, Diverted: r.inLanguage}
	for _, y := range found.Expected {
		n, actual := 0, found.Last.Lookahead(len(y))
		for n < min(len(y), len(actual))-1 && y[n] == actual[n] {
			n++
		}
		r.rejection.Token = max(r.rejection.Token, at+n)
	}
	if stray := r.input.Stray; stray != nil && stray.Position != at {
		r.rejection = &Rejection{Position: stray.Position, Token: stray.Position}
	}
}

// Parser returns the parser that runs.
func (r *Run) Parser() *Parser { return r.parser }

// Input returns the input.
func (r *Run) Input() Input { return r.input }

// Steps returns the length of the computation.
func (r *Run) Steps() int { return len(r.Computation()) }

// Accepted reports whether the computation accepts, whatever the current step is.
func (r *Run) Accepted() bool { return r.rejection == nil }

// Rejection says how the computation fails, or is nil if it accepts.
func (r *Run) Rejection() *Rejection { return r.rejection }

// Parse returns the rules that the whole computation emits. It is never nil.
func (r *Run) Parse() []grammar.RuleNumber {
	n := 0
	for _, a := range r.Computation() {
		n += len(a.Output())
	}
	parse := make([]grammar.RuleNumber, 0, n)
	for _, a := range r.Computation() {
		parse = append(parse, a.Output()...)
	}
	return parse
}

// Forest returns the trees as far as they have grown at the current step.
func (r *Run) Forest() *pdt.Forest {
	if r.forest == nil {
		r.forest = pdt.NewForest(r.parser.g, r.parser.ParseKind())
	}
	r.forest.Follow(r.Stepper)
	return r.forest
}

// Options returns the actions that apply at the current step. Several are a fork.
func (r *Run) Options() []*pdt.Action { return r.parser.Actions(nil, r.Config()) }

// CanAccept reports whether some computation accepts after one of the [Run.Options].
func (r *Run) CanAccept(ctx context.Context, a *pdt.Action) (bool, error) {
	if !r.inLanguage || a == r.Next() && r.Accepted() {
		return r.inLanguage, nil
	}
	found, err := r.after(ctx, a)
	return found.Accepted, err
}

// Divert makes one of the [Run.Options] the next step, and finds the rest of the
// computation anew.
func (r *Run) Divert(ctx context.Context, a *pdt.Action) error {
	found, err := r.after(ctx, a)
	if err != nil {
		return err
	}
	if r.forest != nil {
		r.forest.Follow(r.Stepper)
	}
	r.Branch(found.Actions)
	r.conclude(found)
	return nil
}

// after returns the computation from the current step that begins with a.
func (r *Run) after(ctx context.Context, a *pdt.Action) (general.Computation, error) {
	if !slices.Contains(r.Options(), a) {
		return general.Computation{}, errors.New("the action does not apply at this step")
	}
	c := r.Config().Clone()
	c.Apply(a)
	found, err := r.parser.find(ctx, c)
	found.Actions = slices.Insert(found.Actions, 0, a)
	return found, err
}
