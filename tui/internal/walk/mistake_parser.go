package walk

// The wording of mistakes in tables, item sets and traces. A student numbers the states in
// their own way, so a state is named by its items and by what leads to it.

import (
	"slices"
	"strings"

	"github.com/llstep/llstep/engine"
	"github.com/llstep/llstep/engine/grammar"
	"github.com/llstep/llstep/engine/mark"
	"github.com/llstep/llstep/engine/pdt"
	"github.com/llstep/llstep/tui/internal/scene"
)

func (c critic) ofTable() []scene.Text {
	switch {
	case c.Of.Topic == mark.Table && c.Blank:
		return []scene.Text{scene.Words("It is left blank")}
	case c.Of.Topic == mark.Table && c.Parser.Produces():
		return []scene.Text{scene.Words("It is an LR table, but the " + c.Parser.Spec().Title() + " table is asked for")}
	case c.Of.Topic == mark.Table:
		return []scene.Text{scene.Words("It is an LL table, but the " + c.Parser.Spec().Title() + " table is asked for")}
	case c.Of.Topic == mark.Row && c.Row == pdt.NoRow && c.Parser.Produces():
		return []scene.Text{scene.Words("The table has no such row")}
	case c.Of.Topic == mark.Row && c.Row == pdt.NoRow:
		return []scene.Text{scene.Words("It is none of the states, or a second row for one of them")}
	case c.Of.Topic == mark.Row && c.Parser.Produces():
		return []scene.Text{scene.Words("The row is missing")}
	case c.Of.Topic == mark.Row:
		return []scene.Text{scene.Format("No row is %s", c.stateByItems(pdt.State(c.Row)))}
	}
	var clauses []scene.Text
	retargeted := slices.ContainsFunc(c.Missing, leadsOn) && slices.ContainsFunc(c.Extra, leadsOn)
	for _, e := range c.Missing {
		if leadsOn(e) {
			clauses = append(clauses, c.ofGoto(c.Of.Symbols[0])...)
		} else {
			clauses = append(clauses, scene.Format("%s is missing: %s", c.entryWithRule(e), c.whyEntry(e)))
		}
	}
	for _, e := range c.Extra {
		if !leadsOn(e) || !retargeted {
			clauses = append(clauses, scene.Format("%s does not belong: %s", c.entryWithRule(e), c.whyNotEntry(e)))
		}
	}
	return clauses
}

func leadsOn(e mark.Entry) bool { return e.Kind == mark.Shift || e.Kind == mark.Goto }

func (c critic) hasRule(e mark.Entry) bool {
	return (e.Kind == mark.Produce || e.Kind == mark.Reduce) && e.Rule > 0 && int(e.Rule) < len(c.g.Rules())
}

func (c critic) entryWithRule(e mark.Entry) scene.Text {
	text := c.Entry(e)
	if e.Kind == mark.Produce {
		text = text.Capitalized()
	}
	if c.hasRule(e) {
		return scene.Format("%s (%s)", text, c.Rule(e.Rule))
	}
	return text
}

// production returns the action by which the row of the mistake produces a rule, or nil.
func (c critic) production(r grammar.RuleNumber) *pdt.Action {
	choices := c.Parser.Choices(c.Row)
	if at := slices.IndexFunc(choices, func(a *pdt.Action) bool { return a.Rule == r }); at >= 0 {
		return choices[at]
	}
	return nil
}

// item finds an item of the state of the mistake.
func (c critic) item(wanted func(pdt.LookaheadItem) bool) (pdt.LookaheadItem, bool) {
	items := c.Parser.State(pdt.State(c.Row)).Items
	if at := slices.IndexFunc(items, wanted); at >= 0 {
		return items[at], true
	}
	return pdt.LookaheadItem{}, false
}

func (c critic) completeItem(r grammar.RuleNumber) (pdt.LookaheadItem, bool) {
	return c.item(func(item pdt.LookaheadItem) bool { return item.Rule == r && item.Next == grammar.NoSymbol })
}

func (c critic) itemBefore(x grammar.Symbol) (pdt.LookaheadItem, bool) {
	return c.item(func(item pdt.LookaheadItem) bool { return item.Next == x })
}

// thisState names the state of the mistake by a string that leads to it.
func (c critic) thisState() scene.Text {
	if c.Row == 0 {
		return scene.Words("the start state")
	}
	return scene.Format("this state, reached by %s,", c.pathTo(pdt.State(c.Row)))
}

func (c critic) pathTo(q pdt.State) scene.Text {
	path := strings.TrimSuffix(strings.TrimPrefix(c.Parser.State(q).Name, "["), "]")
	if strings.Contains(path, ",") { // which would be taken for the sentence's own
		path = "'" + path + "'"
	}
	return scene.Quoted.Text(path)
}

func (c critic) stateByItems(q pdt.State) scene.Text {
	var kernel []mark.Entry
	for _, item := range c.Parser.State(q).Items {
		entry := mark.Entry{Kind: mark.Item, Rule: item.Rule, Dot: item.Dot}
		if c.Parser.Spec().Kind == engine.LR {
			entry.Lookaheads = item.Lookaheads // they tell the states of one core apart
		}
		if item.From < 0 {
			kernel = append(kernel, entry)
		}
	}
	return scene.Format("the state with %s", c.entries(kernel))
}

// reducesOn writes the lookaheads of a complete item.
func (c critic) reducesOn(item pdt.LookaheadItem) scene.Text {
	set := c.Set(item.Lookaheads, reasonMembers)
	if spec := c.Parser.Spec(); spec.Kind == engine.SLR {
		return scene.Format("%s = %s", setOf("FOLLOW", spec.K, c.Symbol(c.g.Rule(item.Rule).Head)), set)
	}
	return scene.Format("its lookaheads %s", set)
}

func (c critic) whyEntry(e mark.Entry) scene.Text {
	y := c.String(c.Of.Symbols)
	if e.Kind == mark.Produce {
		why := scene.Format("%s ∈ %s", y, LookaheadSet(c.Parser, c.production(e.Rule), nil))
		if len(e.Chain.Links) > 0 && c.Parser.Spec().Kind == engine.SLL {
			return scene.Format("%s, as in %s", why, c.ChainLine(e.Chain, nil))
		}
		return why
	}
	item, found := c.completeItem(e.Rule)
	if !found {
		return scene.Format("%s has read a whole sentence", c.thisState())
	}
	why := scene.Format("%s has the item [%s]", c.thisState(), c.Item(item.Item))
	if e.Kind == mark.Accept || c.Parser.Spec().K == 0 {
		return why
	}
	return scene.Format("%s, and %s is in %s", why, y, c.reducesOn(item))
}

func (c critic) whyNotEntry(e mark.Entry) scene.Text {
	p, y := c.Parser, c.Of.Symbols
	isGotoColumn := len(y) > 0 && !c.g.IsTerminal(y[0])
	cell := p.Cell(c.Row, y)
	isOverruled := slices.ContainsFunc(cell.Overruled, func(a *pdt.Action) bool {
		return a.Kind == pdt.Shift && e.Kind == mark.Shift ||
			a.Kind == pdt.Reduce && e.Kind == mark.Reduce && a.Rule == e.Rule
	})
	switch {
	case len(y) == 0:
		return scene.Words("ε is no lookahead")
	case (e.Kind == mark.Produce || e.Kind == mark.Reduce) && !c.hasRule(e):
		return scene.Words("the grammar has no such rule")
	case e.Kind == mark.Produce && c.production(e.Rule) == nil:
		return scene.Format("this row holds only the useful rules of %s", c.Symbol(p.Heading(c.Row).Nonterminal))
	case e.Kind == mark.Produce:
		return scene.Format("%s ∉ %s", c.String(y), LookaheadSet(p, c.production(e.Rule), nil))
	case isGotoColumn && e.Kind != mark.Goto:
		return scene.Words("the column of a nonterminal holds only the number of a state")
	case !isGotoColumn && e.Kind == mark.Goto:
		return scene.Words("under a token, write s before a state and r before a rule")
	case isOverruled:
		return Overruled(p, cell)
	case leadsOn(e):
		return c.whyNoShift(y)
	}
	item, found := c.completeItem(e.Rule)
	switch {
	case e.Kind == mark.Accept && found:
		return scene.Words("the parser accepts only at the end of the input")
	case !found:
		complete := grammar.Item{Rule: e.Rule, Dot: len(c.g.Rule(e.Rule).Body)}
		return scene.Format("%s has no item [%s]", c.thisState(), c.Item(complete))
	case p.Spec().K == 0:
		return scene.Format("[%s] ends only at the end of the input", c.Item(item.Item))
	}
	return scene.Format("%s reduces by [%s] only on %s", c.thisState(), c.Item(item.Item), c.reducesOn(item))
}

func (c critic) whyNoShift(y []grammar.Symbol) scene.Text {
	if _, found := c.itemBefore(y[0]); found && len(y) > 1 {
		return scene.Format("%s has no item that can go on with %s", c.thisState(), c.String(y))
	}
	return scene.Format("%s has no item with the dot before %s", c.thisState(), c.Symbol(y[0]))
}

// ofGoto words a shift, a goto or a transition that is missing, leads elsewhere, or should not be there.
func (c critic) ofGoto(x grammar.Symbol) []scene.Text {
	if c.Row == pdt.NoRow {
		return []scene.Text{scene.Words("It leaves a set that is none of the states")}
	}
	right := slices.IndexFunc(c.Missing, leadsOn)
	if right < 0 {
		why := c.whyNoShift([]grammar.Symbol{x})
		return []scene.Text{scene.Format("There is no such transition: %s", why)}
	}
	own := c.Missing[right]
	verdict := scene.Format("%s is missing", c.Entry(own))
	if wrong := slices.IndexFunc(c.Extra, leadsOn); wrong >= 0 && own.State != "" {
		verdict = scene.Format("%s should be %s", c.Entry(c.Extra[wrong]), c.Entry(own))
	} else if wrong >= 0 {
		verdict = scene.Format("%s leads to the wrong state", c.Entry(c.Extra[wrong]))
	}
	item, _ := c.itemBefore(x)
	transitions := c.Parser.State(pdt.State(c.Row)).Transitions
	to := transitions[slices.IndexFunc(transitions, func(t pdt.Transition) bool { return t.Symbol == x })].To
	why := scene.Format("%s: %s has the item [%s], so %s leads to %s",
		verdict, c.thisState(), c.Item(item.Item), c.Symbol(x), c.stateByItems(to))
	if own.State == "" {
		why = why.Add(", which you do not have")
	}
	return []scene.Text{why}
}

func (c critic) ofItems() []scene.Text {
	switch {
	case c.Row == pdt.NoRow:
		return []scene.Text{scene.Words("It is none of the states, or a second copy of one")}
	case c.Of.Row == "" && c.Row == 0:
		return []scene.Text{scene.Format("You lack the start state, %s", c.stateByItems(0))}
	case c.Of.Row == "":
		q := pdt.State(c.Row)
		return []scene.Text{scene.Format("You lack %s, to which %s leads", c.stateByItems(q), c.pathTo(q))}
	}
	var clauses []scene.Text
	for _, e := range c.Missing[:min(len(c.Missing), mostEntries)] {
		clauses = append(clauses, scene.Format("%s is missing: %s", c.Entry(e), c.whyItem(e)))
	}
	if rest := c.Missing[min(len(c.Missing), mostEntries):]; len(rest) > 0 {
		clauses = append(clauses, scene.Format("Also missing: %s", c.entries(rest)))
	}
	for _, e := range c.Extra[:min(len(c.Extra), mostEntries)] {
		clauses = append(clauses, scene.Format("%s does not belong: %s", c.Entry(e), c.whyNotItem(e)))
	}
	if rest := c.Extra[min(len(c.Extra), mostEntries):]; len(rest) > 0 {
		clauses = append(clauses, scene.Format("Also extra: %s", c.entries(rest)))
	}
	return clauses
}

func (c critic) trueItem(e mark.Entry) (pdt.LookaheadItem, bool) {
	return c.item(func(item pdt.LookaheadItem) bool { return item.Rule == e.Rule && item.Dot == e.Dot })
}

func (c critic) whyItem(e mark.Entry) scene.Text {
	item, _ := c.trueItem(e)
	rule, state := c.g.Rule(e.Rule), c.Parser.State(pdt.State(c.Row))
	switch {
	case e.Rule == 0 && e.Dot == 0:
		return scene.Words("the machine starts from it, with the end of the input as its lookahead")
	case item.From < 0 && e.Lookaheads != nil:
		return scene.Format("an item keeps its lookaheads as its dot passes %s", c.Symbol(rule.Body[e.Dot-1]))
	case item.From < 0:
		return scene.Format("the dot of [%s] passes %s on the way here",
			c.Item(grammar.Item{Rule: e.Rule, Dot: e.Dot - 1}), c.Symbol(rule.Body[e.Dot-1]))
	case e.Lookaheads == nil:
		return scene.Format("[%s] has its dot before %s", c.Item(state.Items[item.From].Item), c.Symbol(rule.Head))
	}
	for _, step := range c.Parser.Closure(pdt.State(c.Row)) {
		if from := state.Items[step.From]; from.Next == rule.Head && IndexOf(step.Added, e.Lookaheads[0]) >= 0 {
			return scene.Format("in [%s], %s can come after %s",
				c.Item(from.Item), c.String(e.Lookaheads[0]), c.Symbol(rule.Head))
		}
	}
	return scene.Format("its lookaheads are %s", c.Set(item.Lookaheads, reasonMembers))
}

func (c critic) whyNotItem(e mark.Entry) scene.Text {
	item, found := c.trueItem(e)
	switch {
	case found:
		return scene.Format("its lookaheads here are just %s", c.Set(item.Lookaheads, reasonMembers))
	case e.Dot == 0:
		return scene.Format("no item of this state has its dot before %s", c.Symbol(c.g.Rule(e.Rule).Head))
	case c.Row == 0:
		return scene.Words("in the start state no dot has moved")
	}
	return scene.Format("no dot gets there by %s", c.pathTo(pdt.State(c.Row)))
}

func (c critic) ofStep() []scene.Text {
	if c.Blank {
		return []scene.Text{scene.Format("The trace stops here, but the parser goes on with %s", c.stepAction(c.Missing[0]))}
	}
	var clauses []scene.Text
	for _, e := range c.Missing {
		switch {
		case e.Kind == mark.RestOfInput:
			rest := c.String(append(slices.Clip(e.Symbols), grammar.End))
			clauses = append(clauses, scene.Format("The input should be %s", rest))
		case e.Kind == mark.Stack:
			clause := c.rightStack(e)
			if e.State != "" {
				clause = scene.Format("%s, and the states %s", clause, scene.State.Text(e.State))
			}
			clauses = append(clauses, clause)
		case len(c.Extra) == 0:
			clauses = append(clauses, scene.Format("The action is missing. It is %s", c.stepAction(e)))
		default:
			clauses = append(clauses, scene.Format("The action is %s, not %s%s",
				c.stepAction(e), c.stepAction(c.Extra[0]), c.whyStep(e)))
		}
	}
	return clauses
}

// rightStack writes the stack the way round that the student does.
func (c critic) rightStack(e mark.Entry) scene.Text {
	symbols, side := slices.Clone(e.Symbols), "right"
	if e.TopFirst {
		slices.Reverse(symbols)
		side = "left"
	}
	return scene.Format("The stack should hold %s, with its top on the "+side, c.join(symbols, " "))
}

func (c critic) stepAction(e mark.Entry) scene.Text {
	switch {
	case e.Kind == mark.Accept:
		return scene.Words("accept")
	case e.Kind == mark.Shift && e.State == "":
		return scene.Words("shift")
	case c.hasRule(e):
		return scene.Format("%s (%s)", c.Entry(e), c.Rule(e.Rule))
	}
	return c.Entry(e)
}

func (c critic) whyStep(right mark.Entry) scene.Text {
	switch {
	case c.Row == pdt.NoRow && right.Kind == mark.Shift:
		return scene.Words(": the next token itself is on top of the stack")
	case c.Row == pdt.NoRow:
		return nil
	case right.Kind == mark.Produce || right.Kind == mark.Reduce:
		return scene.Format(": %s", c.whyEntry(right))
	case right.Kind == mark.Reject:
		return scene.Words(": the table has nothing for this lookahead")
	}
	return nil
}
