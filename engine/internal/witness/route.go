package witness

// An input and the steps that bring a parser to a cell, whether or not the input is a
// sentence.
//
// The search runs the parser backward from the cell, since the lookahead before a
// shift is fixed by the one after it. It is Earley's algorithm from right to left, on
// every input at once, and takes the shortest steps first. It obeys the table, and
// never goes on from where a run accepts. So it finds a route exactly if there is one.

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/guide"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/pdt"
)

// A Route is an input, and the first steps of a computation on it.
type Route struct {
	Input []grammar.Symbol
	Steps []Step
}

// A Step names an action: by its rule, or by its token if it is a shift.
type Step struct {
	Rule    grammar.RuleNumber
	Token   grammar.Symbol
	Produce *pdt.Action // nil unless the very action is known
}

// Is reports whether the step names an action.
func (s Step) Is(a *pdt.Action) bool { return a.Rule == s.Rule && (s.Produce == nil || s.Produce == a) }

// Steps returns the steps by which the parser builds some trees.
func (m *Map) Steps(trees ...*grammar.Tree) (steps []Step) {
	if m.guide.BottomUp() {
		return BottomUpSteps(trees...)
	}
	for _, tree := range trees {
		steps = slices.Concat(steps, []Step{{Rule: tree.Rule, Token: tree.Symbol}}, m.Steps(tree.Children...))
	}
	return steps
}

// BottomUpSteps returns the steps by which any shift-reduce parser builds some trees.
func BottomUpSteps(trees ...*grammar.Tree) (steps []Step) {
	for _, tree := range trees {
		steps = slices.Concat(steps, BottomUpSteps(tree.Children...), []Step{{Rule: tree.Rule, Token: tree.Symbol}})
	}
	return steps
}

// Building returns the route on which a shift-reduce parser builds some symbols.
func (m *Map) Building(symbols []grammar.Symbol) Route { return routeOf(m.shortestSteps(symbols), nil) }

// shortestSteps returns the steps that parse the shortest string of some symbols.
func (m *Map) shortestSteps(symbols []grammar.Symbol) []Step {
	return m.Steps(m.shortest().trees(symbols, 0, 0)...)
}

// routeOf returns the route whose input is what some steps read, and then a rest.
func routeOf(steps []Step, rest []grammar.Symbol) Route {
	var read []grammar.Symbol
	for _, s := range steps {
		if s.Rule == 0 {
			read = append(read, s.Token)
		}
	}
	return Route{Input: append(read, guide.Tokens(rest)...), Steps: steps}
}

// A retreat has gone back through a way as far as its dot.
type retreat struct {
	retreatKey
	steps []Step // from the dot on
}

type retreatKey struct {
	Place
	y    look.String // the lookahead at the dot
	call *call       // nil if the way leads down to the cell
}

// A call asks how a goal can be parsed, if a given lookahead follows it.
type call struct {
	waiting  []retreat
	finished []retreat
}

type callKey struct {
	goal  *guide.Goal
	after look.String
}

type routeSearch struct {
	*Map
	queue queue[retreat]
	calls map[callKey]*call
}

// RouteTo returns a shortest route to a cell with a conflict, if there is any.
func (m *Map) RouteTo(cell pdt.Cell) (Route, bool) {
	s := &routeSearch{Map: m, calls: map[callKey]*call{}}
	y := m.guide.Table.Universe().String(cell.Lookahead)
	m.guide.Meter.Spend(work.Search, scanCost*len(m.places))
	for _, p := range m.places {
		if m.consults(p, cell.Row) {
			s.push(retreatKey{Place: p, y: y}, nil, nil)
		}
	}
	seen := map[retreatKey]bool{}
	for !s.queue.empty() {
		r := s.queue.pop()
		switch {
		case seen[r.retreatKey], s.passesAcceptance(r):
			continue
		case r.Dot > 0:
			s.passPart(r)
		case r.Goal == nil:
			return routeOf(r.steps, cell.Lookahead), true
		default:
			s.leaveWay(r)
		}
		seen[r.retreatKey] = true
	}
	return Route{}, false
}

// passesAcceptance reports whether some steps begin where a bottom-up parser accepts: its
// stack holds the start symbol alone, and the input has ended.
func (s *routeSearch) passesAcceptance(r retreat) bool {
	start := s.places[0].Way.Parts[0]
	if !s.guide.BottomUp() || r.Dot != 1 || r.Way.Parts[0] != start || len(r.steps) == 0 {
		return false
	}
	return slices.Equal(s.guide.Table.Universe().Symbols(r.y), []grammar.Symbol{grammar.End})
}

// consults reports whether the parser, at a place, produces or reduces by a row.
func (m *Map) consults(p Place, row pdt.RowNumber) bool {
	if p.Dot == len(p.Way.Parts) {
		return m.guide.BottomUp() && p.Goal != nil && p.Way.Row == row
	}
	next := p.Way.Parts[p.Dot]
	return m.guide.TopDown() && !m.guide.Grammar().IsTerminal(next.Symbol) && m.guide.Ways(next)[0].Row == row
}

func (s *routeSearch) push(key retreatKey, first, rest []Step) {
	steps := slices.Concat(first, rest)
	s.guide.Meter.Spend(work.Search, visitCost)
	s.guide.Meter.Hold(work.Search, placeBytes+stepBytes*len(steps))
	s.queue.push(retreat{key, steps}, cost(len(steps)))
}

// pass moves the dot of r back over a part, which some steps parse from lookahead y.
func (s *routeSearch) pass(r retreat, y look.String, steps []Step) {
	r.Dot--
	r.y = y
	s.push(r.retreatKey, steps, r.steps)
}

func (s *routeSearch) passPart(r retreat) {
	part := r.Way.Parts[r.Dot-1]
	if s.guide.Grammar().IsTerminal(part.Symbol) {
		u := s.guide.Table.Universe()
		y := u.String(slices.Concat([]grammar.Symbol{part.Symbol}, u.Symbols(r.y)))
		if s.guide.Allows(part.Row, y, guide.Shift) {
			s.pass(r, y, []Step{{Token: part.Symbol}})
		}
		return
	}
	c := s.call(part, r.y)
	c.waiting = append(c.waiting, r)
	for _, done := range c.finished {
		s.pass(r, done.y, done.steps)
	}
}

func (s *routeSearch) call(goal *guide.Goal, after look.String) *call {
	c := s.calls[callKey{goal, after}]
	if c != nil {
		return c
	}
	c = &call{}
	s.calls[callKey{goal, after}] = c
	for _, way := range s.guide.Ways(goal) {
		end := retreatKey{Place{goal, way, len(way.Parts)}, after, c}
		if s.guide.TopDown() {
			s.push(end, nil, nil)
		} else if s.guide.Allows(way.Row, after, way.Move) {
			s.push(end, []Step{{Rule: way.Rule}}, nil)
		}
	}
	return c
}

// leaveWay goes on from the beginning of a way, into the ways that use its goal.
func (s *routeSearch) leaveWay(r retreat) {
	if s.guide.TopDown() {
		if !s.guide.Allows(r.Way.Row, r.y, r.Way.Move) {
			return
		}
		r.steps = slices.Concat([]Step{{Rule: r.Way.Rule, Produce: r.Way.Produce}}, r.steps)
	}
	if r.call == nil {
		for _, use := range s.uses[r.Goal] {
			s.push(retreatKey{Place: use, y: r.y}, nil, r.steps)
		}
		return
	}
	r.call.finished = append(r.call.finished, r)
	for _, waiting := range r.call.waiting {
		s.pass(waiting, r.y, r.steps)
	}
}
