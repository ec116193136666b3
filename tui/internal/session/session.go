// Package session holds what the views look at: a grammar, a parser and a run. Any
// change builds a new session from a request, and the old one stays if that fails.
package session

import (
	"context"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/tui/internal/document"
	"github.com/llstep/llstep/tui/internal/walk"
)

// A Request is what the user has asked to see.
type Request struct {
	Doc    *document.Document
	Spec   engine.Spec
	Versus *engine.Spec // a second parser to run beside the first
	Input  *string      // nil for the grammar's sample
	// InputPath is the file that the input came from, if any.
	InputPath string
	Choices   engine.Choices
	Step      int
	// SamePlace asks, in place of a step, for the place in the text at which the old session stands.
	SamePlace bool
}

// AnyParser leaves the parser to be chosen.
var AnyParser = engine.Spec{K: engine.Least, Q: engine.Least}

// A Session is a request that has been fulfilled.
type Session struct {
	Request
	Text   string // of the input
	Parser *engine.Parser
	Run    *walk.Run
	Race   *walk.Race // nil unless a second parser runs beside the first
}

// A Course is a walk through the steps of one parser, or of two.
type Course interface {
	walk.Walk
	Step() int
	Steps() int
	FirstStepAt(walk.TokenAt) int
	Forked() bool
	Settled() bool
}

// Course returns what the stepping keys drive.
func (s *Session) Course() Course {
	if s.Race != nil {
		return s.Race
	}
	return s.Run
}

// SharesStatesWith reports whether another session runs the same input on an LR parser with the same
// states, as SLR and LALR do. Each refines the LR(0) machine, so it is enough that they have as many.
func (s *Session) SharesStatesWith(other *Session) bool {
	isSameRun := s.Doc == other.Doc && s.Text == other.Text
	return isSameRun && s.IsLR() && other.IsLR() && s.Parser.States() == other.Parser.States()
}

// IsLR reports whether the rows of the parser's table are the states of its automaton.
func (s *Session) IsLR() bool { return s.Parser.HasMachine() && !s.Parser.Produces() }

// A Refusal is the error for a parser that was built but cannot run.
type Refusal struct{ Parser *engine.Parser }

func (r Refusal) Error() string { return r.Parser.Refusal().Error() }

// Fulfil builds a session. It uses whatever parsers of the old one, which may be nil, still fit.
func (r Request) Fulfil(ctx context.Context, old *Session) (*Session, error) {
	s := &Session{Request: r}
	input, err := s.readInput(ctx)
	if err != nil {
		return nil, err
	}
	s.Run, err = r.run(ctx, old, r.Spec, input, r.Choices)
	if err != nil {
		return nil, err
	}
	s.Parser = s.Run.Parser()
	if r.Versus != nil {
		rival, err := r.run(ctx, old, *r.Versus, input, engine.Choices{First: r.Choices.First, Recover: r.Choices.Recover})
		if err != nil {
			return nil, err
		}
		s.Race = walk.NewRace(s.Run, rival)
	}
	if r.SamePlace && s.Race == nil {
		r.Step = walk.Finder{Run: s.Run}.SamePlaceAs(old.Run)
	}
	s.Course().Seek(r.Step)
	return s, nil
}

func (s *Session) readInput(ctx context.Context) (engine.Input, error) {
	if s.Input != nil {
		s.Text = *s.Input
		return engine.Tokenize(s.Doc.Grammar, s.Text)
	}
	sample, err := engine.Sample(ctx, s.Doc.Grammar)
	if err != nil {
		return engine.Input{}, err
	}
	s.Text = sample
	return engine.Tokenize(s.Doc.Grammar, s.Text)
}

func (r Request) run(ctx context.Context, old *Session, spec engine.Spec, input engine.Input, choices engine.Choices) (
	*walk.Run, error,
) {
	p, err := old.parserFor(ctx, r.Doc, spec)
	if err != nil {
		return nil, err
	}
	if !p.CanAttempt() {
		return nil, Refusal{p}
	}
	run, err := p.Attempt(ctx, input, choices)
	if err != nil {
		return nil, err
	}
	return walk.NewRun(ctx, run), nil
}

func (s *Session) parserFor(ctx context.Context, doc *document.Document, spec engine.Spec) (*engine.Parser, error) {
	switch {
	case s == nil || s.Doc != doc:
	case spec == s.Spec:
		return s.Parser, nil
	case s.Versus != nil && spec == *s.Versus:
		return s.Race.Runs[1].Parser(), nil
	}
	return engine.Build(ctx, doc.Grammar, spec)
}
