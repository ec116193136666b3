// Package transform rewrites grammars, and records each step of the way.
//
// Every operation but [Reverse] and [Suffixes] keeps the language. [Strong],
// [RightCover] and [Predictive] keep the parses too: the Definition of their
// result has a [grammar.Cover] that maps its left parses back.
//
// Each rewriting has a file of its own and works on a draft, a grammar that
// remembers in which step each of its rules came and went.
package transform

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/limit"
)

// An Op names a transformation.
type Op string

// The transformations.
const (
	Reduce        Op = "reduce"         // no useless symbols
	Proper        Op = "proper"         // reduced, no cycles, no ε-rule but S → ε for an S in no body
	LeftRecursion Op = "left-recursion" // no A ⇒⁺ Aα
	LeftFactor    Op = "left-factor"    // no two alternatives with a common prefix
	LL1           Op = "ll1"            // LL(1) if a search finds such a grammar; a note says whether it did
	Chomsky       Op = "chomsky"        // A → BC, A → a and perhaps S → ε
	Greibach      Op = "greibach"       // A → aB₁…Bₙ and perhaps S → ε
	Reverse       Op = "reverse"        // Gᴿ
	Suffixes      Op = "suffixes"       // G_VS, the regular grammar of the viable suffixes
	Strong        Op = "strong"         // T_k(G), a left-to-left cover that is SLL(k) exactly when G is LL(k)
	RightCover    Op = "right-cover"    // Ĝ_N, a left-to-right cover without left recursion
	Predictive    Op = "predictive"     // T_LL(G), a left-to-right cover that is LL(k) exactly when G is PLR(k)
)

// An operation is a row of the table of transformations.
type operation struct {
	op        Op
	summary   string
	run       func(*draft)
	keepsYacc bool   // the result is still meant for a bottom-up parser, if the input was
	unchanged string // why it found nothing to do, unless it says so itself
}

var operations = []operation{
	{
		op: Reduce, run: (*draft).reduce, keepsYacc: true,
		summary:   "remove useless symbols",
		unchanged: "every rule is useful",
	},
	{
		op: Proper, run: (*draft).proper, keepsYacc: true,
		summary:   "remove useless symbols, ε-rules and cycles",
		unchanged: "the grammar is proper already",
	},
	{
		op: LeftRecursion, run: (*draft).leftRecursion,
		summary:   "remove left recursion, direct or not",
		unchanged: "the grammar has no left recursion",
	},
	{
		op: LeftFactor, run: (*draft).leftFactor,
		summary:   "factor out common prefixes of alternatives",
		unchanged: "no two alternatives begin alike",
	},
	{
		op: LL1, run: (*draft).ll1,
		summary: "try for an LL(1) grammar, and say if it worked",
	},
	{
		op: Chomsky, run: (*draft).chomsky, keepsYacc: true,
		summary:   "Chomsky normal form: A → B C or A → a",
		unchanged: "the grammar is in Chomsky normal form already",
	},
	{
		op: Greibach, run: (*draft).greibach,
		summary:   "Greibach normal form: A → a B C ...",
		unchanged: "the grammar is in Greibach normal form already",
	},
	{
		op: Reverse, run: (*draft).reverse, keepsYacc: true,
		summary:   "write every rule backward",
		unchanged: "every rule reads the same backward",
	},
	{
		op: Suffixes, run: (*draft).suffixes,
		summary: "the regular grammar of the viable suffixes",
	},
	{
		op: Strong, run: (*draft).strong,
		summary: "T_k(G): a cover that is SLL(k) if G is LL(k)",
	},
	{
		op: RightCover, run: (*draft).rightCover,
		summary: "a cover without left recursion, giving right parses",
	},
	{
		op: Predictive, run: (*draft).predictive,
		summary: "T_LL(G): a cover that is LL(k) if G is PLR(k)",
	},
}

// Ops returns every transformation.
func Ops() []Op {
	ops := make([]Op, len(operations))
	for i, o := range operations {
		ops[i] = o.op
	}
	return ops
}

func (op Op) lookup() (operation, bool) {
	i := slices.Index(Ops(), op)
	if i < 0 {
		return operation{}, false
	}
	return operations[i], true
}

// Summary says what op does in at most 56 characters. It is empty for an unknown op.
func (op Op) Summary() string {
	o, _ := op.lookup()
	return o.summary
}

// Options holds the parameters of the transformations.
type Options struct {
	// K is the k of [Strong]. Zero means the least k from 1 to 3 for which the
	// result is SLL(k), or else 1.
	K int
}

// A Result is a rewritten grammar and how it came about.
type Result struct {
	Grammar *grammar.Grammar
	Steps   []Step // none if the rules are those of the input
	Notes   []string

	input   []grammar.Production
	history []*rule // every rule that ever stood, in display order
}

// A Step is one rewriting.
type Step struct {
	Why            string // one sentence that names the symbols concerned
	Removed, Added []grammar.Production
}

// Rules returns the rules, in display order, after that many steps: the input
// at 0 or below, the result at len(r.Steps) or above. In between they need not
// be a whole grammar, for a nonterminal may not have its rules yet.
func (r *Result) Rules(step int) []grammar.Production {
	step = min(step, len(r.Steps))
	if step <= 0 {
		return slices.Clone(r.input)
	}
	var rules []grammar.Production
	for _, rule := range r.history {
		if rule.came <= step && step < rule.went {
			rules = append(rules, rule.Production)
		}
	}
	return rules
}

// Apply transforms g. It fails with a *limit.Error if the result would have more
// than limit.Rules rules or the budget of ctx runs out, and with the context's
// error if that ends.
func Apply(ctx context.Context, g *grammar.Grammar, op Op, o Options) (*Result, error) {
	operation, known := op.lookup()
	if !known {
		return nil, fmt.Errorf("there is no transformation %q: choose from %s", op, opNames())
	}
	if o.K < 0 || o.K > limit.K {
		return nil, fmt.Errorf("k is %d, but must be from 1 to %d, or 0 for the least that works", o.K, limit.K)
	}
	var result *Result
	err := work.Do(ctx, "applying "+string(op), func(m *work.Meter) {
		d := newDraft(ctx, m, g, o)
		d.declared.Yacc = d.declared.Yacc && operation.keepsYacc
		if !d.declared.Yacc { // the result is written in llstep's own notation
			d.declared.Generator = ""
		}
		d.declared.Bison = nil // Bison's numbers are those of the file
		operation.run(d)
		if len(d.steps) == 0 && operation.unchanged != "" {
			d.note("Nothing changed: %s.", operation.unchanged)
		}
		result = d.result()
	})
	return result, err
}

func opNames() string {
	var names []string
	for _, op := range Ops() {
		names = append(names, string(op))
	}
	return strings.Join(names, ", ")
}
