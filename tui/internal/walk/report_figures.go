package walk

// Other figures of a machine: the nondeterministic machine of items, the CFSM, and the
// relations behind the LALL(1) lookaheads.

import (
	"context"
	"slices"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/figure"
	"github.com/llstep/llstep/tui/internal/scene"
)

// arrows draws transitions, of which one on no symbol is labelled ε.
func arrows(s Speller, transitions []pdt.Transition) []scene.Transition {
	arrows := make([]scene.Transition, len(transitions))
	for i, t := range transitions {
		arrows[i] = scene.Transition{Label: s.span(t.Symbol), To: int(t.To)}
		if t.Symbol == grammar.NoSymbol {
			arrows[i].Label = scene.Span{Text: "ε"}
		}
	}
	return arrows
}

// ItemMachineReport shows the nondeterministic machine whose states are single items.
func ItemMachineReport(ctx context.Context, p *engine.Parser, states []pdt.State) (Document, error) {
	nfa, err := figure.ItemMachine(ctx, p)
	if err != nil {
		return Document{}, err
	}
	spell := spellStack(p)
	graph, err := picked(scene.Graph{Len: len(nfa), Box: func(n int) scene.Box {
		name := stateText(pdt.State(n))
		return scene.Box{
			Name: name, Heading: scene.Format("item %s", name), Items: 1, Kernel: 1,
			Item:   func(int) scene.Item { return scene.Item{Text: spell.Item(nfa[n].Items[0].Item)} },
			Arrows: arrows(spell, nfa[n].Transitions), Parent: int(nfa[n].Parent),
		}
	}}, states)
	name, direction := "LR(0)", "rightward"
	if p.Produces() || p.HasPairs() {
		name, direction = "LL(0)", "leftward"
	}
	title := scene.Words("The nondeterministic " + name + " machine")
	return Document{title, p.StackGrammar(), func(s *sheet) {
		s.say(title.Add(" has a state for each item. On X the dot passes X, " + direction + ". " +
			"Where it is about to pass a nonterminal, ε leads to each rule of that."))
		s.show(graph)
		if p.HasMachine() && p.Spec().K == 0 && states == nil {
			s.head(scene.Words("The subset construction"))
			s.aside(subsets(p, nfa))
		}
	}}, err
}

// subsets gives each state of a parser's machine as a set of states of the item machine.
func subsets(p *engine.Parser, nfa []pdt.ItemSet) scene.Table {
	numbers := map[grammar.Item]pdt.State{}
	for n, set := range nfa {
		numbers[set.Items[0].Item] = pdt.State(n)
	}
	columns := []scene.Column{numbered("state"), wrapping("its items")}
	return rowByRow(columns, p.States(), func(q int) []scene.Text {
		var members []pdt.State
		for _, item := range p.State(pdt.State(q)).Items {
			members = append(members, numbers[item.Item])
		}
		slices.Sort(members)
		return []scene.Text{stateText(pdt.State(q)), scene.Format("{%s}", States(members, len(members)))}
	})
}

// CFSMReport shows the machine of an LR parser with its transition on the end marker.
func CFSMReport(ctx context.Context, p *engine.Parser, states []pdt.State) (Document, error) {
	cfsm, err := figure.NewCFSM(ctx, p)
	if err != nil {
		return Document{}, err
	}
	m := NewMachine(p)
	m.members = LastStep / 2
	graph, err := picked(scene.Graph{Len: len(cfsm.States), Box: func(n int) scene.Box {
		return m.cfsmBox(cfsm, pdt.State(n))
	}}, states)
	return Document{scene.Words("The CFSM of " + p.Spec().Title()), p.StackGrammar(), func(s *sheet) {
		s.say(introduction(p))
		s.say(scene.Format("The CFSM shifts the end marker %s like a token. "+
			"The parser stops before the marker, so its table has no row for a state after it.",
			spellStack(p).Symbol(grammar.End)))
		s.show(graph)
	}}, err
}

func (m *Machine) cfsmBox(cfsm *figure.CFSM, q pdt.State) scene.Box {
	spell, set := spellStack(m.Parser), cfsm.States[q]
	box := scene.Box{
		Name: stateText(q), Heading: scene.Format("state %s", stateText(q)),
		Items: len(set.Items), Kernel: len(set.Items), Parent: int(set.Parent),
	}
	if int(q) < m.Parser.States() {
		box = m.plainBox(q)
	}
	box.Arrows = arrows(spell, set.Transitions)
	box.Item = func(i int) scene.Item {
		item := set.Items[i]
		if !slices.Contains(cfsm.Marked, item.Rule) {
			return m.item(m.state(q), i)
		}
		rule := spell.g.Rule(item.Rule)
		body := append(slices.Clip(rule.Body), grammar.End)
		return scene.Item{Text: scene.Format("%s → %s", spell.Symbol(rule.Head), spell.dotted(body, item.Dot, " "))}
	}
	if box.Mark == scene.Wrong {
		return box
	}
	box.Footer, box.Sign = nil, nil
	accepts := func(item pdt.LookaheadItem) bool { return item.Rule == 0 && item.Next == grammar.NoSymbol }
	if slices.ContainsFunc(set.Items, accepts) {
		box.Footer, box.Sign = scene.Note.Text("✓ accept"), scene.Note.Text("✓")
	}
	return box
}

// RelationsReport works out the lookaheads of each state of an LALL(1) parser from the relations.
func RelationsReport(ctx context.Context, p *engine.Parser, states []pdt.State) (Document, error) {
	relations, err := figure.NewRelations(ctx, p)
	if err != nil {
		return Document{}, err
	}
	graph, err := picked(Automaton(p), states)
	if err != nil {
		return Document{}, err
	}
	spell, numbers := spellStack(p), graph.Numbers()
	columns := []scene.Column{
		numbered("state"), wrapping("contains-item"), titled("points"),
		wrapping("first-of"), wrapping("null from"), wrapping("lookaheads"),
	}
	table := rowByRow(columns, len(numbers), func(n int) []scene.Text {
		r := relations[numbers[n]]
		return []scene.Text{
			stateText(pdt.State(numbers[n])), pointingItem(spell, r), spell.Symbol(r.Points),
			tokenSet(spell, r.First), States(r.NullFrom, len(r.NullFrom)), tokenSet(spell, r.Lookaheads),
		}
	})
	return Document{scene.Words("The relations behind the LALL(1) lookaheads"), p.StackGrammar(), func(s *sheet) {
		s.say(introduction(p))
		s.say(scene.Words("A state contains an item, which points to the symbol X right of its dot. " +
			"X is on top of the stack, so each token that is first-of X is a lookahead."))
		s.say(scene.Words("If X is nullable, the state also has the lookaheads of each state with a null transition to it, " +
			"which is one on X."))
		s.show(table)
	}}, nil
}

// pointingItem writes an item with the end marker that rule 0 points to.
func pointingItem(s Speller, r figure.Relations) scene.Text {
	if r.Item.Rule == 0 {
		return scene.Format("%s %s", s.Item(r.Item), s.Symbol(grammar.End))
	}
	return s.Item(r.Item)
}

func tokenSet(s Speller, tokens []grammar.Symbol) scene.Text {
	set := slices.Collect(slices.Chunk(tokens, 1))
	slices.SortFunc(set, inDictionaryOrder)
	return s.WholeSet(set)
}
