package pdt

import "github.com/llstep/llstep/engine/grammar"

// A Kind is the textbook's name for an action.
type Kind uint8

// The kinds of action.
const (
	Shift   Kind = iota // read a token: match it top-down, push it bottom-up
	Produce             // replace a nonterminal by the body of a rule
	Reduce              // replace the body of a rule by its head
	Accept              // in tables only, since accepting is no step
	Rewrite             // an LLP entry: pop α, push ω, emit π

	// The steps of recovery from an error, which are in no table.
	Detect     // find that no action applies, and change nothing
	Discard    // throw the next token away
	Pop        // throw the top of the stack away
	ShiftError // push the terminal error, and read nothing
)

// String returns the kind in lower case.
func (k Kind) String() string {
	return [...]string{
		"shift", "produce", "reduce", "accept", "rewrite", "detect", "discard", "pop", "shift error",
	}[k]
}

// An Action pops, pushes, perhaps consumes a token, and emits. Parsers share
// their actions, which must not be changed.
type Action struct {
	Kind Kind
	// Rule is the rule produced or reduced, of the grammar whose symbols are on
	// the stack. A parser that runs on a cover emits the rule's image instead.
	Rule    grammar.RuleNumber
	Pop     int
	Push    []Entry // bottom first
	Consume bool
	Emit    []grammar.RuleNumber
	Reason  Reason
}

// A Basis is the kind of fact on which an action rests. Below, y is the
// lookahead and A → ω the rule.
type Basis uint8

// The bases.
const (
	Blind            Basis = iota // the parser has neither states nor lookahead
	Match                         // the top of the stack is the next token
	Follow                        // y ∈ FIRST_k(ω FOLLOW_k(A)) to produce, y ∈ FOLLOW_k(A) to reduce
	Suffix                        // y ∈ FIRST_k(ωγ$), where γ is the stack below A
	Context                       // y ∈ FIRST_k(ωR), where the top of the stack is [A,R]
	Pushed                        // y is in the set of the last state pushed, which serves several stacks
	ItemOfTop                     // the state on top holds the item, with y among its lookaheads
	Pair                          // the table has this entry for the lookback and y
	DefaultReduction              // the entry for y is blank, and this is the state's default reduction
	Recovery                      // the method of recovery calls for it
	Unreported                    // the error comes too soon after the last one to be reported
)

// A Reason says why an action applies.
type Reason struct {
	Basis Basis
	Row   RowNumber    // the row of the table that holds the action, or NoRow
	Item  grammar.Item // the item that calls for it, unless the basis is Match or Pair
	// Store is α, top first, if the basis is Pair.
	Store []grammar.Symbol
	// RanOut marks an LLP entry whose α was used up before the token came to the
	// top. A table with such an entry cannot run.
	RanOut bool
	// Overruled holds the actions that precedence declarations took out of the cell.
	Overruled []*Action
}

// Recovers reports whether a is in no table, and is taken only because the input has an error.
func (a *Action) Recovers() bool {
	return a.Reason.Basis == DefaultReduction || a.Reason.Basis == Recovery || a.Reason.Basis == Unreported
}

// Output returns what a adds to the parse: Emit without the added rule 0.
func (a *Action) Output() []grammar.RuleNumber {
	if len(a.Emit) > 0 && a.Emit[0] == 0 {
		return a.Emit[1:]
	}
	return a.Emit
}
