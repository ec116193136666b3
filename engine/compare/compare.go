// Package compare asks whether two grammars have the same language.
//
// The question is undecidable, so there are three answers. [Different] comes with a
// sentence that only one grammar has, [Same] only with a proof, and [Undecided] with
// the length up to which the two agree.
//
// Terminals are matched by name. The language of a grammar is that of its rules:
// precedence declarations and the spellings of tokens play no part.
//
// A difference is sought among all sentences of each length (lengths.go), and among
// some longer ones (probe.go). A proof is sought by renaming (renaming.go), rule by
// rule (induction.go) and token by token (branching.go).
package compare

import (
	"context"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/limit"
)

// A Verdict says whether two languages are equal.
type Verdict string

// The verdicts.
const (
	Same      Verdict = "same" // proved
	Different Verdict = "different"
	Undecided Verdict = "undecided"
)

// A Result is a verdict with its grounds.
type Result struct {
	Verdict Verdict
	// UpTo is a length up to which the grammars are known to have the same sentences.
	// It is -1 if they differ on ε.
	UpTo int

	// Proof says in a few sentences why the verdict is Same.
	Proof string

	// The rest is set if the verdict is Different.

	// The rest is set if the verdict is Different.
	Sentence   []string      // names of terminals; empty but not nil for ε
	In         int           // the grammar that has the sentence, 1 or 2
	Shortest   bool          // whether it is known that no shorter sentence tells the two apart
	Derivation *grammar.Tree // a tree of the sentence, in the symbols and rules of grammar In
	Stop       Stop          // where the other grammar gives up
}

// A Stop is the place at which a string parts from every sentence of a grammar.
type Stop struct {
	// Token is the first token, from 0, with which no sentence continues. It is the
	// length of the string if that only ends too soon.
	Token int
	// Possible holds the grammar's terminals that could stand there, and last
	// grammar.End if a sentence could end there.
	Possible []grammar.Symbol
}

// A comparison is what is known of two grammars so far.
type comparison struct {
	ctx     context.Context
	pair    *pair
	lengths *lengths
	upTo    int
	// witness is the shortest sentence found that only one grammar has, or nil.
	witness *witness
}

// A witness is a sentence of one side only.
type witness struct {
	sentence form
	side     side
}

// Languages compares the languages of g1 and g2. The result does not depend on the
// speed of the machine. A larger [limit.Budget] makes every search go further, and a
// search that reaches its limit is no error.
func Languages(ctx context.Context, g1, g2 *grammar.Grammar) (*Result, error) {
	c := &comparison{ctx: ctx}
	err := work.Do(ctx, "comparing grammars", func(m *work.Meter) { c.pair = newPair(g1, g2, m) })
	if err != nil {
		return nil, err
	}
	c.lengths = newLengths(c.pair)
	c.upTo = -1
	if g1.Nullable(g1.Start()) == g2.Nullable(g2.Start()) {
		c.upTo = 0
	}

	// Most differences are short, and a look at those is cheaper than a proof that fails.
	c.compareLengths(firstLengthsShare, firstLengths)
	c.probe(ruleProbeShare, 0)
	if c.witness == nil {
		if proof := c.prove(); proof != "" {
			return &Result{Verdict: Same, UpTo: c.upTo, Proof: proof}, nil
		}
	}
	c.upTo = max(c.upTo, min(c.pair.agreeByRules(), longestSentence))
	c.probe(randomProbeShare, randomProbes)
	c.compareLengths(moreLengthsShare, int(moreLengths*max(1, limit.From(ctx).Factor)))
	if c.witness == nil {
		return &Result{Verdict: Undecided, UpTo: c.upTo}, ctx.Err()
	}
	return c.difference()
}

// share returns the context for one search. The shares are those of textbook grammars,
// and grow with the number of rules.
func (c *comparison) share(fraction float64) context.Context {
	scale := min(max(1, float64(len(c.pair.rules))/textbookRules), greatestScale)
	return limit.Share(c.ctx, fraction*scale)
}

// attempt runs a search that may end at its limit. What it has found by then stands.
func (c *comparison) attempt(task string, fraction float64, search func(*work.Meter)) {
	_ = work.Do(c.share(fraction), task, search)
}

// settled reports whether a shortest witness is known.
func (c *comparison) settled() bool {
	return c.witness != nil && len(c.witness.sentence) == c.upTo+1
}

// compareLengths compares all sentences of one length after another.
func (c *comparison) compareLengths(fraction float64, greatest int) {
	c.attempt("comparing sentences", fraction, func(m *work.Meter) {
		c.lengths.meter = m
		for c.upTo < greatest && !c.settled() {
			if w := c.lengths.difference(c.upTo + 1); w != nil {
				c.witness = w
				return
			}
			c.upTo++
		}
	})
}

// difference parses the witness by both grammars.
func (c *comparison) difference() (*Result, error) {
	p, w := c.pair, c.witness
	result := &Result{Verdict: Different, UpTo: c.upTo, In: int(w.side) + 1, Shortest: c.settled()}
	result.Sentence = make([]string, len(w.sentence))
	for i, a := range w.sentence {
		result.Sentence[i] = p.names[a]
	}
	err := work.Do(c.ctx, "parsing a sentence", func(m *work.Meter) {
		result.Derivation = p.parse(w.side, w.sentence, m).tree(w.side, m)
		result.Stop = p.parse(w.side.other(), w.sentence, m).stop(w.side.other())
	})
	if err != nil {
		return nil, err
	}
	return result, nil
}
