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
	Sentence []grammar.Symbol // a shortest one that does
	Position int              // the tokens read by then
	// Chain, in the parser's stack grammar, derives the sentence as far as the
	// action and its lookahead. If there is no sentence, it shows the other
	// context that the lookahead came from. It is empty for an LLP entry.
	Chain Chain
}

// Examples returns an example for each action of a cell.
func (p *Parser) Examples(ctx context.Context, cell pdt.Cell) (examples []Example, err error) {
	err = p.do(ctx, "finding examples", func(m *work.Meter) { examples = (&exampleFinder{Parser: p, meter: m}).of(cell) })
	return examples, err
}

type exampleFinder struct {
	*Parser
	meter      *work.Meter
	own, plain *witness.Map
}

func (f *exampleFinder) of(cell pdt.Cell) (examples []Example) {
	for _, a := range cell.Actions {
		if a.Kind == pdt.Rewrite {
			examples = append(examples, f.ofEntry(cell, a))
		} else {
			examples = append(examples, f.ofAction(cell.Lookahead, a))
		}
	}
	return examples
}

func (f *exampleFinder) ofAction(y []grammar.Symbol, a *pdt.Action) Example {
	if f.own == nil {
		f.own = witness.NewMap(guide.New(f.table, f.meter))
	}
	if w := f.own.Find(y, taking(a)); w != nil {
		_, position, _ := w.Split()
		return Example{a, true, w.Tree.Frontier(), position, chainThrough(w, len(y))}
	}
	if f.plain == nil {
		f.plain = plainMap(f.StackGrammar(), f.meter)
	}
	example := Example{Action: a}
	if w := f.plain.Find(y, func(p witness.Place) bool { return (grammar.Item{Rule: p.Way.Rule, Dot: p.Dot}) == a.Reason.Item }); w != nil {
		example.Chain = chainThrough(w, len(y))
	} else if w := f.own.Find(y, func(p witness.Place) bool { return p.Dot == 0 && endsAs(p.Way.Produce, a) }); w != nil {
		example.Chain = chainThrough(w, len(y))
	}
	return example
}

// endsAs reports whether two produce actions push the same state last, so that a
// merged parser gives them one lookahead set.
func endsAs(a, b *pdt.Action) bool {
	return a != nil && (len(b.Push) == 0 || len(a.Push) > 0 && a.Push[len(a.Push)-1] == b.Push[len(b.Push)-1])
}

// taking returns the test for the places at which a parser takes an action.
func taking(a *pdt.Action) func(witness.Place) bool {
	return func(p witness.Place) bool {
		switch atEnd := p.Dot == len(p.Way.Parts); a.Kind {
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
func (f *exampleFinder) ofEntry(cell pdt.Cell, entry *pdt.Action) Example {
	const sentencesPerLength, longest = 400, 24
	t, strong := f.parallel(), ll.Strong(f.table.Universe())
	lister := words.New(f.g, sentencesPerLength, f.meter)
	for n := 0; n <= longest && !lister.Done(); n++ {
		for _, w := range lister.Next() {
			if cell.Lookahead[0] == grammar.Begin && slices.Equal(t.Lookahead(w, 0), cell.Lookahead) {
				return Example{Action: entry, Found: true, Sentence: w}
			}
			c := pdt.Config{Stack: strong.Start(), Input: w}
			s := pdt.NewStepper(strong, w, general.Find(strong, c, f.meter).Actions)
			for more := true; more; more = s.Forward() {
				f.meter.Spend(work.Search, 200)
				c := s.Config()
				c.Stack = slices.Concat([]pdt.Entry{{Symbol: grammar.End}}, c.Stack)
				if last, _ := s.Last(); (last == nil || last.Consume) && f.consults(c, cell) && llp.OnTop(entry, c.Stack) {
					return Example{Action: entry, Found: true, Sentence: w, Position: c.Position}
				}
			}
		}
	}
	return Example{Action: entry}
}
