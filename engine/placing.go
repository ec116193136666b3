package engine

// Where a new line of precedence goes among those that a grammar has. The order of the lines
// is what decides how a + b < c groups, so a line in the wrong place gives wrong trees.

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/notation/ranks"
)

// A linePlace is a place among the lines that declare precedence.
type linePlace struct {
	relation lineRelation
	anchor   string // a name on the line that beforeLine and inLine speak of
}

type lineRelation uint8

const (
	alone lineRelation = iota // the grammar has no such lines
	beforeAll
	beforeLine
	inLine
	afterAll
)

// asWritten returns the grammar without the precedence that llstep adds to behave as a generator does.
func (e *explainer) asWritten() *grammar.Definition {
	if e.written == nil {
		e.written = new(ranks.Written(e.g.Definition()))
	}
	return e.written
}

// placesOf returns a place for each level of a proposal.
func (e *explainer) placesOf(p proposal) []linePlace {
	written := e.asWritten().Precedence
	places := make([]linePlace, len(p.levels))
	for i, level := range p.levels {
		switch {
		case len(written) == 0:
			places[i] = linePlace{relation: alone}
		case p.isUsual:
			places[i] = usualPlace(e.g, written, level)
		default:
			places[i] = linePlace{relation: afterAll}
		}
	}
	return places
}

// usualPlace puts a level in the first line that has an equal of its operators, or else before
// the first whose operators usually bind more tightly.
func usualPlace(g *grammar.Grammar, written []grammar.Level, level grammar.Level) linePlace {
	own := usualRank(g, level.Names[0])
	for _, line := range written {
		isEqual := func(name string) bool { return own > 0 && usualRank(g, name) == own }
		if i := slices.IndexFunc(line.Names, isEqual); i >= 0 {
			return linePlace{inLine, line.Names[i]}
		}
	}
	for n, line := range written {
		i := slices.IndexFunc(line.Names, func(name string) bool { return usualRank(g, name) > own })
		switch {
		case i >= 0 && n == 0:
			return linePlace{relation: beforeAll}
		case i >= 0:
			return linePlace{beforeLine, line.Names[i]}
		}
	}
	return linePlace{relation: afterAll}
}

// withLines returns the written lines with each of some levels in its place.
func withLines(written, levels []grammar.Level, places []linePlace) (lines []grammar.Level) {
	take := func(isHere func(linePlace) bool) (taken []grammar.Level) {
		for i, place := range places {
			if isHere(place) {
				taken = append(taken, levels[i])
			}
		}
		return taken
	}
	lines = take(func(p linePlace) bool { return p.relation == alone || p.relation == beforeAll })
	for _, line := range written {
		at := func(relation lineRelation) []grammar.Level {
			return take(func(p linePlace) bool { return p.relation == relation && slices.Contains(line.Names, p.anchor) })
		}
		lines = append(lines, at(beforeLine)...)
		for _, level := range at(inLine) {
			line.Names = slices.Concat(line.Names, level.Names)
		}
		lines = append(lines, line)
	}
	return append(lines, take(func(p linePlace) bool { return p.relation == afterAll })...)
}
