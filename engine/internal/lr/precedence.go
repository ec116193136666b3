package lr

// Precedence declarations, as in yacc. For k > 1, which yacc does not have, the first
// token of the lookahead stands for the shift.

import (
	"iter"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
)

// Precedence says whether the grammar's declarations settle conflicts.
type Precedence bool

// A move is the reduction by a rule, or the shift.
type move grammar.RuleNumber

// Rule 0 is never reduced, so its number is free.
const shiftMove move = 0

// contest sets the shift of a token against the reduction by a rule, and reports which
// of them stay. The higher precedence wins, and at one level the associativity decides.
func contest(token, rule grammar.Precedence) (shifts, reduces bool) {
	switch {
	case token.Rank == 0 || rule.Rank == 0:
		return true, true
	case token.Rank > rule.Rank:
		return true, false
	case token.Rank < rule.Rank:
		return false, true
	}
	switch token.Associativity {
	case grammar.LeftAssoc:
		return false, true
	case grammar.RightAssoc:
		return true, false
	case grammar.NonAssoc:
		return false, false
	default:
		return true, true
	}
}

// A settlement is the moves of a cell, after precedence has had its say.
type settlement struct {
	kept, overruled []move
	// isError says that %nonassoc has made the cell an error, whatever reductions are kept.
	// If several are, they still count as a conflict, as in Bison.
	isError bool
}

// settle decides a cell that holds the shift of a token and some reductions. It sets each
// reduction in turn against the shift, for as long as the shift stays.
func settle(g *grammar.Grammar, token grammar.Symbol, reductions []move) (s settlement) {
	shifts := true
	for _, reduce := range reductions {
		reduces := true
		if shifts {
			shifts, reduces = contest(g.TerminalPrecedence(token), g.RulePrecedence(grammar.RuleNumber(reduce)))
			s.isError = !shifts && !reduces
		}
		if reduces {
			s.kept = append(s.kept, reduce)
		} else {
			s.overruled = append(s.overruled, reduce)
		}
	}
	if shifts {
		s.kept = append([]move{shiftMove}, s.kept...)
	} else {
		s.overruled = append([]move{shiftMove}, s.overruled...)
	}
	return s
}

// inEffect returns the moves as a run finds them: an error entry hides every reduction.
func (s settlement) inEffect() settlement {
	if s.isError {
		return settlement{overruled: append(s.overruled, s.kept...)}
	}
	return s
}

// SettledCells yields the cells from which precedence took an action.
func (p *parser) SettledCells() iter.Seq[pdt.Cell] {
	return func(yield func(pdt.Cell) bool) {
		for q := range pdt.State(p.States()) {
			if p.outline(q).adequate() {
				continue
			}
			row := p.actionRow(q)
			for y := range p.u.All(p.u.Overlap(row)) {
				if len(p.moves(q, row, y).overruled) > 0 && !yield(*p.cell(q, y)) {
					return
				}
			}
		}
	}
}

// NeverReduced returns the rules whose reduction precedence has taken out of every cell.
func (p *parser) NeverReduced() (rules []grammar.RuleNumber) {
	g := p.u.Grammar
	isReduced := make([]bool, len(g.Rules()))
	for q := range pdt.State(p.States()) {
		for i, reduce := range p.outline(q).reductions {
			r := reduce.rule
			isReduced[r] = isReduced[r] || g.RulePrecedence(r).Rank == 0 || p.keepsReduction(q, i)
		}
	}
	for r := grammar.RuleNumber(1); int(r) < len(isReduced); r++ {
		if g.Useful(r) && !isReduced[r] {
			rules = append(rules, r)
		}
	}
	return rules
}

// keepsReduction reports whether a reduction of the outline of q is left in some cell.
func (p *parser) keepsReduction(q pdt.State, i int) bool {
	o := p.outline(q)
	if o.adequate() {
		return true
	}
	row := p.actionRow(q)
	for y := range p.u.All(row.reducesOn(i)) {
		if slices.Contains(p.moves(q, row, y).inEffect().kept, move(o.reductions[i].rule)) {
			return true
		}
	}
	return false
}
