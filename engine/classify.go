package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/ll"
	"github.com/llstep/llstep/engine/internal/look"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
)

// An Answer says whether a grammar is in a class.
type Answer string

// The answers. No holds up to the greatest k tried, unless the reason says "for no k".
const (
	Yes     Answer = "yes"
	No      Answer = "no"
	Unknown Answer = "unknown" // the budget ran out
)

// A Verdict is a grammar's standing in one class.
type Verdict struct {
	// Spec names the class. If the answer is yes, it has the least k (for LLP, then
	// the least q), and otherwise those are [Least].
	Spec   Spec
	Answer Answer
	Reason string
	// ByPrecedence is set if the answer is yes only because precedence
	// declarations settle the conflicts.
	ByPrecedence bool
}

// Class names the class, such as "LL(2)" or "SLR(k)".
func (v Verdict) Class() string { return v.Spec.class() }

// A Classification places a grammar among the classes.
type Classification struct {
	Verdicts  []Verdict  // for SLL, LALL, LL, PLR, SLR, LALR, LR and LLP
	Ambiguity *Ambiguity // nil if a bounded search found none
}

type classifier struct {
	ctx      context.Context
	g        *grammar.Grammar
	maxK     int
	built    map[Spec]outcome
	verdicts map[Kind]Verdict
	// ambiguous is the proof that the grammar is ambiguous, if there is one.
	ambiguous string
	cover     *grammar.Grammar // that of PLR, once it is made
}

// An outcome is what is kept of a parser that was tried.
type outcome struct {
	fault   string // its first conflict in words, if it has one
	caveat  string
	settled int
	crowded bool
	err     error
}

// Classify finds the least k, up to maxK, for which g is in each class. A limit is
// no error: it makes a verdict [Unknown].
func Classify(ctx context.Context, g *grammar.Grammar, maxK int) (*Classification, error) {
	if err := checkK(maxK); err != nil {
		return nil, err
	}
	c := &classifier{ctx: ctx, g: g, maxK: maxK, built: map[Spec]outcome{}, verdicts: map[Kind]Verdict{}}
	result := &Classification{Ambiguity: findAmbiguity(ctx, g)}
	if i := slices.IndexFunc(g.Nonterminals(), g.Cyclic); i >= 0 {
		c.ambiguous = fmt.Sprintf("the grammar is ambiguous, since %s ⇒⁺ %[1]s", g.Name(g.Nonterminals()[i]))
	} else if result.Ambiguity != nil {
		c.ambiguous = "the grammar is ambiguous"
	}
	for _, kind := range classes() {
		c.verdicts[kind] = c.judge(kind)
		result.Verdicts = append(result.Verdicts, c.verdicts[kind])
	}
	return result, ctx.Err()
}

// judge decides one class.
func (c *classifier) judge(kind Kind) Verdict {
	v := Verdict{Spec: Spec{Kind: kind, K: Least, Q: Least}.normal(), Answer: No}
	if proof := c.neverIn(kind); proof != "" {
		v.Reason = "for no k: " + proof
		return v
	}
	var before Spec // the last parser that had a conflict
	for _, s := range c.candidates(kind) {
		o, inherited := c.inherit(s)
		if !inherited {
			o = c.try(s)
		}
		switch {
		case o.err != nil:
			v.Answer = Unknown
			v.Reason = fmt.Sprintf("%s is past the limit of the budget", s.Title())
			return v
		case o.fault == "":
			c.built[s] = o
			return c.accept(s, o, before)
		}
		before = s
	}
	v.Reason = fmt.Sprintf("not up to k = %d", c.maxK)
	if kind.HasLookback() {
		v.Reason = fmt.Sprintf("not up to q = k = %d", c.maxK)
	}
	if before.Kind != "" {
		v.Reason += ": "
		if before.K > 1 && !kind.HasLookback() { // or the lookahead reads as several single tokens
			v.Reason += fmt.Sprintf("even with %d tokens in sight, ", before.K)
		}
		v.Reason += c.built[before].fault + c.minimalCutBelow(Spec{Kind: kind, K: c.maxK + 1})
	}
	return v
}

// neverIn returns a proof that the grammar is in a class for no k, if there is one.
func (c *classifier) neverIn(kind Kind) string {
	row := kind.construction()
	if a := leftRecursive(c.g); a != grammar.NoSymbol && row.emits == grammar.LeftParse {
		return c.g.Name(a) + " is left-recursive"
	}
	if row.usesPrecedence && len(c.g.Definition().Precedence) > 0 {
		return "" // the declarations may settle an ambiguity
	}
	return c.ambiguous
}

// inherit returns the outcome of a smaller class that holds the grammar already, which
// saves building a parser that can only be larger.
func (c *classifier) inherit(s Spec) (outcome, bool) {
	for _, kind := range s.Kind.Includes() {
		included := c.verdicts[kind]
		o := c.built[included.Spec]
		if included.Answer == Yes && included.Spec.K <= s.K && !o.crowded {
			return o, true
		}
	}
	return outcome{}, false
}

// candidates lists the parsers of a kind, by k and then by q.
func (c *classifier) candidates(kind Kind) (specs []Spec) {
	maxQ := 0
	if kind.HasLookback() {
		maxQ = c.maxK
	}
	for k := kind.MinK(); k <= c.maxK; k++ {
		for q := 0; q <= maxQ; q++ {
			specs = append(specs, Spec{Kind: kind, K: k, Q: q})
		}
	}
	return specs
}

// try builds a parser, and keeps its outcome.
func (c *classifier) try(s Spec) outcome {
	strong := c.verdicts[SLL]
	notStrong := strong.Answer == No || strong.Answer == Yes && s.K < strong.Spec.K
	if notStrong && slices.Contains(SLL.Includes(), s.Kind) {
		c.built[s] = outcome{fault: "the grammar is not " + Spec{Kind: SLL, K: s.K}.Title()}
		return c.built[s]
	}
	if s.K > 0 && (s.Kind == LL || s.Kind == PLR) {
		fault, err := c.faultOfLL(s)
		c.built[s] = outcome{fault: fault, err: err}
		return c.built[s]
	}
	p, err := probe(c.ctx, c.g, s)
	o := outcome{err: err}
	if err == nil {
		o = outcome{fault: p.fault(), caveat: p.Caveat(), settled: p.Settled(), crowded: p.survey.Crowded}
	}
	c.built[s] = o
	return o
}

// faultOfLL is [Parser.fault] for the canonical LL parser of the grammar or of its cover. It
// does without that parser, which is often too large to build.
func (c *classifier) faultOfLL(s Spec) (fault string, err error) {
	ctx := limit.Share(c.ctx, attemptShare)
	g := c.g
	if s.Kind == PLR {
		if c.cover == nil {
			c.cover, err = predictiveCover(ctx, c.g)
		}
		g = c.cover
	}
	if err != nil {
		return "", err
	}
	var conflict *ll.Conflict
	err = work.Do(ctx, "building "+s.Title(), func(m *work.Meter) { conflict = ll.FirstConflict(look.New(g, s.K, m)) })
	if conflict == nil {
		return "", err
	}
	expanded := g.Name(conflict.Nonterminal) + " on " + g.Spell(conflict.Lookahead)
	if s.Kind == PLR {
		return "two rules of the cover expand " + expanded, nil
	}
	return fmt.Sprintf("rules %d and %d both expand %s", conflict.Rules[0], conflict.Rules[1], expanded), nil
}

// accept words the verdict for a parser without a conflict.
func (c *classifier) accept(s Spec, o outcome, before Spec) Verdict {
	v := Verdict{Spec: s, Answer: Yes, Reason: "no conflict"}
	if o.settled > 0 && c.ambiguous == "" { // perhaps the declarations are not needed
		undeclared := s
		undeclared.ignorePrecedence = true
		if without := c.try(undeclared); without.err == nil && without.fault == "" {
			o.settled = 0
		}
	}
	switch {
	case o.settled > 0:
		v.ByPrecedence = true
		v.Reason = "only with the precedence declarations, which settle every conflict"
	case before.Kind != "":
		v.Reason = fmt.Sprintf("%s is not enough: %s%s", before.classTitle(), c.built[before].fault, c.minimalCutBelow(s))
	case o.caveat != "":
		v.Reason = o.caveat
	}
	return v
}

// minimalCutBelow mentions the first LLP parser that works with the minimal cut, among
// those that come before one that works anyway.
func (c *classifier) minimalCutBelow(works Spec) string {
	for _, s := range c.candidates(works.Kind) {
		if s == works || !s.Kind.HasLookback() {
			break
		}
		if s.K == 1 { // the cuts agree
			continue
		}
		s.PSLS = MinimalCut
		o := c.try(s)
		if o.err != nil {
			break
		}
		if o.fault == "" {
			return fmt.Sprintf("; it is %s with the minimal cut", s)
		}
	}
	return ""
}

// fault words the first conflict, or is empty.
func (p *Parser) fault() string {
	if p.Deterministic() {
		return ""
	}
	g := p.StackGrammar()
	cell := p.Conflicts()[0]
	heading := p.Heading(cell.Row)
	on := ""
	if p.spec.K > 0 {
		on = " on " + g.Spell(cell.Lookahead)
	}
	switch first := cell.Actions[0]; first.Kind {
	case pdt.Rewrite:
		return fmt.Sprintf("the pair (%s, %s) has two stores", heading.Text, g.Spell(cell.Lookahead))
	case pdt.Produce:
		return fmt.Sprintf("rules %d and %d both expand %s%s",
			first.Rule, cell.Actions[1].Rule, g.Name(heading.Nonterminal), on)
	}
	return fmt.Sprintf("%s in state %s%s", cell.Conflict(), heading.Text, on)
}

// runsOnCover reports whether the symbols on the stack are not the user's own.
func (p *Parser) runsOnCover() bool {
	return p.StackGrammar().Definition().Cover != p.g.Definition().Cover
}

// classTitle names for people the class of a parser, which for SLL(1) is LL(1).
func (s Spec) classTitle() string { return strings.TrimPrefix(s.Title(), "canonical ") }
