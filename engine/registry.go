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

// A Kind is a family of parsers. Its value is its name on the command line.
type Kind string

// The kinds of parser.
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

// A construction is a row of the registry: all that the engine knows of a kind.
type construction struct {
	kind    Kind
	name    string // without its parameters
	summary string
	emits   grammar.ParseKind
	minK    int
	machine bool // whether it has a machine of item sets
	// canonical is the kind that tells all contexts apart, if this one does not.
	canonical Kind
	// withLookahead is the kind that adds lookahead, if this one has no k.
	withLookahead Kind
	// stack returns the grammar whose symbols go on the stack, if not the user's.
	stack func(context.Context, *grammar.Grammar) (*grammar.Grammar, error)
	build func(*look.Universe, Spec) table.Table
}

var registry = []construction{
	{
		kind: SLL, name: "SLL", summary: "strong LL(k): the textbook's table, from FIRST and FOLLOW", canonical: LL,
		build: func(u *look.Universe, _ Spec) table.Table { return ll.Strong(u) },
	},
	{
		kind: LL, name: "canonical LL", summary: "canonical LL(k): the stack holds viable suffixes", machine: true,
		build: func(u *look.Universe, _ Spec) table.Table { return ll.Canonical(u) },
	},
	{
		kind: SimpleLL, name: "simplified LL", summary: "canonical LL(k) that looks at the top entry only", machine: true, canonical: LL,
		build: func(u *look.Universe, _ Spec) table.Table { return ll.Simplified(u) },
	},
	{
		kind: LewisStearns, name: "Lewis–Stearns LL", summary: "LL(k) with each symbol's own follow set on the stack",
		build: func(u *look.Universe, _ Spec) table.Table { return ll.LewisStearns(u) },
	},
	{
		kind: LALL, name: "LALL", summary: "LL(k) with the states of one core merged", machine: true, canonical: LL,
		build: func(u *look.Universe, s Spec) table.Table { return ll.Merged(u, s.L) },
	},
	{
		kind: LLP, name: "LLP", summary: "parallel LL: every position on its own, then glued", minK: 1,
		stack: func(_ context.Context, g *grammar.Grammar) (*grammar.Grammar, error) { return g.Marked(), nil },
		build: func(u *look.Universe, s Spec) table.Table { return llp.Build(u, s.Q, llp.Cut(s.PSLS), s.hasty) },
	},
	{
		kind: TopDown, name: "top-down", summary: "produce and shift, with no lookahead", canonical: LL, withLookahead: SLL,
		build: func(u *look.Universe, _ Spec) table.Table { return ll.Strong(u) },
	},
	{
		kind: LR, name: "canonical LR", summary: "canonical LR(k): the stack holds viable prefixes", emits: grammar.RightParse, machine: true,
		build: func(u *look.Universe, s Spec) table.Table { return lr.Canonical(u, s.precedence()) },
	},
	{
		kind: LALR, name: "LALR", summary: "LR(k) with the states of one core merged, as in yacc", emits: grammar.RightParse, machine: true, canonical: LR,
		build: func(u *look.Universe, s Spec) table.Table { return lr.Merged(u, s.precedence()) },
	},
	{
		kind: SLR, name: "SLR", summary: "the LR(0) machine, with lookaheads from FOLLOW", emits: grammar.RightParse, machine: true, canonical: LR,
		build: func(u *look.Universe, s Spec) table.Table { return lr.Simple(u, s.precedence()) },
	},
	{
		kind: PLR, name: "PLR", summary: "predictive LR(k): an LL(k) parser for a cover", emits: grammar.RightParse, minK: 1, machine: true,
		stack: predictiveCover,
		build: func(u *look.Universe, _ Spec) table.Table { return ll.OnCover(u) },
	},
	{
		kind: BottomUp, name: "bottom-up", summary: "shift and reduce, with no states and no lookahead", emits: grammar.RightParse, canonical: LR, withLookahead: SLR,
		build: func(u *look.Universe, _ Spec) table.Table { return lr.Plain(u) },
	},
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

// Summary describes the kind in one short line.
func (k Kind) Summary() string { return k.construction().summary }

// construction returns the kind's row, or the zero row if there is no such kind.
func (k Kind) construction() construction {
	if i := slices.IndexFunc(registry, func(c construction) bool { return c.kind == k }); i >= 0 {
		return registry[i]
	}
	return construction{}
}

// HasLookahead reports whether parsers of the kind have a k.
func (k Kind) HasLookahead() bool { return k.construction().withLookahead == "" }
