// Package pdt is the one abstraction of llstep: the pushdown transducer.
//
// Every parser rewrites the top of a stack under a lookahead, consumes at most
// one token and emits rules. A [Transducer] only says where it starts, which
// actions apply and why, and when it is done. One [Stepper] runs them all.
//
// Glossary:
//
//   - A configuration is a stack and a position in the input.
//   - A computation is a list of actions, each applying to the configuration
//     that the one before it left. A step is one of them.
//   - A fork is a configuration to which several actions apply.
package pdt

import (
	"slices"

	"github.com/llstep/llstep/engine/grammar"
)

// A Transducer is a pushdown transducer, deterministic or not.
type Transducer interface {
	// Start returns the initial stack, bottom first.
	Start() []Entry
	// Actions appends the actions that apply to c to a list and returns it: a
	// shift first, then the others by rule. The same action is the same pointer.
	Actions(list []*Action, c Config) []*Action
	// Final reports whether c accepts.
	Final(c Config) bool
}

// A State is the number of a state of a parser's machine.
type State int32

// NoState marks a stack entry that is a plain symbol.
const NoState State = -1

// An Entry is one element of the stack. At the bottom of the stack of a parser
// with states, Symbol is grammar.NoSymbol.
type Entry struct {
	Symbol grammar.Symbol
	State  State
}

// A Label is how a stack entry is written.
type Label struct {
	Text   string // the whole entry: E', [baB], [A,{ab}], or "a 5" for a symbol under state 5
	Detail string // what the entry holds besides its symbol, if anything
}

// A Config is a configuration.
type Config struct {
	Stack    []Entry // bottom first
	Input    []grammar.Symbol
	Position int // the number of tokens consumed
}

// Top returns the top of the stack, or an entry of no symbol and no state.
func (c Config) Top() Entry {
	if len(c.Stack) == 0 {
		return Entry{grammar.NoSymbol, NoState}
	}
	return c.Stack[len(c.Stack)-1]
}

// Rest returns the remaining input.
func (c Config) Rest() []grammar.Symbol { return c.Input[c.Position:] }

// Next returns the next token, or grammar.End.
func (c Config) Next() grammar.Symbol {
	if c.Position == len(c.Input) {
		return grammar.End
	}
	return c.Input[c.Position]
}

// Lookahead returns the next k tokens, or fewer and then grammar.End.
func (c Config) Lookahead(k int) []grammar.Symbol {
	if rest := c.Rest(); len(rest) < k {
		return append(slices.Clip(rest), grammar.End)
	}
	return slices.Clip(c.Rest()[:k])
}

// Apply takes action a, changing the stack in place.
func (c *Config) Apply(a *Action) {
	c.Stack = append(c.Stack[:len(c.Stack)-a.Pop], a.Push...)
	if a.Consume {
		c.Position++
	}
}

// Clone returns c with a stack of its own.
func (c Config) Clone() Config {
	c.Stack = slices.Clone(c.Stack)
	return c
}

// TopFirst returns the symbols of some stack entries from the top down. It is never nil.
func TopFirst(entries []Entry) []grammar.Symbol {
	symbols := make([]grammar.Symbol, 0, len(entries))
	for _, e := range slices.Backward(entries) {
		if e.Symbol != grammar.NoSymbol {
			symbols = append(symbols, e.Symbol)
		}
	}
	return symbols
}
