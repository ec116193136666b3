package engine

// A parser beside the one that Bison makes of the same file.

import (
	"iter"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/origin"
	"github.com/llstep/llstep/engine/pdt"
)

// An lrTable is the table of a shift-reduce parser that has a machine.
type lrTable interface {
	Reachable() []bool
	BisonStates(*origin.Bison) []int
	SettledCells() iter.Seq[pdt.Cell]
	NeverReduced() []grammar.RuleNumber
}

// MatchesGenerator reports whether p is the parser that yacc, or the relative that the grammar is
// written for, would make. Canonical LR(1) counts as such for IELR(1), which parses alike.
func (p *Parser) MatchesGenerator() bool {
	d := p.g.Definition()
	switch {
	case p.spec.K != 1:
		return false
	case asksForLR(d):
		return p.spec.Kind == LR
	}
	return p.spec.Kind == LALR || p.spec.Kind == LR && generatorOf(p.g) == origin.Menhir
}

func asksForLR(d grammar.Definition) bool {
	return d.Bison != nil && (d.Bison.Type == origin.TypeIELR || d.Bison.Type == origin.TypeCanonical)
}

// BisonStates returns the number that each state has in the report of Bison 3.8, or -1 for a state
// that Bison drops. It returns nil unless the grammar is from a yacc file, and p has Bison's machine.
func (p *Parser) BisonStates() []int {
	settings := p.g.Definition().Bison
	t, isLR := p.table.(lrTable)
	if !isLR || settings == nil || settings.Type == origin.TypeIELR || !p.MatchesGenerator() {
		return nil
	}
	if p.inBison == nil {
		p.inBison = t.BisonStates(settings)
	}
	return p.inBison
}

// Unreachable reports whether precedence has taken out a shift on every way to a row, so that no run gets there.
func (p *Parser) Unreachable(n pdt.RowNumber) bool {
	t, isLR := p.table.(lrTable)
	if !isLR || p.Settled() == 0 || !p.hasRow(n) {
		return false
	}
	if p.reachable == nil {
		p.reachable = t.Reachable()
	}
	return !p.reachable[n]
}
