// Package generate makes small grammars of a class, to be set as exercises.
//
// Grammars drawn at random are seldom of a rare class and never look like a textbook's.
// So a candidate is put together from idioms, such as lists, brackets and operators, and
// from the patterns that separate the classes. The engine's parsers then say whether
// it is of the class, and the first candidate that is becomes the result.
//
// Nothing depends on time, on the order of a map or on the version of Go, so one wish
// with one seed gives the same grammar everywhere.
// Another release of llstep may give another.
package generate

import (
	"context"
	"errors"
	"fmt"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
)

// A Wish says what grammar is wanted. The zero Wish asks for an LALR(1) grammar.
type Wish struct {
	// Is lists parsers that must have no conflict. A k left at [engine.Least] is the
	// least from 1 to 3 that makes the wish possible.
	Is []engine.Spec
	// Not lists parsers that must have a conflict. A k left at [engine.Least] means
	// every k up to 3.
	Not []engine.Spec
	// Like, if not nil, asks for a grammar of about its size that differs from it in more
	// than names. Unless Is or Not is given, the result is also in the same classes.
	Like *grammar.Grammar
	Seed uint64
}

var (
	// ErrImpossible is wrapped by the error for a wish that no grammar can meet.
	ErrImpossible = errors.New("no grammar is")
	// ErrNotFound is wrapped by the error for a wish that the search did not meet.
	ErrNotFound = errors.New("found no small grammar")
)

const (
	// candidates bounds the search, as does the patience of its judge.
	candidates = 9000
	// choosy is how many candidates are held to what is only preferred.
	choosy = 1500
)

// Grammar returns a reduced grammar that meets the wish. Its Definition has a sample input.
func Grammar(ctx context.Context, w Wish) (*grammar.Grammar, error) {
	goal, err := newGoal(ctx, w)
	if err != nil {
		return nil, err
	}
	dice := newDice(w.Seed)
	goal.style = goal.chooseStyle(dice)
	goal.gather()
	var fallback *grammar.Grammar
	for i := 0; i < candidates && !goal.judge.tired() && (fallback == nil || i < choosy); i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		g := goal.candidate(dice, i)
		if g == nil || !goal.fits(g) || !goal.judge.holds(g, goal.classes) {
			continue
		}
		if goal.prefers(g) {
			return withSample(g, dice)
		}
		if fallback == nil {
			fallback = g
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if fallback == nil {
		return nil, fmt.Errorf("%w that is %s: there may be none, so try another seed or ask for less", ErrNotFound, goal)
	}
	return withSample(fallback, dice)
}
