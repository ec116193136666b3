package engine

// How the sets come about, look by look.

import (
	"context"
	"fmt"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/work"
)

// A Method is a way to compute FIRST_k and FOLLOW_k. Each goes over the rules in order,
// round after round, until a round changes nothing, and all reach the same sets.
// Its value is its name.
type Method string

// The methods.
const (
	// InRounds is the method of [Sets.Rounds]. A round reads the sets as the round before
	// left them, and a rule adds nothing to FIRST_k while one of its symbols has an
	// empty set. Round 0 of FIRST_k looks at the rules A → ε alone.
	InRounds Method = "rounds"
	// ByHand reads the sets as they stand, and goes along a body only as far as it must.
	// So at k = 1, A → id B gives id at once, even while the set of B is empty. Its
	// FIRST_k begins with round 1.
	ByHand Method = "hand"
)

// A Working is one look at a rule. For FIRST_k the target is the rule's head. For
// FOLLOW_k it is one nonterminal of the body, and round 0 is the one look at rule 0,
// which gives the start symbol the end marker and has no operands.
type Working struct {
	Round  int
	Rule   grammar.RuleNumber
	Place  int            // for FOLLOW_k, the index of the target in the body
	Target grammar.Symbol // the nonterminal whose set may grow
	// Operands are the sets that the look read. For FIRST_k they are those of the body.
	// For B in A → αBβ they are those of β, and then FOLLOW_k(A). [ByHand] lists only
	// those that it needed.
	Operands []Operand
	// Result is the product ⊕ of the operands, or {ε} if there are none. A string that
	// is already complete survives an empty operand, except in FIRST_k by [InRounds].
	Result [][]grammar.Symbol
	Added  [][]grammar.Symbol // the strings of Result that the target's set did not yet have
}

// An Operand is FIRST_k or FOLLOW_k of a symbol, as it stood when a look read it.
type Operand struct {
	Symbol grammar.Symbol
	Follow bool
	Set    [][]grammar.Symbol
}

// Workings lists every look at a useful rule by which a method computes the sets,
// also those that add nothing. No look of the last round adds anything, so that round
// shows why a string is not in a set. The lists of strings are shared, and must not
// be changed.
func (s *Sets) Workings(ctx context.Context, method Method) (first, follow []Working, err error) {
	if method != InRounds && method != ByHand {
		return nil, nil, fmt.Errorf("there is no method %q: choose from %s, %s", method, ByHand, InRounds)
	}
	err = work.Do(ctx, "working out the sets", func(m *work.Meter) {
		u := look.New(s.Grammar, s.K, m)
		sheet := look.Worksheet{Universe: u, ByHand: method == ByHand}
		sheet.Record = func(w look.Working) { first = append(first, spellWorking(u, w)) }
		sheet.First()
		sheet.Record = func(w look.Working) { follow = append(follow, spellWorking(u, w)) }
		sheet.Follow()
	})
	if err != nil {
		return nil, nil, err
	}
	return first, follow, nil
}

func spellWorking(u *look.Universe, w look.Working) Working {
	u.Meter.PayFor(keepWorking, len(w.Operands))
	operands := make([]Operand, len(w.Operands))
	for i, operand := range w.Operands {
		operands[i] = Operand{Symbol: operand.Symbol, Follow: operand.Follow, Set: u.Strings(operand.Set)}
	}
	return Working{
		Round: w.Round, Rule: w.Rule, Place: w.Place, Target: w.Target,
		Operands: operands, Result: u.Strings(w.Result), Added: u.Strings(w.Added),
	}
}
