package walk

// Building a machine: state by state its kernel, its closure, and goto on each symbol.
// An LALR machine is built as LR(0) first, and then its lookaheads spread over it.

import (
	"context"
	"fmt"
	"slices"
	"sort"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// A Construction has a chapter for each state, and a last one for what is left to do.
type Construction struct {
	chapters
	machine  *Machine
	closures map[pdt.State][]engine.ClosureStep
	spread   []engine.SpreadStep
	spreadTo map[pdt.State][]int // for each state, the steps of spread that reach it
	// takesFollow is set if the items take their lookaheads from FOLLOW once the machine is built.
	takesFollow bool
}

// NewConstruction starts with the kernel of the start state. The parser must have a machine.
func NewConstruction(ctx context.Context, p *engine.Parser) (*Construction, error) {
	spread, err := p.Spread(ctx)
	if err != nil {
		return nil, err
	}
	c := &Construction{machine: NewMachine(p), closures: map[pdt.State][]engine.ClosureStep{}, spread: spread,
		spreadTo: map[pdt.State][]int{}}
	for i, step := range spread {
		c.spreadTo[step.ToState] = append(c.spreadTo[step.ToState], i)
	}
	c.takesFollow = p.Spec().K > 0 && !p.Produces() && p.Closure(0)[0].Lookaheads == nil
	c.count = p.States() + 1
	c.length = func(chapter int) int {
		switch q := pdt.State(chapter); {
		case chapter < p.States():
			return 1 + len(c.closure(q)) + len(c.machine.state(q).Transitions)
		case spread != nil:
			return len(spread) + 2
		}
		return 1
	}
	return c, nil
}

// closure returns the steps of a state's closure. Where the lookaheads spread later,
// it keeps only the steps that bring in items.
func (c *Construction) closure(q pdt.State) []engine.ClosureStep {
	if steps, known := c.closures[q]; known {
		return steps
	}
	clear(c.closures)
	var steps []engine.ClosureStep
	items := 0
	for _, step := range c.machine.Parser.Closure(q) {
		if c.spread != nil {
			step.Lookaheads, step.Added = nil, nil
		}
		if last := slices.Max(step.Items); last >= items || step.Added != nil {
			items = max(items, last+1)
			steps = append(steps, step)
		}
	}
	c.closures[q] = steps
	return steps
}

// States returns the number of states of the finished machine.
func (c *Construction) States() int { return c.count - 1 }

func (c *Construction) isBuilt() bool { return c.chapter == c.States() }

// isSpreading reports whether the machine is built, and its lookaheads are not yet complete.
func (c *Construction) isSpreading() bool { return c.isBuilt() && c.step+1 < c.length(c.chapter) }

// Progress names the state and the step.
func (c *Construction) Progress() string {
	switch {
	case c.isSpreading():
		return fmt.Sprintf("lookaheads, step %d/%d", c.step, len(c.spread))
	case c.isBuilt():
		return "finished"
	}
	return fmt.Sprintf("state %d, step %d/%d", c.chapter, c.step+1, c.length(c.chapter))
}

// sofar returns the steps of closure and the transitions that the current state has by now.
func (c *Construction) sofar() ([]engine.ClosureStep, []pdt.Transition) {
	q := pdt.State(c.chapter)
	closure := c.closure(q)
	return closure[:min(c.step, len(closure))], c.machine.state(q).Transitions[:max(0, c.step-len(closure))]
}

// found counts the states found so far. They are numbered as they are found.
func (c *Construction) found() int {
	if c.isBuilt() {
		return c.States()
	}
	count := sort.Search(c.States(), func(q int) bool { return int(c.machine.state(pdt.State(q)).Parent) >= c.chapter })
	_, transitions := c.sofar()
	for _, t := range transitions {
		count = max(count, int(t.To)+1)
	}
	return count
}

// carriesLookaheads reports whether items get their lookaheads as the states are made.
func (c *Construction) carriesLookaheads() bool {
	p := c.machine.Parser
	return p.Spec().K > 0 && c.spread == nil && !c.takesFollow
}

// box returns a state as far as it is built.
func (c *Construction) box(number int) scene.Box {
	m, q := c.machine, pdt.State(number)
	box, s := m.plainBox(q), m.state(q)
	if c.isBuilt() && !c.isSpreading() {
		return box
	}
	if box.Mark == scene.Wrong { // a conflict is known only once the lookaheads are
		box.Mark = scene.Unmarked
		box.Footer, box.Sign = nil, nil
	}
	box.Item = func(i int) scene.Item { return scene.Item{Text: m.item(s, i).Text} }
	if c.carriesLookaheads() {
		box.Item = func(i int) scene.Item { return m.item(s, i) }
	}
	switch {
	case c.isBuilt():
		c.withSpread(&box, q)
	case number == c.chapter:
		c.withSteps(&box, q)
	case number > c.chapter:
		box.Items = box.Kernel
		box.Arrows = nil
	}
	_, transitions := c.sofarIfBuilding()
	if len(transitions) > 0 && transitions[len(transitions)-1].To == q && number != c.chapter {
		box.Mark = scene.New
	}
	return box
}

func (c *Construction) sofarIfBuilding() ([]engine.ClosureStep, []pdt.Transition) {
	if c.isBuilt() {
		return nil, nil
	}
	return c.sofar()
}

// A growth is lookaheads that some items have gained.
type growth struct {
	items []int
	added [][]grammar.Symbol
}

// grown writes the lookaheads that an item has after some growths, and marks those of the last.
func (c *Construction) grown(item int, growths []growth, markLast bool) scene.Text {
	var members []scene.Text
	for i, g := range growths {
		for _, y := range g.added {
			if !slices.Contains(g.items, item) {
				break
			}
			member := spellStack(c.machine.Parser).Member(y)
			if markLast && i == len(growths)-1 {
				member = member.Marked(scene.New)
			}
			members = append(members, member)
		}
	}
	if len(members) == 0 {
		return nil
	}
	return braces(len(members), max(0, len(members)-boxMembers), boxMembers, func(i int) scene.Text { return members[i] })
}

// withSteps shows the state under construction: what the last step added, and what called for it.
func (c *Construction) withSteps(box *scene.Box, q pdt.State) {
	m, s := c.machine, c.machine.state(q)
	closure, transitions := c.sofar()
	box.Mark = scene.Selected
	box.Items = box.Kernel
	var growths []growth
	before := 0 // the items that were there before the last step
	for _, step := range closure {
		before = box.Items
		box.Items = max(box.Items, slices.Max(step.Items)+1)
		growths = append(growths, growth{step.Items, step.Added})
	}
	box.Arrows = slices.Clone(box.Arrows[:len(transitions)])
	mark := func(i int) scene.Mark {
		switch {
		case len(transitions) > 0:
			return markPassing(transitions[len(transitions)-1].Symbol)(s.Items[i])
		case i >= before:
			return scene.New
		case i == closure[len(closure)-1].From:
			return scene.InUse
		}
		return scene.Unmarked
	}
	if len(transitions) > 0 {
		box.Arrows[len(transitions)-1].Mark = scene.New
	}
	for i := range box.Items {
		if mark(i) != scene.Unmarked {
			box.Focus = i
		}
	}
	box.Item = func(i int) scene.Item {
		item := scene.Item{Text: m.item(s, i).Text.Marked(mark(i))}
		switch {
		case !c.carriesLookaheads():
		case i < box.Kernel || len(transitions) > 0:
			item.Aside = m.item(s, i).Aside
		default:
			item.Aside = c.grown(i, growths, true)
		}
		return item
	}
}

// withSpread shows a state with the lookaheads that have reached it.
func (c *Construction) withSpread(box *scene.Box, q pdt.State) {
	m, s := c.machine, c.machine.state(q)
	var growths []growth
	if q == 0 {
		growths = []growth{{[]int{0}, [][]grammar.Symbol{{grammar.End}}}}
	}
	reached := c.step == 0 && q == 0
	for _, i := range c.spreadTo[q] {
		if i < c.step {
			growths = append(growths, growth{c.spread[i].ToItems, c.spread[i].Added})
			reached = i == c.step-1
		}
	}
	source := -1
	if reached {
		box.Mark = scene.New
		box.Focus = growths[len(growths)-1].items[0]
	}
	if c.step > 0 && c.spread[c.step-1].FromState == q {
		last := c.spread[c.step-1]
		source = last.FromItem
		box.Mark = scene.Selected
		box.Focus = source
		box.Arrows = slices.Clone(box.Arrows)
		if i := slices.IndexFunc(s.Transitions, func(t pdt.Transition) bool { return t.Symbol == last.Over }); i >= 0 {
			box.Arrows[i].Mark = scene.New
		}
	}
	box.Item = func(i int) scene.Item {
		item := scene.Item{Text: m.item(s, i).Text, Aside: c.grown(i, growths, reached)}
		if i == source {
			item.Text = item.Text.Marked(scene.InUse)
		}
		return item
	}
}

// Scene shows the states found so far, round the one that is being worked on.
func (c *Construction) Scene(room scene.Room) scene.Scene {
	graph := scene.Graph{Len: c.found(), Box: c.box, Focus: c.chapter}
	if c.isBuilt() {
		graph.Focus = 0
		if c.isSpreading() && c.step > 0 {
			graph.Focus = int(c.spread[c.step-1].FromState)
		}
	}
	panels, rect := withWords(room, scene.Say(c.words()))
	if isLast := c.isBuilt() && c.step == c.length(c.chapter)-1; isLast {
		if _, whole := naturalSize(graph, room.Sized(rect.Width, rect.Height-1)); !whole {
			shortened := scene.Note.Text("For want of room, some states lack items and arrows here.")
			panels, rect = withWords(room, scene.Say(c.words(), shortened))
		}
	}
	title := "Building the " + c.machine.Parser.Spec().Title() + " automaton: " + Count(graph.Len, "state") + " so far"
	if c.isBuilt() {
		title = machineTitle(c.machine.Parser)
	}
	return append(panels, panel(title, rect, graph))
}

func (c *Construction) words() scene.Text {
	if c.isBuilt() {
		return c.lastWords()
	}
	q := pdt.State(c.chapter)
	closure, transitions := c.sofar()
	switch {
	case len(transitions) > 0:
		return c.gotoWords(q, transitions[len(transitions)-1])
	case len(closure) > 0:
		return c.closureWords(q, closure[len(closure)-1])
	}
	return c.kernelWords(q)
}

func step(name string, text scene.Text) scene.Text { return scene.Strong.Text(name + " ").Then(text) }

func (c *Construction) kernelWords(q pdt.State) scene.Text {
	p, s, set := c.machine.Parser, spellStack(c.machine.Parser), c.machine.state(q)
	text := scene.Format("State %s begins with the items that goto made from state %s.", stateText(q), stateText(set.Parent))
	if q == 0 {
		text = scene.Format("The start state begins with [%s], the item of the added rule 0.", s.Item(set.Items[0].Item))
	}
	switch {
	case q == 0 && p.Produces():
		text = text.Add(" The dot starts at the right and moves leftward, since a body is pushed from its end.")
	case q == 0 && c.carriesLookaheads():
		text = scene.Format("%s Its lookahead is the end marker %s.", text, s.Symbol(grammar.End))
	case c.length(c.chapter) == 1:
		text = text.Add(" No dot has a symbol left to pass, so there is no closure and no goto.")
	}
	return step("Kernel.", text)
}

func (c *Construction) closureWords(q pdt.State, last engine.ClosureStep) scene.Text {
	s, set := spellStack(c.machine.Parser), c.machine.state(q)
	from := set.Items[last.From]
	text := scene.Format("The dot in [%s] is about to pass %s, so every rule of %s joins the state",
		s.Item(from.Item), s.Symbol(from.Next), s.Symbol(from.Next))
	if last.Lookaheads != nil {
		text = scene.Format("%s, with the lookaheads %s", text, c.passedOn(from.Item, last.Lookaheads))
	}
	return step("Closure.", text.Add("."))
}

// passedOn writes the lookaheads that closure gives from an item [A → α•Bβ, y], as FIRST_k(βy).
func (c *Construction) passedOn(item grammar.Item, lookaheads [][]grammar.Symbol) scene.Text {
	s := spellStack(c.machine.Parser)
	rest := s.g.Rule(item.Rule).Body[item.Dot+1:]
	if len(rest) == 0 {
		return scene.Format("of that item, %s", s.Set(lookaheads, reasonMembers))
	}
	argument := scene.Format("%s · its lookaheads", s.excerpt(rest, reasonSymbols))
	return scene.Format("%s = %s", setOf("FIRST", c.machine.Parser.Spec().K, argument), s.Set(lookaheads, reasonMembers))
}

func (c *Construction) gotoWords(q pdt.State, t pdt.Transition) scene.Text {
	p, s, target := c.machine.Parser, spellStack(c.machine.Parser), c.machine.state(t.To)
	news := "is there already"
	if target.Parent == q {
		news = "is new"
	}
	x := s.Symbol(t.Symbol)
	text := scene.Format("The dot passes %s in the marked items. They become the kernel of state %s, which "+news+".",
		x, stateText(t.To))
	if target.Parent != q && target.kernel <= reasonRivals { // its box may be shown by its name alone
		var kernel []scene.Text
		for _, item := range target.Items[:target.kernel] {
			kernel = append(kernel, scene.Format("[%s]", s.Item(item.Item)))
		}
		text = scene.Format("%s That kernel is %s.", text, series(kernel, "and"))
	}
	if own := c.machine.state(q).Lookaheads; own != nil && p.Spec().Kind.Canonical() == "" {
		text = scene.Format("%s Its lookaheads are %s = %s.", text,
			setOf("FIRST", p.Spec().K, scene.Format("%s · %s", x, s.Set(own, reasonMembers))),
			s.Set(target.Lookaheads, reasonMembers))
	}
	name := scene.Format("Goto(%s, %s) = %s.", stateText(q), s.Member([]grammar.Symbol{t.Symbol}), stateText(t.To))
	return scene.Format("%s %s", name.In(scene.Strong), text)
}

func (c *Construction) lastWords() scene.Text {
	p, s := c.machine.Parser, spellStack(c.machine.Parser)
	switch {
	case c.isSpreading() && c.step == 0:
		return step("Lookaheads.", scene.Format("The LR(0) automaton is complete. Now its items get lookaheads, "+
			"starting with %s for the first item of state 0.", s.Symbol(grammar.End)))
	case c.isSpreading():
		last := c.spread[c.step-1]
		from := c.machine.state(last.FromState).Items[last.FromItem]
		if last.Over == grammar.NoSymbol {
			return step("Closure.", scene.Format("In state %s, [%s] gives the rules of %s the lookaheads %s.",
				stateText(last.FromState), s.Item(from.Item), s.Symbol(from.Next), c.passedOn(from.Item, last.Lookaheads)))
		}
		const passing = "[%s] of state %s takes its lookaheads along the transition on %s, so state %s gains %s."
		return step("Goto.", scene.Format(passing, s.Item(from.Item), stateText(last.FromState), s.Symbol(last.Over),
			stateText(last.ToState), s.Set(last.Added, reasonMembers)))
	}
	text := scene.Words("No goto leads to a new state, so the automaton is complete.")
	if c.spread != nil {
		text = scene.Words("No item can pass on anything new, so the lookaheads are complete.")
	} else if c.takesFollow {
		follow := SetName("FOLLOW", p.Spec().K)
		text = text.Add(" An item with the dot at its end takes " + follow + " of its head as its lookaheads.")
	}
	if !p.Deterministic() {
		text = text.Add(" Its table has " + Standing(p) + ".")
	}
	return step("Done.", text)
}
