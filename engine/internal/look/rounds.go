package look

// FIRST_k and FOLLOW_k as a student computes them: every round reads only the
// round before, and the last round changes nothing. This is slower than the
// solvers of first.go, which reach the same sets in another order.

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/work"
)

// FirstRounds returns the sets of each round, by symbol. Round 0 has ε for
// each rule A → ε and nothing else.
func (u *Universe) FirstRounds() [][]Set {
	g, start, rules := u.Grammar, u.firstOfTerminals(), u.usefulRules()[1:]
	for _, r := range rules {
		if len(g.Rule(r).Body) == 0 {
			start[g.Rule(r).Head] = Unit
		}
	}
	return u.iterate(start, func(before, after []Set) {
		for _, r := range rules {
			rule := g.Rule(r)
			after[rule.Head] = u.Union(after[rule.Head], u.product(before, rule.Body))
		}
	})
}

// FollowRounds returns the sets of each round, by symbol. Round 0 has $ for the
// start symbol and nothing else. The closed strings of FIRST_k(β) follow B in
// A → αBβ at once, as textbooks have it, even while FOLLOW_k(A) is still empty.
func (u *Universe) FollowRounds() [][]Set {
	return u.iterate(u.followOfStart(), func(before, after []Set) {
		u.eachUse(func(a, b grammar.Symbol, beta Set) {
			closed, open := u.Split(beta)
			after[b] = u.Union(after[b], u.Union(closed, u.Concat(open, before[a])))
		})
	})
}

func (u *Universe) iterate(start []Set, round func(before, after []Set)) [][]Set {
	rounds := [][]Set{start}
	for {
		u.Meter.Hold(work.Strings, 64*len(start))
		before := rounds[len(rounds)-1]
		after := slices.Clone(before)
		round(before, after)
		if rounds = append(rounds, after); slices.Equal(before, after) {
			return rounds
		}
	}
}
