package engine

// An input, and choices, that bring a run to a conflict.

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/witness"
	"github.com/llstep/llstep/engine/pdt"
)

// stepThrough takes the first route on which a run meets the cell. One that
// needs no choices is better.
func (e *explainer) stepThrough(f *finding) {
	for _, route := range f.routes {
		if e.meets(f, route.Input, Choices{}) {
			return
		}
	}
	for _, route := range f.routes {
		if e.steer(f, route) {
			return
		}
	}
}

// findRoute finds an input for a cell that no example reaches.
func (e *explainer) findRoute(f *finding) {
	if f.Step >= 0 {
		return
	}
	route, found := e.places().RouteTo(f.Cell)
	if found && e.steerPastAcceptance(f, route) {
		return
	}
	if e.hasStates() {
		return
	}
	// A parser without states also builds stacks that begin no sentence.
	for _, a := range f.Cell.Actions {
		if a.Kind == pdt.Reduce && e.steerPastAcceptance(f, e.places().Building(e.g.Rule(a.Rule).Body)) {
			return
		}
	}
}

// steerPastAcceptance is steer for a route that a run may leave early, because it accepts on the way.
// Without lookahead, one more token of input prevents that and changes nothing else.
func (e *explainer) steerPastAcceptance(f *finding, route witness.Route) bool {
	if e.steer(f, route) {
		return true
	}
	if e.spec.K > 0 || len(e.g.Terminals()) == 0 {
		return false
	}
	route.Input = append(slices.Clip(route.Input), e.g.Terminals()[0])
	return e.steer(f, route)
}

// steer makes as few of the choices of a route as bring a run to the cell.
func (e *explainer) steer(f *finding, route witness.Route) bool {
	if e.meets(f, route.Input, Choices{}) {
		return true
	}
	var numbers []int
	c := e.initial(route.Input)
	for _, a := range e.replay(route) {
		if e.consults(c, f.Cell) {
			break
		}
		if options := e.Actions(nil, c); len(options) > 1 {
			numbers = append(numbers, 1+slices.Index(options, a))
		}
		c.Apply(a)
	}
	if !e.consults(c, f.Cell) {
		return false
	}
	for n := 1; n <= len(numbers); n++ {
		if e.meets(f, route.Input, Choices{Actions: numbers[:n:n]}) {
			return true
		}
	}
	// On an input that is no sentence, the search may give up before it gets there.
	if e.meets(f, route.Input, Choices{Actions: numbers, First: true}) {
		return true
	}
	return e.meets(f, route.Input, Choices{Actions: append(numbers, 1)})
}

// meets reports whether a run consults the cell, and if so makes it the one to step through.
func (e *explainer) meets(f *finding, w []grammar.Symbol, choices Choices) bool {
	chosen, rest, err := e.compute(w, choices, e.meter)
	if err != nil {
		return false
	}
	steps := slices.Concat(chosen, rest.Actions)
	c := e.initial(w)
	step := 0
	for ; !e.consults(c, f.Cell); step++ {
		if step == len(steps) {
			return false
		}
		c.Apply(steps[step])
	}
	if step == len(steps) && !rest.Accepted && len(e.Actions(nil, c)) > 1 { // the run gives up, and shows no fork
		return false
	}
	f.Sentence = w
	f.Step = step
	f.Choices = choices
	return true
}

// replay returns the actions of a route, as far as the table allows them.
func (p *Parser) replay(route witness.Route) (actions []*pdt.Action) {
	c := p.initial(route.Input)
	for _, step := range route.Steps {
		options := p.Actions(nil, c)
		i := slices.IndexFunc(options, step.Is)
		if i < 0 {
			break
		}
		c.Apply(options[i])
		actions = append(actions, options[i])
	}
	return actions
}
