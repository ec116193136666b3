package engine

import (
	"context"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/ll"
	"github.com/llstep/llstep/engine/internal/llp"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/lr"
	"github.com/llstep/llstep/engine/internal/table"
	"github.com/llstep/llstep/engine/transform"
)

// A Kind is a family of parsers. Its value is its short name, as [ParseSpec] reads it.
type Kind string

// The kinds of parser. A kind does not imply a k: Spec{Kind: LALR} is LALR(0), and
// yacc's parser is Spec{Kind: LALR, K: 1}.
const (
	SLL          Kind = "sll"
	LL           Kind = "ll"
	SimpleLL     Kind = "ll-simple"
	LewisStearns Kind = "lewis-stearns"
	LALL         Kind = "lall"
	LLP          Kind = "llp"
	TopDown      Kind = "top-down"
	LR           Kind = "lr"
	LALR         Kind = "lalr"
	SLR          Kind = "slr"
	PLR          Kind = "plr"
	BottomUp     Kind = "bottom-up"
)

// A construction is a row of the registry: all that the rest of llstep knows of a kind.
type construction struct {
	kind    Kind
	name    string // without its parameters
	summary string
	emits   grammar.ParseKind

	// Its parameters.
	minK          int
	withLookahead Kind // the kind that adds lookahead, if this one has no k
	lookback      bool // it has a q, and a PSLS cut
	split         bool // it has an l

	// Its place among the others.
	class     int    // if its conflict-free grammars are a class with a name, its place in their list, from 1
	includes  []Kind // the classes that this class directly includes at equal k
	canonical Kind   // the kind that tells all contexts apart, if this one does not
	merges    bool   // its states are those of the canonical kind, merged
	textbook  Kind   // the kind whose table at k = 1 the textbooks print in place of this one's

	// What it can do.
	machine          bool // it has a machine of item sets
	usesPrecedence   bool // precedence declarations settle its conflicts
	needsDeterminism bool // it cannot run with a conflict

	// stack returns the grammar whose symbols go on the stack, if that is not the user's.
	stack func(context.Context, *grammar.Grammar) (*grammar.Grammar, error)
	// restsOn, if set, builds a table that must have no conflict before build can work.
	restsOn func(*look.Universe) table.TopDown
	build   func(*look.Universe, Spec) table.Table
}

var registry = []construction{
	{
		kind: SLL, name: "SLL",
		summary: "strong LL(k): the textbook's table, from FIRST and FOLLOW",
		class:   1, includes: []Kind{LLP}, canonical: LL,
		build: func(u *look.Universe, _ Spec) table.Table { return ll.Strong(u) },
	},
	{
		kind: LL, name: "canonical LL",
		summary: "canonical LL(k): the stack holds viable suffixes",
		class:   3, includes: []Kind{LALL}, textbook: SLL,
		machine: true,
		build:   func(u *look.Universe, _ Spec) table.Table { return ll.Canonical(u) },
	},
	{
		kind: SimpleLL, name: "simplified LL",
		summary:   "canonical LL(k) that looks at the top entry only",
		canonical: LL, textbook: SLL,
		machine: true,
		build:   func(u *look.Universe, _ Spec) table.Table { return ll.Simplified(u) },
	},
	{
		kind: LewisStearns, name: "Lewis–Stearns LL",
		summary:  "LL(k) with each symbol's own follow set on the stack",
		textbook: SLL,
		build:    func(u *look.Universe, _ Spec) table.Table { return ll.LewisStearns(u) },
	},
	{
		kind: LALL, name: "LALL", split: true,
		summary: "LL(k) with the states of one core merged",
		class:   2, includes: []Kind{SLL}, canonical: LL, merges: true, textbook: SLL,
		machine: true,
		build:   func(u *look.Universe, s Spec) table.Table { return ll.LALL(u, s.L) },
	},
	{
		kind: LLP, name: "LLP", minK: 1, lookback: true,
		summary:          "parallel LL: every position on its own, then glued",
		class:            8,
		needsDeterminism: true,
		stack:            withMarkers,
		restsOn:          ll.Strong,
		build: func(u *look.Universe, s Spec) table.Table {
			return llp.Build(u, s.Q, cuts[s.PSLS].condition, s.stopAtConflict)
		},
	},
	{
		kind: TopDown, name: "top-down", withLookahead: SLL,
		summary:   "produce and shift, with no lookahead",
		canonical: LL,
		build:     func(u *look.Universe, _ Spec) table.Table { return ll.Strong(u) },
	},
	{
		kind: LR, name: "canonical LR", emits: grammar.RightParse,
		summary: "canonical LR(k): the stack holds viable prefixes",
		class:   7, includes: []Kind{LALR, PLR},
		machine: true, usesPrecedence: true,
		build: func(u *look.Universe, s Spec) table.Table { return lr.Canonical(u, s.precedence()) },
	},
	{
		kind: LALR, name: "LALR", emits: grammar.RightParse,
		summary: "LR(k) with the states of one core merged, as in yacc",
		class:   6, includes: []Kind{SLR}, canonical: LR, merges: true,
		machine: true, usesPrecedence: true,
		build: func(u *look.Universe, s Spec) table.Table { return lr.LALR(u, s.precedence()) },
	},
	{
		kind: SLR, name: "SLR", emits: grammar.RightParse,
		summary: "the LR(0) machine, with lookaheads from FOLLOW",
		class:   5, canonical: LR,
		machine: true, usesPrecedence: true,
		build: func(u *look.Universe, s Spec) table.Table { return lr.SLR(u, s.precedence()) },
	},
	{
		kind: PLR, name: "PLR", emits: grammar.RightParse, minK: 1,
		summary: "predictive LR(k): an LL(k) parser for a cover",
		class:   4, includes: []Kind{LL},
		machine: true,
		stack:   predictiveCover,
		build:   func(u *look.Universe, _ Spec) table.Table { return ll.OnCover(u) },
	},
	{
		kind: BottomUp, name: "bottom-up", emits: grammar.RightParse, withLookahead: SLR,
		summary:   "shift and reduce, with no states and no lookahead",
		canonical: LR,
		build:     func(u *look.Universe, _ Spec) table.Table { return lr.ShiftReduce(u) },
	},
}

func withMarkers(_ context.Context, g *grammar.Grammar) (*grammar.Grammar, error) {
	return g.Marked(), nil
}

func predictiveCover(ctx context.Context, g *grammar.Grammar) (*grammar.Grammar, error) {
	result, err := transform.Apply(ctx, g, transform.Predictive, transform.Options{})
	if err != nil {
		return nil, err
	}
	return result.Grammar, nil
}

// Kinds returns every kind of parser, the top-down ones first.
func Kinds() []Kind {
	kinds := make([]Kind, len(registry))
	for i, c := range registry {
		kinds[i] = c.kind
	}
	return kinds
}

// classes returns the kinds that are classes, in the order of their verdicts. Each class
// that can hand a verdict up comes before those that include it.
func classes() []Kind {
	kinds := slices.DeleteFunc(Kinds(), func(k Kind) bool { return k.construction().class == 0 })
	slices.SortFunc(kinds, func(a, b Kind) int { return a.construction().class - b.construction().class })
	return kinds
}

// construction returns the kind's row, or the zero row if there is no such kind.
func (k Kind) construction() construction {
	for i := range registry {
		if registry[i].kind == k {
			return registry[i]
		}
	}
	return construction{}
}

// Summary describes the kind in one short line.
func (k Kind) Summary() string { return k.construction().summary }

// HasLookahead reports whether parsers of the kind have a k.
func (k Kind) HasLookahead() bool { return k.construction().withLookahead == "" }

// MinK returns the least k that parsers of the kind can have.
func (k Kind) MinK() int { return k.construction().minK }

// HasLookback reports whether parsers of the kind have a q and a [Cut], as LLP(q,k) does.
func (k Kind) HasLookback() bool { return k.construction().lookback }

// HasSplit reports whether parsers of the kind have an l, as LA(k)LL(l) does.
func (k Kind) HasSplit() bool { return k.construction().split }

// Canonical returns the kind whose states this one merges, as LR is for LALR.
// It is empty for a kind that merges no states.
func (k Kind) Canonical() Kind {
	c := k.construction()
	if !c.merges {
		return ""
	}
	return c.canonical
}

// Includes returns the classes that this class directly includes at equal k.
// It returns none for a kind that is no class of its own.
func (k Kind) Includes() []Kind { return slices.Clone(k.construction().includes) }

// Textbook returns the kind whose table at k = 1 is the textbook's LL(1) table, if
// this kind splits the rows of that table by context. Otherwise it is empty.
func (k Kind) Textbook() Kind { return k.construction().textbook }
