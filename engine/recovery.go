package engine

// Runs that go on after an error.

import (
	"context"
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/general"
	"github.com/llstep/llstep/engine/internal/look"
	splitting "github.com/llstep/llstep/engine/internal/notation/input"
	"github.com/llstep/llstep/engine/internal/notation/source"
	"github.com/llstep/llstep/engine/internal/recovery"
	"github.com/llstep/llstep/engine/internal/table"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

// A Recovery is what a run with [Choices.Recover] made of an input with errors.
type Recovery struct {
	Errors  []SyntaxError // those that were reported, at least one
	Outcome RecoveryOutcome
}

// A SyntaxError is one error that a recovering parser reported.
type SyntaxError struct {
	// Token is the token that the parser could not go on with, from 0, or the length of the input.
	Token int
	// Line and Column are where it begins, as [Input.Place] gives them.
	Line, Column int
	// Step is the step that reports it.
	Step int
	// Possible holds the terminals that the parser would have read there, and last
	// grammar.End if it would have accepted. It is empty if they are not known: for k above
	// 1, and after the first hundred errors.
	Possible []grammar.Symbol
}

// A RecoveryOutcome says how a run ends that has met an error.
type RecoveryOutcome uint8

// The outcomes. With any but the first, the parser has given up. More may be added.
const (
	Recovered     RecoveryOutcome = iota // it reached the end of the input, and of the parse
	GaveUpNoState                        // no state on the stack shifts error
	GaveUpAtEnd                          // the input ended before a token fitted after error
	GaveUpAtStray                        // the text after a [Stray] is not split into tokens
	GaveUpInLoop                         // its last steps would repeat for ever
)

var outcomes = map[recovery.Outcome]RecoveryOutcome{
	recovery.Finished: Recovered, recovery.NoState: GaveUpNoState, recovery.InputEnded: GaveUpAtEnd,
	recovery.Stray: GaveUpAtStray, recovery.Loops: GaveUpInLoop,
}

// Recovery is nil unless the run was asked to recover and has met an error. Such a run is
// not accepted, and its [Run.Rejection] is that of a run which stops at the first error.
func (r *Run) Recovery() *Recovery { return r.recovery }

// Recovers reports whether the run was asked to go on after errors.
func (r *Run) Recovers() bool { return r.recovers }

// ErrorToken returns the terminal error, on which a bottom-up parser recovers. It is
// grammar.NoSymbol if the parser is top-down, or if no useful rule has that terminal.
func (p *Parser) ErrorToken() grammar.Symbol {
	if p.ParseKind() == grammar.LeftParse {
		return grammar.NoSymbol
	}
	return recovery.ErrorToken(p.g)
}

// SynchronizingSet returns FOLLOW₁(a), the lookaheads on which panic mode gives up a nonterminal.
func (p *Parser) SynchronizingSet(a grammar.Symbol) [][]grammar.Symbol {
	u := p.followUniverse()
	return u.Strings(u.Follow(a))
}

func (p *Parser) followUniverse() *look.Universe {
	if p.follow == nil {
		p.follow = look.New(p.g, 1, nil)
	}
	return p.follow
}

// checkRecovers fails for a parser that has no method of recovery.
func (p *Parser) checkRecovers() error {
	var why string
	switch {
	case p.HasPairs():
		why = "it parses all positions apart, so there is no stack at an error to go on from"
	case p.Produces() && p.ParseKind() == grammar.RightParse:
		why = "its stack holds the symbols of a cover, to which neither error rules nor panic mode apply"
	case p.Produces() && p.spec.K == 0 && !p.Deterministic():
		why = "without lookahead it cannot tell an error from a wrong guess"
	case !p.Produces() && !p.HasMachine():
		why = "without states it shifts any token, and so never meets an error"
	default:
		return nil
	}
	return fmt.Errorf("the %s parser cannot recover from errors: %s; choose an LL or LR parser, such as sll1 or lalr1",
		p.spec.Title(), why)
}

// runRecovering is [Parser.RunTaking] for a run that recovers.
func (p *Parser) runRecovering(ctx context.Context, input Input, numbers []int) (*Run, error) {
	if err := p.checkRecovers(); err != nil {
		return nil, err
	}
	forks := 0
	usedBeforeError := 0
	choose := func(options []*pdt.Action, pastError bool) *pdt.Action {
		forks++
		if forks > len(numbers) {
			return nil
		}
		if !pastError {
			usedBeforeError = forks
		}
		number := numbers[forks-1]
		if number < 1 || number > len(options) {
			work.Fail(noSuchAction(forks, number, len(options)))
		}
		return options[number-1]
	}
	whole, err := input.pastInvalidTokens()
	if err != nil {
		return nil, err
	}
	var found recovery.Computation
	err = p.do(ctx, "parsing", func(m *work.Meter) { found = p.recover(whole.Tokens, choose, m) })
	if err != nil {
		return nil, err
	}
	if forks < len(numbers) {
		return nil, tooManyChoices(len(numbers), forks)
	}
	r := &Run{parser: p, input: input, onlyFirst: true, isSentence: true}
	if len(found.Errors) > 0 {
		r, err = p.RunTaking(ctx, input, Choices{First: true, Actions: numbers[:usedBeforeError]})
		if err != nil {
			return nil, err
		}
		r.recovery = p.describe(ctx, whole, found)
	}
	r.recovers = true
	r.input = whole
	r.Stepper = pdt.NewStepper(p, whole.Tokens, found.Actions)
	return r, ctx.Err()
}

// pastInvalidTokens splits the text on after a token that the lexer makes and the grammar
// lacks. Each such token is a grammar.NoSymbol, and an error like any other.
func (in Input) pastInvalidTokens() (Input, error) {
	w := in.written
	if in.Stray == nil || w == nil || w.isWhole || w.g.Definition().Lexer == nil {
		return in, nil
	}
	result, text, found, err := splitting.SplitOnward(w.g, w.text)
	if err != nil || len(result.Tokens) <= len(in.Tokens) {
		return in, err
	}
	in.Tokens = result.Tokens
	in.Stray = (*Stray)(result.Stray)
	spans := spansOf(text, found, result.Stray)
	in.written = &written{g: w.g, text: text, isWhole: true, source: func() (string, []Span) { return text, spans }}
	return in, nil
}

func (p *Parser) recover(w []grammar.Symbol, choose recovery.Chooser, m *work.Meter) recovery.Computation {
	if t, isTopDown := p.table.(table.TopDown); isTopDown {
		return recovery.InPanicMode(t, p.followUniverse(), w, choose, m)
	}
	t, _ := p.table.(table.BottomUp)
	// Bison gives a canonical parser no default reductions, so that it meets each error at once.
	isCanonical := p.spec.Kind.construction().canonical == ""
	return recovery.ByErrorRules(t, recovery.Defaults(p.spec.K > 0 && !isCanonical), w, choose, m)
}

// describe lists the errors of a computation, the first of them with what was possible there.
func (p *Parser) describe(ctx context.Context, input Input, found recovery.Computation) *Recovery {
	const mostDescribed = 100
	described := &Recovery{Outcome: outcomes[found.Outcome]}
	for _, e := range found.Errors {
		described.Errors = append(described.Errors, SyntaxError{Token: e.Token, Step: e.Step})
	}
	input.locate(described.Errors)
	if p.spec.K > 1 {
		return described
	}
	stepper := pdt.NewStepper(p, input.Tokens, found.Actions)
	// At a limit, the errors that are left do without.
	_ = p.do(limit.Share(ctx, hintShare), "describing the errors", func(m *work.Meter) {
		for i, e := range found.Errors[:min(len(found.Errors), mostDescribed)] {
			step := e.Step
			for step > 0 && !found.Actions[step-1].Consume { // these steps have relied on the wrong token
				step--
			}
			stepper.Seek(step)
			described.Errors[i].Possible = p.readable(stepper.Config().Stack, m)
		}
	})
	return described
}

// locate gives each error its line and column, in one pass over the text.
func (in Input) locate(errors []SyntaxError) {
	if in.written == nil {
		return
	}
	text, spans := in.Source()
	line, column, passed := 1, 1, 0
	for i, e := range errors {
		offset := 0
		if e.Token < len(spans) {
			offset = spans[e.Token].Start
		} else if len(spans) > 0 {
			offset = spans[len(spans)-1].End
		}
		lines, cells := source.Place(text[passed:], offset-passed)
		if lines > 1 {
			column = 1
		}
		line += lines - 1
		column += cells - 1
		passed = offset
		errors[i].Line, errors[i].Column = line, column
	}
}

// readable tries each terminal, and the end of the input, on a parser with k at most 1.
func (p *Parser) readable(stack []pdt.Entry, m *work.Meter) []grammar.Symbol {
	var tokens []grammar.Symbol
	for _, a := range p.g.Terminals() {
		m.Spend(work.Steps, entryCost*len(stack))
		if general.Reads(p.table, pdt.Config{Stack: stack, Input: []grammar.Symbol{a}}, m) {
			tokens = append(tokens, a)
		}
	}
	if general.First(p.table, pdt.Config{Stack: stack}, m).Accepted {
		tokens = append(tokens, grammar.End)
	}
	return tokens
}

// divertRecovering runs again from the start, with the choices so far and then a.
func (r *Run) divertRecovering(ctx context.Context, a *pdt.Action) error {
	var numbers []int
	c := r.parser.initial(r.input.Tokens)
	for _, step := range append(slices.Clone(r.Computation()[:r.Step()]), a) {
		if options := r.parser.Actions(nil, c); len(options) > 1 && !step.Recovers() {
			numbers = append(numbers, 1+slices.Index(options, step))
		}
		c.Apply(step)
	}
	diverted, err := r.parser.runRecovering(ctx, r.input, numbers)
	if err != nil {
		return err
	}
	r.branch(diverted.Computation()[r.Step():])
	diverted.Stepper = r.Stepper
	diverted.forest = r.forest
	*r = *diverted
	return nil
}
