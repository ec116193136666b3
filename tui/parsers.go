package tui

// Changing the parser, its k, and the second parser that runs beside it.

import (
	"fmt"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/tui/internal/dialog"
	"github.com/llstep/llstep/tui/internal/session"
	"github.com/llstep/llstep/tui/internal/walk"
)

func (s *stage) changeK(by int) {
	r := s.Current()
	r.Spec = s.Parser.Spec()
	k := max(r.Spec.Kind.MinK(), min(r.Spec.K+by, limit.K))
	switch {
	case !r.Spec.Kind.HasLookahead():
		s.Tell(fmt.Sprintf("The %s parser has no lookahead. Press p for another.", r.Spec))
	case k == r.Spec.K:
		s.Tell(fmt.Sprintf("k cannot go past %d.", k))
	default:
		r.Spec.K = k
		r.Spec.L = min(r.Spec.L, k)
		s.Load(r, nil)
	}
}

func (s *stage) pickParser() {
	spec := s.Current().Spec
	if s.Session != nil {
		spec.Kind = s.Parser.Spec().Kind
	}
	s.Open(dialog.NewPicker("Choose a parser", spec, func(chosen engine.Spec) {
		if s.rival() != nil && names(chosen, s.rival()) { // or it would run beside itself
			s.swapRivals()
			return
		}
		r := s.Current()
		r.Spec = chosen
		s.Load(r, nil)
	}))
}

// rival returns the second parser, or nil.
func (s *stage) rival() *engine.Parser {
	if s.Session == nil || s.Race == nil {
		return nil
	}
	return s.Race.Runs[1].Parser()
}

// names reports whether a choice in the picker is a parser that is at hand. A choice that leaves
// a number open counts only if that parser's was left open too.
func names(chosen engine.Spec, p *engine.Parser) bool {
	built := p.Spec()
	if chosen.Kind != built.Kind || chosen.Kind.HasLookback() || chosen.Kind.HasSplit() {
		return false
	}
	return chosen.K == built.K || chosen.K == engine.Least && p.Why() != ""
}

// compare adds a second parser. If there is one, the Run view takes it away, and any other
// view, which can show only one parser, changes to it.
func (s *stage) compare() {
	switch {
	case s.Race == nil:
		s.pickRival()
	case s.shown == walk.RunView:
		r := s.Current()
		r.Versus = nil
		r.Step = s.Run.Step()
		s.Load(r, nil)
	default:
		s.swapRivals()
	}
}

func (s *stage) pickRival() {
	rival := session.AnyParser
	rival.Kind = likelyRival(s.Parser)
	s.Open(dialog.NewPicker("Choose a parser to run beside "+s.Parser.Spec().Title(), rival, func(chosen engine.Spec) {
		if names(chosen, s.Parser) {
			s.Tell(s.Parser.Spec().Title() + " runs already. Press v, and choose another parser or another k.")
			return
		}
		r := s.Current()
		r.Versus = &chosen
		s.Load(r, nil)
	}))
}

// likelyRival returns, for a bottom-up parser with conflicts, the next stronger one. For any
// other it returns the canonical parser of the other family.
func likelyRival(p *engine.Parser) engine.Kind {
	if p.Produces() {
		return engine.LR
	}
	for _, kind := range engine.Kinds() {
		if !p.Deterministic() && slices.Contains(kind.Includes(), p.Spec().Kind) {
			return kind
		}
	}
	return engine.LL
}

// swapRivals makes the second parser the first.
func (s *stage) swapRivals() {
	r, first := s.Current(), s.Spec
	r.Spec = *s.Versus
	r.Versus = &first
	r.Step = s.Race.Step()
	s.Load(r, nil)
}
