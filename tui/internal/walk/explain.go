package walk

// Reports that explain: a cell, a blank, a conflict, an ambiguity, a state.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

// A Page is a short report with a title.
type Page struct {
	Title  scene.Text
	Blocks []scene.Block
}

func labelled(label string, text scene.Text) scene.Paragraph {
	return scene.Paragraph(scene.Strong.Text(label + ": ").Then(text))
}

// Examples shows, for each action of a cell, its item and a sentence that takes it.
func Examples(p *engine.Parser, cell pdt.Cell, examples []engine.Example) scene.Table {
	s := spellStack(p)
	var rows [][]scene.Text
	add := func(label string, text scene.Text) { rows = append(rows, []scene.Text{scene.Faint.Text(label), text}) }
	for _, e := range examples {
		a := e.Action
		if len(rows) > 0 {
			add("", nil)
		}
		if a.Reason.RanOut {
			add("action", scene.Format("the store %s derives ε by %s, and %s is still unread",
				s.String(a.Reason.Store), rulesWord(a.Emit), s.Symbol(cell.Token())))
		} else {
			add("action", Action(p, a, cell.Token()).In(scene.Strong))
		}
		switch {
		case a.Kind == pdt.Produce && p.HasMachine(): // the item of the closure, before anything is pushed
			add("item", scene.Format("[%s]", s.Item(grammar.Item{Rule: a.Rule, Dot: len(s.g.Rule(a.Rule).Body)})))
		case a.Kind == pdt.Produce, a.Kind == pdt.Rewrite, a.Kind == pdt.Shift && a.Reason.Basis == pdt.Blind:
		default:
			add("item", scene.Format("[%s]", s.Item(itemInUse(p, cell, e))))
		}
		if a.Reason.Basis == pdt.Follow && a.Kind == pdt.Reduce && len(examples) > 1 {
			add("taken on", scene.Format("%s = %s", followOfHead(p, a), s.Set(p.LookaheadsOf(a), reasonMembers)))
		}
		switch derived := len(e.Chain.Links) > 0; {
		case e.Found:
			add("needed in", s.dotted(e.Sentence, e.Position, " "))
			if derived {
				add("derived by", s.ChainLine(e.Chain, append([]grammar.Symbol{}, e.Sentence...)))
			}
		case a.Kind == pdt.Rewrite:
			add("needed in", scene.Words("none of the short sentences that were tried"))
		default:
			add("needed in", scene.Words("no sentence: here this action never leads to acceptance"))
			if derived && len(cell.Lookahead) > 0 {
				add("its lookahead", scene.Format("comes from elsewhere: %s", s.ChainLine(e.Chain, nil)))
			}
		}
	}
	return scene.TableOf(rows, scene.Column{Right: true}, scene.Column{Wraps: true})
}

// itemInUse returns the item behind the action of an example. Several items can call for one shift,
// and then it is the one by which the example's derivation brings in the token.
func itemInUse(p *engine.Parser, cell pdt.Cell, e engine.Example) grammar.Item {
	if e.Action.Kind != pdt.Shift || !e.Found || !p.HasMachine() || p.Produces() {
		return e.Action.Reason.Item
	}
	items := p.State(p.Heading(cell.Row).State).Items
	for _, link := range slices.Backward(e.Chain.Links) {
		used := grammar.Item{Rule: link.Rule, Dot: e.Chain.At - link.At}
		isUsed := func(item pdt.LookaheadItem) bool { return item.Item == used && item.Next != grammar.NoSymbol }
		if slices.ContainsFunc(items, isUsed) {
			return used
		}
	}
	return e.Action.Reason.Item
}

func rulesWord(rules []grammar.RuleNumber) scene.Text {
	if len(rules) == 1 {
		return scene.Format("rule %s", Parse(rules))
	}
	return scene.Format("rules %s", Parse(rules))
}

// WhyCell explains a cell that has one action.
func WhyCell(p *engine.Parser, cell pdt.Cell, examples []engine.Example) Page {
	reason := scene.Format("The table has it because %s.", Because(p, cell.Actions[0], cell.Lookahead, nil))
	blocks := []scene.Block{Examples(p, cell, examples), scene.Paragraph(reason)}
	if legend := rowLegend(p, cell.Row); legend != nil {
		blocks = append(blocks, scene.Paragraph(legend))
	}
	return Page{Place(p, cell).Capitalized(), append(blocks, lookaheadOrigins(p, pdt.State(cell.Row))...)}
}

// WhyBlank explains a cell that has no action, by all that its row does have.
func WhyBlank(p *engine.Parser, cell pdt.Cell) Page {
	s := spellStack(p)
	page := Page{Title: scene.Format("Why is there no entry for %s?", Place(p, cell))}
	page.Blocks = []scene.Block{scene.Paragraph(Blank(p, cell).Sentence())}
	switch {
	case len(cell.Overruled) > 0:
		return page
	case p.Produces():
		var rows [][]scene.Text
		for _, a := range p.Choices(cell.Row) {
			rows = append(rows, []scene.Text{s.numberedRule(a.Rule), scene.Format("is taken on %s", LookaheadSet(p, a, nil))})
		}
		page.Blocks = append(page.Blocks, scene.TableOf(rows, scene.Column{}, scene.Column{Wraps: true}))
	case p.HasMachine():
		page.Blocks = append(page.Blocks, whatItemsCallFor(p, pdt.State(cell.Row)))
	}
	row := scene.Format("The row has entries only for %s. On any other lookahead the parser reports an error.",
		s.alternatives(p.Lookaheads(cell.Row), 2*possibleShown))
	page.Blocks = append(page.Blocks, scene.Paragraph(row))
	page.Blocks = append(page.Blocks, lookaheadOrigins(p, pdt.State(cell.Row))...)
	return page
}

// WhyGoto explains a cell of the goto part of a table.
func (t *Table) WhyGoto(at Address) Page {
	title := scene.Format("Goto of state %s on %s", stateText(pdt.State(at.Row)),
		spellStack(t.Parser).Symbol(t.gotos[at.Column-len(t.lookaheads)]))
	return Page{title, []scene.Block{scene.Paragraph(t.gotoWords(at)), whatItemsCallFor(t.Parser, pdt.State(at.Row))}}
}

// whatItemsCallFor lists the items of an LR state, each with what it puts in the table.
func whatItemsCallFor(p *engine.Parser, q pdt.State) scene.Table {
	s, set := spellStack(p), p.State(q)
	columns := []scene.Column{{Wraps: true}, {Wraps: true}}
	return scene.Table{Columns: columns, Rows: len(set.Items), Cell: func(at scene.Place) scene.Text {
		switch item := set.Items[at.Row]; {
		case at.Column == 0:
			return s.Item(item.Item)
		case item.Next != grammar.NoSymbol && s.g.IsTerminal(item.Next):
			return scene.Format("shifts %s", s.Symbol(item.Next))
		case item.Next != grammar.NoSymbol:
			return scene.Format("has a goto on %s", s.Symbol(item.Next))
		case item.Rule == 0:
			return scene.Format("accepts on %s", s.Symbol(grammar.End))
		case item.Lookaheads == nil:
			return scene.Format("reduces by rule %s", scene.Number(item.Rule))
		default:
			return scene.Format("reduces by rule %s on %s", scene.Number(item.Rule), s.Set(item.Lookaheads, shownMembers))
		}
	}}
}

// WhyState explains the selected state of a machine: what it stands for, and where each item comes from.
func (m *Machine) WhyState() Page {
	s, q := spellStack(m.Parser), m.Selected
	set := m.state(q)
	origins := scene.Table{Columns: []scene.Column{{Wraps: true}, {Wraps: true}, {Wraps: true}}, Rows: len(set.Items)}
	origins.Cell = func(at scene.Place) scene.Text {
		switch item := set.Items[at.Row]; {
		case at.Column == 0:
			return s.Item(item.Item)
		case at.Column == 1 && item.Lookaheads != nil:
			return s.Set(item.Lookaheads, shownMembers)
		case at.Column == 1:
			return nil
		case item.From >= 0:
			return closureOrigin(m.Parser, q, set.Items, item)
		case q == 0:
			return scene.Words("kernel: the added rule 0")
		}
		spelling := m.spelling(q)
		return scene.Format("kernel: goto on %s from state %s", s.Symbol(spelling[len(spelling)-1]), stateText(set.Parent))
	}
	blocks := slices.Concat([]scene.Block{scene.Paragraph(m.meaning(q))}, viableWords(m.Parser, q), []scene.Block{origins})
	if m.Parser.Produces() {
		blocks = append(blocks, scene.Paragraph(scene.Words("The dot moves leftward, because a body is pushed from its end. "+
			"What is right of a dot is on the stack. Closure brings in the rules of the nonterminal just left of a dot, "+
			"which is the next to be pushed. So a dot at the right end means that nothing is pushed yet: "+
			"the rule can be chosen here.")))
		if set.Lookaheads != nil {
			blocks = append(blocks, scene.Paragraph(scene.Format("All items share the lookaheads %s, on the border of the box. "+
				"They are how the input can go on once all that lies above this state is matched.", s.Set(set.Lookaheads, shownMembers))))
		}
		blocks = append(blocks, m.rowsOfState(q)...)
	}
	blocks = append(blocks, lookaheadOrigins(m.Parser, q)...)
	if m.Merges(q) {
		blocks = append(blocks, scene.Heading(scene.Words("The canonical states that it merges")), m.MergedTable(q))
	}
	return Page{scene.Format("State %s", stateText(q)), blocks}
}

// rowsOfState says what a state of an LL machine puts in the table.
func (m *Machine) rowsOfState(q pdt.State) []scene.Block {
	p := m.Parser
	var rows [][]scene.Text
	for row := range pdt.RowNumber(p.Rows()) {
		if p.Heading(row).State != q {
			continue
		}
		name := RowName(p, row)
		for _, a := range p.Choices(row) {
			rows = append(rows, []scene.Text{name, StackAction(p, a, grammar.NoSymbol),
				scene.Format("on %s", LookaheadSet(p, a, nil))})
			name = nil
		}
	}
	if p.Spec().K == 0 {
		return nil
	}
	heading := scene.Heading(scene.Words("What it puts in the table"))
	legend := scene.Words("A row is named by the nonterminal on top of the stack, and the state under it.")
	if rows == nil {
		return []scene.Block{heading, scene.Paragraph(legend.Add(" No nonterminal is pushed on this state, so it has no row."))}
	}
	return []scene.Block{
		heading, scene.Paragraph(legend),
		scene.TableOf(rows, scene.Column{}, scene.Column{}, scene.Column{Wraps: true}),
	}
}

// States lists all the states with their items, as an exam asks for them.
func (m *Machine) States() Page {
	const mostListed = 1000
	graph := Automaton(m.Parser)
	graph.Len = min(graph.Len, mostListed)
	blocks := []scene.Block{graph}
	if graph.Len < m.Parser.States() {
		blocks = append(blocks, scene.Paragraph(scene.Words("The command llstep machine lists the others too.")))
	}
	return Page{scene.Words("The states of the " + m.Parser.Spec().Title() + " automaton"), blocks}
}

// causeWords says what each cause means.
var causeWords = map[engine.Cause]string{
	engine.Ambiguous:          "a sentence has two trees, which part in this cell",
	engine.LeftRecursion:      "a nonterminal can begin with itself",
	engine.NeedsContext:       "this parser mixes places that a stronger one keeps apart",
	engine.NeedsLookahead:     "the parser does not look far enough ahead",
	engine.UnboundedLookahead: "what decides can lie any distance ahead",
	engine.ShortStore:         "the entry's store is used up before its token is read",
	engine.UnknownCause:       "llstep found none",
}

// Cause names a cause, and says what it means.
func Cause(cause engine.Cause) string { return string(cause) + " (" + causeWords[cause] + ")" }

// A Conflict is the explanation of a conflict, in parts that a caller can put in its own order.
type Conflict struct {
	Title    scene.Text
	Evidence []scene.Block // an example for each action, and two trees if there are
	Verdict  []scene.Block // the cause and the remedy
}

// Explanation words the explanation of a conflict.
func Explanation(p *engine.Parser, x engine.Explanation) Conflict {
	c := Conflict{Title: scene.Format(conflictName(p, x.Cell)+": %s", Place(p, x.Cell))}
	c.Title = withNeverMet(c.Title, p, x.Cell)
	if len(x.Examples) > 0 {
		c.Evidence = append(c.Evidence, Examples(p, x.Cell, x.Examples))
	}
	if x.Ambiguity != nil {
		caption, trees := Ambiguity(p.Grammar(), x.Ambiguity)
		c.Evidence = append(c.Evidence, scene.Paragraph(caption.Add(":")), trees)
		if ways := x.Ambiguity.Actions; ways[0] != nil {
			c.Evidence = append(c.Evidence, scene.Paragraph(scene.Format("Here the first comes from %s, and the second from %s.",
				Action(p, ways[0], x.Cell.Token()), Action(p, ways[1], x.Cell.Token()))))
		}
	}
	if NeverMet(p, x.Cell) != nil {
		c.Verdict = []scene.Block{labelled("Remedy", scene.Words("none is needed while the precedence stays as it is"))}
		return c
	}
	cause := scene.Words(Cause(x.Cause))
	if prefix := commonPrefix(p, x.Cell); len(prefix) > 0 && x.Cause != engine.LeftRecursion {
		cause = scene.Format("%s. The rules have the common prefix %s", cause, spellStack(p).excerpt(prefix, reasonSymbols))
	}
	c.Verdict = []scene.Block{labelled("Cause", cause), labelled("Remedy", scene.Words(x.Remedy))}
	var lines scene.Verbatim
	for _, line := range x.Declarations {
		lines = append(lines, scene.Quoted.Text("  "+line))
	}
	if len(lines) > 1 { // the remedy has them too, but there they do not stand as lines
		c.Verdict = append(c.Verdict, lines)
	}
	return c
}

// commonPrefix returns the symbols with which all the rules begin that a top-down parser must choose from in a cell.
func commonPrefix(p *engine.Parser, cell pdt.Cell) []grammar.Symbol {
	if !p.Produces() || p.HasPairs() || OnCover(p) || len(cell.Actions) < 2 || cell.Actions[0].Rule == cell.Actions[1].Rule {
		return nil
	}
	prefix := p.Grammar().Rule(cell.Actions[0].Rule).Body
	for _, a := range cell.Actions[1:] {
		body := p.Grammar().Rule(a.Rule).Body
		length := 0
		for length < min(len(prefix), len(body)) && prefix[length] == body[length] {
			length++
		}
		prefix = prefix[:length]
	}
	return prefix
}

// conflictName names a conflict, and an LL(1) conflict of two rules also by its usual name, where that is plain.
func conflictName(p *engine.Parser, cell pdt.Cell) string {
	name := cell.Conflict() + " conflict"
	if !p.Produces() || OnCover(p) || p.Spec().K != 1 || len(cell.Actions) != 2 || cell.Actions[0].Rule == cell.Actions[1].Rule {
		return name
	}
	g := p.StackGrammar()
	first, second := g.Rule(cell.Actions[0].Rule).Body, g.Rule(cell.Actions[1].Rule).Body
	switch {
	case !derivesEmpty(g, first) && !derivesEmpty(g, second):
		return name + " (FIRST/FIRST)"
	case len(first) == 0 && !derivesEmpty(g, second), len(second) == 0 && !derivesEmpty(g, first):
		return name + " (FIRST/FOLLOW)"
	}
	return name
}

// Ambiguity shows the two trees of a sentence side by side, with a caption. Of large
// trees it shows only the smallest part in which they differ.
func Ambiguity(g *grammar.Grammar, a *engine.Ambiguity) (scene.Text, scene.Beside) {
	const large = 40 // the width of the leaves of a tree
	s, trees := Spell(g), a.Trees
	caption := scene.Format("The sentence %s has two trees", s.String(a.Sentence))
	width := scene.Ruler{}.Measure(s.join(a.Sentence, " "))
	parting := difference(trees)
	if width > large && parting != trees {
		trees = parting
		caption = scene.Format("%s, which differ only in this %s", caption, s.Symbol(trees[0].Symbol))
	}
	var beside scene.Beside
	for i, tree := range trees {
		beside = append(beside, s.Trees([]*grammar.Tree{tree}, parting[i], nil))
	}
	return caption, beside
}

// difference descends two trees for as long as they differ in one child only.
func difference(t [2]*grammar.Tree) [2]*grammar.Tree {
	var differing [][2]*grammar.Tree
	for i := 0; t[0].Rule == t[1].Rule && i < len(t[0].Children); i++ {
		if !sameTree(t[0].Children[i], t[1].Children[i]) {
			differing = append(differing, [2]*grammar.Tree{t[0].Children[i], t[1].Children[i]})
		}
	}
	if len(differing) != 1 {
		return t
	}
	return difference(differing[0])
}

func sameTree(a, b *grammar.Tree) bool {
	return a.Rule == b.Rule && slices.EqualFunc(a.Children, b.Children, sameTree)
}

// Lines returns the lines of a text that is laid out already, such as an error with a caret.
func Lines(text string) []scene.Block {
	var blocks []scene.Block
	for line := range strings.SplitSeq(strings.TrimRight(text, "\n"), "\n") {
		blocks = append(blocks, scene.Paragraph(scene.Words(line)))
	}
	return blocks
}
