package lr

import "github.com/llstep/llstep/engine/grammar"

// A move is the reduction by a rule, or the shift.
type move grammar.RuleNumber

const shiftMove move = 0

// settle applies yacc's rules to a cell that holds the shift of a and some
// reductions. It sets each reduction in turn against the shift, for as long as
// the shift stays, if both have a precedence: the higher wins, and at one level
// the associativity decides.
func settle(g *grammar.Grammar, a grammar.Symbol, reductions []move) (kept, overruled []move) {
	token, shifts, forbidden := g.TerminalPrecedence(a), true, false
	for _, reduce := range reductions {
		rule, reduces := g.RulePrecedence(grammar.RuleNumber(reduce)), true
		switch {
		case !shifts || token.Rank == 0 || rule.Rank == 0:
		case token.Rank != rule.Rank:
			shifts, reduces = token.Rank > rule.Rank, token.Rank < rule.Rank
		case token.Associativity != grammar.NoAssoc:
			shifts, reduces = token.Associativity == grammar.RightAssoc, token.Associativity == grammar.LeftAssoc
			forbidden = token.Associativity == grammar.NonAssoc
		}
		if reduces {
			kept = append(kept, reduce)
		} else {
			overruled = append(overruled, reduce)
		}
	}
	if forbidden && len(kept) == 1 { // yacc's error entry hides a lone reduction, but not a conflict
		kept, overruled = nil, append(overruled, kept...)
	}
	if shifts {
		return append([]move{shiftMove}, kept...), overruled
	}
	return kept, append([]move{shiftMove}, overruled...)
}
