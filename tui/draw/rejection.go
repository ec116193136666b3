package draw

import (
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
)

// Why no action applies.

// Rejection says where a run failed and what was expected there, and then why the
// parser stopped. The run must be rejected, and at its last step.
func Rejection(r *engine.Run) (where, why string) {
	g, rejection, c := r.Parser().StackGrammar(), r.Rejection(), r.Config()
	if stray := r.Input().Stray; stray != nil && rejection.Token >= stray.Position {
		why = fmt.Sprintf("%q is no terminal of the grammar", stray.Text)
		if len(stray.Nearest) > 0 {
			why += "; the nearest are " + strings.Join(stray.Nearest, "  ")
		}
		return fmt.Sprintf("at token %d (line %d, column %d)", stray.Position+1, stray.Line, stray.Column), why
	}
	where = "at the end of the input"
	if rejection.Token < len(c.Input) {
		where = fmt.Sprintf("at token %d (%s)", rejection.Token+1, g.Name(c.Input[rejection.Token]))
	}
	if expected := rejection.Expected; len(expected) > 0 {
		where += fmt.Sprintf(": expected %s, found %s", alternatives(g, expected, 2*reasonMembers), g.Spell(c.Lookahead(len(slices.MaxFunc(expected, byLength)))))
	}
	if why = whyStuck(r) + lastOverruling(r); rejection.Diverted {
		why += "; but the input is a sentence, so step back and choose otherwise"
	}
	return where, why
}

// lastOverruling names a recent step that precedence decided, since that can lose a sentence.
func lastOverruling(r *engine.Run) string {
	const recent = 1000
	for step := r.Step() - 1; step >= max(0, r.Step()-recent); step-- {
		if lost := r.Computation()[step].Reason.Overruled; len(lost) > 0 {
			return fmt.Sprintf("; at step %d precedence overruled a %s, which might have gone further", step, lost[0].Kind)
		}
	}
	return ""
}

func byLength(v, w []grammar.Symbol) int { return len(v) - len(w) }

func whyStuck(r *engine.Run) string {
	p, c := r.Parser(), r.Config()
	g := p.StackGrammar()
	row, y := p.Locate(c)
	switch {
	case len(r.Options()) > 0:
		return "actions still apply, but none of them leads any further"
	case row == pdt.NoRow && p.HasPairs():
		return "no sentence has this lookback"
	case row == pdt.NoRow && c.Top().Symbol == grammar.NoSymbol:
		return "the stack is used up, but input is left"
	case row == pdt.NoRow:
		return fmt.Sprintf("%s is on top of the stack, but the next token is %s", g.Name(c.Top().Symbol), g.Name(c.Next()))
	}
	cell := pdt.Cell{Row: row, Lookahead: y}
	if !slices.Contains(y, grammar.NoSymbol) {
		cell = p.Cell(row, y)
	}
	switch {
	case len(cell.Overruled) > 0:
		return Overruled(p, cell)
	case len(cell.Actions) > 0 && p.HasPairs():
		return fmt.Sprintf("%s needs %s on top of the stack, and that is not there", Place(p, cell), g.Spell(cell.Actions[0].Reason.Store))
	case len(cell.Actions) > 0:
		return fmt.Sprintf("%s cannot shift %s, and has nothing to reduce", Place(p, cell), g.Name(c.Next()))
	}
	return "the table has no entry for " + Place(p, cell)
}

// Blank says why a cell has no action.
func Blank(p *engine.Parser, cell pdt.Cell) string {
	g, row := p.StackGrammar(), p.Heading(cell.Row)
	switch y := g.Spell(cell.Lookahead); {
	case len(cell.Overruled) > 0:
		return Overruled(p, cell)
	case p.HasPairs():
		return fmt.Sprintf("in no sentence does %s follow %s", y, row.Text)
	case row.Nonterminal != grammar.NoSymbol:
		return fmt.Sprintf("%s is in the lookahead set of no rule of %s", y, g.Name(row.Nonterminal))
	default:
		return fmt.Sprintf("no item of state %s shifts or reduces on %s", row.Text, y)
	}
}
