package engine

// Sentences on which a parser takes a given action.

import (
	"context"
	"slices"

	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/internal/general"
	"github.com/llstep/llstep/engine/internal/guide"
	"github.com/llstep/llstep/engine/internal/ll"
	"github.com/llstep/llstep/engine/internal/llp"
	"github.com/llstep/llstep/engine/internal/witness"
	"github.com/llstep/llstep/engine/internal/words"
	"github.com/llstep/llstep/engine/internal/work"
	"github.com/llstep/llstep/engine/pdt"
)

// An Example shows when an action of a cell is the right one.
type Example struct {
	Action *pdt.Action
	// Found is false if no sentence takes the action in this cell.
	Found    bool
	Sentence []grammar.Symbol // a shortest one that does, though one with yacc's token error counts as longer
	Position int              // the tokens read by then
	// Chain, in the parser's stack grammar, derives the sentence as far as the
	// action and its lookahead. If there is no sentence, it shows the other
	// context that the lookahead came from. It is empty for an LLP entry.
	Chain Chain
}

// Examples returns an example for each action of a cell.
func (p *Parser) Examples(ctx context.Context, cell pdt.Cell) (examples []Example, err error) {
	err = p.do(ctx, "finding examples", func(m *work.Meter) {
		examples, _ = (&finder{Parser: p, meter: m}).examples(cell)
	})
	return examples, err
}

// A finder searches the computations of a parser for examples.
type finder struct {
	*Parser
	meter *work.Meter
	// These are made when they are first needed.
	own, plain *witness.Map
}

// places returns the places of the parser.
func (f *finder) places() *witness.Map {
	if f.own == nil {
		f.own = witness.NewMap(guide.New(f.table, f.meter))
	}
	return f.own
}

// plainPlaces returns the places of the grammar, with no parser's context.
func (f *finder) plainPlaces() *witness.Map {
	if f.plain == nil {
		f.plain = plainMap(f.StackGrammar(), f.meter)
	}
	return f.plain
}

// charge makes another meter pay for the searches from now on.
func (f *finder) charge(m *work.Meter) {
	f.meter = m
	f.plain = nil
	if f.own != nil {
		f.own.Charge(m)
	}
}

// examples returns an example for each action, and the route of each that was found.
func (f *finder) examples(cell pdt.Cell) (examples []Example, routes []witness.Route) {
	for _, a := range cell.Actions {
		find := f.ofAction
		if a.Kind == pdt.Rewrite {
			find = f.ofEntry
		}
		example, steps := find(cell, a)
		examples = append(examples, example)
		if example.Found {
			routes = append(routes, witness.Route{Input: example.Sentence, Steps: steps})
		}
	}
	return examples, routes
}

func (f *finder) ofAction(cell pdt.Cell, a *pdt.Action) (Example, []witness.Step) {
	y := cell.Lookahead
	if w := f.places().Find(y, taking(a)); w != nil {
		_, position, _ := w.Split()
		return Example{a, true, w.Tree.Frontier(), position, chainThrough(w, len(y))}, f.places().Steps(w.Tree)
	}
	// The lookahead comes from another use of the item, or of a state that was merged.
	w := f.plainPlaces().Find(y, atItemOf(a))
	if w == nil {
		w = f.places().Find(y, func(p witness.Place) bool { return p.Dot == 0 && endsAs(p.Way.Produce, a) })
	}
	if w == nil {
		return Example{Action: a}, nil
	}
	return Example{Action: a, Chain: chainThrough(w, len(y))}, nil
}

// endsAs reports whether two produce actions push the same state last, so that a
// merged parser gives them one lookahead set.
func endsAs(a, b *pdt.Action) bool {
	return a != nil && (len(b.Push) == 0 || len(a.Push) > 0 && a.Push[len(a.Push)-1] == b.Push[len(b.Push)-1])
}

// atItemOf returns the test for the places that have the item of an action.
func atItemOf(a *pdt.Action) func(witness.Place) bool {
	return func(p witness.Place) bool { return grammar.Item{Rule: p.Way.Rule, Dot: p.Dot} == a.Reason.Item }
}

// taking returns the test for the places at which a parser takes an action.
func taking(a *pdt.Action) func(witness.Place) bool {
	return func(p witness.Place) bool {
		atEnd := p.Dot == len(p.Way.Parts)
		switch a.Kind {
		case pdt.Produce:
			return p.Dot == 0 && p.Way.Produce == a
		case pdt.Reduce:
			return atEnd && p.Way.Rule == a.Rule && p.Way.Row == a.Reason.Row
		case pdt.Accept:
			return atEnd && p.Way.Rule == 0
		default:
			return !atEnd && p.Way.Parts[p.Dot].Row == a.Reason.Row
		}
	}
}

// ofEntry runs the strong parser on the shortest sentences, until it stands at the
// pair of an LLP entry with the entry's store on top. One such sentence exists,
// but the listing keeps only so many of each length, and may miss it.
func (f *finder) ofEntry(cell pdt.Cell, entry *pdt.Action) (Example, []witness.Step) {
	const sentencesPerLength, longest, stepCost = 400, 24, 200
	strong := ll.Strong(f.table.Universe())
	lister := words.New(f.g, sentencesPerLength, f.meter)
	for n := 0; n <= longest && !lister.Done(); n++ {
		for _, w := range lister.Next() {
			if cell.Lookahead[0] == grammar.Begin && slices.Equal(f.parallel().Lookahead(w, 0), cell.Lookahead) {
				return Example{Action: entry, Found: true, Sentence: w}, nil
			}
			c := pdt.Config{Stack: strong.Start(), Input: w}
			computation := general.Find(strong, c, f.meter).Actions
			c.Stack = slices.Concat([]pdt.Entry{{Symbol: grammar.End}}, c.Stack) // an LLP store ends with ⊣
			var steps []witness.Step
			for step := 0; ; step++ {
				f.meter.Spend(work.Search, stepCost)
				beginsPosition := step == 0 || computation[step-1].Consume
				if beginsPosition && f.consults(c, cell) && llp.OnTop(entry, c.Stack) {
					return Example{Action: entry, Found: true, Sentence: w, Position: c.Position}, steps
				}
				if step == len(computation) {
					break
				}
				c.Apply(computation[step])
				steps = append(steps, witness.Step{Rule: computation[step].Rule})
			}
		}
	}
	return Example{Action: entry}, nil
}
