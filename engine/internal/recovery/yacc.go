package recovery

// Recovery by error rules, as in yacc.
//
// The terminal error stands in a rule for a stretch of wrong input, as in
// stmt → error ;. When no action applies, the parser
//
//  1. reports the error, unless it has shifted fewer than three tokens since the last;
//  2. discards the next token if it has shifted none since the last, or gives up if the
//     input has ended;
//  3. pops entries until the state on top shifts error, or gives up if none does;
//  4. shifts error, and goes on.
//
// It meets errors later than its table says, because of default reductions: a state that
// does not shift error takes its most frequent reduction in place of every blank entry.
// That decides which states are still on the stack in step 3.
//
// Between two errors a token is shifted or discarded, so recovery ends.
//
// The details are those of Bison's parsers in C. Two kinds of step that change nothing are
// left out: popping error only to shift it again, and emptying the stack before giving up.
// It departs in a state that %nonassoc has left no action at all. Bison fails there without
// reading the next token, so that it may discard nothing and never end. This always discards.

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/table"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/pdt"
)

// quietTokens is how many tokens must be shifted after an error before another is reported.
const quietTokens = 3

// Defaults says whether a parser has default reductions.
type Defaults bool

type yacc struct {
	*runner
	machine    table.BottomUp
	errorToken grammar.Symbol // grammar.NoSymbol if the grammar has none
	defaults   Defaults
	rows       map[pdt.State]yaccRow
}

// A yaccRow is what yacc adds to the row of a state.
type yaccRow struct {
	shiftError  *pdt.Action        // nil if the state does not shift error
	defaultRule grammar.RuleNumber // 0 if it has no default reduction
}

// ErrorToken returns the terminal error, or grammar.NoSymbol if no useful rule has it.
func ErrorToken(g *grammar.Grammar) grammar.Symbol {
	x, found := g.Lookup("error")
	if !found || !g.IsTerminal(x) {
		return grammar.NoSymbol
	}
	for r, rule := range g.Rules() {
		if g.Useful(grammar.RuleNumber(r)) && slices.Contains(rule.Body, x) {
			return x
		}
	}
	return grammar.NoSymbol
}

// ByErrorRules returns the computation of an LR parser that recovers as yacc does.
func ByErrorRules(
	t table.BottomUp, defaults Defaults, input []grammar.Symbol, choose Chooser, m *work.Meter,
) Computation {
	p := &yacc{
		runner: newRunner(t, input, choose, m), machine: t, defaults: defaults,
		errorToken: ErrorToken(t.Universe().Grammar), rows: map[pdt.State]yaccRow{},
	}
	shifted := quietTokens // since the last error
	for !t.Final(p.config) {
		a := p.action()
		if a == nil {
			a = p.defaultReduction()
		}
		if a != nil {
			if p.wouldLoop(a) {
				return p.end(Loops)
			}
			if a.Consume {
				shifted++
			}
			p.take(a)
			continue
		}
		switch {
		case p.atStray():
			return p.end(Stray)
		case shifted >= quietTokens:
			p.report(p.wrongToken())
		case shifted > 0:
			p.take(hush)
		case p.config.Next() == grammar.End:
			return p.end(InputEnded)
		default:
			p.take(discard)
		}
		if !p.resume() {
			return p.end(NoState)
		}
		shifted = 0
	}
	return p.end(Finished)
}

// resume pops down to a state that shifts error, and shifts it. It reports whether there is one.
func (p *yacc) resume() bool {
	stack := p.config.Stack
	height := len(stack)
	for height > 0 && p.row(stack[height-1].State).shiftError == nil {
		height--
	}
	if height == 0 {
		return false
	}
	p.seen = p.seen[:0]
	if height == len(stack)-1 && p.config.Top().Symbol == p.errorToken && p.Actions[len(p.Actions)-1] == discard {
		return true // error is in its place already
	}
	for len(p.config.Stack) > height {
		p.take(pop)
	}
	p.take(p.row(p.config.Top().State).shiftError)
	return true
}

// defaultReduction returns the action for a blank entry, or nil. An entry that %nonassoc
// has made an error is not blank.
func (p *yacc) defaultReduction() *pdt.Action {
	u := p.table.Universe()
	q := p.config.Top().State
	r := p.row(q).defaultRule
	if r == 0 || u.Grammar.EndMarked(r) {
		return nil
	}
	if y := u.Find(p.config.Rest()); u.Has(p.table.Lookaheads(pdt.RowNumber(q)), y) {
		return nil
	}
	rule := u.Grammar.Rule(r)
	length := len(rule.Body)
	uncovered := p.config.Stack[len(p.config.Stack)-1-length].State
	p.meter.Hold(work.Steps, actionBytes)
	return &pdt.Action{
		Kind: pdt.Reduce, Rule: r, Pop: length, Emit: []grammar.RuleNumber{r},
		Push:   []pdt.Entry{{Symbol: rule.Head, State: p.machine.Goto(uncovered, rule.Head)}},
		Reason: pdt.Reason{Basis: pdt.DefaultReduction, Row: pdt.RowNumber(q), Item: grammar.Item{Rule: r, Dot: length}},
	}
}

func (p *yacc) row(q pdt.State) yaccRow {
	row, known := p.rows[q]
	if known {
		return row
	}
	cells := table.Cells(p.table, pdt.RowNumber(q), p.table.Lookaheads(pdt.RowNumber(q)))
	p.meter.Spend(work.Steps, stepCost*len(cells))
	row.shiftError = p.shiftError(q, cells)
	if row.shiftError == nil && p.defaults {
		row.defaultRule = mostFrequentReduction(cells)
	}
	p.rows[q] = row
	return row
}

// shiftError returns the shift of error in a state, or nil if it has none or precedence has taken it out.
func (p *yacc) shiftError(q pdt.State, cells []pdt.Cell) *pdt.Action {
	if p.errorToken == grammar.NoSymbol {
		return nil
	}
	shiftsError := func(cell pdt.Cell) bool {
		isForError := len(cell.Lookahead) == 0 || cell.Token() == p.errorToken
		return isForError && len(cell.Actions) > 0 && cell.Actions[0].Kind == pdt.Shift
	}
	next := p.machine.Goto(q, p.errorToken)
	if next == pdt.NoState || !slices.ContainsFunc(cells, shiftsError) {
		return nil
	}
	items := p.table.State(q).Items
	item := items[slices.IndexFunc(items, func(item pdt.LookaheadItem) bool { return item.Next == p.errorToken })]
	return &pdt.Action{
		Kind: pdt.ShiftError, Push: []pdt.Entry{{Symbol: p.errorToken, State: next}},
		Reason: pdt.Reason{Basis: pdt.Recovery, Row: pdt.NoRow, Item: item.Item},
	}
}

// mostFrequentReduction returns the rule that wins most cells, the earlier of two, or 0 if none wins any.
func mostFrequentReduction(cells []pdt.Cell) grammar.RuleNumber {
	wins := map[grammar.RuleNumber]int{}
	var best grammar.RuleNumber
	for _, cell := range cells {
		if len(cell.Actions) == 0 || cell.Actions[0].Kind != pdt.Reduce {
			continue
		}
		r := cell.Actions[0].Rule
		wins[r]++
		if wins[r] > wins[best] || wins[r] == wins[best] && r < best {
			best = r
		}
	}
	return best
}
