package ll

// The strong LL(k) and Lewis–Stearns parsers. Both produce A → ω on
// FIRST_k(ωR), for a set R of what can lie below A. Lewis–Stearns keeps the
// exact R beside each symbol on the stack, and can have exponentially many rows.
// The strong parser takes FOLLOW_k(A), the union of them all, and has one row
// for each nonterminal.

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/table"
	"github.com/llstep/llstep/engine/pdt"
)

// A context is [X, R].
type context struct {
	symbol grammar.Symbol
	below  look.Set
}

// contextual is a parser whose stack entries are contexts. The state of an entry
// numbers its context, among those of nonterminals (the rows) or of terminals.
type contextual struct {
	produceShift
	exact                   bool
	numbers                 map[context]pdt.State
	nonterminals, terminals []context
}

// Strong returns the strong LL(k) parser. At k = 0 it is the produce-shift parser.
func Strong(u *look.Universe) table.TopDown {
	t := &contextual{produceShift: produceShift{u: u}, numbers: map[context]pdt.State{}}
	for _, a := range u.Grammar.Nonterminals() {
		if len(u.Grammar.Alternatives(a)) > 0 {
			t.entry(a, look.Empty) // puts the rows in the grammar's order
		}
	}
	return t.build(pdt.Follow)
}

// LewisStearns returns the LL(k) parser whose stack holds pairs [X, R].
func LewisStearns(u *look.Universe) table.TopDown {
	t := &contextual{produceShift: produceShift{u: u}, numbers: map[context]pdt.State{}, exact: true}
	return t.build(pdt.Context)
}

func (t *contextual) build(basis pdt.Basis) table.TopDown {
	u, g := t.u, t.u.Grammar
	if u.K == 0 {
		basis = pdt.Blind
	}
	t.rowOf = func(stack []pdt.Entry) pdt.RowNumber { return pdt.RowNumber(stack[len(stack)-1].State) }
	t.start = []pdt.Entry{t.entry(g.Start(), u.EndSet())}
	for n := pdt.RowNumber(0); int(n) < len(t.rows); n++ {
		top := t.nonterminals[n]
		for _, r := range g.Alternatives(top.symbol) {
			var push []pdt.Entry
			for i, x := range g.Rule(r).Body {
				below := look.Empty
				if t.exact {
					below = u.Concat(u.FirstAfter(r, i+1), top.below)
				}
				push = append(push, t.entry(x, below))
			}
			slices.Reverse(push)
			t.addProduce(n, r, push, u.Concat(u.FirstAfter(r, 0), top.below), basis)
		}
	}
	return t
}

// entry returns the stack entry [x, below], and adds its row if it is new.
func (t *contextual) entry(x grammar.Symbol, below look.Set) pdt.Entry {
	if !t.exact {
		below = t.u.Follow(x)
	}
	c := context{x, below}
	number, known := t.numbers[c]
	if !known {
		if t.u.Grammar.IsTerminal(x) {
			number, t.terminals = pdt.State(len(t.terminals)), append(t.terminals, c)
		} else {
			number, t.nonterminals = pdt.State(t.addRow(x)), append(t.nonterminals, c)
		}
		t.numbers[c] = number
	}
	return pdt.Entry{Symbol: x, State: number}
}

func (t *contextual) label(c context) pdt.Label {
	name := t.u.Grammar.Name(c.symbol)
	if !t.exact {
		return pdt.Label{Text: name}
	}
	below := table.Braces(t.u, c.below)
	return pdt.Label{Text: "[" + name + "," + below + "]", Detail: below}
}

func (t *contextual) Label(stack []pdt.Entry) pdt.Label {
	top := stack[len(stack)-1]
	if t.u.Grammar.IsTerminal(top.Symbol) {
		return t.label(t.terminals[top.State])
	}
	return t.label(t.nonterminals[top.State])
}

func (t *contextual) Heading(n pdt.RowNumber) pdt.Heading {
	return pdt.Heading{Text: t.label(t.nonterminals[n]).Text, Nonterminal: t.rows[n].head, State: pdt.State(n)}
}

func (t *contextual) Core(pdt.RowNumber) pdt.State { return pdt.NoState }

func (t *contextual) States() int { return len(t.rows) }

// State shows a row as a state: its rules, and the rows that they put on the stack.
func (t *contextual) State(q pdt.State) pdt.ItemSet {
	set, seen := pdt.ItemSet{Name: t.label(t.nonterminals[q]).Text, Parent: pdt.NoState}, map[pdt.Entry]bool{}
	for i, a := range t.rows[q].actions {
		item := pdt.LookaheadItem{Item: a.Reason.Item, Next: grammar.NoSymbol, From: -1}
		if t.u.K > 0 {
			item.Lookaheads = t.u.Strings(t.rows[q].sets[i])
		}
		set.Items = append(set.Items, item)
		for _, e := range slices.Backward(a.Push) {
			if !t.u.Grammar.IsTerminal(e.Symbol) && !seen[e] {
				seen[e], set.Transitions = true, append(set.Transitions, pdt.Transition{Symbol: e.Symbol, To: e.State})
			}
		}
	}
	return set
}
