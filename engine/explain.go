package engine

import (
	"context"
	"sync"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/witness"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/limit"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/engine/transform"
)

// A Cause is why a cell has several actions.
type Cause string

// The causes. A conflict has the first of them that is found to hold for its own cell.
const (
	Ambiguous          Cause = "ambiguous"           // a sentence has two trees that part in the cell
	LeftRecursion      Cause = "left-recursion"      // a top-down parser expands a left-recursive nonterminal
	ShortStore         Cause = "short-store"         // the one store of an LLP entry runs out
	NeedsContext       Cause = "needs-context"       // the canonical parser with the same k does not have it
	NeedsLookahead     Cause = "needs-lookahead"     // a larger k removes it
	UnboundedLookahead Cause = "unbounded-lookahead" // it is proved, by pumping, that no k removes it
	UnknownCause       Cause = "unknown"
)

// An Explanation says how a conflict comes about and what to do about it.
type Explanation struct {
	Cell      pdt.Cell
	Examples  []Example  // one for each action; none if the budget ran out
	Ambiguity *Ambiguity // set if the cause is Ambiguous
	Cause     Cause
	Remedy    string
	// Declarations holds the precedence lines that the remedy offers, the loosest first
	// and in the notation of the grammar. They have been checked to settle the cell. The
	// remedy says where they go among those that the grammar has. It is nil if they do not all go to one place.
	Declarations []string
	// Instead is the other parser that the remedy recommends, if it does.
	Instead *Spec

	// Sentence is the input to step through: the run of Parser on it, taking Choices,
	// stands in the cell at Step. It is a sentence if an example reaches the cell. Step
	// is -1 if no input does, or if the budget ran out.
	Sentence []grammar.Symbol
	Step     int
	// Parser is the one that has the conflict, unless that is an LLP parser, which cannot run.
	// Then it is the strong LL(k) parser that makes its entries, and at Step that one
	// stands at the pair, with one of the stores on top.
	Parser  Spec
	Choices Choices // those that bring the run to the cell
}

// The parts of the budget. Each search has its own, for all the conflicts together, so
// that one hard conflict cannot take the examples from the others.
const (
	placesShare    = 0.6 // the map that all the searches use
	examplesShare  = 0.2
	ambiguityShare = 0.04
	searchShare    = 0.02  // each of the other searches
	farShare       = 0.004 // a parser with a k above the usual
	adviceShare    = 0.02  // trying out one piece of advice
)

// manyRules is the size from which a grammar is large: a parser with a greater k then
// costs more than any search.
const manyRules = 100

type explainer struct {
	finder
	ctx       context.Context
	relatives map[Spec]*relative
	// What has been tried as advice. The parser is nil if the advice is no good.
	rewritten   map[transform.Op]*Parser
	declared    map[string]*Parser
	competitors map[grammar.Symbol][]grammar.Symbol // operators that meet in a shift/reduce conflict
	// These are searched for once, and only if a conflict needs them.
	doubles   func() [][]grammar.Symbol // ambiguous sentences
	short     func() [][]grammar.Symbol // the shortest sentences
	betterLLP func() *Spec
	overview  func() overview
	// unsettledAmbiguity is one that the precedence declarations leave.
	unsettledAmbiguity func() *Ambiguity
	written            *grammar.Definition // nil until asWritten is called
}

// A finding is an explanation in the making.
type finding struct {
	Explanation
	routes    []witness.Route // of sentences on which the cell is met
	settledBy *relative       // a parser that does not have the conflict
	triedK    int             // the greatest k at which the canonical parser still has it
	pump      *witness.Pump
}

// Explain explains some of the parser's conflicts. Those that the budget does not
// reach get no examples and the cause [UnknownCause].
func (p *Parser) Explain(ctx context.Context, conflicts ...pdt.Cell) ([]Explanation, error) {
	e := newExplainer(ctx, p)
	var findings []*finding
	if !p.HasPairs() && len(conflicts) > 0 {
		e.search(placesShare, func() { e.places() })
	}
	if p.HasPairs() || e.own != nil {
		e.search(examplesShare, func() {
			for _, cell := range conflicts {
				findings = append(findings, e.examine(cell))
			}
		})
	}
	forEach := func(share float64, step func(*finding)) {
		e.search(share, func() {
			for _, f := range findings {
				step(f)
			}
		})
	}
	if !p.HasPairs() {
		forEach(searchShare, e.findRoute)
		forEach(ambiguityShare, e.searchQuickly)
		forEach(searchShare, e.tryContext)
		if len(p.g.Rules()) >= manyRules {
			forEach(searchShare, e.searchThoroughly)
		}
		forEach(searchShare, func(f *finding) { e.tryLookahead(f, e.usualK()) })
		forEach(searchShare, e.prove)
		forEach(searchShare, e.lookFurther)
		if len(p.g.Rules()) < manyRules {
			forEach(searchShare, e.searchThoroughly)
		}
	}
	explanations := make([]Explanation, len(conflicts))
	for i, cell := range conflicts {
		if i < len(findings) {
			e.advise(findings[i])
			explanations[i] = findings[i].Explanation
			continue
		}
		explanations[i] = e.unexplained(cell)
		explanations[i].Remedy = "the search for an example reached its limit: try a larger budget"
	}
	return explanations, ctx.Err()
}

func newExplainer(ctx context.Context, p *Parser) *explainer {
	e := &explainer{
		finder:    finder{Parser: p},
		ctx:       ctx,
		relatives: map[Spec]*relative{},
		rewritten: map[transform.Op]*Parser{},
		declared:  map[string]*Parser{},
		doubles:   sync.OnceValue(func() [][]grammar.Symbol { return doubleSentences(limit.Share(ctx, adviceShare), p.g) }),
		short:     sync.OnceValue(func() [][]grammar.Symbol { return shortSentences(limit.Share(ctx, adviceShare), p.g) }),
		betterLLP: sync.OnceValue(func() *Spec { return p.betterLLP(ctx) }),
		overview:  sync.OnceValue(func() overview { return surveyGrammar(limit.Share(ctx, 0.2), p.g) }),
	}
	e.unsettledAmbiguity = sync.OnceValue(e.searchUnsettledAmbiguity)
	return e
}

// search runs f on a share of the budget. What it found before a limit stands.
func (e *explainer) search(share float64, f func()) {
	_ = e.do(limit.Share(e.ctx, share), "explaining conflicts", func(m *work.Meter) {
		e.charge(m)
		f()
	})
}

func (e *explainer) unexplained(cell pdt.Cell) Explanation {
	return Explanation{Cell: cell, Cause: UnknownCause, Step: -1, Parser: e.sequential()}
}

// examine finds the examples of a conflict, and its cause if that needs no search.
func (e *explainer) examine(cell pdt.Cell) *finding {
	f := &finding{Explanation: e.unexplained(cell), triedK: e.spec.K}
	f.Examples, f.routes = e.examples(cell)
	if e.HasPairs() {
		e.diagnoseStores(f)
		return f
	}
	if a := e.Heading(cell.Row).Nonterminal; a != grammar.NoSymbol && e.StackGrammar().LeftRecursive(a) {
		f.Cause = LeftRecursion
	}
	e.stepThrough(f)
	return f
}
